"""A code's lookup table, with the words that tell a reader how to use it."""

import re
from typing import NamedTuple

from ..lookup import CHECK_INDEX, Code, Position
from ..values import DIGITS
from .text import Screen, visible

EXAMPLE = "47"
_PLACED = {"last": "after them", "middle": "between them", "first": "before them"}
_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    **{special: "\\" + special for special in "&%$#_{}"},
}


class Grid(NamedTuple):
    title: str
    rows: list[tuple[str, str]]
    """Each row's label and its ten check digits."""
    legend: str
    example: str
    layout_note: str


def grid_of(code: Code, position: Position) -> Grid:
    word = code.encode(EXAMPLE, position)
    return Grid(
        f"{visible(code.name)}: check digit {position}",
        list(zip(DIGITS, code.grid(position), strict=True)),
        "The row is the first payload digit and the column is the second. "
        f"The cell is the check digit: write it {_PLACED[position]}.",
        f"Example: for {EXAMPLE}, row {EXAMPLE[0]} and column {EXAMPLE[1]} give "
        f"{word[CHECK_INDEX[position]]}, so the ID is {word}.",
        "This is the layout of the tables in Dunning's paper."
        if position == "middle"
        else "For the layout published by Dunning, use --position middle. The IDs are the same.",
    )


def as_csv(grid: Grid) -> str:
    return "".join(",".join([label, *cells]) + "\n" for label, cells in [("", DIGITS), *grid.rows])


def as_markdown(grid: Grid) -> str:
    title = re.sub(r"[\\`*_\[\]|~$]", r"\\\g<0>", grid.title)
    title = title.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    rows = [[" ", *DIGITS], [":-:"] * 11, *([f"**{label}**", *cells] for label, cells in grid.rows)]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return f"**{title}**\n\n{table}\n\n{grid.legend}\n{grid.example}\n"


def as_latex(grid: Grid) -> str:
    """Write a table to `\\input` into a document. It needs no package."""
    title = "".join(
        _LATEX.get(c, c) for c in grid.title.encode("ascii", "backslashreplace").decode()
    )
    heading, *rows = (
        " & ".join([label, *cells]) + r" \\" for label, cells in [("", DIGITS), *grid.rows]
    )
    lines = [
        r"\begin{table}[ht]",
        r"\centering",
        rf"\caption{{{title}. {grid.legend} {grid.example}}}",
        r"\begin{tabular}{c|cccccccccc}",
        heading,
        r"\hline",
        *rows,
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def as_text(grid: Grid, screen: Screen) -> str:
    from rich.text import Text

    from .canvas import draw

    upright, level, cross = "│─┼" if screen.unicode else "|-+"
    margin = " " * 10

    def line(label: str, cells: str, style: str = "") -> Text:
        halves = ("  ".join(cells[:5]), "  ".join(cells[5:]))
        return Text.assemble((f" {label} ", "bold"), upright, (" {}    {} ".format(*halves), style))

    rule = Text(margin + level * 3 + cross + level * 32)
    parts = [Text(grid.title + "\n", "bold"), Text(margin + " " * 5 + "second digit", "dim")]
    parts += [Text(margin) + line(" ", DIGITS, "bold"), rule]
    for at, (label, cells) in enumerate(grid.rows):
        row = line(label, cells)
        if at % 2:
            row.stylize("black on white")
        side = {0: "first", 1: "digit"}.get(at, "")
        if at == 5:
            parts.append(Text(margin + " " * 3 + upright))
        parts.append(Text.assemble((side.center(len(margin)), "dim"), row))
    return draw([*parts, "", grid.legend, grid.example, Text(grid.layout_note, "dim")], screen)
