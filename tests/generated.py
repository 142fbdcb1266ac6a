"""Rewrite the files that are made from the program: `python -m tests.generated`."""

import io
import random
import re
import tempfile
import textwrap
from contextlib import chdir
from pathlib import Path

from rich.console import Console
from rich.text import Text

import checkdigit3
from checkdigit3.cli.completion import shells
from checkdigit3.cli.completion.outline import outline
from checkdigit3.mistakes import KINDS
from tests.support.paths import ROOT
from tests.support.terminal import run_on_terminal

SCRIPTS = {
    "bash": "checkdigit3.bash",
    "zsh": "_checkdigit3",
    "fish": "checkdigit3.fish",
    "powershell": "checkdigit3.ps1",
}
PICTURED, PICTURE_WIDTH = "checkdigit3 diagnose -c id log.csv --known items.csv", 88
ITEMS = (
    "hex bolt M6, wing nut M8, washer 10 mm, hinge, door latch, cable tie, bearing 608, "
    "wood screw 4x40, wall plug, hose clamp, split pin, O-ring 12 mm"
)
PREFACE = """# Commands

<!-- Made from the help by `python -m tests.generated`. -->

Each command is listed with its own options; the [shared ones](#input-options) follow. Every
command takes `-h` or `--help`. The [glossary](glossary.md) defines the terms.
See also [Input](input.md) and [Output and file safety](output.md).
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


def write_log():
    """Write a register, and a simulated log of it with 44 failures, in the current folder."""
    ids = checkdigit3.assign(ITEMS.split(", "))
    Path("items.csv").write_text("name,id\n" + "".join(f"{n},{word}\n" for n, word in ids.items()))
    rng, words = random.Random(0), list(ids.values())
    values = [*rng.choices(words, k=400), "n/a", "n/a", "?"]
    for kind, rows in (("transposition", 20), ("single", 12), ("omission", 9)):
        values += [rng.choice(KINDS[kind].mistype(word)) for word in rng.choices(words, k=rows)]
    rng.shuffle(values)
    Path("log.csv").write_text("id\n" + "".join(f"{value}\n" for value in values))


def picture():
    """Draw the report on that log, as Rich exports it from a terminal."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        write_log()
        shown = run_on_terminal(PICTURED, PICTURE_WIDTH, TERM="xterm", NO_COLOR="")[1]
    console = Console(file=io.StringIO(), record=True, width=PICTURE_WIDTH, force_terminal=True)
    console.print(Text.from_ansi(shown.rstrip()))
    svg = console.export_svg(title=PICTURED, unique_id="report")
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)  # or some viewers drop indents
    return re.sub(r"@font-face \{[^}]*\}\s*", "", svg)  # so that it fetches no font


if __name__ == "__main__":
    (ROOT / "docs/reference/commands.md").write_text(reference())
    (ROOT / "docs/report.svg").write_text(picture(), encoding="utf-8")
    for shell, name in SCRIPTS.items():
        (ROOT / "completions" / name).write_text(shells.SCRIPTS[shell](outline()))
