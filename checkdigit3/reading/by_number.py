"""Find where a table starts when no column's name shows it."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile

from ..values import trim
from .decoding import legible
from .looks import TextRow, is_comment, looks_like_name, name_of, names_ids
from .request import Layout, column_number
from .stray_ids import THREE_DIGITS, could_be_id, is_usual_heading, looks_like_id

RowsFrom = Callable[[int], Iterator[TextRow]]
"""Gives the rows that are not blank, without the first so many."""


def start_of_table(rows_from: RowsFrom, layout: Layout) -> tuple[TextRow | None, bool, int]:
    """Return the first row, whether it is a header, and how many comments are passed over."""
    column = layout.places[0]
    first = _first_uncommented(rows_from(0), column)
    first = first or _first_row(rows_from(0), column, layout.has_header)[0]
    if first is None:
        return None, False, 0
    delimiter = _delimiter(rows_from, first, layout)

    def split_from(start: int) -> Iterator[TextRow]:
        return (one.under(delimiter) for one in rows_from(start))

    row, is_header, passed_over = _past_comments(split_from, first, delimiter, layout)
    if row and (id_number := column_number(layout.optional or "")):
        if layout.is_header_guessed and could_be_id(row.cell(id_number - 1)):
            is_header = False
        if not is_header:  # the first rows may have no cell for their IDs yet
            below = split_from([one.is_same(row) for one in rows_from(0)].index(True))
            return (
                next((one for one in below if len(one.cells) >= id_number), row),
                False,
                passed_over,
            )
    return row, is_header, passed_over


def _first_uncommented(rows: Iterable[TextRow], column: int) -> TextRow | None:
    return next(
        (one for one in rows if len(one.cells) > column and not is_comment([one.text])), None
    )


def _delimiter(rows_from: RowsFrom, first: TextRow, layout: Layout) -> str | None:
    """Give that of the first row with all the columns, or of a comment that `assign` has filled."""
    full = _first_uncommented(rows_from(0), max(layout.places))
    number = column_number(layout.optional or "")
    for row in takewhile(lambda one: is_comment([one.text]), rows_from(0)):
        is_filled = looks_like_id(row.cell(number - 1)) if number else _heads_ids(row, layout)
        if is_filled and (not full or len(full.split_at(row.delimiter).cells) == len(row.cells)):
            return row.delimiter
    return (full or first).delimiter


def _past_comments(
    rows_from: RowsFrom, first: TextRow, delimiter: str | None, layout: Layout
) -> tuple[TextRow | None, bool, int]:
    column, has_header = layout.places[0], layout.has_header
    row, is_header = _first_row(rows_from(0), column, has_header)
    comments = list(
        takewhile(lambda one: _is_mere_comment(one, first, delimiter, layout), rows_from(0))
    )
    if first in comments:  # there is no table under them
        return row, is_header, 0
    if is_header and row in comments:
        is_all_there_is = has_header and not looks_like_name(first.cell(column))
        if (row == comments[-1] or is_all_there_is) and _can_head(row, first, layout):
            return row, True, 0  # it is the header, as `# name, id` may be
        if is_all_there_is:
            has_header = False  # --header meant the comment, and must not pass over a row
    return *_first_row(rows_from(len(comments)), column, has_header), len(comments)


def _can_head(comment: TextRow, first: TextRow, layout: Layout) -> bool:
    """Tell whether a comment has every column that is asked for, and all those of the first row."""
    if len(comment.cells) <= max(layout.places):
        return False
    heading, cell = comment.cell(layout.places[0]).lstrip("#"), first.cell(layout.places[0])
    may_be_item = layout.optional and len(first.cells) == 1
    if comment.filled == 1 and is_usual_heading(cell) and not (names_ids(heading) or may_be_item):
        return False  # the first row is the header
    if _heads_ids(comment, layout):
        return True
    if comment.delimiter is None and re.fullmatch(r"\d+,00", first.text):
        return True  # the row is one number
    if comment.delimiter == " ":  # each word is a cell
        return len(comment.cells) == len(first.cells)
    return (1 if comment.is_remark and not layout.optional else len(comment.cells)) >= len(
        first.cells
    )


def _heads_ids(comment: TextRow, layout: Layout) -> bool:
    """Tell the header of a register, to which `assign` adds no column."""
    if number := column_number(layout.optional or ""):
        return names_ids(comment.cell(number - 1).lstrip("#"))
    return bool(layout.optional) and name_of(layout.optional or "") in map(name_of, comment.cells)


def _is_mere_comment(row: TextRow, first: TextRow, delimiter: str | None, layout: Layout) -> bool:
    """Tell a comment from what may be a row of the table, such as `# bolt,123` or `#tag,`."""
    if not is_comment([row.text]) or layout.is_item(legible(row.cell(layout.places[0]))):
        return False
    row = row.split_at(delimiter)
    cells = list(map(row.cell, layout.places))
    has_name = re.match(r"#\w", row.text)
    is_sentence = row.is_spaced and not first.is_spaced
    if any(map(looks_like_id, cells)):
        return False
    if any(map(could_be_id, cells)):
        return is_sentence and not has_name  # as `# May 1, 2026` is
    if is_sentence or row.is_remark or not has_name:
        return True
    is_word = looks_like_name(cells[0]) and not THREE_DIGITS.search(cells[0])
    may_be_header = layout.has_header is not False and is_word
    is_among_items = (
        layout.optional
        and layout.is_header_guessed
        and looks_like_name(first.cell(layout.places[0]))
    )
    if may_be_header and not is_among_items and not _can_head(row, first, layout):
        return True
    # Alone, `#tag` may be an item of `assign`, or a row with an empty cell for its ID.
    has_empty_cell = layout.places[0] > 0 and (len(row.cells) > 1 or row.is_of_sheet)
    return row.filled == 1 and not (layout.optional or has_empty_cell)


def _first_row(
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
        may_be_header = is_name and all(_is_preamble(row, last) for row in candidates)
        if not (may_be_title or may_be_header):
            break
        if is_name:
            candidates.append(last)
    if not (candidates and last):
        return last, False
    return next((row for row in candidates if not _is_preamble(row, last)), candidates[0]), True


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
    return row.filled == 1 < below.filled or sum(signs) >= 2
