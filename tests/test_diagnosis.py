import random
from collections import Counter

import pytest

from checkdigit3 import diagnose, get_code
from checkdigit3.diagnosis.tally import LONGEST_VALUE, MOST_JUNK, MOST_LOCATIONS

from .benchmark import simulation
from .paper import VERHOEFF_COUNTS, WORDS, codewords

DUNNING = codewords()
INVALID = sorted(set(WORDS) - set(DUNNING))


def chances(value, batch=(), **options):
    """Give the probability that each ID was meant."""
    failure = next(f for f in diagnose([*batch, value], **options).failures if f.value == value)
    totals = Counter()
    for one in failure.explanations:
        totals[one.intended] += one.probability
    return totals


def test_every_invalid_word_gets_verhoeffs_weights():
    pairs = Counter(kind for _, _, kind in simulation.slips())
    failures = diagnose(WORDS, learn=False).failures
    assert [failure.value for failure in failures] == INVALID
    for failure in failures:
        weights = {
            (meant, kind): VERHOEFF_COUNTS[kind] / pairs[kind]
            for meant, typed, kind in simulation.slips()
            if typed == failure.value
        }
        expected = {key: weight / sum(weights.values()) for key, weight in weights.items()}
        assert {one[:2]: one.probability for one in failure.explanations} == pytest.approx(expected)
        ranked = [round(one.probability, 9) for one in failure.explanations]
        assert ranked == sorted(ranked, reverse=True)


def test_one_value_gets_the_prior():
    expected = {"132": 0.392, "126": 0.203, "173": 0.203, "923": 0.203}
    assert chances("123") == pytest.approx(expected, abs=5e-4)
    assert diagnose("123").mix == pytest.approx({"single": 0.608, "transposition": 0.392}, abs=5e-4)
    assert list(chances("102").values()) == pytest.approx([1 / 3] * 3)


@pytest.mark.parametrize("batch", [["132"], ["126", "126"], ["132"] * 3, DUNNING[:5], ["312"] * 3])
def test_a_small_batch_stays_near_the_prior(batch):
    assert chances("123", batch)["132"] == pytest.approx(0.392, abs=0.08)


def test_ids_in_use_are_preferred_unless_told_not_to_learn():
    batch = ["126", "000", "471"] * 200
    assert chances("123", batch)["126"] > 0.99
    assert chances("123", batch, learn=False) == pytest.approx(chances("123"))


def test_a_roster_points_to_the_missing_id():
    assert chances("123", set(DUNNING) - {"173"})["173"] > 0.9
    assert chances("123", [*(set(DUNNING) - {"173"}), "000"])["173"] > 0.9
    issued = ["126", "132", *DUNNING[60:80]]
    assert chances("123", issued[1:], known=issued)["126"] > 0.9


def test_known_ids_are_the_only_suggestions():
    assert chances("123", known=["126", "923", "000"]) == pytest.approx({"126": 0.5, "923": 0.5})
    failures = diagnose(["111", "132"], known=["222"]).failures
    assert [failure.reason for failure in failures] == ["not-issued"] * 2
    assert [failure.explanations for failure in failures] == [[("222", "triple", 1)], []]


@pytest.mark.parametrize(
    ("value", "meant", "kind"),
    [
        ("91", "091", "lost-zero"),
        ("0", "000", "lost-zero"),
        ("1332", "132", "insertion"),
        ("1392", "132", "insertion"),
        ("O91", "091", "look-alike"),
        ("l32", "132", "look-alike"),
        ("I32", "132", "look-alike"),
        ("SSS", "555", "look-alike"),
        ("B8B", "888", "look-alike"),
    ],
)
def test_malformed_values(value, meant, kind):
    assert diagnose(value).failures[0].explanations[0][:2] == (meant, kind)


def test_an_omission_has_three_candidates_and_junk_has_none():
    assert set(chances("13")) == {"013", "132", "173"}
    assert chances("n/a") == {}


def test_a_doubled_digit_outweighs_another_added_one():
    luhn = get_code("luhn")
    contested = [w for w in luhn if w[1:] + w[2] in luhn and len(set(w)) == 3]
    assert contested
    for word in contested:
        odds = chances(word + word[2], code=luhn)
        assert odds[word] > 5 * odds[word[1:] + word[2]] > 0


def test_sibling_codes():
    assert diagnose("123").failures[0].valid_in == ["dunning-rcs"]
    word = get_code("disjoint-4").encode("47")
    assert diagnose(word, code="disjoint-1").failures[0].valid_in == ["disjoint-4"]


@pytest.mark.parametrize("name", ["dunning-rcs", "luhn", "disjoint-3", "verhoeff-block"])
def test_better_code(name):
    batch = [*random.Random(0).choices(list(get_code(name)), k=50), "102", "n/a"]
    diagnosis = diagnose(batch)
    assert diagnosis.better_code == name
    assert [cause.flag for cause in diagnosis.causes] == [f"--code {name}"]


def test_lost_zeros_are_named_and_still_count_as_use():
    diagnosis = diagnose([str(int(word)) for word in DUNNING] * 20)
    assert [cause.flag for cause in diagnosis.causes] == ["--pad"]
    for failure in diagnosis.failures:
        assert failure.explanations[0][:2] == (failure.value.zfill(3), "lost-zero")


@pytest.mark.parametrize(
    "batch", [list("abcdefgh"), range(1990, 2030), range(18, 90), range(100, 400)]
)
def test_a_column_of_something_else(batch):
    assert [cause.kind for cause in diagnose(batch).causes] == ["not-ids"]


@pytest.mark.parametrize(
    "batch", [["123"], ["91"], ["123"] * 500, INVALID[::7], [*DUNNING, *INVALID[:20], "91", "13"]]
)
def test_ordinary_failures_have_no_whole_file_cause(batch):
    assert diagnose(batch).causes == []


def test_caps_leave_the_counts_whole():
    junk = [f"junk {n}" for n in range(MOST_JUNK + 50)]
    diagnosis = diagnose(["x" * 9999, *junk, *["123"] * 99, "O91"])
    assert (diagnosis.invalid, diagnosis.unlisted) == (MOST_JUNK + 151, 51)
    top = diagnosis.failures[0]
    assert (top.value, top.count, len(top.locations)) == ("123", 99, MOST_LOCATIONS)
    assert diagnosis.failures[-1].value == "O91"
    assert max(len(failure.value) for failure in diagnosis.failures) == LONGEST_VALUE + 3


@pytest.mark.parametrize("usage", simulation.USAGES)
@pytest.mark.parametrize("mix", ["usual", "swaps"])
def test_simulated_errors_are_explained_about_as_well_as_by_an_oracle(usage, mix):
    score = simulation.score(usage, mix, range(3))
    assert score.holds, score
