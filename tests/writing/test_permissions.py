"""One register in a folder of several users, who are real ones to the kernel."""

import os
import re
import stat
import subprocess
import time
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.users import TEAM, USERS, A, B, R, assign_as, start_assign_as

pytestmark = pytest.mark.usefixtures("shared_folder")
BYSTANDERS = [(62003, groups) for groups in ([], [TEAM], [A[0]], [B[0]], [A[0], B[0]], [62009])]


def kill_a_run_of(user):
    with start_assign_as(user, "-f -") as process:
        while not list(Path().glob(".*.draft")):
            assert process.poll() is None
            time.sleep(0.01)
        process.kill()


def shell(command):
    subprocess.run(command, shell=True, check=True)


def access():
    """Ask the kernel which bystanders may read or write the register."""
    script = ""
    for user, groups in BYSTANDERS:
        listed = ",".join(map(str, [user, *groups]))
        for right in "rw":
            ask = f"setpriv --reuid {user} --regid {user} --groups {listed} test -{right} r"
            script += f"{ask} && echo {listed}:{right}; "
    return set(subprocess.run(script, shell=True, capture_output=True).stdout.split())


@pytest.mark.parametrize(
    ("sharing", "notes"),
    [
        (f"chmod 770 .; setfacl -m g:{TEAM}:rwx,d:g:{TEAM}:rwx .", 1),
        (f"chmod 775 .; setfacl -m g:{TEAM}:rwx,d:g:{TEAM}:rwx .", 1),
        (f"chmod 700 .; setfacl -m u:{B[0]}:rwx,d:u:{B[0]}:rwx .", 0),
        (f"chmod 755 .; setfacl -m u:{B[0]}:rwx,d:u:{B[0]}:rwx,d:g:62009:- .", 1),
        (f"chgrp {TEAM} .; chmod 2770 .; install -m 660 -o {A[0]} /dev/null r", 0),
    ],
)
def test_both_can_add_and_nobody_gains_access(sharing, notes):
    shell(sharing)
    assert assign_as(A, "bolt") == (0, "Gave 107 to bolt\n")
    shell("chmod o+x .")  # so that the file's own permissions decide
    before, said = access(), ""
    for user, name in ((B, "nut"), (A, "pin"), (B, "axle")):
        status, err = assign_as(user, f"{name} --fail-on-warning")
        said += err
        assert (status, access() <= before) == (0, True), err
    assert (said.count("may lose access"), access() < before) == (notes, bool(notes))
    assert R.read_text() == "name,id\nbolt,107\nnut,219\npin,320\naxle,458\n"


@pytest.mark.parametrize(("before", "after"), [(0o664, 0o644), (0o604, 0o600), (0o644, 0o644)])
def test_a_users_own_file_of_another_group(before, after):
    R.write_text("name,id\n")
    os.chown(R, A[0], 62009)
    R.chmod(before)
    status, said = assign_as(A, "bolt")
    assert (status, stat.S_IMODE(R.stat().st_mode)) == (0, after)
    assert ("note: r could not keep its group 62009" in said) == (before != after)


def test_a_member_keeps_the_group():
    R.write_text("name,id\n")
    shell(f"chmod 777 .; chown {A[0]}:{TEAM} r; chmod 660 r")
    assert assign_as(B, "bolt") == (0, "Gave 107 to bolt\n")
    assert (R.stat().st_gid, stat.S_IMODE(R.stat().st_mode)) == (TEAM, 0o660)


def test_a_file_that_is_read_only_is_not_replaced():
    R.write_text("name,id\n")
    shell(f"chown {A[0]} r; chmod 444 r")
    assert assign_as(A, "bolt") == (2, "checkdigit3: cannot write r: Permission denied\n")
    assert (R.read_text(), os.listdir()) == ("name,id\n", ["r"])


@pytest.mark.parametrize(
    ("mode", "advice", "remedy"),
    [("755", "get write permission on that", "chmod a+w ."), ("1777", "`chmod -t /", "chmod -t .")],
)
def test_a_folder_that_is_in_the_way_is_named(shared_folder, mode, advice, remedy):
    assign_as(A, "bolt")
    shell(f"chmod 666 r; chmod {mode} .")
    status, said = assign_as(B, "nut")
    assert (status, f"the folder {shared_folder}" in said, advice in said) == (2, True, True)
    assert (R.read_text(), os.listdir()) == ("name,id\nbolt,107\n", ["r"])
    shell(remedy)
    assert assign_as(B, "nut") == (0, "Gave 219 to nut\n")
    assert R.read_text() == "name,id\nbolt,107\nnut,219\n"


@pytest.mark.parametrize(
    "sharing", ["chown 0 .; chmod 1777 .", f"setfacl -m u:{B[0]}:rwx,d:u:{B[0]}:rwx ."]
)
def test_what_a_killed_run_leaves_blocks_nobody(sharing):
    shell(sharing)
    assign_as(A, "bolt")
    R.chmod(0o666)
    kill_a_run_of(B)
    assert assign_as(A, "nut") == (0, "Gave 219 to nut\n")


def test_a_killed_run_does_not_block_an_owner_who_is_only_in_the_group_of_its_lock():
    owner = (A[0], [B[0]])
    shell(f"chmod 750 .; setfacl -m g:{TEAM}:rwx,d:g:{TEAM}:rwx .")
    assign_as(owner, "bolt")
    kill_a_run_of(B)
    assert assign_as(owner, "nut") == (0, "Gave 219 to nut\n")


def test_a_known_file_in_a_folder_that_cannot_be_written_is_still_read():
    shell("mkdir -m 755 old; echo 107 > old/issued; chmod 644 old/issued")
    assert assign_as(A, "bolt --known old/issued") == (0, "Gave 219 to bolt\n")


def test_a_former_owner_with_a_large_number_is_named():
    R.write_text("name,id\n")
    shell(f"chmod 777 .; chown 3000000000 r; chmod 600 r; setfacl -m g:{TEAM}:rw r")
    assert assign_as(B, "bolt") == (0, "Gave 107 to bolt\n")
    assert "user:3000000000:rw-" in subprocess.check_output(["getfacl", "-n", "r"], text=True)


BY_ACL = f"chmod 700 .; setfacl -m g:{TEAM}:rwx,d:g:{TEAM}:rwx ."


def test_whoever_leaves_the_team_loses_access(team):
    team.run("a", BY_ACL)
    for name in "abcabc":
        assert team.add(name, f"part-{name}")[0] == 0
    Path().chmod(0o771)  # so that the file's own permissions decide
    assert team.run("b", "test -w r") == 0
    team.set_team("a", "c")
    assert (team.run("b", "test -r r || test -w r"), team.run("a", "test -w r")) == (1, 0)


def test_an_owner_who_was_never_in_the_team_keeps_access(team):
    team.set_team("b", "c")
    team.run("a", BY_ACL)
    for name in "abca":
        assert team.add(name, f"part-{name}")[0] == 0
    assert re.findall(r"user:(\w+):", subprocess.getoutput("getfacl r")) == ["a"]


def test_an_owner_whose_group_may_only_read_keeps_access(team):
    team.add("a", "bolt")
    team.run("a", "setfacl -m u:b:rwx .; setfacl -m u:b:rw,g:team:r r")
    assert team.add("b", "nut") == (0, "Gave 219 to nut\n")
    assert team.add("a", "pin") == (0, "Gave 320 to pin\n")


def test_an_entry_that_is_there_already_stays(team):
    team.run("a", BY_ACL)
    team.add("a", "bolt")
    team.run("a", "setfacl -m u:b:rw r")
    for name in "bc":
        assert team.add(name, f"part-{name}")[0] == 0
    assert re.findall(r"user:(\w+):", subprocess.getoutput("getfacl r")) == ["b"]
    advised = re.search("`(setfacl -x .*?)`", (ROOT / "docs/reference/output.md").read_text())[1]
    assert team.run("c", advised.replace("NAME", "b").replace("FILE", "r")) == 0
    assert "user:b" not in subprocess.getoutput("getfacl r")


@pytest.mark.parametrize(
    ("sharing", "advised"),
    [
        ("chgrp team . && chmod 2770 .", "chgrp team "),
        ("setfacl -m g:team:rwx,d:g:team:rwx .", "setfacl -m g:team:rw "),
        ("setfacl -m u:b:rwx .", f"setfacl -m u:{USERS['b']}:rw "),
    ],
)
def test_a_file_that_is_not_shared_as_its_folder_is_gets_advice(team, sharing, advised):
    team.add("a", "bolt")
    assert team.run("a", sharing) == 0
    status, said = team.add("b", "nut")
    assert (status, f"have the file's owner run `{advised}" in said) == (2, True), said
    assert team.run("a", said.split("`")[1]) == 0
    assert team.add("b", "nut") == (0, "Gave 219 to nut\n")
    assert team.add("a", "pin") == (0, "Gave 320 to pin\n")
