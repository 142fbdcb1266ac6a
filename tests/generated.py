"""Rewrite the files that are made from the program: `python -m tests.generated`."""

import io
import re
import textwrap
from dataclasses import replace
from pathlib import Path

from rich.console import Console
from rich.text import Text

import checkdigit3
from checkdigit3.cli.completion import shells
from checkdigit3.cli.completion.outline import outline
from checkdigit3.diagnosis import Location
from checkdigit3.rendering.diagnosis_report import View, report
from checkdigit3.rendering.text import Screen, summary

from .benchmark.simulation import simulate

ROOT = Path(__file__).parent.parent
SCRIPTS = {
    "bash": "checkdigit3.bash",
    "zsh": "_checkdigit3",
    "fish": "checkdigit3.fish",
    "powershell": "checkdigit3.ps1",
}
PREFACE = """# Commands

<!-- Made from the help by `python -m tests.generated`. -->

Each command is listed with its own options; the [shared ones](#input-options) follow. Every
command takes `-h` or `--help`.
See also [Input files](input.md) and [Output and exit status](output.md).
"""


def options_of(command):
    """Give the rows of a command's table, without the one for --help."""
    for one in filter(None, [command.argument, *command.options[:-1]]):
        usage = f"{', '.join(one.flags)} {one.metavar}".strip().replace("|", r"\|")
        default = f" Default: `{one.default}`." if one.default else ""
        yield f"| `{usage}` | {one.help}{default} |"


def table(rows, *more):
    heading = ["option", "meaning", *more]
    return "\n".join([f"| {' | '.join(heading)} |", "| --- " * len(heading) + "|", *rows]) + "\n"


def filled(text):
    paragraphs = (textwrap.fill(each, 100, break_on_hyphens=False) for each in text.split("\n\n"))
    return "\n\n".join(paragraphs) + "\n"


def reference():
    """Give an option once, at the end, if three commands or more have it."""
    commands, users = outline(), {}
    for command in commands:
        for row in options_of(command):
            users.setdefault(row, []).append(command.name)
    parts = [PREFACE]
    for command in commands:
        own = [row for row in options_of(command) if len(users[row]) <= 2]
        examples = "\n".join(["```sh", *command.examples, "```"])
        parts += [f"## {command.name}\n", filled(command.help), examples + "\n"]
        parts += [table(own)] * bool(own)
    readers = next(names for row, names in users.items() if "--file FILE" in row)
    others = [
        f"{row} {'all' if len(names) == len(commands) else ', '.join(names)} |"
        for row, names in users.items()
        if len(names) > 2 and names != readers
    ]
    inputs = table(row for row, names in users.items() if names == readers)
    parts += ["## Input options\n", f"These are for {', '.join(readers)}.\n", inputs]
    return "\n".join([*parts, "## Other shared options\n", table(others, "commands")])


def picture():
    """Draw the report on a simulated log, as Rich exports it from a terminal of 80 columns."""
    batch = simulate("skewed", "swaps", 0)[0][:400]
    diagnosis = checkdigit3.diagnose(batch)
    failures = [
        replace(failure, locations=[Location("log.txt", failure.locations[0].line)])
        for failure in diagnosis.failures[:12]
    ]
    screen = Screen(80, colour=True, unicode=True)
    view = View(everything=False, learned=True, top=None, places=3, siblings=(), names={})
    text = "".join(report({None: replace(diagnosis, failures=failures)}, None, screen, view))
    console = Console(file=io.StringIO(), record=True, width=80, force_terminal=True)
    console.print(Text.from_ansi(text + summary(diagnosis.checked, diagnosis.invalid, screen)))
    svg = console.export_svg(title="checkdigit3 diagnose -f log.txt", unique_id="report")
    return re.sub(r"@font-face \{[^}]*\}\s*", "", svg)  # so that it fetches no font


if __name__ == "__main__":
    (ROOT / "docs/commands.md").write_text(reference())
    (ROOT / "docs/report.svg").write_text(picture(), encoding="utf-8")
    for shell, name in SCRIPTS.items():
        (ROOT / "completions" / name).write_text(shells.SCRIPTS[shell](outline()))
