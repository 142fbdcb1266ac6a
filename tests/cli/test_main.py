"""Pipes, signals, output files and terminals."""

import os
import signal
import subprocess
from pathlib import Path
from subprocess import PIPE

import pytest

from tests.support.processes import bash, next_line, start_command


@pytest.mark.parametrize(
    ("command", "sent", "expected"),
    [
        ("check", b"123\n", b"<stdin>:1: 123:"),
        ("check", b"1\n", b"<stdin>:1: 1:"),
        ("check", b"123\r", b"<stdin>:1: 123:"),
        ("check -c id", b"id,x\n123,a\n", b"<stdin>:2: 123:"),
        ("check -c 1", b"id\n123\n", b"<stdin>:2: 123:"),
        ("check --only valid", b"132\n", b"132"),
        ("encode", b"47\n", b"471"),
        ("recover", b"1?2\n", b"132"),
    ],
)
def test_results_come_while_the_pipe_is_open_and_ctrl_c_is_silent(command, sent, expected):
    with start_command(command) as process:
        process.stdin.write(sent)
        assert next_line(process.stdout).startswith(expected)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize(("first", "line"), [(b"123\r", 2), (b"123\r\n132\r", 3)])
def test_a_crlf_that_is_split_between_two_reads_ends_one_line(first, line):
    with start_command("check") as process:
        process.stdin.write(first)
        assert next_line(process.stdout).startswith(b"<stdin>:1: 123:")
        rest, _ = process.communicate(b"\n124\r\n", timeout=60)
    assert rest.startswith(b"<stdin>:%d: 124:" % line)


def test_a_crlf_that_is_split_between_two_reads_is_written_back_whole():
    with start_command("check --only valid") as process:
        process.stdin.write(b"091\r\n132\r")
        assert next_line(process.stdout) == b"091\r\n"
        assert process.communicate(b"\n", timeout=60)[0] == b"132\r\n"


@pytest.mark.parametrize(
    "command", ["check", "check --only invalid", "check --format jsonl", "diagnose --all"]
)
def test_head_gives_141_in_silence(command):
    Path("ids").write_text("".join(f"{n % 1000:03}\n" for n in range(300_000)))
    result = bash(f"checkdigit3 {command} -f ids | head -1")
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.parametrize("command", ["table", "--help", "--version", "encode 1"])
def test_a_pipe_that_is_already_closed(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(["checkdigit3", *command.split()], stdout=writer, stderr=PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(
    "command", ["check 123 >", "check 123 -o", "diagnose 123 >", "table >", "--help >"]
)
def test_a_full_disk(command):
    result = bash(f"checkdigit3 {command} /dev/full")
    assert result.returncode == 2
    assert result.stderr.endswith("No space left on device\n")
    assert result.stderr.count("\n") == 1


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


def test_a_file_named_like_a_negative_number(cli):
    assert cli("check -qf -1") == (2, b"", "checkdigit3: -1: No such file or directory\n")


@pytest.mark.parametrize(
    ("error", "said"),
    [
        ("MemoryError", "out of memory"),
        ("KeyError('a')", "unexpected error: KeyError: 'a'"),
        ("EOFError('a')", "unexpected error: RuntimeError: a"),
    ],
)
def test_an_unforeseen_error_is_one_line_and_status_2(cli, error, said):
    Path("rich.py").write_text(f"raise {error}")
    result = cli("table", PYTHONPATH=".")
    assert (result.status, result.err.strip()) == (2, f"checkdigit3: {said}")


@pytest.mark.parametrize("megabytes", [60, 90, 120, 200, 270])
def test_short_of_memory_the_status_is_never_1(megabytes):
    Path("ids").write_text("132\n" * 200_000)
    result = bash(f"ulimit -v {megabytes * 1024}; checkdigit3 check -f ids")
    assert (result.returncode, result.stderr.count("\n")) in [(0, 1), (2, 1)]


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


def test_a_terminal_on_stdin_gets_advice(terminal):
    status, shown = terminal("checkdigit3 check")
    assert (status, "--file" in shown) == (2, True)


@pytest.mark.parametrize("command", ["check 123", "diagnose 123", "table", "audit"])
def test_colour_only_on_a_terminal(cli, terminal, command):
    assert "\x1b[" in terminal(f"checkdigit3 {command}")[1]
    assert "\x1b" not in terminal(f"checkdigit3 {command}", NO_COLOR="1")[1]
    assert cli(command, FORCE_COLOR="1", COLUMNS="20").out == cli(command).out


@pytest.mark.parametrize("columns", [60, 80, 120])
@pytest.mark.parametrize(
    "command", ["diagnose 123 91", "diagnose -f ids", "table", "audit", "codes"]
)
def test_reports_fit_a_terminal_that_has_only_ascii(terminal, command, columns):
    Path("ids").write_text("".join(f"{n * n % 1001}\n" for n in range(5000)))
    env = {"NO_COLOR": "1", "PYTHONIOENCODING": "ascii"}
    lines = terminal(f"checkdigit3 {command}", columns, **env)[1].splitlines()
    assert max(map(len, lines)) <= columns
    assert "\\u" not in "".join(lines)
    assert command == "audit" or len(lines) <= 48


SLOW = "(for n in 1 2 3 4 5 6 7 8 9 10; do echo 132; sleep 0.25; done) | checkdigit3 check"
SUMMARY = "10 IDs checked: 10 valid, 0 invalid\n"


@pytest.mark.parametrize("redirection", ["", ">out"])
def test_progress_shows_for_long_work_on_a_terminal(terminal, redirection):
    shown = terminal(SLOW + redirection, NO_COLOR="1")[1]
    assert "read, in <stdin>" in shown
    assert shown.endswith("\r\x1b[K" + SUMMARY)


def test_progress_of_unknown_length_is_no_full_bar_without_colour(terminal):
    lines = terminal(SLOW, NO_COLOR="1")[1].split("\r")
    assert {line.count("━") for line in lines if "read, in" in line} == {10}  # of 20


@pytest.mark.parametrize("redirection", ["| cat", "2>log; cat log"])
def test_no_progress_shows_beside_a_pipe_or_in_a_file(terminal, redirection):
    assert terminal(f"{SLOW} {redirection}", NO_COLOR="1") == (0, SUMMARY)
