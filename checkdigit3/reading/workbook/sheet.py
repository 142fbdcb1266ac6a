"""What the reader of each format gives: sheets of numbered, sparse rows."""

from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from ...errors import InputError

MOST_ROWS = 1 << 20
MOST_COLUMNS = 1 << 14
# As the binary formats number them.
_ERRORS = {
    0: "#NULL!",
    7: "#DIV/0!",
    15: "#VALUE!",
    23: "#REF!",
    29: "#NAME?",
    36: "#NUM!",
    42: "#N/A",
}


class Cell(NamedTuple):
    text: str
    kind: Literal["text", "value", "rounded", "unformatted", "uncomputed", "doubtful"] = "text"
    """
    value: a number, date, truth value or error, as it is shown
    rounded: one that is shown as something else, so it is given in full and never passes
    unformatted: one whose format is not understood, so it is given in full, with a warning
    uncomputed: a formula that has no result
    doubtful: empty text, which may stand for such a formula
    """


UNCOMPUTED = Cell("=?", "uncomputed")
"""For the binary formats, which do not hold the text of a formula."""

Row = tuple[int, dict[int, Any]]
"""A row's number from 1, and its stored cells by column from 0, each in its format's own form."""


class Area(NamedTuple):
    """A rectangle of cells: rows from 1, and columns from 0."""

    rows: range
    columns: range


class Sheet(NamedTuple):
    title: str
    is_hidden: bool
    rows: Iterator[Row]
    """To be read before the next sheet is asked for, or not at all."""
    show: Callable[[Any], Cell]
    covered: list[Area]
    """The cells that merged ones hide. The list is complete once the rows have been read."""


def covered_by(merged: Area) -> list[Area]:
    """Give all of a merged area but its first cell."""
    rows, columns = merged
    return [Area(rows[:1], columns[1:]), Area(rows[1:], columns)]


def truth_cell(holds: object) -> Cell:
    return Cell("TRUE" if holds else "FALSE", "value")


def error_cell(number: int) -> Cell:
    return Cell(_ERRORS.get(number, "#ERROR!"), "value")


def check_place(row: int, column: int) -> None:
    if not 1 <= row <= MOST_ROWS:
        raise InputError(f"has a row {row:,}, outside a spreadsheet's limit of {MOST_ROWS:,} rows")
    if not 0 <= column < MOST_COLUMNS:
        raise too_wide(row)


def too_wide(row: int | None = None) -> InputError:
    return InputError(f"a row is over a spreadsheet's limit of {MOST_COLUMNS:,} columns", row)


def unreadable(cause: str, row: int | None = None) -> InputError:
    return InputError(f"is not a readable workbook: {cause}", row)


def has_password() -> InputError:
    return InputError("is encrypted; open it with its password, and save a copy without one")
