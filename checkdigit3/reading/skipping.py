"""Find the --skip-lines that would mend a table whose title was read as a part of it.

With a column's number, nothing tells a title from a bad row for sure. So this changes no verdict,
and gives no advice if any of the lines may be a row.
"""

from collections.abc import Iterable
from itertools import pairwise, takewhile

from .by_number import is_preamble
from .decoding import legible
from .header import FoundHeader, searchable
from .looks import TextRow, looks_like_name, name_of, names_ids
from .request import Layout, Rule
from .stray_ids import THREE_DIGITS, could_be_id, looks_like_id
from .titles import top_of_block

_MOST_DIGITS_OF_A_SLIP = 5


def lines_to_skip(top: Iterable[TextRow], found: FoundHeader, layout: Layout, rule: Rule) -> int:
    """Count the lines of a title that fails or spoils the delimiter. 0 means that there is none."""
    if not layout.is_by_number:
        return 0
    rows, column = list(searchable(top)), found.columns[0]

    def fails(row: TextRow) -> bool:
        return bool(rule.entry(*(legible(row.cell(at)) for at in found.columns)).verdict.reason)

    def passes(row: TextRow) -> bool:
        return bool(row.cell(column)) and not fails(row)

    def is_data(row: TextRow) -> bool:
        return looks_like_id(row.cell(column)) or passes(row)

    headers = [row for row, below in pairwise(rows) if _heads_ids(row, below, column)]
    first = headers[-1] if headers else next(filter(is_data, rows), None)
    if first is None or (layout.has_header and not headers):  # --header would pass over a row
        return 0
    above = rows[: rows.index(first)]
    block = top_of_block(first, above)
    unchecked = [*found.above, found.row] if found.is_header else found.above

    def is_title(row: TextRow) -> bool:
        if row in unchecked and row.start < block and not headers:
            return True  # skipping it takes no row from the check
        return not (is_data(row) or _may_be_row(row, first, column, row.start < block))

    parted = [row for row in above if row.start < block]
    titles = above if headers else parted or list(takewhile(is_title, above))
    if not (titles and all(map(is_title, titles))):
        return 0
    mended = titles if layout.has_header is False else titles + headers
    has_failed = any(fails(row) for row in mended if row not in unchecked)
    # If a row passes as it is split now, as `132,00` does, another delimiter could hide a bad one.
    as_read = (row.split_at(found.row.delimiter) for row in rows[len(above) :])
    has_other_delimiter = first.delimiter not in (None, found.row.delimiter)
    is_spoiled = has_other_delimiter and not any(map(passes, as_read))
    return rows[len(titles)].start if has_failed or is_spoiled else 0


def _heads_ids(row: TextRow, below: TextRow, column: int) -> bool:
    cell = row.cell(column)
    return names_ids(cell) and looks_like_name(cell) and not is_preamble(row, below)


def _may_be_row(row: TextRow, first: TextRow, column: int, is_parted: bool) -> bool:
    """Judge a line above the `first` of a table. A header or a blank row each speak for a title."""
    cell, heading = row.cell(column), first.cell(column)
    has_header = looks_like_name(heading)
    if has_header and is_parted:
        return name_of(cell) == name_of(heading)  # the header of another table
    if could_be_id(cell) or any(map(looks_like_id, row.cells)):
        return True
    is_as_wide = row.delimiter == first.delimiter and len(row.cells) >= len(first.cells)
    if has_header or is_parted:
        is_date = sum(map(str.isdecimal, cell)) > _MOST_DIGITS_OF_A_SLIP
        return is_as_wide and not (is_date or row.filled == 1 < first.filled)
    has_value = THREE_DIGITS.search(row.text) or (cell and not looks_like_name(cell))
    return bool(has_value) or is_as_wide or row.is_of_sheet or not is_preamble(row, first)
