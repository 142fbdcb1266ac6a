import datetime
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from .test_inputs import verdicts

CHECK = "check --all --format jsonl -f book.xlsx -c id"


def save(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")
    return book


def rewrite(change):
    with zipfile.ZipFile("book.xlsx") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile("book.xlsx", "w") as archive:
        for name, data in members.items():
            archive.writestr(name, change(data) if "worksheets/" in name else data)


def test_numbers_formats_and_text(cli):
    cells = [
        (132, "General", None),
        (132.0, "0.00", None),
        (91, "000", None),
        (91, "000_);[Red](000)", None),
        (0, "000", None),
        ("091", "@", None),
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
    assert verdicts(cli(CHECK)) == [(line, cell[2]) for line, cell in enumerate(cells, 2)]


def test_rows_keep_their_numbers(cli):
    save(one=[["Stock"], [], [None, None, "id"], [None, None, 123], [], ["a"], [None, None, 132]])
    expected = [(4, "checksum"), (6, "empty"), (7, None)]
    assert verdicts(cli(CHECK)) == expected
    assert (
        verdicts(cli(CHECK.replace("book.xlsx", "-"), stdin=Path("book.xlsx").read_bytes()))
        == expected
    )
    rewrite(lambda xml: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1:C3"', xml))
    assert verdicts(cli(CHECK)) == expected


def test_sheets(cli):
    save(notes=[["Read me"]], may=[["id"], [132]], june=[["id"], [123]])
    result = cli(CHECK)
    assert verdicts(result) == [(2, None)]
    assert "read sheet 'may', not 'notes', 'june'" in result.err
    assert (
        verdicts(cli(CHECK + " --sheet June"))
        == verdicts(cli(CHECK + " --sheet 3"))
        == [(2, "checksum")]
    )
    result = cli(CHECK + " --sheet july")
    assert (result.status, "'notes', 'may', 'june'" in result.err) == (2, True)


def test_records_come_out_as_csv(cli):
    save(one=[["name", "id", "bin"], ['a, "b"', "091", 7], ["c", 123, 47]])
    assert cli("check -f book.xlsx -c id --only valid").out == 'name,id,bin\n"a, ""b""",091,7\n'
    assert cli("encode -f book.xlsx -c bin").out.splitlines()[2] == "c,123,47,471"


def test_a_workbook_is_never_overwritten_with_csv(cli):
    save(one=[["id"], [132]])
    before = Path("book.xlsx").read_bytes()
    assert cli("check -f book.xlsx -c id --only valid -o book.xlsx").status == 2
    assert Path("book.xlsx").read_bytes() == before


def unpack_to_over_a_gibibyte():
    with zipfile.ZipFile("book.xlsx", "a") as archive:
        archive.writestr("filler", "")
        archive.getinfo("filler").file_size = (1 << 30) + 1


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (unpack_to_over_a_gibibyte, "1 GiB"),
        (lambda: rewrite(lambda xml: xml[:-40]), "not a readable xlsx"),
        (lambda: Path("book.xlsx").write_bytes(b"PK\x03\x04 cut short"), "not a readable xlsx"),
        (lambda: save(one=[["id"]]), "no IDs"),
        (lambda: save(one=[["bin"]]), "1 'bin'"),
    ],
)
def test_refusals(cli, damage, cause):
    save(one=[["id"], [132]])
    damage()
    result = cli(CHECK)
    assert (result.status, cause in result.err) == (2, True)


def test_the_column_and_the_extra_are_asked_for(cli, without):
    save(one=[["id"], [132]])
    assert "--column" in cli("check -f book.xlsx").err
    result = cli(CHECK, **without("openpyxl"))
    assert (result.status, "pip install openpyxl" in result.err) == (2, True)
