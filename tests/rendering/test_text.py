"""A user's text stays text, in a terminal and in a spreadsheet."""

import csv
from pathlib import Path

import pytest

from tests.support.batches import HOSTILE


@pytest.mark.parametrize(
    "command",
    ["check", "check --format csv", "check --format jsonl", "encode", "recover"]
    + [f"diagnose --format {format}" for format in ("text", "json", "csv")]
    + ["check -c missing"],
)
def test_markup_and_escapes_are_shown_as_text(cli, command):
    name = HOSTILE.replace("/", "")
    Path(name).write_text(HOSTILE)
    result = cli(command, "-f", name)
    shown = result.out + result.err
    assert "\x1b" not in shown
    assert "[/][red]" in shown
    assert shown.count("[2J<script>") >= 2


@pytest.mark.parametrize("command", ["check", "diagnose"])
def test_a_csv_report_holds_no_formula(cli, command):
    result = cli(f"{command} --format csv", stdin="=1+1\n+1\n-1\n@A1\n =2\na;=3\n")
    values = [row["value"] for row in csv.DictReader(result.out.splitlines())]
    assert [value[0] for value in values] == [*"'''''", "a"]
    assert '"a;=3"' in result.out
