"""The chart of a batch."""

import json
import random
import re
from collections import Counter
from pathlib import Path

import pytest

from tests.benchmark.simulation import simulate
from tests.support.batches import ISSUED, LABELLED
from tests.support.categories import BOLTS, BY, FAMILY, NUTS, table_by_kind
from tests.support.paper import DUNNING
from tests.support.reports import chart_of


def test_six_each_of_three_kinds(cli):
    Path("issued").write_text("\n".join(ISSUED))
    failing = [typed for a, b, c in ISSUED for typed in (a + b, a + b + c + c, b + a + c)]
    report = cli("diagnose --known issued", *ISSUED * 20, *failing).out
    rows = chart_of(report)
    assert sum(rows.values()) == 18
    for kind in ("a digit left out", "a digit added", "two neighbours swapped"):
        assert rows[kind] == pytest.approx(6, abs=1)


@pytest.mark.parametrize("seed", range(6))
def test_the_chart_adds_up_to_the_summary_and_follows_the_mix(cli, seed):
    rng = random.Random(seed)
    batch = simulate("skewed", "dictated", seed)[0][: 200 * 2**seed]
    batch += [word[1:] for word in rng.choices(DUNNING, k=7)] + ["O91", "1322"]
    junk = [f"junk {n}" for n in range(3 ** (seed + 2))]  # at last, more than are listed
    values = "\n".join(batch + junk)
    invalid = sum(value not in DUNNING for value in batch + junk)
    result = cli("diagnose", stdin=values)
    rows = chart_of(result.out)
    assert (sum(rows.values()), rows["a malformed value"]) == (invalid, len(junk))
    assert f" {invalid:,} invalid" in result.err
    mix = json.loads(cli("diagnose --format json --top 1", stdin=values).out)["mix"]
    expected = mix["single"] * (invalid - len(junk))
    assert rows["one wrong digit"] == pytest.approx(expected, abs=1)


def test_the_headline_says_what_is_commonest_and_how_much_is_a_slip(cli):
    lines = cli("diagnose", *["091"] * 20, *["O91"] * 15, *["a1"] * 5).out.splitlines()
    assert lines[0] == (
        "Commonest in 20 invalid rows: a letter for a digit (75%). Counted as slips: 75%."
    )
    assert "usual" not in lines[1]
    assert "(50% each)" in cli("diagnose", *["O91", "n/a"] * 5).out


def test_slips_of_three_digits_are_set_beside_the_usual_mix(cli):
    swaps = [value for value in simulate("skewed", "swaps", 0)[0] if len(value) == 3]
    invalid = sum(value not in DUNNING for value in swaps)
    for junk, usual in ((0, "10%"), (invalid, "5%")):  # 1,237 of 12,100, and half of that
        report = cli("diagnose", stdin="\n".join(swaps + ["x"] * junk)).out
        assert re.search(r"(?m)^two neighbours swapped .*% +#+ +(\d+%)", report)[1] == usual
        assert re.search(r"\nusual: the share if the [\d,]+ three-digit slips were ", report)


def test_one_slip_of_three_digits_is_spoken_of_as_one(cli):
    report = cli("diagnose", *["n/a"] * 9, "102").out
    assert "\nusual: the share if the three-digit slip were a typical human error.\n" in report


@pytest.mark.parametrize("failures", [9, 10])
def test_there_is_a_chart_from_ten_failures(cli, failures):
    assert sum(chart_of(cli("diagnose", *["n/a"] * failures).out).values()) == failures // 10 * 10


def test_there_is_no_chart_without_learning(cli):
    report = cli("diagnose --no-learn", *["O91"] * 15).out
    assert (report.startswith("O91: "), "Commonest" in report, chart_of(report)) == (
        True,
        False,
        {},
    )


def test_the_chart_has_the_slips_by_size_and_then_all_that_is_no_slip(cli):
    Path("issued").write_text("107\n")
    values = ["n/a"] * 8 + ["459"] * 6 + ["1O7"] * 2 + ["1007"] * 4
    report = cli("diagnose --known issued", *values).out
    assert list(chart_of(report).items()) == [
        ("a digit added", 4),
        ("a letter for a digit", 2),
        ("no ID", 8),
        ("an unrelated number", 6),
    ]
    assert "Counted as slips: 30%." in report


def test_categories_share_one_chart(cli):
    rows = [(BOLTS[0], "bolt"), (NUTS[0], "nut")] * 50
    rows += [(NUTS[0], "bolt")] * 4 + [("x", "nut")] * 3 + [(BOLTS[0], "pin")] * 3
    report = cli(f"diagnose -c id {BY}", stdin=table_by_kind(rows)).out
    assert (report.count("Commonest in 10 "), sum(chart_of(report).values())) == (1, 10)
    assert chart_of(report)["an empty or unlisted category"] == 3
    assert chart_of(report)["the wrong category"] >= 3
    slips = chart_of(report).get("one wrong digit", 0)
    assert f"Counted as slips: {10 * slips}%." in report


def test_a_finding_of_one_category_and_that_slip_in_another_share_a_line(cli):
    rows = [(word[1:], "bolt") for word in BOLTS[1:10]]
    rows += [(word, "nut") for word in ["38", *["038"] * 5]]
    report = cli(f"diagnose -c id {BY}", stdin=table_by_kind(rows)).out
    assert re.findall(r"(?m)^a leading zero dropped +(\d+)", report) == ["10"]
    assert report.startswith("Commonest in 10 invalid rows: a leading zero dropped (100%).")
    assert "The count for each kind of slip is an estimate." in report


def test_a_misfiled_row_is_likelier_to_be_of_a_large_category(cli):
    rows = [(BOLTS[5], "bolt")] * 50
    third = FAMILY["disjoint-3"].split()
    chances = Counter()
    for nuts, pins in ((500, 5), (5, 500)):
        more = [(NUTS[0], "nut")] * nuts + [(third[0], "pin")] * pins + [(NUTS[0], "bolt")]
        Path("known").write_text("\n".join([*BOLTS, NUTS[0], third[0]]))
        command = f"diagnose --format json --known known -c id {BY} --category pin=disjoint-3"
        report = json.loads(cli(command, stdin=table_by_kind(rows + more)).out)
        chances[nuts] = report["categories"]["bolt"]["mix"]["category"]
    odds = {nuts: chance / (1 - chance) for nuts, chance in chances.items()}
    assert odds[500] / odds[5] == pytest.approx(501 / 6, rel=0.05)  # rows, and one for each


def test_unrelated_numbers_past_the_table_are_charted_too(cli):
    Path("issued").write_text("107\n")
    far = [word for word in map(str, range(222, 400)) if not set(word) & set("107")]
    far = [word for word in far if word not in DUNNING]
    assert len(far) > 12
    assert chart_of(cli("diagnose --known issued", *far).out) == {"an unrelated number": len(far)}


def test_values_that_the_table_solves_are_not_charted_as_unexplained(cli):
    text = cli("diagnose", *["107"] * 20, *["P784", "1?7", "n/a", "n/a"] * 3).out
    assert "invalid rows: a tie between a malformed value and no ID (50% each). " in text
    assert chart_of(text) == {"no ID": 6, "a malformed value": 6}


def test_the_chart_says_that_its_slips_are_estimates(report):
    assert "\nThe count for each kind of slip is an estimate.\n" in report(LABELLED)
    assert "estimate" not in report([*LABELLED[:-2], "91", "13"])
