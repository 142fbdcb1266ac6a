"""Lay Rich objects out as a string. A user's text goes in as text, never as markup."""

import io
from collections.abc import Container, Iterable

from rich.cells import cell_len, set_cell_size
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from .text import Screen, visible

_UNWRAPPED = 100_000
_MOST_CELLS = 70


class _AsciiBuffer(io.StringIO):
    """Rich draws with ASCII alone when its file has this encoding."""

    encoding = "ascii"


def draw(parts: Iterable[RenderableType], screen: Screen) -> str:
    buffer = io.StringIO() if screen.unicode else _AsciiBuffer()
    console = Console(
        file=buffer,
        width=screen.width or _UNWRAPPED,
        height=25,  # without a height, Rich takes a dumb terminal to be 80 columns wide
        force_terminal=screen.colour,
        color_system="standard" if screen.colour else None,
        no_color=not screen.colour,  # or Rich would read NO_COLOR, which `--color always` beats
        markup=False,
        emoji=False,
        highlight=False,
    )
    for part in parts:
        console.print(part)
    return "".join(line.rstrip() + "\n" for line in buffer.getvalue().splitlines())


def abridged(text: str) -> str:
    """Put a user's text on one line, and cut its middle out if it is too wide."""
    text = visible(" ".join(text.split()))
    if cell_len(text) <= _MOST_CELLS:
        return text
    half = (_MOST_CELLS - len("...")) // 2
    start, end = set_cell_size(text, half), set_cell_size(text[::-1], half)[::-1]
    return f"{start.rstrip()}...{end.lstrip()}"


def columns(headings: Iterable[str], right: Container[str] = ()) -> Table:
    """Start a table without rules, in which some columns align right."""
    table = Table(box=None, pad_edge=False, header_style="dim")
    for heading in headings:
        table.add_column(heading, justify="right" if heading in right else "left", overflow="fold")
    return table


def width_of(headings: list[str], rows: list[list[Text]]) -> int:
    """Measure `columns` that are not wrapped, each with the two spaces after it."""
    width = 0
    for cells in zip(map(Text, headings), *rows, strict=True):
        width += max(line.cell_len for cell in cells for line in cell.split("\n")) + 2
    return width


def bar(share: float, width: int, screen: Screen, style: str = "cyan") -> Text:
    return Text(("▇" if screen.unicode else "#") * round(share * width), style)
