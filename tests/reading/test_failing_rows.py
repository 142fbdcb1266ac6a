"""The cells of the failing rows, from everything that `diagnose` reads."""

from pathlib import Path

import pytest

from tests.support.processes import bash_with_full_disk
from tests.support.reports import csv_rows
from tests.support.workbooks import save

ROWS = "diagnose --rows --format csv"


def own_cells(result):
    """Give each row's line, its value, and its other cells by their headings."""
    assert result.status == 1, result.err
    return [
        (int(row["line"]), row["id_as_typed"], dict(list(row.items())[3:-6]))
        for row in csv_rows(result.out)
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t|")
def test_any_delimiter_and_encoding(cli, delimiter, encoding):
    text = 'Größe,id,who\r\n5,107,Ann\r\n7,102,"Müller ""M"""\r\n'.replace(",", delimiter)
    result = cli(f"{ROWS} -c id", stdin=text.encode(encoding))
    assert own_cells(result) == [(3, "102", {"Größe": "7", "who": 'Müller "M"'})]


@pytest.mark.parametrize(
    ("text", "column", "rows"),
    [
        ("| a | id |\n|--|--|\n| x \\| y | 102 |\n", "id", [(3, "102", {"a": "x | y"})]),
        ("a | id\n--|--\n| x | 102 |\n", "id", [(3, "102", {"a": "x"})]),
        ("x,102,y\n", "2", [(1, "102", {"column 1": "x", "column 3": "y"})]),
        (",id\n0,102\n", "id", [(2, "102", {"column 1": "0"})]),
        ("Title\n\nid,a\n102,x,,z\n", "id", [(4, "102", {"a": "x", "column 4": "z"})]),
        (",a,id,\n,x,102,\n", "id", [(2, "102", {"a": "x"})]),
        ("a,b,id\nx\n", "id", [(2, "", {"a": "x", "b": ""})]),
        ('a,id\n"x\ny",102\n1,12\n', "id", [(2, "102", {"a": "x\\ny"}), (4, "12", {"a": "1"})]),
        ('a,id\n"x,102\n', "id", [(2, '"x,102', {"a": ""})]),
        ("id\n102\n", "id", [(2, "102", {})]),
    ],
)
def test_odd_tables(cli, text, column, rows):
    assert own_cells(cli(f"{ROWS} -c {column}", stdin=text)) == rows


def test_a_workbook_gives_its_cells_as_shown_and_no_warning_of_its_own(cli):
    book = save(one=[["id", "kg", "note"], ["107", 1, "x"], ["102", 1.26, " -5 left"]])
    book["one"]["B3"].number_format = "0.0"  # which `check --only` warns of
    book.save("book.xlsx")
    text = cli("diagnose --rows -c id book.xlsx --fail-on-warning")
    assert text.out.startswith("book.xlsx:3: 102: 1.26 |  -5 left => ")
    assert text[::2] == cli("diagnose -c id book.xlsx --fail-on-warning")[::2]


def test_every_row_of_a_long_pipe_is_listed_in_order(executable):
    rows = [f"{n},{'102' if n % 3 else '107'},{'x' * 40}\n" for n in range(2, 30_000)]
    listed = own_cells(executable(f"{ROWS} -c id", stdin="n,id,note\n" + "".join(rows)))
    expected = [(n, str(n)) for n in range(2, 30_000) if n % 3]
    assert [(line, cells["n"]) for line, _, cells in listed] == expected


def test_a_full_disk_for_the_rows_is_not_blamed_on_the_output():
    Path("log").write_text("".join(f"{n:06}\n" for n in range(30_000)))
    result = bash_with_full_disk("checkdigit3 diagnose --rows -f log", 100)
    assert (result.returncode, result.stdout, result.stderr) == (
        2,
        "",
        "checkdigit3: cannot hold the failing rows in a temporary file: File too large; make room, "
        "or set TMPDIR to another folder\n",
    )
