"""A workbook that is damaged or past a limit gets a clear error, and never a traceback."""

import re
import subprocess
import zipfile
from pathlib import Path

import pandas
import pytest
import xlwt
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from checkdigit3.errors import InputError
from checkdigit3.reading.workbook.formats import show_number
from tests.support.paths import DATA
from tests.support.workbooks import CHECK, pack, parts_of, read, rewrite, save, save_xml

ENTITIES = '<!DOCTYPE a [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;">]>'


def unpack_to_over_a_gibibyte():
    with zipfile.ZipFile("book.xlsx", "a") as archive:
        archive.writestr("filler", "")
        archive.getinfo("filler").file_size = (1 << 30) + 1


def text_row(size):
    return f'<row><c t="inlineStr"><is><t>{"a" * size}</t></is></c></row>'


REFUSALS = {
    "1 GiB": unpack_to_over_a_gibibyte,
    "1,048,576 rows": lambda: save_xml('<row r="2000000000"><c><v>132</v></c></row>'),
    "16,384 columns": lambda: save_xml(f"<row>{'<c><v>1</v></c>' * 1_000_000}</row>"),
    "limit of 16,384": lambda: save_xml('<row><c r="XFE2"><v>1</v></c></row>'),
    "no DTD": lambda: save_xml("<row><c><v>&b;</v></c></row>", ENTITIES),
    "limit of 1 MiB": lambda: save_xml(text_row((1 << 20) + 1)),
    "202: a cell is over": lambda: save_xml(text_row(1) * 200 + text_row((1 << 20) + 1)),
    "limit of 4 MiB": lambda: save_xml(text_row(50 << 20)),
    "nested deeper": lambda: save_xml("<a>" * 1_000_000),
    "two cells are in one place": lambda: save_xml(
        "<row>" + '<c r="A2"><v>1</v></c>' * 2 + "</row>"
    ),
    "outside any row": lambda: save_xml('<c r="A2"><v>123</v></c>'),
    "string that is missing": lambda: save_xml('<row><c t="s"><v>-1</v></c></row>'),
    "sheet2.xml is damaged": lambda: rewrite(lambda xml: xml[:30], "sheet2"),
    "'two' is listed but missing": lambda: rewrite(lambda _: None, "sheet2"),
    "'one' is not a worksheet": lambda: rewrite(lambda _: b"<other/>", "sheet1"),
    "damaged or cut short": lambda: Path("book.xlsx").write_bytes(b"PK\x03\x04 cut short"),
    "zip archive but no workbook": lambda: pack("book.xlsx", {"a.txt": "132"}),
    "1 'bin'": lambda: save(one=[["bin"]]),
}


@pytest.mark.parametrize(("cause", "damage"), REFUSALS.items(), ids=REFUSALS)
def test_refusals_under_a_cap_on_memory(cause, damage):
    save(one=[["id"], [132]], two=[["id"], [132]])
    damage()
    Path("good").write_text("id\n132\n")
    script = f"ulimit -v 120000; checkdigit3 {CHECK} -f good --allow-empty"
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_a_sheet_with_only_a_header_has_no_ids(cli):
    save(one=[["id"]])
    result = cli(CHECK)
    assert (result.status, "no IDs" in result.err) == (2, True)


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    frame = pandas.DataFrame({"id": ["091", 123, "=1+1"], "day": pandas.Timestamp("2024-05-01")})
    for ending in ("xlsx", "ods"):
        frame.to_excel(folder / f"book.{ending}")
    book = xlwt.Workbook()
    sheet = book.add_sheet("one")
    for row, value in enumerate(["id", "091", 123]):
        sheet.write(row, 0, value)
    book.save(folder / "book.xls")
    return {path.suffix: path for path in [*folder.iterdir(), DATA / "stock.xlsb"]}


SPLINTERS = [b"", b"-1", b"9" * 12, b"1e999", b"nan", b"<", b'"', b"/", b"\xff\xff\xff\x7f", b"\0"]


@pytest.mark.parametrize("ending", [".xlsx", ".ods", ".xlsb", ".xls"])
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.randoms(use_true_random=True))
def test_fuzzed_files(samples, ending, rng):
    def damaged(data):
        for _ in range(rng.randint(1, 3)):
            spots = [match.span() for match in re.finditer(rb"\d+|[^\0]", data)] or [(0, 0)]
            start, end = rng.choice(spots)
            new = rng.choice([*SPLINTERS, rng.randbytes(end - start)])
            data = data[:start] + new + data[rng.choice([end, start + len(new)]) :]
        return data

    if ending == ".xls" or rng.random() < 0.2:
        Path("book").write_bytes(damaged(samples[ending].read_bytes()))
    else:
        parts = parts_of(samples[ending])
        name = rng.choice([name for name in parts if re.search("sheet|work|sty|Str|content", name)])
        pack("book", parts | {name: damaged(parts[name])})
    try:
        rows, message = read("book"), None
    except InputError as error:
        rows, message = [], str(error)
    assert all(1 <= line <= 1 << 20 and raw.endswith(b"\n") for line, raw, _ in rows)
    if message is not None:  # it has to say what is wrong, and never give an empty reason
        assert re.search(r"workbook|limit|column|DTD|encrypted|binary file|not valid", message)
        assert not message.endswith(("()", ": "))


@settings(max_examples=2000)
@given(
    st.floats() | st.integers(0, 999).map(lambda number: number + 0.4),
    st.lists(st.sampled_from([*'0#?.,%@;/"\\_*[]$-<=1ymdhse ', "E+", "General", "[h]", "AM/PM"])),
)
def test_fuzzed_number_formats(value, pieces):
    cell = show_number(value, "".join(pieces))
    assert cell.kind in ("value", "rounded", "unformatted")
    assert cell.text or cell.kind == "value"
