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
FUNCTION = 'checkdigit3() { echo "got[$*]"; }'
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
        f"source '{FOLDER}/checkdigit3.fish'; function checkdigit3; echo \"got[$argv]\"; end",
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
    "check -c id my": "check -c id my ids.txt",
    "check -c table --format js": "check -c table --format jsonl",
    "audit dunning dam": "audit dunning damm",
    "completion po": "completion powershell",
}
PATHS = {
    "check -f at10:": "check -f at10:30.txt",
    "check -f at10:3": "check -f at10:30.txt",
    "check --file=at10:3": "check --file=at10:30.txt",
    "check -f day=1/p": "check -f day=1/part.csv",
    "check -f day=\tp": "check -f day=1/part.csv",
}
TAKE_TERMINAL = "import os, sys; os.login_tty(0); os.execvp(sys.argv[1], sys.argv[1:])"


def read_until(master, pattern):
    shown = ""
    while not (match := re.search(pattern, shown)):
        assert select.select([master], [], [], 60)[0], shown
        shown += os.read(master, 4096).decode(errors="replace")
    return match


@pytest.fixture
def type_into(need, tmp_path):
    """Type a line into a new shell, and return what it prints in brackets."""
    Path("day=1").mkdir()
    for name in ("my ids.txt", "out.txt", "at10:30.txt", "day=1/part.csv"):
        Path(name).touch()

    def run(shell, line, first="true"):
        command, setup = SETUP[shell]
        need(command[0])
        master, slave = os.openpty()
        env = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "TERM": "dumb"}
        with subprocess.Popen(
            [sys.executable, "-c", TAKE_TERMINAL, *command], stdin=slave, env=env
        ) as process:
            try:
                os.write(master, f"{setup}; {first}; checkdigit3 ready\n".encode())
                read_until(master, r"got\[ready]")
                os.write(master, f"checkdigit3 {line}\n".encode())
                return read_until(master, r"got\[([^]$]*)]")[1]
            finally:
                process.kill()
                os.close(master)
                os.close(slave)

    return run


# Fish completes files by itself, and starts a new one after : or = for any command.
@pytest.mark.parametrize(
    ("shell", "typed", "completed"),
    [
        (shell, *case)
        for shell in SETUP
        for case in (CASES | ({} if shell == "fish" else PATHS)).items()
    ],
)
def test_first_tab(type_into, shell, typed, completed):
    assert type_into(shell, f"{typed}\t") == completed


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
@pytest.mark.parametrize("sign", [" > ", " >", ">", " >> ", " 2> ", " 2>", " < ", " &> "])
def test_a_file_is_completed_after_a_redirection(type_into, shell, sign):
    # Ctrl-A and Ctrl-E put the line in quotes, so that it is shown and not run.
    shown = type_into(shell, f"table{sign}ou\t\x01checkdigit3 '\x05'")
    assert shown.strip() == f"checkdigit3 table{sign}out.txt"


@pytest.mark.parametrize("shell", ["bash", "zsh"])
@pytest.mark.parametrize("ifs", [r"$'\n'", "''", ":"])
def test_completion_does_not_depend_on_ifs(type_into, shell, ifs):
    assert type_into(shell, "enc\t", first=f"IFS={ifs}") == "encode"


@pytest.mark.parametrize(("shell", "name"), SCRIPTS.items())
def test_scripts_have_not_drifted(cli, shell, name):
    assert (FOLDER / name).read_text() == cli(f"completion {shell}").out, (
        "run python -m tests.generated"
    )
