"""Which sheet is read, and its rows and formulas."""

import datetime
import re
from pathlib import Path

import pandas
import pytest
import xlsxwriter
import xlwt

from tests.support.paths import DATA
from tests.support.reports import lines_and_reasons
from tests.support.workbooks import CHECK, MAIN, pack, parts_of, rewrite, save, save_xml

SECOND_FAILS = [(2, None), (3, "checksum")]


def test_numbers_formats_and_text(cli):
    cells = [
        (132, "General", None),
        (132.0, "0.00", None),
        (91, "000", None),
        (91, "000_);[Red](000)", None),
        (0, "000", None),
        ("091", "@", None),
        (91, "00#", None),
        (91, '"0"0', None),
        ("91", '"0"@', None),
        (131.99999999999997, "General", None),
        (13, '00"0"', "checksum"),
        (0, '000;-000;"-"', "character"),
        (132, "0%", "character"),
        (132, "0,", "character"),
        (132, ";;;", "empty"),
        ("#N/A", "General", "character"),
        (91, "General", "length"),
        (132.4, "000", "character"),
        (True, "General", "character"),
        (datetime.date(1900, 5, 11), "yyyy-mm-dd", "character"),
        ("=100+32", "General", "character"),
    ]
    book = save(one=[["id"], *([value] for value, _, _ in cells)])
    for line, (_, number_format, _) in enumerate(cells, 2):
        book["one"].cell(line, 1).number_format = number_format
    book.save("book.xlsx")
    assert lines_and_reasons(cli(CHECK)) == [(line, cell[2]) for line, cell in enumerate(cells, 2)]


def test_rows_keep_their_numbers(cli):
    save(one=[["Stock"], [], [None, None, "id"], [None, None, 123], [], ["a"], [None, None, 132]])
    expected = [(4, "checksum"), (6, "empty"), (7, None)]
    assert lines_and_reasons(cli(CHECK)) == expected
    assert (
        lines_and_reasons(
            cli(CHECK.replace("book.xlsx", "-"), stdin=Path("book.xlsx").read_bytes())
        )
        == expected
    )
    rewrite(lambda xml: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1:C3"', xml))
    assert lines_and_reasons(cli(CHECK)) == expected


def test_sheets(cli):
    save(notes=[["Read me"]], may=[["id"], [132]], june=[["id"], [123]])
    result = cli(CHECK)
    assert lines_and_reasons(result) == [(2, None)]
    assert "read sheet 'may', not 'notes', 'june'" in result.err
    assert (
        lines_and_reasons(cli(CHECK + " --sheet June"))
        == lines_and_reasons(cli(CHECK + " --sheet 3"))
        == [(2, "checksum")]
    )
    result = cli(CHECK + " --sheet july")
    assert (result.status, "'notes', 'may', 'june'" in result.err) == (2, True)


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_named_and_read_only_on_request(cli, state):
    book = save(old=[["id"], [123]], new=[["id"], [132]], blank=[])
    book["old"].sheet_state = state
    book.active = 1
    book.save("book.xlsx")
    result = cli(CHECK)
    assert (result.status, lines_and_reasons(result)) == (0, [(2, None)])
    assert "read sheet 'new', not 'old' (hidden); see" in result.err
    assert cli(CHECK + " --fail-on-warning").status == 2
    result = cli(CHECK + " --sheet new --sheet old")
    assert (lines_and_reasons(result), "'new' was not checked" in result.err) == (
        [(2, "checksum")],
        True,
    )


def test_every_row_of_a_long_sheet_counts(cli):
    save(one=[["id"], *([123 if n % 7 == 0 else 132] for n in range(3500))])
    result = cli("check --format jsonl -f book.xlsx -c id")
    assert lines_and_reasons(result) == [(n + 2, "checksum") for n in range(0, 3500, 7)]
    assert "3,500 IDs" in result.err


def test_a_second_header_far_down(cli):
    save(one=[["id", "qty"], *[[132, 471]] * 150, ["qty", "id"], [132, 123]])
    result = cli("check -f book.xlsx -c id --only valid")
    assert (result.status, result.out) == (2, "id,qty\n" + "132,471\n" * 150)


def test_skip_empty_passes_over_a_total_but_not_a_hidden_number(cli):
    book = save(one=[["item", "id"], ["bolt", 132], ["Total"], ["nut", 123]])
    book["one"]["B4"].number_format = ";;;"
    book.save("book.xlsx")
    result = cli(CHECK + " --skip-empty")
    assert (lines_and_reasons(result), "1 row with no ID" in result.err) == (
        [(2, None), (4, "empty")],
        True,
    )


def test_skipped_rows(cli):
    save(one=[["Sorted by:", "ID"], [], ["id", "item"], [123, "bolt"]])
    assert "lines 1 and 3 could each be the header" in cli(CHECK).err
    assert lines_and_reasons(cli(CHECK + " --skip-lines 2")) == [(4, "checksum")]


@pytest.mark.parametrize("mode", ["auto", "manual"])
def test_a_formula_that_nobody_computed_fails(cli, mode):
    with xlsxwriter.Workbook("book.xlsx") as book:
        book.set_calc_mode(mode)
        sheet, zeros = book.add_worksheet(), book.add_format({"num_format": "000"})
        sheet.write_row(0, 0, ["x", "id"])
        sheet.write_formula("B2", "=100+32", zeros, 132)
        sheet.write_formula("B3", "=100+23", zeros)
        sheet.write_array_formula("A4:B5", "{=C1:D2}", zeros)
        sheet.write_number("B6", 0, zeros)
    failing = [(line, "character") for line in (3, 4, 5)]
    assert lines_and_reasons(cli(CHECK + " --pad")) == [(2, None), *failing, (6, None)]
    result = cli("encode -f book.xlsx -c id")
    assert (result.out.splitlines()[2], "recalculate" in result.err) == (",'=100+23,", True)


def test_a_computed_zero_or_empty_text_is_a_result(cli):
    save_xml('<row><c><f>1-1</f><v>0</v></c></row><row><c t="str"><f>""</f><v/></c></row>')
    rewrite(lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""), "workbook.xml")
    assert lines_and_reasons(cli(CHECK + " --pad")) == [(2, None)]


def strict(parts):
    old, new = MAIN.encode(), b"http://purl.oclc.org/ooxml/spreadsheetml/main"
    links = (
        b"http://schemas.openxmlformats.org/officeDocument/2006",
        b"http://purl.oclc.org/ooxml/officeDocument",
    )
    return {name: xml.replace(old, new).replace(*links) for name, xml in parts.items()}


def prefixed(parts):
    def change(xml):
        return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")

    return {name: change(xml) if MAIN.encode() in xml else xml for name, xml in parts.items()}


def replacing(old, new):
    def change(parts):
        assert any(re.search(old, xml) for xml in parts.values())
        return {name: re.sub(old, new, xml) for name, xml in parts.items()}

    return change


ODDITIES = {
    "strict": strict,
    "prefixes": prefixed,
    "case of names": lambda parts: {name.upper(): xml for name, xml in parts.items()},
    "backslashes": lambda parts: {name.replace("/", "\\"): xml for name, xml in parts.items()},
    "no styles": lambda parts: {name: xml for name, xml in parts.items() if "styles" not in name},
    "empty fill": replacing(b"</fills>", b"<fill/></fills>"),
    "unknown style": replacing(b'<c r="A3"', b'<c r="A3" s="7"'),
    "no places": replacing(rb' r="A?\d"', b""),
    "escapes": replacing(b">091<", b">0_x0039_1_x000D_<"),
    "runs": replacing(b"<t>091</t>", b"<r><t>0</t></r><r><t>91</t></r><rPh><t>x</t></rPh>"),
    "far empty cells": replacing(b"</row>", b'<c r="XFD1" s="0"/></row>'),
}


@pytest.mark.parametrize("change", ODDITIES.values(), ids=ODDITIES)
def test_files_that_spreadsheets_open(cli, change):
    with xlsxwriter.Workbook("book.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["id", "091", 123])
    pack("book.xlsx", change(parts_of("book.xlsx")))
    assert lines_and_reasons(cli(CHECK)) == SECOND_FAILS
    assert cli("check -f book.xlsx -c id --only invalid").out == "id\n123\n"


def test_ods(cli):
    with pandas.ExcelWriter("book.ods") as book:
        pandas.DataFrame({"id": ["091", 123, 132.4]}).to_excel(book, sheet_name="May", index=False)
        pandas.DataFrame({"id": [132]}).to_excel(book, sheet_name="June", index=False)
    rewrite(lambda xml: xml.replace(b">132.4<", b">132<"), "content", "book.ods")
    rewrite(lambda xml: re.sub(rb'"123"(.*?)>123<', rb'"91"\1>091<', xml), "content", "book.ods")
    check = CHECK.replace("xlsx", "ods")
    result = cli(check)
    assert lines_and_reasons(result) == [(2, None), (3, None), (4, "character")]
    assert "read sheet 'May', not 'June'" in result.err
    repeat = b'<table:table-row table:number-rows-repeated="2">'
    rewrite(lambda xml: xml.replace(b"<table:table-row>", repeat), "content", "book.ods")
    assert lines_and_reasons(cli(check + " --sheet 2")) == [(2, "character"), (3, None), (4, None)]


def test_ods_with_a_hidden_sheet_and_a_formula_that_nobody_computed(cli):
    def table(name, style, cell):
        rows = (f"<table:table-row>{each}</table:table-row>" for each in (header, cell))
        start = f'<table:table table:name="{name}" table:style-name="{style}">'
        return f"{start}{''.join(rows)}</table:table>"

    header = "<table:table-cell><text:p>id</text:p></table:table-cell>"
    formula = (
        '<table:table-cell table:formula="of:=100+23" office:value-type="float" office:value="0"/>'
    )
    hidden = (
        '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
    )
    tables = table("Old", "h", header) + table("New", "v", formula)
    body = f"<office:spreadsheet>{tables}</office:spreadsheet>"
    pack("book.xlsx", {"content.xml": f"<a><b>{hidden}</b><office:body>{body}</office:body></a>"})
    result = cli(CHECK + " --pad")
    assert (lines_and_reasons(result), "not 'Old' (hidden)" in result.err) == (
        [(2, "character")],
        True,
    )


def test_xls(executable, without):
    book = xlwt.Workbook()
    sheet = book.add_sheet("May")
    cells = [("id", ""), (91, "000"), (123, ""), (132, "0%"), (xlwt.Formula("100+23"), "")]
    for row, (value, code) in enumerate(cells):
        sheet.write(row, 0, value, xlwt.easyxf(num_format_str=code or None))
    book.save("book.xls")
    check = CHECK.replace("xlsx", "xls")
    result = executable(check)
    assert lines_and_reasons(result) == [*SECOND_FAILS, (4, "character")]
    assert "book.xls:5: a formula gives empty text or was never computed" in result.err
    result = executable(check, **without("xlrd"))
    assert (result.status, "pip install xlrd" in result.err) == (2, True)


def test_xlsb(cli):
    """SheetJS 0.18.5 wrote the file, with 91 formatted 000, 132 as 0% and 132.4 as 000."""
    result = cli("check -c id --only invalid -f", DATA / "stock.xlsb")
    assert result.out.splitlines() == [
        "name,id,price",
        "washer,123,10000000000",
        "pin,13200%,0.1",
        "clip,132.4,TRUE",
        "rivet,#N/A,2",
    ]
    assert "not 'Old' (hidden)" in result.err
    assert "6 IDs checked: 2 valid" in result.err


def test_text_stays_text_and_no_digit_is_lost(cli):
    with xlsxwriter.Workbook("book.xlsx", {"strings_to_formulas": False}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "@a", "b", "c", "d", "e", "f"])
        sheet.write_row(1, 0, ["091", "=1+1", -5, "a;=1"])
        for at, cell in enumerate(
            [(21341234, r"00000\-0000"), (45413, "yyyy-mm-dd"), (1.234, "0.0")]
        ):
            sheet.write(1, 4 + at, cell[0], book.add_format({"num_format": cell[1]}))
    result = cli("check -f book.xlsx -c id --only valid")
    assert result.out == "id,'@a,b,c,d,e,f\n091,'=1+1,-5,\"a;=1\",02134-1234,2024-05-01,1.234\n"
    assert "warning: book.xlsx: 1 cell whose format" in result.err
    assert "warning" not in cli(CHECK).err


def test_records_come_out_as_csv(cli):
    save(one=[["name", "id", "bin"], ['a, "b"', "091", 7], ["c", 123, 47]])
    assert cli("check -f book.xlsx -c id --only valid").out == 'name,id,bin\n"a, ""b""",091,7\n'
    assert cli("encode -f book.xlsx -c bin").out.splitlines()[2] == "c,123,47,471"


@pytest.mark.parametrize("name", ["book.xlsx", "book", "book.csv"])
@pytest.mark.parametrize("command", ["check -c id --only valid -f {}", "table"])
def test_a_workbook_is_never_overwritten_with_text(cli, name, command):
    save(one=[["id"], [132]])
    before = Path("book.xlsx").rename(name).read_bytes()
    result = cli(f"{command.format(name)} -o {name}")
    assert (result.status, "not a workbook" in result.err) == (2, True)
    assert Path(name).read_bytes() == before


def test_the_column_is_asked_for_but_no_extra(executable, without):
    save(one=[["id"], [132]])
    assert "--column" in executable("check -f book.xlsx").err
    assert lines_and_reasons(executable(CHECK, **without("openpyxl", "xlrd"))) == [(2, None)]
