"""Find where a table starts when no column's name shows it: rules 2 to 7, in their order."""

from collections.abc import Iterable, Iterator
from itertools import takewhile

from ...values import trim
from ..cell_kinds import TextRow, is_comment, looks_like_name
from ..request import Layout
from ..stray_ids import could_be_id
from .comments import (
    RowsFrom,
    as_in_table,
    can_head,
    delimiter_of,
    first_uncommented,
    header_of_old_register,
    is_mere_comment,
)


def start_of_table(rows_from: RowsFrom, layout: Layout) -> tuple[TextRow | None, bool, int]:
    """Return the first row, whether it is a header, and how many comments are passed over."""
    if header := header_of_old_register(rows_from(0), layout):
        return header, True, 0
    column = layout.places[0]
    first = first_uncommented(rows_from(0), column)
    first = first or _first_row(rows_from(0), column, layout.has_header)[0]
    if first is None:
        return None, False, 0
    delimiter = delimiter_of(rows_from, first, layout)

    def split_from(start: int) -> Iterator[TextRow]:
        is_at_top = True
        for at, one in enumerate(rows_from(0)):
            is_at_top = is_at_top and one.is_comment
            if at >= start:
                yield as_in_table(one, delimiter) if is_at_top else one

    comments = takewhile(lambda one: is_mere_comment(one, first, delimiter, layout), split_from(0))
    row, is_header, passed_over = _below(list(comments), split_from, first, layout)
    if row and (at := layout.id_place) is not None:  # rule 7
        if layout.is_header_guessed and could_be_id(row.cell(at)):
            is_header = False
        if not is_header:
            below = split_from(row.place_in(rows_from(0)))
            return next((one for one in below if len(one.cells) > at), row), False, passed_over
    return row, is_header, passed_over


def _below(
    comments: list[TextRow], rows_from: RowsFrom, first: TextRow, layout: Layout
) -> tuple[TextRow | None, bool, int]:
    """Start below the comments, unless one of them is the header."""
    column, has_header = layout.places[0], layout.has_header
    row, is_header = _first_row(rows_from(0), column, has_header)
    if first in comments:  # rule 4: there is no table under them
        return row, is_header, 0
    if is_header and row in comments:  # rule 6
        means_comment = has_header and not looks_like_name(first.cell(column))
        if (row == comments[-1] or means_comment) and can_head(row, first, layout):
            return row, True, 0
        if means_comment:  # so --header must not pass over a row of data
            has_header = False
    return *_first_row(rows_from(len(comments)), column, has_header), len(comments)


def _first_row(
    rows: Iterable[TextRow], column: int, has_header: bool | None
) -> tuple[TextRow | None, bool]:
    """Rule 5. Return the header or else the first row of data, and which of the two it is."""
    candidates: list[TextRow] = []  # the rows so far whose cell is a name: titles, or the header
    last = None
    for last in (row for row in rows if len(row.cells) > column):
        if has_header is not None:
            return last, has_header
        cell = last.cells[column]
        is_name = looks_like_name(cell)
        is_lone_text = last.filled == 1 and (is_name or not trim(cell))
        may_be_title = is_comment(last.cells) or is_lone_text
        may_be_header = is_name and all(_is_preamble(row, last) for row in candidates)
        if not (may_be_title or may_be_header):
            break
        if is_name:
            candidates.append(last)
    if not (candidates and last):
        return last, False
    return next((row for row in candidates if not _is_preamble(row, last)), candidates[0]), True


def _is_preamble(row: TextRow, below: TextRow) -> bool:
    """Rule 5. Tell whether a row of words is too unlike the one below to be its header.

    It takes two signs, since a header that is passed over would leave a row unchecked.
    """
    signs = (
        is_comment(row.cells),
        row.delimiter != below.delimiter or len(row.cells) < len(below.cells),
        row.is_spaced and not below.is_spaced,
        len(row.cells[0].lstrip("#/").split()) > 1 and is_comment(row.cells),
    )
    return row.filled == 1 < below.filled or sum(signs) >= 2
