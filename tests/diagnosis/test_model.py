"""The probabilities of the guesses, and what a batch teaches the model."""

import random
from collections import Counter

import pytest

from checkdigit3 import diagnose, get_code
from checkdigit3.diagnosis.tally import LONGEST_VALUE, MOST_JUNK, MOST_LOCATIONS
from checkdigit3.mistakes import KINDS
from tests.benchmark import fit, no_slips, replay, simulation
from tests.support.model import prior_weights, slips_of
from tests.support.paper import DUNNING, FAILING, WORDS, kinds_between


def chances(value, batch=(), **options):
    """Give the probability that each ID was meant."""
    failure = next(f for f in diagnose([*batch, value], **options).failures if f.value == value)
    totals = Counter()
    for one in failure.explanations:
        totals[one.intended] += one.probability
    return totals


def test_every_invalid_word_gets_the_fitted_prior():
    failures = diagnose(WORDS, learn=False).failures
    assert [failure.value for failure in failures] == FAILING
    for failure in failures:
        found = {one[:2]: one.probability for one in failure.explanations}
        assert found == pytest.approx(prior_weights(failure.value))
        assert list(found.values()) == sorted(found.values(), reverse=True)


def test_omissions_and_insertions_weigh_as_in_the_tallies():
    weights = {kind: KINDS[kind].frequency for kind in ("omission", "insertion")}
    assert weights == {"omission": round(9574 * 116 / 292), "insertion": round(9574 * 105 / 292)}


def test_a_double_is_two_wrong_digits_of_no_other_kind():
    for meant in DUNNING:
        near = (typed for typed in WORDS if sum(map(str.__ne__, meant, typed)) == 2)
        expected = [typed for typed in near if not kinds_between(meant, typed)]
        assert sorted(KINDS["double"].mistype(meant)) == expected


@pytest.mark.parametrize("copies", [1, 5])
def test_one_value_gets_the_prior(copies):
    failure = diagnose(["102"] * copies).failures[0]
    found = {(meant, kind): chance for meant, kind, chance in failure.explanations}
    assert found == pytest.approx(prior_weights("102"), abs=1e-6)
    assert failure.explanations[0][:2] == ("107", "single")


@pytest.mark.parametrize(("pattern", "pairs"), [("off-by-one", 20), ("keypad", 16), ("shape", 16)])
def test_a_pattern_is_learned_and_named(pattern, pairs):
    diagnosis = diagnose(slips_of(pattern, 300) + slips_of("other", 200))
    assert diagnosis.patterns[pattern] == pytest.approx(0.6, abs=0.12)
    assert sum(diagnosis.patterns.values()) == pytest.approx(1)
    share = pytest.approx(0.6 + 0.4 * pairs / 90, abs=0.1)
    assert diagnosis.findings == [(pattern, share, pairs / 90)]


@pytest.mark.parametrize("seed", range(5))
def test_even_confusions_or_thin_evidence_show_nothing(seed):
    even = diagnose(slips_of("other", 2000, seed))
    assert (even.findings, even.siblings_in_use) == ([], [])
    assert even.patterns["other"] > 0.75
    assert diagnose(slips_of("keypad", 8, seed)).findings == []
    assert diagnose(slips_of("other", 40, seed) + ["123"] * 500).findings == []


def test_siblings_in_use():
    rng = random.Random(0)
    mixed = rng.choices(DUNNING, k=300) + rng.choices(list(get_code("dunning-rcs")), k=40)
    assert diagnose(mixed).siblings_in_use == ["dunning-rcs"]
    assert diagnose(simulation.simulate("uniform", "swaps", 0)[0]).siblings_in_use == []


@pytest.mark.parametrize("batch", [["132"], ["126", "126"], ["132"] * 3, DUNNING[:5], ["312"] * 3])
def test_a_small_batch_stays_near_the_prior(batch):
    assert chances("123", batch)["132"] == pytest.approx(chances("123")["132"], abs=0.08)


def test_ids_in_use_are_preferred_unless_told_not_to_learn():
    batch = ["126", "000", "471"] * 200
    assert chances("123", batch)["126"] > 0.99
    assert chances("123", batch, learn=False) == pytest.approx(chances("123"), abs=1e-6)


def test_a_roster_points_to_the_missing_id():
    assert chances("123", set(DUNNING) - {"173"})["173"] > 0.9
    assert chances("123", [*(set(DUNNING) - {"173"}), "000"])["173"] > 0.9
    issued = ["126", "132", *DUNNING[60:80]]
    assert chances("123", issued[1:], known=issued)["126"] > 0.9


def test_known_ids_are_the_only_suggestions():
    odds = chances("123", known=["126", "923", "000"])
    assert (set(odds), odds["000"] < 0.01) == ({"126", "923", "000"}, True)
    failures = diagnose(["111", "132"], known=["222"], learn=False).failures
    assert [failure.reason for failure in failures] == ["not-issued"] * 2
    assert [[one[:2] for one in failure.explanations] for failure in failures] == [
        [("222", "triple"), ("222", "unrelated")],
        [("222", "double"), ("222", "unrelated")],
    ]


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
    assert {word for word, odds in chances("13").items() if odds > 0.01} == {"013", "132", "173"}
    assert chances("n/a") == chances("12345") == chances("9876") == {}
    assert chances("123", known=["000"]) == {}


def test_the_rows_with_an_explanation_are_counted_and_so_are_unrelated_ones():
    diagnosis = diagnose(["107", *["108"] * 2, "17", *["459"] * 4, "536", "n/a"], known=["107"])
    assert (diagnosis.invalid, diagnosis.explained, diagnosis.unrelated) == (9, 3, 5)


def test_an_empty_list_of_known_ids_passes_nothing():
    failures = diagnose(DUNNING, known=[]).failures
    assert [(one.value, one.reason) for one in failures] == [(w, "not-issued") for w in DUNNING]
    assert get_code().recover("1?2", known=[]) == []


def test_a_longer_number_may_be_no_slip():
    added, unrelated = 3443 / 7000, 700 / 10_000  # each spread over its ways, as the manual says
    assert chances("1234")["234"] == pytest.approx((added + unrelated / 100) / (added + unrelated))


@pytest.mark.parametrize("size", no_slips.SIZES)
@pytest.mark.parametrize("share", no_slips.STRANGER_SHARES)
def test_strangers_are_allowed_for_and_named_when_they_are_many(size, share):
    right, stated, named = no_slips.score_strangers(size, share, range(5))
    assert (stated, named) == (pytest.approx(right, abs=0.06), share == 0.5)


def test_ids_that_a_stale_register_lacks_do_not_hide_the_slips():
    issued, new = ["107", "219", "320"], ["126", "132", "241"]
    diagnosis = diagnose([*issued * 300, *new * 100, "108"], known=issued)
    assert "The register may be out of date" in diagnosis.causes[0].message
    assert [failure.explanations[0].error for failure in diagnosis.failures[::3]] == [
        "unrelated",
        "single",
    ]


def test_even_slips_on_all_ids_are_not_called_strangers():
    assert diagnose(slips_of("other", 30_000) + DUNNING * 300).causes == []


@pytest.mark.parametrize(("count", "is_known", "least"), no_slips.CATEGORY_CASES)
def test_misfiled_rows_are_named_and_slips_are_not(count, is_known, least):
    assert no_slips.score_categories(count, is_known, 0.2, range(2))[0] >= least
    assert no_slips.score_categories(count, is_known, 0, range(2))[1] <= 0.03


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
    # The simulation makes no doubles and no strangers, which the model expects.
    assert score.calibration_error < 0.09


def test_replayed_errors():
    even = {source: replay.score(source, "uniform", range(10)) for source in fit.TALLIES}
    assert sum(even[source].right for source in ("chemical", "spoken", "morse")) / 3 >= 0.47
    assert even["memory"].right >= 0.35
    assert all(score.stated - score.right <= 0.06 for score in even.values())
