"""The first Tab, in real shells on a pseudo-terminal."""

import json
import os
import re
import select
import subprocess
import sys
from pathlib import Path

import pytest

from tests.generated import SCRIPTS
from tests.support.paths import ROOT

FOLDER = ROOT / "completions"
# Each shell defines the command as a function that prints the completed arguments.
FUNCTION = 'checkdigit3() { echo "got[$*]"; }'
# Zsh keeps what compinit finds in a dump above the test's folder, so that it searches only once.
COMPINIT = "autoload -Uz compinit; compinit -u -d"
SETUP = {
    "bash": (["bash", "--norc", "-i"], f"source '{FOLDER}/checkdigit3.bash'; {FUNCTION}"),
    "zsh": (
        ["zsh", "-f", "-i"],
        f"fpath=('{FOLDER}' $fpath); {COMPINIT} ../fpath.dump; {FUNCTION}",
    ),
    "zsh, sourced": (
        ["zsh", "-f", "-i"],
        f"{COMPINIT} ../plain.dump; source '{FOLDER}/_checkdigit3'; {FUNCTION}",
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


@pytest.fixture(autouse=True)
def _files_to_complete(_users_shell):
    Path("day=1").mkdir()
    for name in ("my ids.txt", "out.txt", "at10:30.txt", "day=1/part.csv"):
        Path(name).touch()


@pytest.fixture
def type_into(need, tmp_path):
    """Type a line into a new shell, and return what it prints in brackets."""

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


# PowerShell's editor asks TabExpansion2, and puts the first offer in place of the word.
ASK_POWERSHELL = """
Set-StrictMode -Version Latest
. $env:SCRIPT
function checkdigit3 { $args -join ' ' }
$line = "checkdigit3 $env:TYPED"
$found = TabExpansion2 $line $line.Length
$offers = @($found.CompletionMatches | ForEach-Object { $_.CompletionText })
$completed = $line.Substring(0, $found.ReplacementIndex) + $offers[0]
$got = "$(if ($line -notmatch '>') { Invoke-Expression $completed })"
ConvertTo-Json @{ offers = $offers; got = $got; errors = @($Error | ForEach-Object { "$_" }) }
"""


def ask_powershell(typed):
    env = os.environ | {"SCRIPT": str(FOLDER / SCRIPTS["powershell"]), "TYPED": typed}
    env["POWERSHELL_TELEMETRY_OPTOUT"] = "1"
    answer = subprocess.check_output(["pwsh", "-NoProfile", "-Command", ASK_POWERSHELL], env=env)
    answer = json.loads(answer.replace(b"./", b""))  # which it puts before a file's name
    assert answer["errors"] == []
    return answer


# To PowerShell, `at10:` is a drive.
@pytest.mark.external
@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        *CASES.items(),
        ("check -f day=1/p", "check -f day=1/part.csv"),
        ("check --file=my", "check --file=my ids.txt"),
    ],
)
def test_first_tab_in_powershell(typed, completed):
    assert ask_powershell(typed)["got"] == completed


FILES = ["at10:30.txt", "day=1", "'my ids.txt'", "out.txt"]


@pytest.mark.external
@pytest.mark.parametrize(
    ("typed", "offers"),
    [
        ("check -f ", FILES),
        ("check --known ", FILES),
        ("check -c id ", FILES),
        ("check --code=dis", [f"--code=disjoint-{number}" for number in range(1, 7)]),
        ("check --only ", ["valid", "invalid"]),
        ("table > ou", ["out.txt"]),
        ("--v", ["--version"]),
    ],
)
def test_all_that_powershell_offers(typed, offers):
    assert ask_powershell(typed)["offers"] == offers


@pytest.mark.parametrize(("shell", "name"), SCRIPTS.items())
def test_scripts_have_not_drifted(cli, shell, name):
    assert (FOLDER / name).read_text() == cli(f"completion {shell}").out, (
        "run python -m tests.generated"
    )
