"""The command `encode`."""

import pytest

from tests.support.paper import DUNNING, PAYLOADS


@pytest.mark.parametrize(("position", "at"), [("last", 2), ("middle", 1), ("first", 0)])
def test_encode_every_payload(cli, position, at):
    words = cli(f"encode --position {position}", stdin="\n".join(map(str, range(100)))).out.split()
    assert [word[:at] + word[at + 1 :] for word in words] == PAYLOADS
    assert sorted(words) == DUNNING


def test_encode_keeps_lines_together(cli):
    result = cli("encode", stdin="47\n\n100\nx\n7\n")
    assert (result.status, result.out) == (1, "471\n\n\n\n072\n")
    assert [line[:9] for line in result.err.splitlines()] == ["<stdin>:3", "<stdin>:4"]
    assert cli("encode", stdin="47\n\n") == (0, b"471\n\n", "")


def test_encode_adds_a_column_and_changes_nothing_else(cli):
    rows = [
        (b"Title\r\n", b"Title\r\n"),
        (b'"n";x\r\n', b'"n";x;"a;b"\r\n'),
        (b'47;"Zo\xeb;\n"\r\n', b'47;"Zo\xeb;\n";471\r\n'),
        (b"\r\n", b"\r\n"),
        (b"13\r\n", b"13;;132\r\n"),
        (b"13;a;\r\n", b"13;a;132;\r\n"),
        (b"x;a", b"x;a;"),
    ]
    before, after = (b"".join(side) for side in zip(*rows, strict=True))
    assert cli("encode -c n --into a;b", stdin=before)[:2] == (1, after)
    assert cli("encode -c n", stdin="n\n47\n").out == "n,codeword\n47,471\n"
    assert cli("encode -c n", stdin='n\n4,132\n"1,2"\n').out == 'n,codeword\n"4,132",\n"1,2",\n'
    assert cli("encode -c 1", stdin="47,a\n").out == "47,a,471\n"
    assert cli("encode -c n", stdin="n,codeword\n47,471\n")[:2] == (2, b"")


@pytest.mark.parametrize("options", ["", "--into codeword"])
def test_the_advice_for_a_table_that_was_encoded_before(cli, options):
    command, table = f"encode -c bin {options}", "bin,codeword\n47,471\n"
    result = cli(command, stdin=table)
    assert (result.status, result.out) == (2, "")
    assert "remove that column to encode again, or choose another name" in result.err
    assert cli(command, stdin="bin\n47\n") == (0, table.encode(), "")
    assert cli("encode -c bin --into new", stdin=table).out == "bin,codeword,new\n47,471,471\n"
