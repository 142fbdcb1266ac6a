"""What holds for all findings, and how they stand together."""

import json
import random

import pytest

from checkdigit3 import diagnose
from tests.support.batches import STRIPPED
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import DUNNING, FAILING
from tests.support.reports import causes_of, chart_of, finding_kinds, table_of
from tests.support.workbooks import save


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


def test_rows_past_the_cap_are_charted_like_those_before_it(report):
    assert chart_of(report(range(10_000, 11_500))) == {"not an ID of this code": 1500}


def test_each_category_has_its_own_findings(cli):
    rows = [(word, "bolt") for word in [*BOLTS, "", ""]] + [(word, "nut") for word in [*NUTS, "?"]]
    reports = json.loads(cli(f"diagnose -c id {BY} --format json", stdin=table_by_kind(rows)).out)
    found = {name: one["failures"][0]["cause"] for name, one in reports["categories"].items()}
    assert found == {"bolt": "no-id", "nut": None}


def test_quoted_text_is_short_and_cannot_act(report):
    batch = [*DUNNING, "[red]\x1b\u202e", "x" * 5000, "a", "b", "c"]
    message = diagnose(batch).causes[0].message
    assert (message.isprintable(), len(message) < 200) == (True, True)
    assert "1 with '[red]\\x1b\\u202e', " in report(batch).splitlines()[0]
    assert ", and 2 other values. " in message


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("ids", [1, 7, 100])
def test_a_file_with_only_slips_gets_no_finding(ids, seed):
    rng = random.Random(seed)
    batch = rng.choices(rng.sample(DUNNING, ids), k=400)
    for word in batch[: rng.choice([3, 10, 100])]:
        at = rng.randrange(3)
        batch.append(word[:at] + rng.choice([*"0123456789", word[at] * 2]) + word[at + 1 :])
    assert finding_kinds(batch) == []


@pytest.mark.parametrize("formula", ["=B{}", "=ROW()", "=Other!A107"])
@pytest.mark.parametrize("blanks", [0, 6])
def test_formulas_with_no_result_get_the_advice_of_check(cli, formula, blanks):
    rows = [[formula.format(row), "x"] for row in range(2, 14)] + [[None, "x"]] * blanks
    save(one=[["id", "note"], *rows])
    advice = "recalculate the workbook in a spreadsheet and save it"
    assert advice in cli("check -c id book.xlsx").out
    first = cli("diagnose -c id book.xlsx").out.splitlines()[0]
    assert first.startswith(f"In 12 rows, the formula has no saved result; {advice}.")
    assert blanks or "--column" not in first


@pytest.mark.parametrize(
    "batch",
    [["123"], ["91"], ["123"] * 500, FAILING[::7], [*DUNNING, *FAILING[19::-1], "91", "13"]],
)
def test_ordinary_failures_have_no_whole_file_cause(batch):
    assert diagnose(batch).causes == []
