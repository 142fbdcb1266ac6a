"""What we read, against what real writers wrote and other readers see."""

import csv
import json
import re
from pathlib import Path

import openpyxl
import pandas
import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import load_workbook

from tests.support import libreoffice
from tests.support.paper import WORDS, codewords
from tests.support.paths import DATA
from tests.support.workbooks import read

CELLS = st.one_of(
    st.none(),
    st.sampled_from(WORDS),
    st.integers(0, 999),
    st.integers(0, 10**6).map(lambda number: number / 4 + 0.125),
    st.text("ab13é名<&\"', \n", min_size=1, max_size=6).map(lambda text: f"x{text}y"),
)
TABLES = st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1, max_size=8)
NAMES = ["a", "id", "b"]


def by_xlsxwriter(rows, **options):
    with xlsxwriter.Workbook("book.xlsx", options) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([NAMES, *rows]):
            sheet.write_row(at, 0, row)
    return "book.xlsx"


def by_openpyxl(rows):
    book = openpyxl.Workbook()
    for row in [NAMES, *rows]:
        book.active.append(row)
    book.save("book.xlsx")
    return "book.xlsx"


def by_pandas(rows, path="book.xlsx"):
    pandas.DataFrame(rows, columns=NAMES, dtype=object).to_excel(path, index=False)
    return path


def by_xlwt(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("one")
    for at, row in enumerate([NAMES, *rows]):
        for column, value in enumerate(row):
            sheet.write(at, column, value)
    book.save("book.xls")
    return "book.xls"


WRITERS = {
    "XlsxWriter": by_xlsxwriter,
    "XlsxWriter, inline": lambda rows: by_xlsxwriter(rows, constant_memory=True),
    "openpyxl": by_openpyxl,
    "pandas": by_pandas,
    "pandas, ods": lambda rows: by_pandas(rows, "book.ods"),
    "xlwt": by_xlwt,
}


def assert_read_as_calamine_does(path):
    theirs = load_workbook(str(path)).get_sheet_by_index(0).to_python(skip_empty_area=False)
    texts = [[str(cell).removesuffix(".0") for cell in row] for row in theirs]
    expected = [(line, row) for line, row in enumerate(texts, 1) if line > 1 and any(row)]
    rows = read(path)
    assert [(line, next(csv.reader([raw.decode()]))) for line, raw, _ in rows] == expected
    valid = [line for line, _, entry in rows if not entry.verdict.reason]
    assert valid == [line for line, row in expected if row[1] in codewords()]


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
@settings(max_examples=60)
@given(TABLES)
def test_what_real_writers_write(write, rows):
    assert_read_as_calamine_does(write(rows))


def assert_shown_as_by_libreoffice(path):
    """Where a format would round, we give the value in full, and it never passes for an ID."""
    stored = json.loads((DATA / "shown.json").read_text(encoding="utf-8"))
    shown = {code: iter(texts) for code, texts in stored.items()}
    same = 0
    for (code, value), (_, _, entry) in zip(libreoffice.CASES, read(path), strict=True):
        theirs = next(shown[code])
        same += entry.verdict.value == theirs
        if entry.verdict.value != theirs:
            assert entry.verdict.reason, (code, value)
            is_date = code in libreoffice.DATE_FORMATS and re.search("[-:]", entry.verdict.value)
            assert is_date or entry.verdict.value == f"{value:.15g}", (
                code,
                value,
                entry.verdict.value,
            )
            assert not (value in (0, 7, 91, 132) and theirs.isdigit() and "," not in code)
    assert same > 0.75 * len(libreoffice.CASES)


def test_number_formats():
    libreoffice.write_cases("cases.xlsx")
    assert_shown_as_by_libreoffice("cases.xlsx")


@pytest.mark.external
@pytest.mark.parametrize("to", ["xlsx", "xls", "ods"])
def test_what_libreoffice_writes(to):
    rows = [["xa", "091", 1.5], [None] * 3, ["xa  b", 123, None], [7, "=100+32", 7], [7, 7, 7]]
    path = libreoffice.convert(by_openpyxl(rows), to)
    assert_read_as_calamine_does(path)
    libreoffice.write_cases("cases.xlsx")
    passing = [
        [not row[2].verdict.reason for row in read(book)]
        for book in ("cases.xlsx", libreoffice.convert(Path("cases.xlsx"), to))
    ]
    differing = [
        case for case, *both in zip(libreoffice.CASES, *passing, strict=True) if both[0] != both[1]
    ]
    # Under a condition, LibreOffice drops the sign of a number, and an ods holds its text.
    assert [(code, value) for code, value in differing if not (code[0] == "[" and value < 0)] == []
