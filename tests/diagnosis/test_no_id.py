"""The finding `no-id`: empty cells, and marks such as N/A or -1."""

import json

import pytest

from checkdigit3 import diagnose
from tests.support.batches import IDS, STRIPPED
from tests.support.categories import BOLTS, BY, FAMILY, table_by_kind
from tests.support.paper import DUNNING
from tests.support.reports import causes_of, chart_of, finding_kinds, table_of


def lacking(batch, **options):
    return [one.value for one in diagnose(batch, **options).failures if one.lacks_id]


@pytest.mark.parametrize("mark", ["-1", "-99", "-999.0", "-9999", "\u22121", "99", "9999"])
def test_a_number_that_marks_a_gap_is_no_id_and_does_not_blame_the_column(report, mark):
    batch = [*IDS, *[mark] * 60, "102"]
    assert causes_of(batch) == {mark: "no-id", "102": None}
    text = report(batch)
    assert text.startswith(f"60 rows have no ID: 60 with '{mark}'. Fill in their IDs")
    assert ("--column" in text, "encode" in text) == (False, False)
    assert "102: most likely one wrong digit" in text
    assert (chart_of(text)["no ID"], sum(chart_of(text).values())) == (60, 61)


def test_negative_marks_hold_no_id(report):
    marks = ["-999", "-888", "-777", "-666"]
    failures = diagnose([*IDS, *marks]).failures
    assert [(one.cause, one.bare_id) for one in failures] == [("no-id", None)] * 4
    assert set(table_of(report([*IDS, *marks])).values()) == {("no ID", "")}
    assert "999" not in report(["-999"]).removeprefix("-999: no ID.\n")


def test_which_negative_numbers_are_marks():
    batch = [str(-number) for number in range(1, 1100)]
    marks = [*range(1, 100), *range(111, 1000, 111), *range(1000, 1100)]
    found = [one for at in (0, 600) for one in lacking(batch[at : at + 600], learn=False)]
    assert found == [str(-number) for number in marks]
    assert lacking(["-1.5", "-0.25", "1-1", "--1"]) == []


@pytest.mark.parametrize(
    ("batch", "options", "expected"),
    [
        (["99"] * 2, {}, ["99"]),
        (["99", "N/A", "N/A"], {}, ["N/A"]),
        (["99"] * 2, {"learn": False}, []),
        (["99"] * 2 + ["999"] * 8, {}, ["99"]),
        (["99"] * 2 + ["999"] * 9, {}, []),  # a rare slip
        (["999"] * 9, {"known": IDS}, []),  # a codeword
        (["98", "98", "909", "909"], {}, []),
    ],
)
def test_the_evidence_that_nines_are_no_id(batch, options, expected):
    assert lacking([*IDS, *batch], **options) == expected


def test_nines_that_are_a_codeword_when_padded_are_no_mark(cli):
    assert "099" in FAMILY["disjoint-3"].split()
    assert lacking(["99", "99", "9", "9"], code="disjoint-3") == ["9"]
    rows = table_by_kind([(BOLTS[0], "bolt"), ("99", "bolt"), ("99", "bolt")])
    for more, expected in (("", "no-id"), ("--category pin=disjoint-3", None)):
        report = json.loads(cli(f"diagnose -c id {BY} {more} --format json", stdin=rows).out)
        assert report["categories"]["bolt"]["failures"][0]["cause"] == expected


def test_three_nines_that_are_no_codeword_are_no_copied_mistake():
    assert finding_kinds([*BOLTS[:20], *["999"] * 60], code="disjoint-1") == ["no-id"]


def test_nines_are_no_evidence_against_lost_zeros_or_for_a_run():
    assert finding_kinds([*STRIPPED, *["99"] * 60]) == ["lost-zeros", "no-id"]
    assert finding_kinds([*range(109, 99, -1), *["107"] * 50, *["9999"] * 60]) == ["no-id"]


@pytest.mark.parametrize(
    ("batch", "expected"),
    [
        (["102", "218", "321", "N/A", "N/A"], ["no-id"]),
        ([*(f"S{word}" for word in IDS[:4]), "N/A", "N/A"], ["added-text", "no-id"]),
    ],
)
def test_rows_with_no_id_beside_a_sign_of_ids_do_not_blame_the_column(report, batch, expected):
    assert (finding_kinds(batch), "--column" in report(batch)) == (expected, False)


def test_a_category_with_no_id_does_not_blame_the_column(cli):
    rows = table_by_kind([(BOLTS[0], "bolt"), ("0", "nut"), ("0", "nut"), ("1", "nut")])
    text = cli(f"diagnose -c id {BY}", stdin=rows).out
    assert ("2 rows have no ID" in text, "--column" in text) == (True, False)


def test_zero_is_no_id_if_padding_would_not_pass_it():
    batch = [*STRIPPED, *["0"] * 30]
    assert finding_kinds(batch, known=DUNNING[1:]) == ["lost-zeros", "no-id"]
    assert "000" not in diagnose(batch, known=DUNNING[1:]).causes[0].message


def test_a_lone_zero_is_still_explained(report):
    assert "Likeliest ID: 000" in report(["107", "0"])
    assert "Likeliest ID: 000" in report(["107", "0", "0"], "--no-learn")


@pytest.mark.parametrize(
    ("cell", "instead", "flag"), [("", "6 empty", "--skip-empty"), ("N/A", "6 with 'N/A'", "")]
)
def test_rows_with_no_id_do_not_make_it_the_wrong_column(report, cell, instead, flag):
    batch = ["107", "219", "132", "320", *[cell] * 6]
    ((kind, message, mending),) = diagnose(batch).causes
    assert (kind, mending, "--skip-empty" in message) == ("no-id", flag, bool(flag))
    assert report(batch).startswith(f"6 rows have no ID: {instead}. ")
    assert "--column" not in report(batch)


def test_the_advice_to_skip_ends_once_it_is_followed(cli):
    rows = "item,id\nbolt,107\nnut,\npin,\nclip,?\ncap,?\nwasher\n"
    assert "--skip-empty skips" in cli("diagnose -c id", stdin=rows).out
    rest = cli("diagnose -c id --skip-empty", stdin=rows + "219\n").out
    assert rest.startswith("3 rows have no ID: 2 with '?', 1 empty. ")
    assert ("--skip-empty" in rest, "one, the row has 1 cell, too few" in rest) == (False, True)


def test_a_column_with_no_id_at_all_may_be_the_wrong_one(report):
    assert "That is every row, so check --column." in report(["yes", "no"] * 10)


@pytest.mark.parametrize(
    ("lacking", "slips", "expected"), [(1, 0, []), (2, 6, ["no-id"]), (2, 7, []), (3, 9, ["no-id"])]
)
def test_no_id_takes_two_rows_and_a_quarter_of_the_failures(lacking, slips, expected):
    assert (
        finding_kinds([*DUNNING, *["-"] * lacking, *map(str, range(1001, 1001 + slips))])
        == expected
    )


def test_a_look_alike_of_an_id_is_an_id_mistyped():
    assert causes_of(["107", "OOO", "OOO", "N/A", "N/A"]) == {"OOO": None, "N/A": "no-id"}


@pytest.mark.parametrize("options", ["", "--no-learn"])
def test_a_row_with_no_id_is_called_so_without_a_finding(report, options):
    batch = [*DUNNING, "TBD", "127", "125", "124", "123"]
    assert (finding_kinds(batch), causes_of(batch)["TBD"]) == ([], None)
    assert table_of(report(batch, options))["TBD"] == ("no ID", "")
    assert "TBD: no ID.\n" in report(batch, f"--all {options}")


def test_no_id_stands_beside_another_finding_but_not_beside_not_ids():
    assert finding_kinds([*STRIPPED, *[""] * 9]) == ["lost-zeros", "no-id"]
    assert finding_kinds([*range(1000, 9000, 99), *[""] * 200]) == ["not-ids"]
