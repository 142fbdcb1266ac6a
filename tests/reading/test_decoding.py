"""Encodings, and files that are not text."""

import json
from pathlib import Path

import pytest

from tests.support.processes import bash
from tests.support.reports import lines_and_reasons


def test_other_scripts_in_an_ascii_locale(executable):
    assert (
        executable("check １３２", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0").status == 0
    )


@pytest.mark.parametrize(
    ("encoding", "bom"),
    [("utf-8", "\ufeff"), ("cp1252", ""), ("utf-32-le", "\ufeff")]
    + [(f"utf-16-{order}", bom) for order in ("le", "be") for bom in ("", "\ufeff")],
)
def test_encodings_are_read_and_written_back(cli, check, encoding, bom):
    head, good, bad = f'{bom}"Número",name\r\n', "091\u00a0,Zoë\r\n", "123,José\r\n"
    data = (head + good + bad).encode(encoding)
    assert lines_and_reasons(check(data, "-c número")) == [(2, None), (3, "checksum")]
    assert cli("check -c 1 --only valid", stdin=data).raw == (head + good).encode(encoding)
    assert lines_and_reasons(check(f"{bom}123\r\n".encode(encoding))) == [(1, "checksum")]


@pytest.mark.parametrize(
    "values",
    [
        "screw\0nut\0",
        "screw\0nut",
        "screw\0nut\0\n",
        "107\0" + "219\0",
        "./a\0./b c\0./Zoë\0",
        "two\nlines\0nut\0",
        f"{'long/' * 30}one\0{'long/' * 30}other\0" * 20,
    ],
    ids=lambda values: ascii(values[:20]),
)
@pytest.mark.parametrize("command", ["check", "assign"])
def test_values_that_nuls_part_are_refused(cli, command, values):
    result = cli(command, stdin=values)
    assert (result.status, result.out, "has NULs between" in result.err) == (2, "", True)


def test_the_advice_for_nuls_works():
    advised = bash("printf 'screw\\0nut\\0' | checkdigit3 assign").stderr.split("`")[3]
    done = bash(f"printf 'screw\\0nut\\0' | {advised} | checkdigit3 assign")
    assert done.stdout == "name,id\nscrew,107\nnut,219\n"


@pytest.mark.parametrize("name", ["132", "bolt™", "名\n", "螺栓M6", "болт 1", "screw\r\n"])
@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le"])
def test_one_line_of_utf_16_is_not_taken_for_values_that_nuls_part(cli, name, encoding):
    Path("names").write_bytes(name.encode(encoding))
    assert cli("assign -f names").out == f"name,id\n{name.strip()},107\n"


def test_a_declared_encoding(cli):
    data = "名前|id\nポ|132\n".encode("shift_jis")  # the second byte of ポ is that of |
    assert cli("check -c id --encoding shift_jis --only valid", stdin=data)[:2] == (0, data)
    result = cli("check -c id --encoding ascii", stdin=data)
    assert (result.status, "not valid ascii" in result.err) == (2, True)


@pytest.mark.parametrize(
    "text",
    [
        '[{"id":"107"}]\n',
        '{"item": "bolt", "id": "107"}\n{"item": "nut", "id": "219"}\n',
        json.dumps({"rows": [{"id": 107}]}, indent=2),
        json.dumps(["107", "219"], indent=2).encode("utf-16"),
    ],
)
def test_json_is_refused_by_name(check, text):
    result = check(text, "-c id")
    assert (result.status, result.out, ": is JSON" in result.err) == (2, "", True)


@pytest.mark.parametrize("top", ['{"version": 1}\nname,id', "[1],id", "{name},id"])
def test_a_table_that_starts_as_json_does_is_read(check, top):
    assert check(f"{top}\nbolt,107\n", "-c id").status == 0
    assert "has no column 'bin'" in check(f"{top}\nbolt,107\n", "-c bin").err
