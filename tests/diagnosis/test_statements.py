"""What is said of one value that takes no guess."""

import json
from pathlib import Path

import pytest

from tests.support.batches import IDS
from tests.support.paper import DUNNING
from tests.support.reports import finding_kinds, table_of
from tests.support.workbooks import save


def test_a_value_that_recover_completes_points_to_it(cli, report):
    (word,) = (word for word in DUNNING if word[::2] == "89")
    text = report(["8?9"])
    assert f"\n  `checkdigit3 recover` completes it as {word}.\n" in text
    assert "No known kind" not in text
    assert cli("recover 8?9")[:2] == (0, f"{word}\n".encode())


def test_a_column_of_values_that_recover_completes_is_not_the_wrong_one(report):
    batch = [f"{word[0]}_{word[2]}" for word in IDS[:6]]
    assert finding_kinds(batch) == []
    assert list(table_of(report(batch)).values()) == [
        ("incomplete", f"`recover` gives {word}") for word in IDS[:6]
    ]


@pytest.mark.parametrize(
    ("value", "issued"), [("8??", DUNNING), ("8?9", IDS[:3]), ("???", IDS[:1]), ("8?90", DUNNING)]
)
def test_recover_is_not_offered_where_it_would_fail_or_make_up_an_id(report, value, issued):
    Path("issued").write_text("\n".join(issued))
    assert "recover" not in report([value], "--known issued")


def test_json_tells_a_row_with_no_id_and_the_id_within_a_value(report):
    failures = json.loads(report(["ID-107", "91", "-999", "102"], "--format json"))["failures"]
    assert [(one["lacks_id"], one["bare_id"]) for one in failures] == [
        (False, "107"),
        (False, "091"),
        (True, None),
        (False, None),
    ]


def test_a_short_value_that_nothing_explains_is_given_no_cause(report):
    assert report(["7"]).startswith("7: has 1 digit, not 3. No known kind of error explains it.\n")


@pytest.mark.parametrize("options", ["", "--rows"])
def test_no_id_is_read_out_of_a_formula_that_has_no_result(cli, options):
    save(one=[["id"], ["219"], ["=B107"]])
    text = cli(f"diagnose -c id book.xlsx {options}").out
    assert (text.count("107"), "recalculate the workbook" in text) == (1, True)
