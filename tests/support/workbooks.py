"""Make workbooks for the tests: with real writers, or part by part."""

import csv
import zipfile
from pathlib import Path

from openpyxl import Workbook

from checkdigit3 import get_code
from checkdigit3.reading import Layout, Rule, read_file

CHECK = "check --all --format jsonl -f book.xlsx -c id"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def save(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")
    return book


def in_form(form, text):
    """Save a table as CSV or as a workbook."""
    Path("book.csv").write_text(text)
    if form == "xlsx":
        save(one=[[cell or None for cell in row] for row in csv.reader(text.splitlines())])
    return f"book.{form}"


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


def rewrite(change, part="worksheets/", path="book.xlsx"):
    """Change the parts that have this in their names. A change to None removes one."""
    parts = {name: change(xml) if part in name else xml for name, xml in parts_of(path).items()}
    pack(path, {name: xml for name, xml in parts.items() if xml is not None})


def save_xml(rows, before=""):
    """Save a sheet with the header `id`, and then these rows."""
    save(one=[["id"]])
    head = '<row><c t="inlineStr"><is><t>id</t></is></c></row>'
    xml = f'{before}<worksheet xmlns="{MAIN}"><sheetData>{head}{rows}</sheetData></worksheet>'
    rewrite(lambda _: xml.encode())


def read(path, column="id"):
    """Read a workbook in this process; give each record's line, CSV and entry."""
    batches = read_file(str(Path(path)), Layout(column), Rule(get_code().judge, whole_rows=True))
    return [row for batch in batches for row in batch.records.rows()]
