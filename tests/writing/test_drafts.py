"""Replacing a file whole, with a backup if need be."""

import os
import stat
import struct
from pathlib import Path

import pytest

from checkdigit3.writing.files import write_output
from tests.support.processes import start_holding_lock

ACL = "system.posix_acl_access"
MEMBER = 61002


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
