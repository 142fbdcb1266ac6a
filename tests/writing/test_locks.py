"""One writer at a time."""

import errno
import fcntl
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from checkdigit3.writing.locks import locked
from tests.support.in_process import run_in_process
from tests.support.processes import WAITING, bash, next_line, start_command, start_holding_lock


@pytest.mark.parametrize("exists", [True, False])
def test_a_second_run_waits_for_the_first(executable, exists):
    if exists:
        Path("r").write_text("old\n")
    with (
        start_holding_lock() as first,
        start_command("check -f r --only valid -o ./r --fail-on-warning") as second,
    ):
        assert executable("encode 13 -o other") == (0, b"", "")
        said = next_line(second.stderr)
        with pytest.raises(subprocess.TimeoutExpired):
            second.wait(1.2)
        first.stdin.close()
        assert (first.wait(60), second.wait(60)) == (1, 0)
        assert (said, b"waiting" in second.stderr.read()) == (WAITING % b"./r", False)
    assert (Path("r").read_text(), sorted(os.listdir())) == ("471\n", ["other", "r"])


def test_under_quiet_it_waits_without_a_note():
    with (
        start_holding_lock() as first,
        start_command("check -q 132 -o r") as quiet,
        start_command("check 132 -o r") as loud,
    ):
        assert next_line(loud.stderr) == WAITING % b"r"
        time.sleep(1)  # for the quiet run to have waited as long
        first.stdin.close()
        assert (quiet.wait(60), quiet.stderr.read()) == (0, b"")


@pytest.mark.parametrize("items", ["pin", "--count 1"])
def test_assign_reads_a_known_file_only_when_its_writer_is_done(items):
    Path("known").touch()
    with start_command("check --only valid -o known") as first:
        first.stdin.write(b"107\n")
        while not any(path.stat().st_size for path in Path().glob(".*.draft")):
            time.sleep(0.01)
        with start_command(f"assign {items} --known known -o r") as second:
            said = next_line(second.stderr)
            first.stdin.close()
            assert said == WAITING % b"known"
            assert (first.wait(60), second.wait(60)) == (0, 0)
    assert Path("r").read_text().endswith("219\n")


def test_runs_that_read_one_known_file_do_not_wait_for_each_other():
    Path("k").write_text("107\n")
    done = bash("""(
        until [ -e .*.draft ]; do sleep 0.01; done
        timeout 60 checkdigit3 assign bolt -o a --known k; echo nut
    ) | checkdigit3 assign -o b --known k""")
    assert (done.returncode, done.stderr) == (0, "Gave 219 to bolt\nGave 219 to nut\n")
    assert sorted(os.listdir()) == ["a", "b", "k"]


def test_a_writer_waits_for_the_last_run_that_reads_its_file(executable):
    Path("k").write_text("name,id\nbolt,107\n")
    with start_command("assign -o a --known k") as reader:
        while not list(Path().glob(".*.draft")):
            time.sleep(0.01)
        assert (
            executable("assign pin -o b --known k").status == 0
        )  # which must leave the lock there
        with start_command("assign axle -o k") as writer:
            said = next_line(writer.stderr)
            reader.communicate(b"nut\n")
            assert (said, reader.returncode, writer.wait(60)) == (WAITING % b"k", 0, 0)


def test_a_run_does_not_remove_the_lock_that_has_taken_the_place_of_its_own():
    with locked("r"):
        next(Path().glob(".*.lock")).unlink()  # as another run may while this one lets go
        second = start_holding_lock()
    with second, start_command("encode 13 -o r") as third:
        said = next_line(third.stderr)
        second.stdin.close()
        assert (said, second.wait(60), third.wait(60)) == (WAITING % b"r", 1, 0)
    assert Path("r").read_text() == "132\n"


def test_registers_that_know_each_other_share_no_id():
    for name in "ab":
        Path(name).write_text("name,id\n")
    runs = [
        start_command(f"assign part{n} -o {one} --known {other}")
        for n, (one, other) in enumerate(["ab", "ba"] * 5)
    ]
    said = [run.communicate(timeout=60)[1] for run in runs]
    assert [run.returncode for run in runs] == [0] * 10, said
    rows = [row for name in "ab" for row in Path(name).read_text().split()[1:]]
    assert (len({row[-3:] for row in rows}), sorted(os.listdir())) == (10, ["a", "b"])


def test_a_file_system_without_locks_gets_advice_that_is_safe(monkeypatch):
    def flock(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    with monkeypatch.context() as remote:
        remote.setattr(fcntl, "flock", flock)
        said = run_in_process(["assign", "bolt", "-o", "r"])[2]
    assert (said.endswith(b"keep it on a local disk\n"), Path("r").exists()) == (True, False)
    assert run_in_process(["assign", "bolt", "-o", "r"]) == (0, b"", b"Gave 107 to bolt\n")


def test_a_killed_run_leaves_no_stale_lock(executable):
    with start_holding_lock() as process:
        process.send_signal(signal.SIGKILL)
    assert executable("encode 13 -o r") == (0, b"", "")
    assert (Path("r").read_text(), os.listdir()) == ("132\n", ["r"])
