"""Formats, dates, merged cells and other traits of real workbooks."""

import csv
import re
import struct
from functools import partial
from pathlib import Path

import pytest
import xlsxwriter
import xlwt

from tests.support.reports import lines_and_reasons
from tests.support.workbooks import CHECK, pack, parts_of, rewrite, save, save_xml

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
    assert lines_and_reasons(result) == [(2, None)]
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


def alternatives(choice, fallback):
    branches = f"<mc:Choice>{choice}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback>"
    return f"<mc:AlternateContent>{branches}</mc:AlternateContent>".encode()


def test_one_of_the_alternatives_is_read(cli):
    save_formatted((91, "000"), (132, "0%"), ("471", "@"))
    for part, element in [
        ("styles", rb'<xf numFmtId="164"[^>]*/>'),
        ("sharedStrings", rb"<t>471</t>"),
        ("worksheets", rb'<c r="A3".*?</c>'),
    ]:
        old = parts_of("book.xlsx")
        both = lambda found: alternatives(*[found[0].decode()] * 2)  # noqa: E731
        rewrite(partial(re.sub, element, both), part)
        assert parts_of("book.xlsx") != old
    values = [line.split(": ")[1] for line in cli("check --all -c id book.xlsx").out.splitlines()]
    assert values == ["091", "13200%", "471"]


def save_ods(*tables, more=None):
    """Each table is its name, and the XML of each row under the header."""
    header = "<table-cell><p>id</p></table-cell>"
    xml = ""
    for name, *rows in tables:
        cells = "".join(f"<table-row>{row}</table-row>" for row in [header, *rows])
        xml += f'<table name="{name}">{cells}</table>'
    content = f"<document><body><spreadsheet>{xml}</spreadsheet></body></document>"
    pack("book.xlsx", {"content.xml": content} | (more or {}))


def text_cell(text, attributes=""):
    return f'<table-cell value-type="string" {attributes}><p>{text}</p></table-cell>'


def test_ods_with_a_stored_string_a_void_row_and_a_link(cli):
    rows = [
        text_cell("132", 'string-value="123"'),
        text_cell("123", 'string-value="132"'),
        text_cell("091", 'string-value="91"'),
        '<table-cell value-type="void"/>',
    ]
    save_ods(["one", *rows], ["'file:///other.ods'#Sheet1", text_cell("123")])
    result = cli(CHECK)
    assert lines_and_reasons(result) == [(2, "checksum"), (3, "character"), (4, None)]
    assert "warning" not in result.err


def record(kind, data=b""):
    """Write a short record of an xlsb."""
    return (
        bytes([kind] if kind < 128 else [kind % 128 + 128, kind // 128]) + bytes([len(data)]) + data
    )


def save_xlsb(*rows, after=b"", settings=b""):
    """Save a sheet with these cell records under `id`, and a dialog sheet."""

    def text(string):
        return struct.pack("<I", len(string)) + string.encode("utf-16-le")

    rows = [record(6, bytes(8) + text("id")), *rows]
    data = b"".join(record(0, struct.pack("<I", at)) + row for at, row in enumerate(rows))
    kinds = ["worksheet", "dialogsheet"]
    links = "".join(f'<Relationship Id="{k}" Type="/{k}" Target="{k}.bin"/>' for k in kinds)
    pack(
        "book.xlsx",
        {
            "_rels/.rels": '<r><Relationship Id="a" Type="/officeDocument" Target="b.bin"/></r>',
            "_rels/b.bin.rels": f"<r>{links}</r>",
            "b.bin": b"".join(record(156, bytes(8) + text(k) * 2) for k in kinds) + settings,
            "worksheet.bin": data + record(146) + after,
            "dialogsheet.bin": record(129) + record(130),
        },
    )


def xlsb_number(value, kind=5, flags=b""):
    return record(kind, bytes(8) + struct.pack("<d", value) + flags)


def test_xlsb_with_a_dialog_sheet_and_a_placeholder(cli):
    zero = xlsb_number(0, 9, bytes([2, 0]))  # marked "always calculate"
    for flags, reason in ((0x20, None), (0, None), (0x21, "character")):
        save_xlsb(zero, settings=record(157, bytes(24) + bytes([flags, 0])))
        result = cli(CHECK + " --pad --fail-on-warning")
        assert (lines_and_reasons(result), result.status) == ([(2, reason)], bool(reason))


@pytest.mark.parametrize(
    ("flags", "reason"), [(0, None), (1, None), (2, "character"), (3, "character")]
)
def test_xls_with_a_placeholder(cli, flags, reason):
    def with_zero(data):
        return data.replace(b"\x03\0\0\0\0\0\xff\xff\0\0", bytes(8) + bytes([flags, 0]))

    save_xls({(0, 0): ("id", None), (1, 0): (xlwt.Formula("100+23"), "000")}, with_zero)
    assert lines_and_reasons(cli(CHECK)) == [(2, reason)]


def merged_xlsx(below):
    save_xml(f"<row><c><v>471</v></c></row><row><c><v>{below}</v></c></row>")
    merge = b'</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
    rewrite(lambda xml: xml.replace(b"</sheetData>", merge))


def merged_xls(below):
    book = xlwt.Workbook()
    sheet = book.add_sheet("one")
    for row, value in enumerate(["id", "471", below]):
        sheet.write(row, 0, value)
    sheet.merged_ranges.append((1, 2, 0, 0))
    book.save("book.xlsx")


def merged_xlsb(below):
    rows = [xlsb_number(int(value)) for value in ("471", below) if value]
    save_xlsb(*rows, after=record(176, struct.pack("<4I", 1, 2, 0, 0)))


def merged_ods(below):
    save_ods(["one", text_cell("471"), text_cell(below).replace("table-", "covered-table-")])


@pytest.mark.parametrize("merge", [merged_xlsx, merged_xls, merged_xlsb, merged_ods])
def test_a_value_under_a_merged_cell_gets_a_warning(cli, merge):
    merge("132")
    assert "warning: book.xlsx:3: a value lies hidden under a merged cell" in cli(CHECK).err
    merge("")
    assert cli(CHECK).err == "1 ID checked: 1 valid, 0 invalid\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"<html><body><table>\n<tr><th>id</th></tr>", "is HTML"),
        (b"<head><title>IDs</title></head>\n<table>", "is HTML"),
        ('<?xml version="1.0"?>\n<!-- a -->\n<TABLE>'.encode("utf-16"), "is HTML"),
        (b'<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas">', "is SpreadsheetML"),
        (b'\xef\xbb\xbf<?xml version="1.0"?>\n\n<office:document a="">', "(.fods)"),
        (b"MIME-Version: 1.0\n", "(MHTML)"),
        *(
            (bytes([9, n, size, 0, 0, 0, 16, 0]), "Excel 2 to 4")
            for n, size in ((0, 4), (2, 6), (4, 6))
        ),
    ],
)
def test_other_formats_are_named(cli, data, cause):
    for options in ("", "-c id"):
        result = cli(f"check {options}", stdin=data)
        assert (result.status, result.out) == (2, "")
        assert (cause in result.err, "save it as .xlsx" in result.err) == (True, True)


def encrypted_xls():
    """Turn the record after the first into FILEPASS."""
    save_xls({(0, 0): ("id", None)}, lambda data: data.replace(b"\xe1\0\2\0", b"\x2f\0\2\0", 1))


def encrypted_xlsx():
    Path("book.xlsx").write_bytes(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))


def encrypted_ods():
    manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>"
    save_ods(more={"META-INF/manifest.xml": manifest, "content.xml": b"\x8f\x02"})


@pytest.mark.parametrize("encrypt", [encrypted_xls, encrypted_xlsx, encrypted_ods])
def test_a_password_is_named(cli, encrypt):
    encrypt()
    result = cli(CHECK)
    assert (result.status, "is encrypted; open it with its password" in result.err) == (2, True)


def test_a_row_that_is_stored_in_pieces_is_read_whole(cli):
    save(one=[["item", "id", "qty"], ["bolt", 132, 5], ["nut", 471, 6]])
    split = rb'</row><row r="\2"><c r="\1\2"'
    rewrite(partial(re.sub, rb'<c r="([BC])(\d)"', split))
    assert parts_of("book.xlsx")["xl/worksheets/sheet1.xml"].count(b"<row") == 9
    assert cli(ONLY_VALID + " --skip-empty")[:2] == (0, b"item,id,qty\nbolt,132,5\nnut,471,6\n")


def test_two_values_for_one_cell_are_both_checked(cli):
    save_xml(
        "".join(f'<row r="2"><c r="A2">{v}</c></row>' for v in ("<v>123</v>", "", "<v>132</v>"))
    )
    assert lines_and_reasons(cli(CHECK)) == [(2, "checksum"), (2, None)]


@pytest.mark.parametrize(
    ("cell", "is_doubtful"),
    [
        ('<c t="inlineStr"><f>A2+1</f><is><t></t></is></c>', True),
        ('<c t="inlineStr"><f>A2+1</f><is/></c>', True),
        ('<c t="inlineStr"><is><t></t></is></c>', False),
        ('<c t="str"><f>""</f><v></v></c>', False),  # as Excel saves a result
    ],
)
def test_a_formula_that_is_saved_as_empty_inline_text_gets_a_warning(cli, cell, is_doubtful):
    save_xml(f"<row><c><v>132</v></c></row><row>{cell}</row>")
    rewrite(lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""), "workbook.xml")
    result = cli(CHECK + " --fail-on-warning")
    assert (result.status, ":3: a formula gives empty" in result.err) == (
        2 * is_doubtful,
        is_doubtful,
    )


def test_only_a_run_that_writes_csv_warns_of_what_that_loses(cli):
    with xlsxwriter.Workbook("book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["id", 132])
        sheet.write(0, 1, 45306, book.add_format({"num_format": "mmm-yy"}))
    assert cli(CHECK).err == "1 ID checked: 1 valid, 0 invalid\n"
    assert "could not be kept in the CSV" in cli(ONLY_VALID).err


def test_excels_lock_file_is_named(cli):
    owner = b"\x04user".ljust(55) + b"\x04\0" + "user".ljust(54).encode("utf-16-le")
    Path("~$book.xlsx").write_bytes(owner)
    save(one=[["id"], [123]])
    result = cli("check -c id ./~$book.xlsx book.xlsx")
    assert (result.status, result.out[:16]) == (2, "book.xlsx:2: 123")
    assert "~$book.xlsx: is the lock file that Excel keeps" in result.err
    Path("book.xlsx").replace("~$book.xlsx")
    assert "1 invalid" in cli("check -c id ~$book.xlsx").err
