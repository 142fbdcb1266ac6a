"""Traits of real files that once gave a wrong verdict, a wrong value or a wrong message."""

import csv
import re
import struct
from pathlib import Path

import pytest
import xlsxwriter
import xlwt

from ..test_inputs import verdicts
from .books import CHECK, save_xml

ONLY_VALID = "check -f book.xlsx -c id --only valid"


def save_formatted(*cells, column="id"):
    """Save (value, format) pairs in a column, beside a valid ID if that is another column."""
    with xlsxwriter.Workbook("book.xlsx", {"strings_to_formulas": False}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [column, "x" if column == "id" else "id"])
        for row, (value, code) in enumerate(cells, 1):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
            sheet.write(row, 1, "132")


def written(cli):
    return [row[0] for row in csv.reader(cli(ONLY_VALID).out.splitlines()[1:])]


def save_xls(cells, change=lambda data: data):
    book = xlwt.Workbook()
    sheet = book.add_sheet("one")
    for (row, column), (value, code) in cells.items():
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))
    book.save("book.xlsx")  # a workbook is known by its contents
    Path("book.xlsx").write_bytes(change(Path("book.xlsx").read_bytes()))


def test_a_files_own_format_beats_the_built_in_one_of_its_number(cli):
    def renumber(data):
        for own, built_in in ((165, 14), (166, 7)):  # in its definition, and in its styles
            data = re.sub(
                rb"(?s)(\x1e\x04..|\xe0\x00\x14\x00..)" + struct.pack("<H", own),
                lambda match, number=built_in: match[1] + struct.pack("<H", number),
                data,
            )
        return data

    cells = {(0, 0): ("id", None), (1, 0): (132, "000"), (1, 1): (12.5, '"£"0.00')}
    save_xls(cells, renumber)
    assert cli(ONLY_VALID).out == "id\n132,£12.50\n"


@pytest.mark.parametrize(
    "code", [67, 23, "[DBNum1]000", "[HIJ]000", "[$-D000000]000", "[$-ar-SA,200]000", "bbbb"]
)
def test_a_format_that_is_not_understood_gets_a_warning(cli, code):
    save_formatted((132, code))
    result = cli(CHECK)
    assert verdicts(result) == [(2, None)]
    assert "book.xlsx:2: a number format is not understood" in result.err


def test_formats_that_are_understood_get_none(cli):
    codes = ["[Color 3]000", "[$-1010409]000", "[$-en-US]000", "[$-F800]000"]
    save_formatted(*((132, code) for code in codes), ("132", "0;-0;0;General"))
    assert cli(CHECK + " -q --fail-on-warning") == (0, b"", "")


def test_dates(cli):
    cases = {
        (2958465, "yyyy-mm-dd"): "9999-12-31",
        (1.5 + 20 / 86400, "[h]:mm"): "36:00:20",
        (45000.5, "yyyy-mm-ddThh:mm"): "2023-03-15T12:00",
        (45000, '[$-411]ggge"年"m"月"d"日"'): "2023-03-15",
        (45000, "[$-404]e/m/d"): "2023-03-15",
        (45000, "yyyy/m/d(aaa)"): "2023-03-15",
        (45000, "d/m/bbbb"): "2023-03-15",
        (45000, "B2dd/mm/yyyy"): "2023-03-15",
        (45000, "[$-1170401]dd/mm/yyyy"): "2023-03-15",
    }
    save_formatted(*cases, column="x")
    assert written(cli) == list(cases.values())


def test_a_number_gets_an_apostrophe_only_if_its_format_could_run(cli):
    cases = {
        (-12.5, '0.00 "kr"'): "-12.50 kr",
        (-12, "0\xa0[$€-407]"): "-12\xa0€",
        (0.05, "+0%;-0%"): "+5%",
        (-1200, "[$CHF] #,##0"): "-CHF 1,200",
        (-12, '"R$" 0'): "-R$ 12",
        (-12, '0 "km/h"'): "-12 km/h",
        (-1200, "0.0E+00"): "-1.2E+03",
        (1, '"="0'): "'=1",
        (1, '"+A"0'): "'+A1",
        (-1, '0"+SUM(A:A)"'): "'-1+SUM(A:A)",
        (-1, '0"|calc!A"'): "'-1|calc!A",
    }
    save_formatted(*cases, column="x")
    assert written(cli) == list(cases.values())


def test_a_strict_duration(cli):
    cells = "".join(f'<c t="d"><v>{text}</v></c>' for text in ("PT12H0M0.000S", "P1M"))
    save_xml(f"<row><c><v>132</v></c>{cells}</row>")
    assert cli(ONLY_VALID)[:2] == (0, b"id\n132,12:00:00,P1M\n")
