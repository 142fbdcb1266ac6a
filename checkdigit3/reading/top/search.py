"""Find the header and the chosen columns among the first rows: rules 1 and 2."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...values import is_digits, trim
from ..batch import NamedColumn
from ..cell_kinds import TextRow, draws_rule, is_blank, looks_like_name, name_of
from ..decoding import legible
from ..request import Layout, NoSuchColumn, column_number
from .by_number import start_of_table
from .comments import as_in_table

ROWS_SEARCHED = 100
_COLUMNS_LISTED = 40


class FoundHeader(NamedTuple):
    row: TextRow
    columns: tuple[int, ...]
    is_header: bool
    """If not, the row is data."""
    above: list[TextRow]
    """The rows before the table that are not blank, each title split as suits it best."""
    named: NamedColumn | None


def find_header(rows: Iterable[TextRow], layout: Layout) -> FoundHeader | None:
    """Find the header, reading no more rows than it takes. Return None if all are blank."""
    assert layout.column is not None
    wanted = layout.columns
    name = next((column for column in wanted if column_number(column) is None), None)
    seen: list[TextRow] = []
    unseen = _searchable(rows)

    def searched(start: int) -> Iterator[TextRow]:
        yield from seen[start:]
        for row in unseen:
            seen.append(row)
            yield row

    if name is None:
        row, is_header, passed_over = start_of_table(searched, layout)
    else:
        row = next((one for one in searched(0) if _named(one, name) is not None), None)
        is_header, passed_over = True, 0
    if not seen:
        return None
    if row is None:
        advice = _delimiter_advice(name, seen) if name else ""
        raise _no_column(name or layout.column, _likeliest_header(seen), advice)
    columns = tuple(_place(row, column) for column in wanted)
    if layout.optional and (is_header or column_number(layout.optional)):
        with suppress(NoSuchColumn):
            columns += (_place(row, layout.optional),)
    if len(set(columns)) < len(columns):
        raise InputError(f"one column is asked for twice; its columns are {_listing(row)}")
    named = None
    if name is not None:
        named = NamedColumn(name, _place(row, name), row.start + 1, layout.skip + ROWS_SEARCHED)
    rows_above = row.place_in(seen) if is_header else passed_over
    above = [as_in_table(one, row.delimiter) for one in seen[:rows_above]]
    return FoundHeader(row, columns, is_header, above, named)


def _searchable(rows: Iterable[TextRow]) -> Iterator[TextRow]:
    filled = (row for row in rows if not (is_blank(row.cells) or draws_rule(row.cells)))
    return islice(filled, ROWS_SEARCHED)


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


def _delimiter_advice(name: str, rows: list[TextRow]) -> str:
    as_word = re.compile(rf"\b{re.escape(name_of(name))}\b")
    unsplit = (row for row in rows if len(row.cells) == 1 and not row.is_of_sheet)
    if row := next((one for one in unsplit if as_word.search(name_of(one.text))), None):
        return f"line {row.start + 1} has that name; if it is the header, give its --delimiter"
    return ""


def _likeliest_header(rows: list[TextRow]) -> TextRow:
    """Choose the row to quote. A heading may be blank, so the fullest row may be data below it."""

    def lacks_first(row: TextRow) -> bool:  # as the header does that pandas and R write
        return not trim(row.cell(0))

    def likeness(row: TextRow) -> tuple[bool, int]:
        has_id = any(is_digits(trim(cell), 3) for cell in row.cells)
        return not has_id, sum(map(looks_like_name, row.cells)) + lacks_first(row)

    fullest = max(rows, key=lambda row: row.filled)
    above = rows[: rows.index(fullest)]
    no_titles = [row for row in above if row.filled + lacks_first(row) > 1]
    as_full = [row for row in rows if row.filled == fullest.filled]
    return max([*no_titles, *as_full], key=likeness)


def _no_column(column: str, row: TextRow, advice: str = "") -> NoSuchColumn:
    if column_number(column) is not None and (place := _named(row, column)) is not None:
        return NoSuchColumn(
            f"has too few columns: digits mean a position, not a name. For the column "
            f"named {column!r}, use -c {place + 1} --header"
        )
    where = f"{'row' if row.is_of_sheet else 'line'} {row.start + 1}"
    cause = f"has no column {column!r}; in {where}, its columns are {_listing(row)}"
    return NoSuchColumn(cause, None, advice)


def _listing(row: TextRow) -> str:
    names = [f"{at} {legible(cell)[:60]!r}" for at, cell in enumerate(row.cells, 1) if trim(cell)]
    more = len(names) - _COLUMNS_LISTED
    return ", ".join(names[:_COLUMNS_LISTED]) + (f" and {more} more" if more > 0 else "")
