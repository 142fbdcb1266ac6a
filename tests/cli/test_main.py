"""Pipes, signals and exit statuses, through the real executable."""

import os
import signal
import subprocess
from pathlib import Path
from subprocess import PIPE

import pytest

from checkdigit3.cli.app import COMMANDS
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


def test_a_file_named_like_a_negative_number(executable):
    assert executable("check -qf -1") == (2, b"", "checkdigit3: -1: No such file or directory\n")


@pytest.mark.parametrize(
    ("error", "said"),
    [
        ("MemoryError", "out of memory"),
        ("KeyError('a')", "unexpected error: KeyError: 'a'"),
        ("EOFError('a')", "unexpected error: RuntimeError: a"),
    ],
)
def test_an_unforeseen_error_is_one_line_and_status_2(executable, error, said):
    Path("rich.py").write_text(f"raise {error}")
    result = executable("table", PYTHONPATH=".")
    assert (result.status, result.err.strip()) == (2, f"checkdigit3: {said}")


@pytest.mark.parametrize("megabytes", [60, 90, 120, 200, 270])
def test_short_of_memory_the_status_is_never_1(megabytes):
    Path("ids").write_text("132\n" * 200_000)
    result = bash(f"ulimit -v {megabytes * 1024}; checkdigit3 check -f ids")
    assert (result.returncode, result.stderr.count("\n")) in [(0, 1), (2, 1)]


def test_a_terminal_on_stdin_gets_advice(terminal):
    status, shown = terminal("checkdigit3 check")
    assert (status, "--file" in shown) == (2, True)


JOBS = [
    ("encode 47 x", 1, "471"),
    ("check", 1, "<stdin>:2: 123"),
    ("check 132 --all", 0, "132: valid"),
    ("check -c id missing.csv", 2, "missing.csv: No such file"),
    ("check --no-such-option", 2, "No such option"),
    ("check --code x 132", 2, "neither a built-in code nor a file"),
    ("diagnose", 1, "Likeliest ID: 132"),
    ("table --format list", 0, "000\n013\n"),
    ("assign bolt", 0, "bolt,107"),
    ("recover 1?2", 0, "132"),
    ("codes 132", 0, "dunning"),
    ("audit dunning --format json", 0, '"permutation_free": true'),
    ("generate --disjoint 11", 2, "11 disjoint codes are impossible"),
    ("completion bash", 0, "complete -F"),
]


@pytest.mark.parametrize(("job", "status", "text"), JOBS)
def test_the_executable_does_what_a_run_in_this_process_does(executable, cli, job, status, text):
    real = executable(job, stdin="132\n123\n")
    assert (real.status, text in real.out + real.err) == (status, True)
    assert cli(job, stdin="132\n123\n") == real


def test_every_command_is_among_those_jobs():
    assert {job.split()[0] for job, _, _ in JOBS} == set(COMMANDS)
