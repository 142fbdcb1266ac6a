"""Find the header and the chosen columns among the first rows of a table or sheet."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from ..errors import InputError
from ..values import trim
from .batch import Header, InputWarning, NamedColumn
from .decoding import legible
from .looks import draws_rule, is_blank, is_comment, looks_like_name, name_of
from .request import Layout, NoSuchColumn, column_number
from .stray_ids import could_be_id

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


class FoundHeader(NamedTuple):
    row: TextRow
    columns: tuple[int, ...]
    is_header: bool
    """If not, the row is data, and so is all above it."""
    above: list[TextRow]
    """The rows before it that are not blank, each split as suits it best."""
    named: NamedColumn | None


def find_header(rows: Iterable[TextRow], layout: Layout) -> FoundHeader | None:
    """Find the header, reading no more rows than it takes. Return None if all are blank."""
    assert layout.column is not None
    wanted = layout.columns
    name = next((column for column in wanted if column_number(column) is None), None)
    seen: list[TextRow] = []

    def remembered() -> Iterator[TextRow]:
        for row in _searchable(rows):
            seen.append(row)
            yield row

    searched = remembered()
    id_number = column_number(layout.optional or "")
    if name is None:
        row, is_header = _by_number(searched, int(layout.column) - 1, layout.has_header)
    else:
        row = next((one for one in searched if _named(one, name) is not None), None)
        is_header = True
    if row and id_number:
        if layout.is_header_guessed and _has_id(row, id_number - 1):
            is_header = False
        if not is_header:  # the first rows may have no cell for their IDs yet
            row = next((one for one in chain([row], searched) if len(one.cells) >= id_number), row)
    if not seen:
        return None
    if row is None:
        raise _no_column(name or layout.column, max(seen, key=_filled))
    columns = tuple(_place(row, column) for column in wanted)
    if layout.optional and (is_header or column_number(layout.optional)):
        with suppress(NoSuchColumn):
            columns += (_place(row, layout.optional),)
    if len(set(columns)) < len(columns):
        raise InputError(f"one column is asked for twice; its columns are {_listing(row)}")
    named = None
    if name is not None:
        named = NamedColumn(name, _place(row, name), row.start + 1, layout.skip + ROWS_SEARCHED)
    return FoundHeader(row, columns, is_header, seen[: seen.index(row)], named)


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


def _searchable(rows: Iterable[TextRow]) -> Iterator[TextRow]:
    filled = (row for row in rows if not (is_blank(row.cells) or draws_rule(row.cells)))
    return islice(filled, ROWS_SEARCHED)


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
        is_lone_text = _filled(last) == 1 and (is_name or not trim(cell))
        may_be_title = is_comment(last.cells) or is_lone_text
        may_be_header = is_name and all(_is_preamble(row, last) for row in candidates)
        if not (may_be_title or may_be_header):
            break
        if is_name:
            candidates.append(last)
    if not (candidates and last):
        return last, False
    return next((row for row in candidates if not _is_preamble(row, last)), candidates[0]), True


def _has_id(row: TextRow, column: int) -> bool:
    return column < len(row.cells) and could_be_id(row.cells[column])


def _is_preamble(row: TextRow, below: TextRow) -> bool:
    """Tell whether a row of words is too unlike the one below to be its header.

    It takes two signs, since a header that is passed over would leave a row unchecked.
    """
    signs = (
        is_comment(row.cells),
        row.delimiter != below.delimiter or len(row.cells) < len(below.cells),
        row.is_spaced and not below.is_spaced,
        len(row.cells[0].lstrip("#/").split()) > 1 and is_comment(row.cells),
    )
    return _filled(row) == 1 < _filled(below) or sum(signs) >= 2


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


def _filled(row: TextRow) -> int:
    return sum(bool(trim(cell)) for cell in row.cells)


def _listing(row: TextRow) -> str:
    names = [f"{at} {legible(cell)[:60]!r}" for at, cell in enumerate(row.cells, 1) if trim(cell)]
    more = len(names) - _COLUMNS_LISTED
    return ", ".join(names[:_COLUMNS_LISTED]) + (f" and {more} more" if more > 0 else "")
