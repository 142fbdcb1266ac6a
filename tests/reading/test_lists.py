"""Lists, with one value to a line."""

import re

import pytest

from tests.support.reports import lines_and_reasons


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_line_endings_and_blank_lines(check, ending):
    assert lines_and_reasons(check(ending.join(["", "132", " ", "123"]))) == [
        (2, None),
        (4, "checksum"),
    ]
    table = ending.join(["id,x", "132,a", ",", "", " , ", "123,b"])
    assert lines_and_reasons(check(table, "-c id")) == [(2, None), (6, "checksum")]


def test_the_summary_repeats_the_hint_for_a_table(cli):
    assert cli("check", stdin="id,x\n132,a\n").err.endswith("for a table, use --column.\n")
    assert "--column" not in cli("check", stdin="132,5\n132\n091\n").err


@pytest.mark.parametrize("line", ["132,123,124", "132; 123", "132\t12\t123,", '"132" "123"'])
def test_several_ids_on_a_line_are_no_table(cli, line):
    result = cli("check", stdin=line + "\n")
    assert (result.status, "--column" in result.out + result.err) == (1, False)
    assert result.out.endswith("; list one ID to a line\n")
    assert result.err.endswith("; list one ID to a line.\n")
    assert ": 123: bad checksum" in cli("check", stdin=re.sub(r"\D+", "\n", line)).out


@pytest.mark.parametrize("line", ["1,132", "bolt,132,250", "132,5"])
def test_one_id_among_other_cells_may_be_a_table(cli, line):
    assert cli("check", stdin=line).out.endswith("; for a table, use --column\n")


@pytest.mark.parametrize("line", ["\x1b[01;31m132\x1b[m", "\x1b[m\x1b[K132\x1b[m\x1b[K"])
def test_a_coloured_id_is_no_table(cli, line):
    result = cli("check", stdin=line + "\n")
    assert (result.status, "--column" in result.out + result.err) == (1, False)
    assert "character 1, '\\x1b', is not a digit" in result.out


@pytest.mark.parametrize("first", ["id", "id,name", "132;a", "132\ta"])
def test_a_list_has_no_header(cli, first):
    result = cli("check", stdin=f"\n{first}\n132\n")
    assert result.status == 1
    assert result.out.startswith("<stdin>:2:")
    assert "--column" in result.out
