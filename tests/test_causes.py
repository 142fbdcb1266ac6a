"""The findings about a batch: their evidence, their advice, and the rows that they account for."""

import json
import re
from pathlib import Path

import pytest

from checkdigit3 import diagnose

from .paper import codewords
from .test_report import chart_of

DUNNING = sorted(codewords())
ZERO_FIRST = DUNNING[1:10]
STRIPPED = [word.lstrip("0") for word in DUNNING[1:61]]


def kinds(batch, **options):
    return [cause.kind for cause in diagnose(batch, **options).causes]


def causes_of(batch, **options):
    return {failure.value: failure.cause for failure in diagnose(batch, **options).failures}


def table_of(report):
    """Give each value of the table its two cells: the error, and the ID."""
    rows = re.findall(r"(?m)^(\S+) +[\d,]+  (.+?)  +(.*?) *<\w+>:\d+$", report)
    return {value: (error, word) for value, error, word in rows}


@pytest.fixture
def report(cli):
    """Diagnose the cells of a column."""

    def run(cells, options=""):
        rows = "".join(f'part,"{cell}"\n' for cell in cells)
        result = cli(f"diagnose -c id {options}", stdin=f"item,id\n{rows}")
        assert result.status == 1
        return result.out

    return run


def test_each_value_that_lost_its_zero_is_shown_as_its_own_id(report):
    rows = table_of(report(STRIPPED))
    assert [word[:3] for _, word in rows.values()] == ZERO_FIRST
    assert all(re.fullmatch(r"a leading zero dropped \(>?9\d%\)", one) for one, _ in rows.values())


def test_a_lost_zero_is_less_sure_where_digits_are_often_left_out():
    def chance(omissions):
        batch = ["132"] * 50 + ["13"] * 6 + ["24"] * 6 + ["32"] * omissions
        failure = next(one for one in diagnose(batch).failures if one.value == "13")
        assert failure.explanations[0][:2] == ("013", "lost-zero")
        assert sum(one.probability for one in failure.explanations) == pytest.approx(1)
        return failure.explanations[0].probability

    assert chance(10) < chance(0) - 0.1


def test_no_id_is_suggested_that_was_not_issued(report):
    Path("issued").write_text("\n".join(DUNNING[2:]))
    rows = table_of(report(STRIPPED, "--known issued"))
    assert rows["13"] == ("a leading zero dropped", "none that was issued")
    assert rows["24"][1].startswith("024 (")


def test_rows_under_a_finding_teach_nothing_about_slips():
    def chances(batch):
        failure = next(one for one in diagnose(batch).failures if one.value == "1322")
        return failure.explanations

    assert chances([*STRIPPED * 5, "1322"]) == chances([*DUNNING[1:61] * 5, "1322"])


def test_a_slip_beside_a_finding_is_still_guessed_and_the_chart_has_both(report):
    text = report([*STRIPPED * 2, "123"])
    assert table_of(text)["123"][0].startswith("one wrong digit (")
    assert chart_of(text) == {"a leading zero dropped": 18, "one wrong digit": 1}


def test_a_cause_has_a_line_of_the_chart_however_few_its_rows(report):
    slips = [word[::-1] for word in DUNNING[10:] if word[::-1] not in DUNNING and word[2] != "0"]
    rows = chart_of(report([*DUNNING[10:] * 30, *slips * 5, "13", "24"]))
    assert (rows["a leading zero dropped"], sum(rows.values())) == (2, 2 + 5 * len(slips))


def test_programs_are_told_which_finding_accounts_for_a_value(report):
    expected = dict.fromkeys(STRIPPED[:9], "lost-zeros") | {"123": None}
    failures = json.loads(report([*STRIPPED, "123"], "--format json"))["failures"]
    assert {failure["value"]: failure["cause"] for failure in failures} == expected
    assert causes_of([*STRIPPED, "123"]) == expected
    assert set(causes_of([*STRIPPED, "123"], learn=False).values()) == {None}


def test_the_ids_of_another_code_are_not_guessed_at(report):
    text = report(r + c + s for r, s, c in DUNNING[:40])
    assert set(table_of(text).values()) == {("an ID of another code", "")}
    assert (list(chart_of(text)), "category" in text) == (["an ID of another code"], False)


def test_values_that_are_not_ids_get_a_guess_only_with_all(report):
    brief, full = report(range(10, 20)), report(range(10, 20), "--all")
    assert set(table_of(brief).values()) == {("not an ID of this code", "")}
    assert (chart_of(brief), "guesses" in brief) == ({"not an ID of this code": 10}, False)
    assert "11: not an ID of this code.\n  If it is a slip after all: " in full
    assert ("Likeliest ID: 111" in full, "--pad" in full) == (True, False)
    assert all(failure.explanations for failure in diagnose(range(10, 20)).failures)


def test_rows_past_the_cap_are_charted_like_those_before_it(report):
    assert chart_of(report(range(10_000, 11_500))) == {"not an ID of this code": 1500}
