"""CR CR LF, which Python's csv writes on Windows to a file opened without `newline=""`."""

import re
from pathlib import Path

import pytest

from tests.support.blocks import run_in_blocks

DOUBLED = "\r\r\n"


def data(lines, end=DOUBLED, encoding="utf-8"):
    return "".join(line + end for line in lines).encode(encoding)


@pytest.mark.parametrize("end", [DOUBLED, "\r", "\r\n"])
@pytest.mark.parametrize(
    ("options", "top", "row"),
    [
        ("-c id", ["name,id"], "nut,{}"),
        ("-c id", ["Stock", "", "name,id"], '"a\rb\r\n\r\nc",{}'),
        ("-c 2", ["# in May"], "nut,{}"),
        ("-c 2", [], "nut,{}"),
        ("--skip-lines 1", ["id"], "{}"),
        ("", [], "{}"),
    ],
)
def test_only_keeps_the_ends_of_lines(cli, end, options, top, row):
    bolt, bad, nut = map(row.format, ["107", "123", "219"])
    given = data([*top, bolt, "", bad, nut, bad, ""], end)
    for only, kept in ("valid", [bolt, nut]), ("invalid", [bad, bad]):
        result = cli(f"check {options} --only {only}", stdin=given)
        assert (result.status, result.raw) == (1, data(top + kept, end))


@pytest.mark.parametrize("size", range(1, 14))
@pytest.mark.parametrize("cramped", [False, True])
def test_a_block_may_end_between_the_two_crs(size, cramped):
    rows = ["a,107", "b,123", "", "c,219", "d,320", "e,123"] * 3
    _, out, _ = run_in_blocks("check -c id --only valid", data(["x,id", *rows]), size, cramped)
    assert out == data(["x,id", *["a,107", "c,219", "d,320"] * 3])


def test_joined_files_keep_them(cli):
    Path("a").write_bytes(data(["name,id"]) + b"bolt,107")
    Path("b").write_bytes(data(["name,id", "nut,219"]))
    expected = data(["name,id", "bolt,107", "nut,219"])
    assert cli("check -c id a b --only valid").raw == expected


@pytest.mark.parametrize("end", [DOUBLED, "\r", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("rows", [[], ["cap,091"], ["", "cap,091"]])
def test_a_row_that_assign_adds_ends_as_the_others(cli, end, encoding, rows):
    Path("r").write_bytes(data(["name,id", *rows], end, encoding))
    bolt, nut = re.findall(r"\d{3}", cli("assign bolt nut -o r").err)
    lines = ["name,id", *rows, f"bolt,{bolt}", f"nut,{nut}"]
    assert Path("r").read_bytes() == data(lines, end, encoding)


def test_assign_ends_a_last_row_that_had_no_end_as_the_others(cli):
    Path("r").write_bytes(data(["name,id"]) + b"bolt,107")
    assert cli("assign nut -o r").status == 0
    assert Path("r").read_bytes() == data(["name,id", "bolt,107", "nut,219"])


def test_each_counts_as_two_lines(cli):
    Path("t").write_bytes(data(["name,id", "bolt,107", "nut,123"]))
    assert cli("check -c id t").out.startswith("t:5: 123: ")
    assert cli("recover -c id t").out == "\n107\n\n\n\n"
