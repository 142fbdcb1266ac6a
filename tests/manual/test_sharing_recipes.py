"""A team follows the manual's own text, with accounts, private groups and umask 022."""

import os
import re
import shlex
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.processes import bash
from tests.support.users import AS_USER, TEAM, USERS, R

pytestmark = pytest.mark.usefixtures("shared_folder")


@pytest.mark.parametrize("page", ["docs/reference/output.md", "CHANGELOG.md"])
def test_removing_an_entry_as_advised_leaves_the_mask(team, page):
    advised = re.search("`(setfacl -x .*?)`", (ROOT / page).read_text())[1]
    remove = advised.replace("NAME", "b").replace("FILE", "r")
    assert team.run("a", f"touch r; setfacl -m u:b:rw,g:team:rw,m::r r; {remove}") == 0
    entries = subprocess.getoutput("getfacl r")
    assert ("user:b" in entries, "mask::r--" in entries) == (False, True)


def sharing_recipes():
    page = (ROOT / "docs/guide/assign.md").read_text()
    by_group, by_acl = re.search(r"(?s)## Share a register.*?```sh\n(.*?)```", page)[1].splitlines()
    return by_group, by_acl


def sort_as(user, has_title=False):
    """Run the page's command, in which `checkdigit3` becomes the user once it has been loaded."""
    page = (ROOT / "docs/guide/assign.md").read_text()
    recipe = re.search(r"(?s)## Sort a register.*?\$ (.*?)\n```\n(.*?)##", page)
    command = recipe[1].replace("items.csv", "r")
    if has_title:
        for tool in ("head", "tail"):
            advised = re.search(f"`({tool} .*?)`", recipe[2])[1]
            command = re.sub(rf"{tool} -n \S+", advised, command)
    program = shlex.join([sys.executable, "-c", AS_USER.format(*user)])
    return bash(f'umask 022; checkdigit3() {{ {program} "$@"; }}; {command}')


@pytest.mark.parametrize("recipe", sharing_recipes())
def test_a_team_shares_a_register_and_sorts_it(team, recipe):
    Path().chmod(0o755)
    team.add("a", "washer")
    assert team.run("a", recipe) == 0
    assert team.add("b", "nut") == (0, "Gave 219 to nut\n")
    assert (sort_as(team.of("a")).stderr, R.read_text()) == ("", "name,id\nnut,219\nwasher,107\n")
    assert team.add("c", "pin") == (0, "Gave 320 to pin\n")
    assert team.add("b", "axle") == (0, "Gave 458 to axle\n")
    team.set_team("a", "c")
    assert [team.run(name, "test -r r || test -w r") for name in USERS] == [0, 1, 0, 1]


def upgrade(team):
    steps = re.search(r"(?s)### To do in a folder.*?\n##", (ROOT / "CHANGELOG.md").read_text())[0]
    close, remove = re.findall("`(setfacl .*?)`", steps)
    assert team.run("a", close) == 0
    for name in team.members:
        assert team.run("c", remove.replace("NAME", name).replace("FILE", "r")) == 0


@pytest.mark.parametrize("has_one_group", [False, True])
@pytest.mark.parametrize("way", ["changelog", "manual"])
def test_a_folder_that_was_shared_as_0_4_0_did_is_closed(team, way, has_one_group):
    if has_one_group:
        team.make_all_one_group()
    Path().chmod(0o755)
    team.run("a", "setfacl -m g:team:rwx,d:g:team:rwx .")
    team.add("a", "bolt")
    if way == "manual":
        assert team.run("a", sharing_recipes()[1]) == 0
    team.add("c", "nut")
    team.run("c", "setfacl -m u:a:rw,u:b:rw r")  # as that version named each past writer
    if way == "changelog":
        upgrade(team)
        assert "user:b" not in subprocess.getoutput("getfacl r")
    assert team.add("b", "pin") == (0, "Gave 320 to pin\n")
    team.set_team("a", "c")
    assert team.add("c", "axle") == (0, "Gave 458 to axle\n")
    assert [team.run(name, "test -r r || test -w r") for name in USERS] == [0, 1, 0, 1]


@pytest.mark.parametrize("title", ["", "Retired: 320\n\n"])
def test_sorting_keeps_the_mode_and_a_title(team, title):
    R.write_text(title + "name,id\nwasher,107\nbolt,219\n")
    os.chown(R, USERS["a"], TEAM)
    R.chmod(0o660)
    assert sort_as(team.of("a"), has_title=bool(title)).returncode == 0
    assert (R.read_text(), os.listdir()) == (title + "name,id\nbolt,219\nwasher,107\n", ["r"])
    assert (stat.S_IMODE(R.stat().st_mode), R.stat().st_gid) == (0o660, TEAM)


def test_sorting_a_header_into_the_rows_changes_nothing(team):
    team.run("a", "printf 'Stock\\nname,id\\nwasher,107\\nbolt,219\\n' > r")
    before, done = R.read_text(), sort_as(team.of("a"))
    assert (done.returncode, "move it below the header" in done.stderr) == (2, True)
    assert R.read_text() == before


def test_sorting_a_row_with_no_id_into_the_title_changes_nothing(team):
    team.run("a", "printf 'Stock\\n\\nname,id\\nnut,219\\nbolt,\\n' > r")
    before, done = R.read_text(), sort_as(team.of("a"))
    assert (done.returncode, "'bolt'" in done.stderr, R.read_text()) == (2, True, before)
