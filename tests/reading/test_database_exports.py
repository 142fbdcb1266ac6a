"""What a database's shell prints: an underline, and bars between cells that escape nothing."""

import json
from itertools import permutations
from pathlib import Path

import pytest

from tests.support.markdown import rendered_cells
from tests.support.reports import checked_values

FOLDER = "D:\\data\\"


def export(*rows):
    """Put a table in the file `t`. Each row is a dict, in the order of the columns."""
    lines = [rows[0], ["---"] * len(rows[0]), *(row.values() for row in rows)]
    Path("t").write_text("".join("|".join(line) + "\n" for line in lines))


@pytest.mark.parametrize("order", list(permutations(["path", "id", "qty"])), ids=" ".join)
@pytest.mark.parametrize("by_number", [False, True])
def test_a_final_backslash_shifts_no_cell(cli, order, by_number):
    rows = [{"path": FOLDER, "id": "107", "qty": "5"}, {"path": "C:\\", "id": "123", "qty": "219"}]
    export(*({name: row[name] for name in order} for row in rows))
    column = order.index("id") + 1 if by_number else "id"
    result = cli(f"check -c {column} t --fail-on-warning")
    assert (result.status, result.out) == (1, "t:4: 123: bad checksum, not a dunning codeword\n")
    report = json.loads(cli(f"diagnose -c {column} t --format json").out)
    assert [failure["value"] for failure in report["failures"]] == ["123"]
    assert cli(f"recover -c {column} t").out.split() == ["107"]


@pytest.mark.parametrize("name", ['pipe 12"', '"a|b"'])
def test_a_quote_in_the_row_lets_no_bad_id_pass(cli, name):
    row = {"name": name, "path": FOLDER, "id": "123", "qty": "219"}
    export(row, row | {"id": "107", "qty": "5"})
    result = cli("check -c id t --fail-on-warning")
    assert (result.status, result.out) == (1, "t:3: 123: bad checksum, not a dunning codeword\n")


@pytest.mark.parametrize("last", ["5", "", "E:\\"])
def test_encode_takes_its_column_and_leaves_the_row_as_it_was(cli, last):
    export({"path": FOLDER, "bin": "47", "more": last})
    result = cli("encode -c bin t -o t --fail-on-warning")
    row = Path("t").read_text().splitlines()[-1]
    assert (result.status, row) == (0, f"{FOLDER}|47|{last}|471")
    assert checked_values(cli("check -c codeword t --all --format jsonl")) == ["471"]


def test_assign_keeps_and_fills_the_ids(cli):
    export({"name": FOLDER, "id": "107", "qty": "5"}, {"name": "C:\\", "id": "", "qty": "48"})
    assert cli("assign -c name t -o t") == (0, b"", "Gave 219 to C:\\\n")
    assert Path("t").read_text().endswith(f"\n{FOLDER}|107|5\nC:\\|219|48\n")
    assert cli("assign --count 1 --known t").out == "320\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name|id|note", "a\\|b|107|zinc"),
        ("name|id|note", "a \\| b|107"),
        ("name|id|note", "a\\|b| 107"),
        ("name|id|note", "a\\|b |107"),
        ("name|id|note", "a\\|b\\|c|107"),
        ("name|id|note", '12"\\|13"|107'),
        ("|name|id|note", "|a\\|b|107"),
        ("name|id|note|", "a\\|b|107|"),
    ],
)
def test_any_other_row_is_read_as_it_renders(cli, header, row):
    Path("t").write_text(table := f"{header}\n-|-|-\n{row}\n")
    result = cli("check -c id t --all --format jsonl --fail-on-warning")
    assert (result.status, checked_values(result)) == (0, [rendered_cells(table)[1][1]])


def test_a_backslash_that_ends_the_line_does_not_escape_a_new_bar(cli):
    export({"bin": "47", "path": FOLDER})
    assert rendered_cells(cli("encode -c bin t").out)[1] == ["47", FOLDER, "471"]
