"""The help, the version, and errors of usage."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from checkdigit3 import __version__
from checkdigit3.cli.app import COMMANDS


@pytest.mark.parametrize(
    ("command", "hint"),
    [
        ("check ids.txt", "--file ids.txt"),
        ("encode -", "--file -"),
        ("check 132 --quite", "--quite"),
        ("check --nope", "--nope (Possible options: --code, --known)"),
        ("check 132 -c id", "--file"),
        ("check -c 0", "from 1"),
        ("check -c id --no-header", "a number"),
        ("check -c id --delimiter ab", "one character"),
        ("check --delimiter ;", "--column"),
        ("check --encoding hex", "encoding"),
        ("check -c id --sheet 1", "not a workbook"),
        ("check --only valid --all", "--all"),
        ("check 132 --code nope", "nope"),
        ("check 132 --relabel 123", "ten digits"),
        ("check 132 -o nowhere/x", "nowhere/x"),
        ("encode 47 --into x", "--column"),
        ("check --skip-lines -1", "from 0"),
        ("check 132 --known-column id", "needs --known"),
        ("diagnose 123 --top 0", "from 1"),
        ("check -c id --by kind", "go together"),
        ("check --by kind --category a=luhn", "--by needs --column"),
        ("check -c id --by kind --category luhn", "NAME=CODE"),
        ("check -c id --by kind --category a=luhn --category a=damm", "two codes"),
        ("check -c id --by kind --category a=luhn --category A=damm", "name of its own"),
    ],
)
def test_usage_errors(cli, command, hint):
    Path("ids.txt").touch()
    result = cli(command)
    assert (result.status, result.out, hint in result.err) == (2, "", True)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(cli, command):
    result = cli(f"{command} -h")
    assert (result.status, f"  checkdigit3 {command}" in result.out) == (0, True)


def test_help_has_the_commands_own_options_first_and_the_others_under_headings(executable):
    text = executable("check --help").out
    parts = ["─ Options", "--only", "--output", "─ Input", "--column", "─ Code", "─ IDs", "--pad"]
    assert re.search(".*".join(parts), text, re.DOTALL)


@pytest.mark.parametrize("encoding", ["latin-1", "ascii"])
@pytest.mark.parametrize(
    ("command", "columns"), [("check -h", "50"), ("table -h", "30"), ("", "9")]
)
def test_narrow_help_is_shown_in_an_encoding_without_an_ellipsis(
    executable, encoding, command, columns
):
    wide, narrow = (
        executable(command, PYTHONIOENCODING=encoding, COLUMNS=n) for n in ("200", columns)
    )
    assert (narrow.status, narrow.err) == (wide.status, "")
    assert narrow.out.count("+-") == wide.out.count("+-") > 0  # every box was drawn


def test_version_and_module():
    output = subprocess.check_output([sys.executable, "-m", "checkdigit3", "--version"], text=True)
    assert output == f"checkdigit3 {__version__}\n"


def test_no_arguments_show_the_same_help_with_status_2(executable):
    alone, asked = executable(""), executable("--help")
    assert (alone.status, asked.status, alone.out.rstrip()) == (2, 0, asked.out.rstrip())
    listed = re.findall(r"(?m)^│ (\w+)", alone.out)
    assert listed[:4] == ["encode", "check", "diagnose", "table"]


@pytest.mark.parametrize("option", ["--input ids.txt", "--input=ids.txt", "-i ids.txt", "--inputs"])
@pytest.mark.parametrize("command", ["check", "diagnose", "encode", "assign", "recover", "table"])
def test_input_points_to_file_and_never_to_output(cli, command, option):
    result = cli(f"{command} {option}")
    assert (result.status, result.out, "No such option" in result.err) == (2, "", True)
    assert ("--file" in result.err, "--output" in result.err) == (command != "table", False)


def test_other_unknown_options_keep_their_suggestions(cli):
    assert "--output" in cli("check --outptu x").err
