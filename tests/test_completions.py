"""The first Tab, in real shells on a pseudo-terminal."""

import os
import re
import select
import subprocess
import sys
from pathlib import Path

import pytest

from .generated import ROOT, SCRIPTS

FOLDER = ROOT / "completions"
# Each shell defines the command as a function that prints the completed arguments.
FUNCTION = 'checkdigit3() { echo "got<$*>"; }'
SETUP = {
    "bash": (["bash", "--norc", "-i"], f"source '{FOLDER}/checkdigit3.bash'; {FUNCTION}"),
    "zsh": (
        ["zsh", "-f", "-i"],
        f"fpath=('{FOLDER}' $fpath); autoload -Uz compinit; compinit -u -D; {FUNCTION}",
    ),
    "zsh, sourced": (
        ["zsh", "-f", "-i"],
        f"autoload -Uz compinit; compinit -u -D; source '{FOLDER}/_checkdigit3'; {FUNCTION}",
    ),
    "fish": (
        ["fish", "--no-config", "-i"],
        f"source '{FOLDER}/checkdigit3.fish'; function checkdigit3; echo \"got<$argv>\"; end",
    ),
}
CASES = {
    "diag": "diagnose",
    "check 132 --allow-": "check 132 --allow-empty",
    "check --code verhoeff-ir": "check --code verhoeff-irregular",
    "check --code=lu": "check --code=luhn",
    "check --code my": "check --code my ids.txt",
    "check --format j": "check --format jsonl",
    "table --format j": "table --format json",
    "check -f my": "check -f my ids.txt",
    "audit dunning da": "audit dunning damm",
    "completion po": "completion powershell",
}
TAKE_TERMINAL = "import os, sys; os.login_tty(0); os.execvp(sys.argv[1], sys.argv[1:])"


def read_until(master, pattern):
    shown = ""
    while not (match := re.search(pattern, shown)):
        assert select.select([master], [], [], 60)[0], shown
        shown += os.read(master, 4096).decode(errors="replace")
    return match


@pytest.mark.parametrize("shell", SETUP)
@pytest.mark.parametrize(("typed", "completed"), CASES.items())
def test_first_tab(need, tmp_path, shell, typed, completed):
    command, setup = SETUP[shell]
    need(command[0])
    Path("my ids.txt").touch()
    master, slave = os.openpty()
    env = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "TERM": "dumb"}
    with subprocess.Popen(
        [sys.executable, "-c", TAKE_TERMINAL, *command], stdin=slave, env=env
    ) as process:
        try:
            os.write(master, f"{setup}; checkdigit3 ready\n".encode())
            read_until(master, "got<ready>")
            os.write(master, f"checkdigit3 {typed}\t\n".encode())
            assert read_until(master, r"got<([^$>]*)>")[1] == completed
        finally:
            process.kill()
            os.close(master)
            os.close(slave)


@pytest.mark.parametrize(("shell", "name"), SCRIPTS.items())
def test_scripts_have_not_drifted(cli, shell, name):
    assert (FOLDER / name).read_text() == cli(f"completion {shell}").out, (
        "run python -m tests.generated"
    )
