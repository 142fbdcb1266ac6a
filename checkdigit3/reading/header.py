"""Find the header and the chosen columns among the first rows of a table or sheet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, takewhile
from typing import NamedTuple

from ..errors import InputError
from ..values import trim
from .batch import Header, InputWarning, NamedColumn
from .decoding import legible
from .looks import draws_rule, is_blank, is_comment, looks_like_name, name_of
from .request import Layout, NoSuchColumn, column_number
from .stray_ids import could_be_id, looks_like_id

ROWS_SEARCHED = 100
_COLUMNS_LISTED = 40


class TextRow(NamedTuple):
    start: int
    end: int
    """The row covers the lines from `start` to just before `end`, counted from 0."""
    cells: list[str]
    delimiter: str | None
    is_spaced: bool = False
    """A space follows a delimiter, as in a sentence."""
    is_of_sheet: bool = False
    """If so, it is never short of cells: those that it lacks are empty."""

    @property
    def text(self) -> str:
        return (self.delimiter or "").join(self.cells)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(bool(trim(cell)) for cell in self.cells)

    @property
    def is_remark(self) -> bool:
        """It is a comment of several words, with no other cell."""
        return is_comment(self.cells) and self.filled == 1 and " " in trim(self.cells[0])


class FoundHeader(NamedTuple):
    row: TextRow
    columns: tuple[int, ...]
    is_header: bool
    """If not, the row is data."""
    above: list[TextRow]
    """The rows before the table that are not blank, each split as suits it best."""
    named: NamedColumn | None


def find_header(rows: Iterable[TextRow], layout: Layout) -> FoundHeader | None:
    """Find the header, reading no more rows than it takes. Return None if all are blank."""
    assert layout.column is not None
    wanted = layout.columns
    name = next((column for column in wanted if column_number(column) is None), None)
    seen: list[TextRow] = []
    unseen = searchable(rows)

    def searched(start: int) -> Iterator[TextRow]:
        yield from seen[start:]
        for row in unseen:
            seen.append(row)
            yield row

    id_number = column_number(layout.optional or "")
    if name is None:
        row, is_header, comments = _under_comments(searched, int(layout.column) - 1, layout)
    else:
        row = next((one for one in searched(0) if _named(one, name) is not None), None)
        is_header, comments = True, []
    if row and id_number:
        if layout.is_header_guessed and could_be_id(row.cell(id_number - 1)):
            is_header = False
        if not is_header:  # the first rows may have no cell for their IDs yet
            below = searched(seen.index(row))
            row = next((one for one in below if len(one.cells) >= id_number), row)
    if not seen:
        return None
    if row is None:
        raise _no_column(name or layout.column, max(seen, key=lambda row: row.filled))
    columns = tuple(_place(row, column) for column in wanted)
    if layout.optional and (is_header or column_number(layout.optional)):
        with suppress(NoSuchColumn):
            columns += (_place(row, layout.optional),)
    if len(set(columns)) < len(columns):
        raise InputError(f"one column is asked for twice; its columns are {_listing(row)}")
    named = None
    if name is not None:
        named = NamedColumn(name, _place(row, name), row.start + 1, layout.skip + ROWS_SEARCHED)
    above = seen[: seen.index(row)] if is_header else comments
    return FoundHeader(row, columns, is_header, above, named)


def second_header(
    cells: Sequence[str], line: int, header: Header
) -> InputError | InputWarning | None:
    """Give the error for a row of names that has the column in another place, if this is one.

    The rows below it would be read from the wrong column. But far down, a row of words that
    shares few of the header's names is likelier to be data, and only gets a warning.
    """
    named, filled = header.named, list(filter(trim, cells))
    if named is None or len(filled) < 2 or not all(map(looks_like_name, filled)):
        return None
    names = list(map(name_of, cells))
    places = [at for at, name in enumerate(names) if name == name_of(named.name)]
    if not places or places == [named.place]:
        return None
    first_names = set(filter(None, map(name_of, header.cells)))
    if line > named.last_searched and len(first_names.intersection(names)) <= len(first_names) / 2:
        risk = "if it is a second header, the rows below it were read from the wrong one"
        return InputWarning(line, f"the row has {named.name!r} in another column; {risk}")
    return InputError(
        f"lines {named.line} and {line} could each be the header, with {named.name!r} in different "
        "columns",
        line,
        f"for the second, use --skip-lines {line - 1}, and for the first, a column's number",
    )


def searchable(rows: Iterable[TextRow]) -> Iterator[TextRow]:
    filled = (row for row in rows if not (is_blank(row.cells) or draws_rule(row.cells)))
    return islice(filled, ROWS_SEARCHED)


def _under_comments(
    rows_from: Callable[[int], Iterator[TextRow]], column: int, layout: Layout
) -> tuple[TextRow | None, bool, list[TextRow]]:
    """Do as `_by_number`, and also return the comments that are passed over."""
    row, is_header = _by_number(rows_from(0), column, layout.has_header)
    if row is None:
        return None, False, []
    uncommented = (one for one in rows_from(0) if not is_comment([one.text]))
    first = next((one for one in uncommented if len(one.cells) > column), row)
    comments = list(takewhile(lambda one: _is_mere_comment(one, first, layout), rows_from(0)))
    if first in comments:  # there is no table under them
        return row, is_header, []
    if is_header and row in comments:
        has_columns = len(row.cells) > max(layout.places)
        fits = row == comments[-1] and has_columns and first.delimiter in (None, row.delimiter)
        if fits or (layout.has_header and not looks_like_name(first.cells[column])):
            return row, True, []  # it is the header, as `# name, id` may be
    return *_by_number(rows_from(len(comments)), column, layout.has_header), comments


def _is_mere_comment(row: TextRow, first: TextRow, layout: Layout) -> bool:
    """Tell a comment from what may be a row of the table, such as `# bolt,123` or `#tag,`."""
    if not is_comment([row.text]):
        return False
    if row.delimiter not in (None, first.delimiter):  # split it as the table is
        row = row._replace(cells=row.text.split(first.delimiter or "\n"))
    if any(could_be_id(cell) or looks_like_id(cell) for cell in map(row.cell, layout.places)):
        return False
    is_prose = row.is_remark or (row.is_spaced and not first.is_spaced)
    if is_prose or not re.match(r"#\w", row.text):
        return True
    # A lone `#tag` is a row of a sheet or of one column, or an item that has yet to get its ID.
    return len(row.cells) == 1 < len(first.cells) and not (row.is_of_sheet or layout.optional)


def _by_number(
    rows: Iterable[TextRow], column: int, has_header: bool | None
) -> tuple[TextRow | None, bool]:
    """Return the header or else the first row of data, and which of the two it is.

    With no name to look for, a row is the header only if its cell cannot be a value.
    """
    candidates: list[TextRow] = []  # the rows so far whose cell is a name: titles, or the header
    last = None
    for last in (row for row in rows if len(row.cells) > column):
        if has_header is not None:
            return last, has_header
        cell = last.cells[column]
        is_name = looks_like_name(cell)
        is_lone_text = last.filled == 1 and (is_name or not trim(cell))
        may_be_title = is_comment(last.cells) or is_lone_text
        may_be_header = is_name and all(is_preamble(row, last) for row in candidates)
        if not (may_be_title or may_be_header):
            break
        if is_name:
            candidates.append(last)
    if not (candidates and last):
        return last, False
    return next((row for row in candidates if not is_preamble(row, last)), candidates[0]), True


def is_preamble(row: TextRow, below: TextRow) -> bool:
    """Tell whether a row of words is too unlike the one below to be its header.

    It takes two signs, since a header that is passed over would leave a row unchecked.
    """
    signs = (
        is_comment(row.cells),
        row.delimiter != below.delimiter or len(row.cells) < len(below.cells),
        row.is_spaced and not below.is_spaced,
        len(row.cells[0].lstrip("#/").split()) > 1 and is_comment(row.cells),
    )
    return row.filled == 1 < below.filled or sum(signs) >= 2


def _place(row: TextRow, column: str) -> int:
    number = column_number(column)
    place = _named(row, column) if number is None else number - 1
    if place is None or place >= len(row.cells):
        raise _no_column(column, row)
    return place


def _named(row: TextRow, name: str) -> int | None:
    wanted = name_of(name)
    matches = [at for at, cell in enumerate(row.cells) if cell and name_of(cell) == wanted]
    if len(matches) > 1:
        cause = f"{len(matches)} columns are named {name!r}; rename all but one"
        raise InputError(cause, row.start + 1, f"or choose by number from {_listing(row)}")
    return matches[0] if matches else None


def _no_column(column: str, row: TextRow) -> NoSuchColumn:
    if column_number(column) is not None and (place := _named(row, column)) is not None:
        return NoSuchColumn(
            f"has too few columns: digits mean a position, not a name. For the column "
            f"named {column!r}, use -c {place + 1} --header"
        )
    return NoSuchColumn(f"has no column {column!r}; its columns are {_listing(row)}")


def _listing(row: TextRow) -> str:
    names = [f"{at} {legible(cell)[:60]!r}" for at, cell in enumerate(row.cells, 1) if trim(cell)]
    more = len(names) - _COLUMNS_LISTED
    return ", ".join(names[:_COLUMNS_LISTED]) + (f" and {more} more" if more > 0 else "")
