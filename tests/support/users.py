"""Act as several users, who are real ones to the kernel. This needs root."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from subprocess import PIPE

import pytest

TEAM = 62000
# Each user's number is also that of a private group.
A, B = (62001, [TEAM]), (62002, [TEAM])
R = Path("r")
# Other users may be unable to read this Python, so imports and a run that does nothing come first.
AS_USER = """
import os, shutil, sys, threading
import checkdigit3.cli.app, checkdigit3.reading.text.reader, checkdigit3.reading.text.table_start
checkdigit3.cli.app.build_app(["assign"])(["assign", "--count", "0"], standalone_mode=False)
os.setgroups({1}); os.setgid({0}); os.setuid({0}); os.umask(0o022)
checkdigit3.cli.main()
"""


@pytest.fixture
def shared_folder(monkeypatch, need):
    """Work in a folder of A's that the other users can reach."""
    if os.geteuid() != 0:
        pytest.skip("only root can act as other users")
    need("setfacl")
    need("setpriv")
    path = os.path.realpath(tempfile.mkdtemp())
    os.chown(path, A[0], A[0])
    monkeypatch.chdir(path)
    yield path
    shutil.rmtree(path)


def start_assign_as(user, words):
    program = [sys.executable, "-c", AS_USER.format(*user), "assign", *words.split(), "-o", "r"]
    return subprocess.Popen(program, stdin=PIPE, stderr=PIPE, text=True)


def assign_as(user, words):
    process = start_assign_as(user, words)
    said = process.communicate(timeout=60)[1]
    return process.returncode, said


USERS = {"a": 62001, "b": 62002, "c": 62003, "outsider": 62004}


class Accounts:
    """Users and groups that only this test's programs see, through nss_wrapper."""

    def __init__(self, path):
        self.groups = path
        self.common = []
        self.set_team("a", "b", "c")

    def set_team(self, *members):
        self.members = members
        private = "".join(f"{name}:x:{number}:\n" for name, number in USERS.items())
        self.groups.write_text(f"{private}team:x:{TEAM}:{','.join(members)}\n")

    def make_all_one_group(self):
        """Put everyone in the group that a's folder and files have, as `users` or `staff` is."""
        self.common = [USERS["a"]]

    def of(self, name):
        return USERS[name], [USERS[name]] + [TEAM] * (name in self.members) + self.common

    def run(self, name, script):
        user, groups = self.of(name)
        become = f"setpriv --reuid {user} --regid {user} --groups {','.join(map(str, groups))}"
        command = [*become.split(), "bash", "-ec", f"umask 022; {script}"]
        return subprocess.run(command, stdin=subprocess.DEVNULL).returncode

    def add(self, name, item):
        return assign_as(self.of(name), f"{item} --fail-on-warning")


@pytest.fixture
def team(monkeypatch):
    with tempfile.TemporaryDirectory() as path:
        os.chmod(path, 0o755)
        passwd = Path(path, "passwd")
        passwd.write_text("".join(f"{name}:x:{n}:{n}::/:/bin/sh\n" for name, n in USERS.items()))
        accounts = Accounts(Path(path, "group"))
        for file in (passwd, accounts.groups):
            file.chmod(0o644)
            monkeypatch.setenv(f"NSS_WRAPPER_{file.name.upper()}", str(file))
        monkeypatch.setenv("LD_PRELOAD", "libnss_wrapper.so")
        if str(TEAM) not in subprocess.getoutput("getent group team"):
            (pytest.fail if os.environ.get("CI") else pytest.skip)("nss_wrapper is not installed")
        yield accounts
