"""The workbook of `diagnose --rows --format xlsx`, as openpyxl reads it."""

import os
from pathlib import Path

import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from checkdigit3.writing import workbook
from tests.support.processes import bash_with_full_disk
from tests.support.reports import csv_rows

WRITE = "diagnose --rows -c id log.csv --format xlsx -o fix.xlsx"
LOG = "day,id,who\n1-2,054,Müller\nTue,107,Ann\nWed,,Bo\nThu,n/a,Cy\n"


@pytest.fixture(autouse=True)
def _log(_users_shell):
    Path("log.csv").write_text(LOG)


def test_it_is_the_table_of_csv_under_the_findings(cli):
    assert cli(WRITE) == (1, b"", "4 IDs checked: 1 valid, 3 invalid\n")
    sheet = load_workbook("fix.xlsx").active
    notes, blank, header, *rows = sheet.iter_rows(values_only=True)
    assert (notes[0][:17], "rest on the IDs alone" in notes[0]) == ("2 rows have no ID", True)
    assert not any(blank)
    written = [dict(zip(header, (str(one or "") for one in row), strict=True)) for row in rows]
    assert written == csv_rows(cli("diagnose --rows -c id log.csv --format csv").out)
    assert rows[0][:5] == ("log.csv", 2, "054", "1-2", "Müller")
    formats = {name: cell.number_format for name, cell in zip(header, sheet[4], strict=True)}
    assert [name for name in header if formats[name] != "@"] == ["line", "chance"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A4", "A3:K6")
    assert sheet.column_dimensions["F"].width > len(rows[0][5])


def test_check_reads_the_sheet_once_it_is_filled_in(cli):
    cli(WRITE)
    book = load_workbook("fix.xlsx")
    book.active["K4"], book.active["K6"] = "091", "102"
    book.save("fix.xlsx")
    result = cli("check -c confirmed_id --skip-empty --fail-on-warning fix.xlsx")
    assert (result.status, result.out[:16]) == (1, "fix.xlsx:6: 102:")
    assert result.err == "2 IDs checked: 1 valid, 1 invalid; 1 row with no ID skipped\n"


@pytest.mark.parametrize(
    "cell",
    [
        "=1+1",
        "{=1+1}",
        "-5",
        "https://example.com",
        "a\nb",
        "\x1b[2J",
        "_x0041_",
        "<r><t>x</t></r>",
    ],
)
def test_a_cell_stays_text(cli, cell):
    Path("log.csv").write_text(f'id,"{cell}"\n102,"{cell}"\n')
    assert cli(WRITE).status == 1
    _, _, header, row = CalamineWorkbook.from_path("fix.xlsx").get_sheet_by_index(0).to_python()
    assert (header[3], row[3]) == (cell, cell)
    written = load_workbook("fix.xlsx").active["D4"]
    assert (written.data_type, written.hyperlink) == ("s", None)


@pytest.mark.parametrize("name", ["fix.xlsx", "answers"])
def test_a_workbook_is_never_replaced(cli, name):
    assert cli(f"{WRITE} -o {name}").status == 1
    before = Path(name).read_bytes()
    Path("log.csv").write_text("id\n230\n")
    result = cli(f"{WRITE} -o {name}")
    assert (result.status, "never replaced" in result.err) == (2, True)
    assert Path(name).read_bytes() == before


def test_an_input_is_not_replaced(cli):
    result = cli(f"{WRITE} -o log.csv")
    assert (result.status, "is an input" in result.err) == (2, True)
    assert Path("log.csv").read_text() == LOG


def assert_refused(status, said, cause):
    assert (status, cause in said, os.listdir()) == (2, True, ["log.csv"]), said


def test_nothing_is_written_if_a_file_cannot_be_read(cli):
    assert_refused(*cli(f"{WRITE} missing.csv")[::2], "fix.xlsx was not written")


@pytest.mark.parametrize(("character", "most"), [("x", 32_767), ("😀", 16_383)])
def test_a_cell_that_is_too_long_for_a_sheet(cli, character, most):
    Path("log.csv").write_text(f"id,note\n102,{character * (most + 1)}\n")
    assert_refused(*cli(WRITE)[::2], "log.csv:2: a cell is over a sheet's limit of 32,767")
    Path("log.csv").write_text(f"id,note\n102,{character * most}\n")
    assert cli(WRITE).status == 1
    assert load_workbook("fix.xlsx").active["D4"].value == character * most


def test_more_rows_than_a_sheet_holds(cli, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 5)
    assert_refused(*cli(WRITE)[::2], "3 failing rows are too many for a sheet; use --format csv")
    monkeypatch.setattr(workbook, "MOST_ROWS", 6)
    assert (cli(WRITE).status, load_workbook("fix.xlsx").active.max_row) == (1, 6)


@pytest.mark.parametrize(("rows", "kibibytes"), [(3, 1), (3, 4), (3000, 40)])
def test_a_full_disk_leaves_nothing(rows, kibibytes):
    Path("log.csv").write_text("id\n" + "102\n" * rows)
    result = bash_with_full_disk(f"TMPDIR=. checkdigit3 {WRITE}", kibibytes)
    assert_refused(result.returncode, result.stderr, "File too large; make room")
    assert len(result.stderr.splitlines()) == 1
