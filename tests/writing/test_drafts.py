"""Replacing a file: one writer at a time, with its permissions, and with a backup if need be."""

import errno
import fcntl
import os
import signal
import stat
import struct
import subprocess
import time
from pathlib import Path

import pytest

from checkdigit3.writing.files import write_output
from checkdigit3.writing.locks import locked
from tests.support.in_process import run_in_process
from tests.support.processes import WAITING, bash, next_line, start_command, start_holding_lock

ACL = "system.posix_acl_access"
MEMBER = 61002


@pytest.mark.parametrize("exists", [True, False])
def test_a_second_run_waits_for_the_first(cli, exists):
    if exists:
        Path("r").write_text("old\n")
    with (
        start_holding_lock() as first,
        start_command("check -f r --only valid -o ./r --fail-on-warning") as second,
    ):
        assert cli("encode 13 -o other") == (0, b"", "")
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


def test_a_writer_waits_for_the_last_run_that_reads_its_file(cli):
    Path("k").write_text("name,id\nbolt,107\n")
    with start_command("assign -o a --known k") as reader:
        while not list(Path().glob(".*.draft")):
            time.sleep(0.01)
        assert cli("assign pin -o b --known k").status == 0  # which must leave the lock there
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
        said = run_in_process(["assign", "bolt", "-o", "r"])[0]
    assert (said.endswith("keep it on a local disk"), Path("r").exists()) == (True, False)
    assert run_in_process(["assign", "bolt", "-o", "r"]) == (0, b"", b"Gave 107 to bolt\n")


def test_a_killed_run_leaves_no_stale_lock(cli):
    with start_holding_lock() as process:
        process.send_signal(signal.SIGKILL)
    assert cli("encode 13 -o r") == (0, b"", "")
    assert (Path("r").read_text(), os.listdir()) == ("132\n", ["r"])


@pytest.mark.parametrize("before", ["old\n", None])
def test_a_file_that_changed_meanwhile_is_not_replaced(before):
    if before:
        Path("r").write_text(before)
    with start_holding_lock() as process:
        with open("r", "a") as file:
            file.write("added\n")
        process.stdin.close()
        assert (process.wait(60), b"changed during the run" in process.stderr.read()) == (2, True)
    assert (Path("r").read_text(), os.listdir()) == ((before or "") + "added\n", ["r"])


def test_a_change_that_keeps_the_size_is_seen_too():
    Path("r").write_text("old\n")
    with start_holding_lock() as process:
        with open("r", "r+") as file:
            file.write("new\n")
        process.stdin.close()
        assert (process.wait(60), b"changed during the run" in process.stderr.read()) == (2, True)
    assert Path("r").read_text() == "new\n"


def test_a_second_hard_link_gets_a_warning(cli):
    Path("r").write_text("47\n")
    os.link("r", "twin")
    result = cli("encode -f r -o r --fail-on-warning")
    assert (result.status, "hard link" in result.err, Path("r").read_text()) == (2, True, "47\n")
    result = cli("encode -f r -o r")
    assert (result.status, "warning: r had another hard link" in result.err) == (0, True)
    assert (Path("r").read_text(), Path("twin").read_text()) == ("471\n", "47\n")


@pytest.mark.parametrize("output", ["folder/", "r/", "folder/."])
def test_a_folder_is_no_output(cli, output):
    Path("r").write_text("old\n")
    result = cli(f"encode 47 -o {output}")
    assert (result.status, "the name of a file" in result.err) == (2, True)
    assert (os.listdir(), Path("r").read_text()) == (["r"], "old\n")


def test_the_file_is_synced_before_the_rename_and_the_folder_after(monkeypatch):
    synced = []

    def fsync(descriptor):
        synced.append((stat.S_ISDIR(os.fstat(descriptor).st_mode), os.path.exists("r")))

    monkeypatch.setattr(os, "fsync", fsync)
    write_output("r", "132\n")
    assert synced == [(False, False), (True, True)]


def set_acl(path, name):
    """As `setfacl -m u::rw,u:MEMBER:rw,g::-,m::rw,o::-` does."""
    entries = [(1, 6, -1), (2, 6, MEMBER), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
    acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(path, name, acl)
    except (OSError, AttributeError):
        pytest.skip("this file system has no ACLs")
    return acl


def test_an_acl_is_kept_and_none_is_gained(cli):
    for name in ("with", "without"):
        Path(name).write_text("47\n")
    acl = set_acl("with", ACL)
    assert cli("encode -f with -o with") == (0, b"", "")
    set_acl(".", "system.posix_acl_default")
    assert cli("encode -f without -o without") == (0, b"", "")
    assert (os.getxattr("with", ACL), ACL in os.listxattr("without")) == (acl, False)


@pytest.mark.parametrize(
    ("before", "command", "after", "loss"),
    [
        ("item,id,qty\nbolt,1_2,4\n", "recover -c id", "132\n", "drops the other columns"),
        ("item,id\nbolt,107\n", "check --only valid", "", "drops 2 of 2 records"),
        ("132\n091\n123\n", "check -q --only invalid", "123\n", "drops 2 of 3 records"),
        (
            "id,x\n132,a\n,b\n,c\n",
            "check -c id --skip-empty --only valid",
            "id,x\n132,a\n",
            "2 of 3",
        ),
        ("123\n", "check 132 091 --only valid", "132\n091\n", "drops 1 of 1 record"),
        ("471\n132\n", "encode", "\n\n", "blanks lines"),
        ("n\n47\n", "encode --skip-lines 1", "\n471\n", "blanks lines"),
        ("1?2\n123\n", "recover", "132\n\n", "blanks lines"),
    ],
)
def test_a_lossy_rewrite_keeps_a_backup(cli, before, command, after, loss):
    Path("r").write_text(before)
    Path("r").chmod(0o640)
    result = cli(f"{command} -f r -o r --fail-on-warning")
    assert (result.status, loss in result.err) == (2, True)
    assert (Path("r").read_text(), os.listdir()) == (before, ["r"])
    result = cli(f"{command} -f r -o r")
    assert (result.status < 2, loss in result.err, "kept as r.bak" in result.err) == (True,) * 3
    assert (Path("r").read_text(), Path("r.bak").read_text()) == (after, before)
    assert stat.S_IMODE(os.stat("r.bak").st_mode) == 0o640


def test_a_backup_never_replaces_another(cli):
    for text in "abc":
        Path("r").write_text(text)
        cli("encode -f r -o r")
    assert [Path(name).read_text() for name in ("r.bak", "r.bak.1", "r.bak.2")] == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("before", "command", "after"),
    [
        ("132\n123\n", "check -f r --only valid", "132\n"),
        ("47\n\n13\n", "encode -f r", "471\n\n132\n"),
        ("n\nx\n", "encode -f r -c n", "n,codeword\nx,\n"),
        ("id\n1?2\n", "recover -f r -c id", "132\n"),
        ("old\n", "encode x", "\n"),
    ],
)
def test_any_other_rewrite_leaves_nothing_behind(cli, before, command, after):
    Path("r").write_text(before)
    assert "warning" not in cli(f"{command} -o r").err
    assert (Path("r").read_text(), os.listdir()) == (after, ["r"])
