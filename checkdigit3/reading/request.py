"""What the reader is asked for, and the limit on what it takes."""

from collections.abc import Callable, Container
from typing import NamedTuple

from ..errors import InputError
from ..values import Verdict, clean, is_digits
from .batch import SKIPPED, Entry

NAME_COLUMN, ID_COLUMN = "name", "id"
"""The columns that make a table a register."""
LONGEST_RECORD = 1 << 20


def too_long(what: str, line: int | None = None) -> InputError:
    return InputError(f"{what} is over the limit of 1 MiB", line)


class NoSuchColumn(InputError):
    """No row of the table has the column."""


class NeedsColumn(InputError):
    def __init__(self, option: str = "--column") -> None:
        super().__init__(f"is a workbook; say where the IDs are with {option}")


def column_number(column: str) -> int | None:
    """Return the number that a `--column` gives, or None if it is a name."""
    text = column.strip()
    return int(text) if is_digits(text) and len(text) < 10 else None


class Layout(NamedTuple):
    """Where the values are in a file. None leaves a matter to detection."""

    column: str | None = None
    delimiter: str | None = None
    has_header: bool | None = None
    sheet: str | None = None
    encoding: str | None = None
    skip: int = 0
    beside: tuple[str, ...] = ()
    """Further columns, whose cells go to the rule with each value."""
    optional: str | None = None
    """A last column, which the table need not have: for `assign`, that of the IDs."""
    is_item: Callable[[str], bool] = lambda name: False
    """Tells a name that `assign` has given an ID, and whose line is therefore no comment."""

    @property
    def columns(self) -> tuple[str, ...]:
        """Those that the table must have."""
        return () if self.column is None else (self.column, *self.beside)

    @property
    def places(self) -> list[int]:
        """Where the columns are that a number gives, counted from 0."""
        numbers = map(column_number, (*self.columns, self.optional or ""))
        return [number - 1 for number in numbers if number]

    @property
    def id_place(self) -> int | None:
        """Where the optional column is, if a number gives it."""
        number = column_number(self.optional or "")
        return number - 1 if number else None

    @property
    def is_by_number(self) -> bool:
        """No column's name shows where the table starts."""
        return self.column is not None and all(map(column_number, self.columns))

    @property
    def is_header_guessed(self) -> bool:
        return self.is_by_number and self.has_header is None


class Rule(NamedTuple):
    """What to make of the values."""

    judge: Callable[..., Verdict]
    """Takes a value and the cells beside it. Its result is reused for rows with the same cells."""
    strict: bool = False
    whole_rows: bool = False
    """The records will be written back, so all the cells of a workbook have to be read."""
    whole_failing_rows: bool = False
    """The failing records will be shown, so a workbook gives all their cells, as they are."""
    skip_empty: bool = False
    advises_column: bool = True
    """If a list starts as a table would, its first failure says to use --column."""
    ids: Container[str] = ()
    """For `assign`, the IDs that could have been issued. Only one of these can be hidden."""

    def entry(self, value: str, *beside: str) -> Entry:
        if self.skips(value):
            return SKIPPED
        return Entry(self.judge(value, *beside), beside)

    def skips(self, value: str) -> bool:
        return self.skip_empty and not (value if self.strict else clean(value))
