"""What the report of `diagnose` puts first, and where it points its reader."""

import json
import re
from pathlib import Path

import pytest

from checkdigit3 import assign, diagnose
from tests.support.batches import IDS, LABELLED, WINDS
from tests.support.categories import BOLTS, BY, NUTS, table_by_kind
from tests.support.paper import DUNNING, FAILING
from tests.support.reports import DOUBT, finding_kinds, table_of

TO_ROWS = " --rows shows those rows."


def test_most_rows_failing_without_a_finding_is_said_first(report):
    assert report(WINDS).startswith(f"34 of 44 {DOUBT}code. ")
    assert DOUBT not in report(WINDS, "--no-learn")
    assert json.loads(report(WINDS, "--format json"))["causes"] == []


@pytest.mark.parametrize(
    ("batch", "is_said"),
    [
        ([*IDS[:9], *FAILING[::90]], True),
        ([*IDS[:10], *FAILING[::90]], False),
        (FAILING[::100], False),
        ([*FAILING[::90], *(f"S{word}" for word in IDS[:4])], False),
    ],
)
def test_doubt_takes_ten_failures_over_half_of_the_rows_and_no_finding(report, batch, is_said):
    assert (DOUBT in report(batch)) == is_said


HEIGHTS = ["160", "160", "317", "136", "167", "181", "152"]


def test_doubt_stands_under_rows_with_no_id_and_leaves_them_out(report):
    finding, doubt = report([*["NA"] * 5, *HEIGHTS]).split("\n\n")[:2]
    assert finding.startswith("5 rows have no ID")
    assert doubt.startswith(f"7 of 7 other {DOUBT}code.")


@pytest.mark.parametrize(
    ("lacking", "others", "is_said"),
    [
        (5, HEIGHTS[:5], True),
        (4, HEIGHTS[:5], False),
        (9, HEIGHTS[:4], False),
        (30, [*HEIGHTS, *IDS[:6]], True),
        (30, [*HEIGHTS, *IDS[:7]], False),
        (30, ["1?7", "2?9", "3?0", "4?8", "5?6"], False),  # the finding says to check --column
    ],
)
def test_doubt_beside_no_id_takes_five_failures_over_half_the_rest(
    report, lacking, others, is_said
):
    batch = [*["NA"] * lacking, *others]
    assert (finding_kinds(batch), DOUBT in report(batch)) == (["no-id"], is_said)


def test_doubt_is_said_of_the_category_in_which_most_rows_fail(cli):
    slips = [word for word in FAILING[::51] if word not in (*BOLTS, *NUTS)]
    rows = table_by_kind([(word, "bolt") for word in BOLTS] + [(word, "nut") for word in slips])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert f" invalid\n\n{len(slips)} of {len(slips)} {DOUBT}category.{TO_ROWS}\n" in text


@pytest.mark.parametrize(("each", "expected"), [(6, []), (30, ["not-ids"])])
def test_a_table_of_several_codes_is_pointed_to_by(cli, each, expected):
    bolts, nuts = assign(each, code="disjoint-1"), assign(each, code="disjoint-2")
    rows = table_by_kind([*((word, "bolt") for word in bolts), *((word, "nut") for word in nuts)])
    assert finding_kinds([*bolts, *nuts]) == expected
    first = cli("diagnose -c id", stdin=rows).out.splitlines()[0]
    assert first.endswith(" --by and --category." + ("" if expected else TO_ROWS))
    assert cli(f"diagnose -c id {BY}", stdin=rows)[:2] == (0, b"")


def test_a_category_of_numbers_that_fit_by_chance_is_not_pointed_to_by(cli):
    rows = table_by_kind([(f"{number:03}", "bolt") for number in range(0, 1000, 7)])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert ("10% of any numbers" in text, "--by" in text) == (True, False)


def test_the_table_starts_with_the_values_that_need_a_decision(report):
    text = report(LABELLED)
    assert list(table_of(text)) == ["102", "230", *LABELLED[:10]]
    assert "Not shown: 20 other values in 40 rows." in text
    assert "Not shown: 18 other values in 36 rows." in report(LABELLED[:-2])


def test_programs_and_all_keep_the_order_by_frequency(report):
    order = [*LABELLED[:30], "102", "230"]
    assert [
        one["value"] for one in json.loads(report(LABELLED, "--format json"))["failures"]
    ] == order
    rows = report(LABELLED, "--format csv --top 1").splitlines()[1:]
    assert [row.partition(",")[0] for row in rows] == order
    assert re.findall(r"(?m)^(\S+): ", report(LABELLED, "--all"))[-32:] == order


SLIPS = ["101", "481", "157", "945", "127", "965", "587", "607", "324", "212", "519", "294"]


@pytest.mark.parametrize(
    ("new", "slips", "places"),
    [(5, 12, (5, 7)), (6, 12, (6, 6)), (15, 12, (6, 6)), (15, 3, (9, 3)), (15, 0, (12, 0))],
)
def test_new_ids_and_slips_each_have_a_claim_to_half_the_table(report, new, slips, places):
    Path("issued").write_text("\n".join(IDS[new:]))
    rows = table_of(report([*SLIPS[:slips], *IDS * 10], "--known issued"))
    assert list(rows) == [*IDS[: places[0]], *SLIPS[: places[1]]]


def test_new_ids_and_slips_are_mixed_by_frequency_above_the_other_values(report):
    Path("issued").write_text("\n".join(IDS))
    batch = [*LABELLED[:-2] * 5, "101", *["382"] * 2, *["481"] * 3, "132"]
    rows = table_of(report(batch, "--known issued"))
    assert list(rows) == ["481", "382", "101", "132", *LABELLED[:8]]


def test_a_repeated_mistake_stands_above_rarer_slips(report):
    assert list(table_of(report([*IDS, *["290"] * 8, *SLIPS[:3]]))) == ["290", *SLIPS[:3]]
    batch = [*DUNNING * 9, *FAILING[::40], *["123"] * 20]
    assert finding_kinds(batch) == ["copied"]
    assert list(table_of(report(batch))) == ["123", *FAILING[::40][:11]]


def test_the_title_of_the_table_is_true_to_its_order(terminal):
    for batch, title in ((LABELLED, "first those left to decide"), (LABELLED[:9], "The commonest")):
        assert title in terminal(f"checkdigit3 diagnose {' '.join(batch)}")[1]


@pytest.mark.parametrize("top", [3, 4])
def test_top_is_kept_to_where_one_explanation_is_left_over(report, top):
    Path("issued").write_text("107\n132\n602\n")
    text = report(["102"], f"--known issued --top {top}")
    assert len(re.findall(r"(?m)^  (\d{3}|any)  ", text)) == top
    assert ("and 1 other with an unrelated number" in text) == (top == 3)


SURER = "\nFor surer guesses, include the valid rows, or give the issued IDs with --known.\n"


@pytest.mark.parametrize(
    ("batch", "options", "is_said"),
    [
        ("329 291 4588", "", True),
        ("329 291 4588 102 230", "", True),
        ("329 291 4588", "--all", True),
        ("329 329", "", True),
        ("329 291 N/A N/A", "", True),
        ("329", "", False),
        ("329 N/A 12345", "", False),
        ("329 291 107", "", False),
        ("329 291", "--no-learn", False),
        ("329 291", "--known issued", False),
        ("329 291 91 13", "", False),  # lost zeros
    ],
)
def test_a_batch_with_no_valid_row_is_told_what_would_help(report, batch, options, is_said):
    Path("issued").write_text("\n".join(IDS))
    text = report(batch.split(), options)
    assert ("These are guesses" in text, text.endswith(SURER)) == (True, is_said)


@pytest.mark.parametrize(
    ("more", "times"),
    [([], 1), ([("100", "pin")], 1), ([(NUTS[0], "nut")], 0), ([(NUTS[0], "nut"), ("1", "")], 0)],
)
def test_what_would_help_is_said_once_if_no_category_has_a_valid_row(cli, more, times):
    rows = table_by_kind([("101", "bolt"), ("214", "nut"), *more])
    result = cli(f"diagnose -c id {BY}", stdin=rows)
    assert (result.out.count(SURER), ": 0 valid" in result.err) == (times, bool(times))


def test_both_ways_to_surer_guesses_lead_to_them():
    def chance(more=(), **options):
        return diagnose(["329", "291", *more], **options).failures[1].explanations[0].probability

    assert min(chance(IDS[:9] * 20), chance(known=IDS[:9])) > chance()
