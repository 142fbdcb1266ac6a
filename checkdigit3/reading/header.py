"""Find the header and the chosen column among the first rows of a table or sheet."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from ..mistakes import looks_like_word
from ..values import clean, is_digits, trim
from .decoding import legible
from .records import Layout

# Of two that split a row equally well, the first is less likely to be part of the text.
DELIMITERS = "\t;|,"
_ROWS_SEARCHED = 100
_COLUMNS_LISTED = 40


class NoSuchColumn(InputError):
    """No row of the table has the column."""


class Row(NamedTuple):
    start: int
    end: int
    """The row covers the lines from `start` to just before `end`, counted from 0."""
    cells: list[str]
    delimiter: str | None


class Heading(NamedTuple):
    row: Row
    column: int
    is_header: bool
    """If not, the row is data, and so is all above it."""
    warnings: list[tuple[int | None, str]]


def fold(name: str) -> str:
    """Reduce a column's or sheet's name to what a match depends on."""
    return " ".join(trim(legible(name)).strip('"').casefold().split())


def column_number(column: str) -> int | None:
    """Return the number that a `--column` gives, or None if it is a name."""
    text = column.strip()
    return int(text) if is_digits(text) and len(text) < 10 else None


def looks_like_name(cell: str) -> bool:
    """Tell a heading from a value, even a badly typed one."""
    text = trim(cell)
    letters = sum(map(str.isalpha, text))
    return text == "#" or (letters > sum(map(str.isdecimal, text)) and not looks_like_word(text))


def is_blank(cells: Iterable[str]) -> bool:
    return not any(map(trim, cells))


def find_heading(rows: Iterable[Row], layout: Layout) -> Heading | None:
    """Read no more rows than it takes. Return None if all of them are blank."""
    assert layout.column is not None
    number = column_number(layout.column)
    seen: list[Row] = []
    for row in islice((row for row in rows if not is_blank(row.cells)), _ROWS_SEARCHED):
        seen.append(row)
        if number is None:
            if (column := _named(row, layout.column)) is not None:
                return _header(seen, row, column)
        elif len(row.cells) >= number and not _may_be_title(row, number - 1, layout):
            return _numbered(seen, number - 1, layout)
    if not seen:
        return None
    if number is not None and any(len(row.cells) >= number for row in seen):
        return _numbered([row for row in seen if len(row.cells) >= number], number - 1, layout)
    widest = max(seen, key=_filled)
    raise NoSuchColumn(f"has no column {layout.column!r}; its columns are {_listing(widest)}")


def _named(row: Row, name: str) -> int | None:
    matches = [at for at, cell in enumerate(row.cells) if fold(cell) == fold(name)]
    if len(matches) > 1:
        raise InputError(
            f"{len(matches)} columns are named {name!r}; choose by number from {_listing(row)}",
            row.start + 1,
        )
    return matches[0] if matches else None


def _may_be_title(row: Row, column: int, layout: Layout) -> bool:
    """A lone cell of words is a title, or the header of the only column: the next rows tell."""
    cell = row.cells[column]
    return layout.header is None and _filled(row) == 1 and (looks_like_name(cell) or not trim(cell))


def _numbered(seen: list[Row], column: int, layout: Layout) -> Heading:
    """With no name to look for, a row is the header only if its cell cannot be a value."""
    last = seen[-1]
    if layout.header is None:
        for row in [last, *seen] if _filled(last) > 1 else seen:
            if len(row.cells) > column and looks_like_name(row.cells[column]):
                return _header(seen, row, column)
    return _header(seen, last, column) if layout.header else Heading(last, column, False, [])


def _header(seen: list[Row], header: Row, column: int) -> Heading:
    warnings: list[tuple[int | None, str]] = [
        (
            row.start + 1,
            f"{text} was not checked: the header is taken to be line {header.start + 1}",
        )
        for row in seen
        if row.start < header.start
        for text in map(clean, row.cells)
        if is_digits(text, 3)
    ]
    return Heading(header, column, True, warnings[:1])


def _filled(row: Row) -> int:
    return sum(bool(trim(cell)) for cell in row.cells)


def _listing(row: Row) -> str:
    names = [f"{at} {legible(cell)[:60]!r}" for at, cell in enumerate(row.cells, 1) if trim(cell)]
    more = len(names) - _COLUMNS_LISTED
    return ", ".join(names[:_COLUMNS_LISTED]) + (f" and {more} more" if more > 0 else "")
