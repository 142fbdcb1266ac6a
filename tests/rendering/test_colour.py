"""Colour on a terminal, and --color for a pipe or a file."""

import fcntl
import os
import re
import struct
import subprocess
import termios
from pathlib import Path

import pytest
from rich.cells import cell_len

BATCH = "diagnose " + " ".join(map(str, range(120, 135)))
REPORTS = ["check --all 132 123", BATCH, "diagnose --all 123", "table", "audit"]


def width_of(report):
    return max(map(cell_len, re.sub(r"\x1b\[[\d;]*m", "", report).splitlines()))


@pytest.mark.parametrize("command", REPORTS)
def test_always_gives_a_pipe_or_a_file_what_a_terminal_gets(executable, terminal, command):
    shown = terminal(f"checkdigit3 {command} 2>/dev/null", 70)[1]
    assert re.search(r"\x1b\[(\d;)?3\d[;m]", shown)
    for env in ({}, {"NO_COLOR": "1"}, {"TERM": "dumb"}):
        result = executable(f"{command} --color always", COLUMNS="70", **env)
        assert (result.out, "\x1b" in result.err) == (shown, False)
    executable(f"{command} --color always -o report", COLUMNS="70")
    assert Path("report").read_text() == shown
    assert terminal(f"checkdigit3 {command} --color always 2>&-", 70, NO_COLOR="1")[1] == shown


@pytest.mark.parametrize("command", [*REPORTS, "check -c a -c b missing"])
def test_never_acts_as_no_color_does(terminal, command):
    shown = terminal(f"checkdigit3 {command} --color never")
    assert (shown, "\x1b" in shown[1]) == (terminal(f"checkdigit3 {command}", NO_COLOR="1"), False)


@pytest.mark.parametrize("option", ["", "--color auto", "--color never"])
def test_otherwise_a_pipe_is_plain_whatever_force_color_says(executable, option):
    report = executable(f"{BATCH} {option}", FORCE_COLOR="1", COLUMNS="40").out
    assert (report.isascii(), "\x1b" in report, width_of(report) > 40) == (True, False, True)


def test_the_width_is_that_of_columns_or_of_stderr_or_80(executable):
    master, slave = os.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 97, 0, 0))
    for env, width in (({}, 97), ({"COLUMNS": "66"}, 66)):
        command = ["checkdigit3", *BATCH.split(), "--color", "always"]
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=slave, env=os.environ | env)
        assert width_of(done.stdout.decode()) == width
    os.close(master)
    os.close(slave)
    assert width_of(executable(f"{BATCH} --color always").out) == 80


@pytest.mark.parametrize(
    "command",
    [f"check 132 123 {more}" for more in ("--format csv", "--format jsonl", "--only invalid")]
    + [f"diagnose 123 --format {format}" for format in ("json", "csv")]
    + [f"table --format {format}" for format in ("markdown", "csv", "html", "list", "sql")]
    + ["audit --format json"],
)
def test_what_a_program_reads_is_never_coloured(cli, command):
    result = cli(f"{command} --color always")
    assert (result, bool(result.raw)) == (cli(command), True)


def test_always_starts_no_progress_bar(terminal):
    slowly = "(for n in 1 2 3 4 5; do echo 132; sleep 0.3; done) | checkdigit3 check --color always"
    assert terminal(f"{slowly} 2>&1 | cat")[1] == "5 IDs checked: 5 valid, 0 invalid\n"
    assert " read, in " not in terminal(f"{slowly} | cat")[1]


def test_the_summary_is_not_written_over_a_pager(terminal):
    command, summary = "checkdigit3 diagnose 123 --color always", "1 ID checked"
    paged = terminal(f"{command} | cat")[1]
    assert (paged.startswith(summary), paged.count(summary)) == (True, 1)
    for other in (command, f"{command} 2>&1 | cat"):
        assert terminal(other)[1].splitlines()[-1].startswith(summary)


@pytest.mark.parametrize("command", ["check 123", "diagnose 123", "table", "audit"])
def test_colour_only_on_a_terminal(executable, terminal, command):
    assert "\x1b[" in terminal(f"checkdigit3 {command}")[1]
    assert "\x1b" not in terminal(f"checkdigit3 {command}", NO_COLOR="1")[1]
    assert executable(command, FORCE_COLOR="1", COLUMNS="20").out == executable(command).out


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
