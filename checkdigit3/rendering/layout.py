"""Wrap and align painted text. Importing Rich for this would add a sixth to a long diagnosis."""

import re
from collections.abc import Sequence
from unicodedata import combining, east_asian_width

from .text import Screen

_ESCAPE = re.compile(r"\x1b\[[\d;]*m")


def width_of(text: str) -> int:
    """Count the columns that a text takes on a terminal."""
    plain = _ESCAPE.sub("", text)
    if plain.isascii():
        return len(plain)
    return sum(2 if east_asian_width(c) in "WF" else not combining(c) for c in plain)


def wrapped(text: str, screen: Screen, indent: str = "") -> str:
    first, *words = text.split(" ")
    lines, used = indent + first, len(indent) + width_of(first)
    for word in words:
        used += 1 + width_of(word)
        if screen.width and used > screen.width:
            lines, used = f"{lines}\n{indent}{word}", len(indent) + width_of(word)
        else:
            lines += f" {word}"
    return lines


def aligned(
    headings: Sequence[str], rows: Sequence[Sequence[str]], screen: Screen, indent: str = ""
) -> list[str]:
    """Lay a table out. A heading that starts with `>` aligns its column right.

    The last column is left out if there is no room for it.
    """
    table = [[screen.paint(each.removeprefix(">"), "dim") for each in headings], *rows]
    widths = [max(map(width_of, column)) for column in zip(*table, strict=True)]
    if screen.width and len(indent) + sum(widths) + 2 * len(widths[1:]) > screen.width:
        widths.pop()

    def padded(cell: str, width: int, heading: str) -> str:
        padding = " " * (width - width_of(cell))
        return padding + cell if heading.startswith(">") else cell + padding

    return [indent + "  ".join(map(padded, row, widths, headings)).rstrip() for row in table]
