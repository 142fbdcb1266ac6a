"""What --output replaces, and what it leaves."""

import os
import signal
from pathlib import Path

import pytest

from tests.support.processes import bash, next_line, start_command


@pytest.fixture
def table():
    path = Path("a.csv")
    path.write_text("id,x\n" + "132,a\n123,b\n" * 1000)
    return path


def test_rewriting_a_file_keeps_its_mode_and_links(cli, table):
    table.chmod(0o640)
    Path("link.csv").symlink_to(table)
    assert cli("check -q -f a.csv -c id --only valid -o link.csv") == (1, b"", "")
    assert table.read_text() == "id,x\n" + "132,a\n" * 1000
    assert table.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir()) == ["a.csv", "link.csv"]


@pytest.mark.parametrize(
    "script",
    [
        "checkdigit3 check -f a.csv -c nope --only valid -o a.csv",
        "checkdigit3 check -f a.csv -f missing -c id --only valid -o a.csv",
        "ulimit -f 1; checkdigit3 check -f a.csv -c id --only valid -o a.csv",
        "checkdigit3 check -o a.csv </dev/null",
        "checkdigit3 check -f a.csv -c id --only valid >>a.csv",
        "checkdigit3 check -f a.csv -c id -o a.csv",
        "checkdigit3 check -c id --format csv -o ./a.csv <a.csv",
        "checkdigit3 diagnose -f a.csv -c id -o a.csv",
        "checkdigit3 check -f a.csv -c x -c id --only valid --fail-on-warning -o a.csv",
    ],
)
def test_a_failure_leaves_the_old_file(table, script):
    before = table.read_text()
    result = bash(script)
    assert (result.returncode, "checkdigit3: " in result.stderr) == (2, True)
    assert (table.read_text(), os.listdir()) == (before, ["a.csv"])


@pytest.mark.parametrize(
    "command",
    [
        "check 132 --known words --only valid",
        "recover 1?2 --known words",
        "encode 47 --code words",
        "table --code words",
        "audit words",
    ],
)
def test_an_output_never_replaces_a_code_or_the_known_ids(cli, command):
    words = cli("table --format list").out
    Path("words").write_text(words)
    Path("link").symlink_to("words")
    result = cli(f"{command} -o link")
    assert (result.status, "link is an input" in result.err) == (2, True)
    assert Path("words").read_text() == words


@pytest.mark.parametrize(("command", "before"), [("encode", "13\n"), ("recover", "1?2\n")])
def test_encode_and_recover_work_in_place(cli, command, before):
    Path("a").write_text(before)
    assert cli(f"{command} -f a -o a") == (0, b"", "")
    assert Path("a").read_text() == "132\n"


def test_only_a_file_is_said_not_to_be_written(cli):
    result = cli("check 123 -f missing -o /dev/stdout")
    assert (result.status, result.out[:13], "not written" in result.err) == (
        2,
        "<args>:1: 123",
        False,
    )
    assert "out was not written" in cli("check 123 -f missing -o out").err


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_the_old_file(table, number):
    before = table.read_text()
    with start_command("encode -o a.csv") as process:
        process.stdin.write(b"47\nx\n")
        next_line(process.stderr)
        process.send_signal(number)
        assert process.wait(60) == 128 + number
    assert (table.read_text(), os.listdir()) == (before, ["a.csv"])


def test_an_open_descriptor_is_written_not_replaced():
    assert (
        bash("echo a >log; checkdigit3 encode 47 -o /dev/fd/3 3>>log; cat log").stdout == "a\n471\n"
    )
