"""The options that go with `diagnose --rows`, and those that do not."""

import os
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("--rows --all", "so it takes no --all; to see more of each value, leave --rows out"),
        ("--rows --top 2", "so it takes no --top"),
        ("--rows --format json", "for a program, use --format csv"),
        ("--format xlsx -o fix.xlsx", "needs --rows"),
        ("--rows --format xlsx", "needs --output"),
        ("--rows --format xlsx -o -", "needs --output"),
        ("--rows --format xlsx -o /dev/null", "needs --output"),
        ("--rows -o fix.xlsx", "not a workbook; for a workbook, give --format xlsx"),
        ("--rows --format csv -o fix.xlsx", "give --format xlsx"),
        ("-o fix.xlsx", "not a workbook; name a .csv file"),
    ],
)
def test_usage_errors(cli, options, reason):
    result = cli(f"diagnose 102 {options}")
    assert (result.status, result.out, os.listdir()) == (2, "", [])
    assert [reason in line for line in result.err.splitlines()] == [True]


def test_a_note_on_the_name_of_the_output_advises_no_format_that_rows_refuses(cli):
    assert "add --format csv" in cli("diagnose 102 --rows -o fix.csv").err
    assert "--format json" not in cli("diagnose 102 --rows -o fix.json").err


@pytest.mark.parametrize("more", ["", "missing.csv", "--fail-on-warning", "--skip-empty"])
def test_the_status_the_summary_and_the_warnings_are_those_without_the_flag(cli, more):
    Path("log.csv").write_text("a,id\nx,102,y\nx,107\nTotal,\n")
    command = f"diagnose -c id log.csv {more}"
    assert "more than 2 cells" in cli(command).err
    assert cli(f"{command} --rows")[::2] == cli(command)[::2]


def test_only_a_workbook_needs_xlsxwriter(executable, without):
    hidden = without("xlsxwriter")
    for options in ("", "--rows", "--rows --format csv"):
        result = executable(f"diagnose 102 {options}", **hidden)
        assert (result.status, "107" in result.out) == (1, True)
    result = executable("diagnose 102 --rows --format xlsx -o fix.xlsx", **hidden)
    assert (result.status, "run `pip install xlsxwriter`" in result.err) == (2, True)
    assert not Path("fix.xlsx").exists()
