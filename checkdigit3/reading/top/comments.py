"""The comments at the top of a table that is read by number: rules 2 to 4, and 6.

`first` is the first row that is no comment, and has the column.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile

from ..cell_kinds import TextRow, looks_like_name, name_of, names_ids, starts_as_name
from ..decoding import legible
from ..request import Layout
from ..stray_ids import THREE_DIGITS, could_be_id, is_usual_heading, looks_like_id

RowsFrom = Callable[[int], Iterator[TextRow]]
"""Gives the rows that are not blank, without the first so many."""


def header_of_old_register(rows: Iterator[TextRow], layout: Layout) -> TextRow | None:
    """Rule 2. Under 0.4.0 and 0.5.0, a first comment got the heading, and any later one an ID."""
    if layout.optional is None or layout.id_place is not None or layout.has_header is False:
        return None
    top, below = next(rows, None), next(rows, None)
    if not (top and below and top.is_comment):
        return None
    heading = name_of(layout.optional)
    for row in top.splits or [top]:
        last = len(row.cells) - 1
        has_heading = last > layout.places[0] and name_of(row.cell(last)) == heading
        if has_heading and looks_like_id(below.split_at(row.delimiter).cell(last)):
            return row._replace(splits=top.splits)
    return None


def first_uncommented(rows: Iterable[TextRow], column: int) -> TextRow | None:
    uncommented = (row for row in rows if not row.is_comment)
    return next((row for row in uncommented if len(row.cells) > column), None)


def delimiter_of(rows_from: RowsFrom, first: TextRow, layout: Layout) -> str | None:
    """Rule 3. Give the delimiter by which the comments are split."""
    full, at = first_uncommented(rows_from(0), max(layout.places)), layout.id_place
    for row in takewhile(lambda one: one.is_comment, rows_from(0)):
        is_filled = _heads_ids(row, layout) if at is None else looks_like_id(row.cell(at))
        if is_filled and (not full or len(full.split_at(row.delimiter).cells) == len(row.cells)):
            return row.delimiter
    return (full or first).delimiter


def as_in_table(row: TextRow, delimiter: str | None) -> TextRow:
    """Rule 3. Above a single column, a comment keeps its cells, since it may head shorter rows."""
    return row.split_at(delimiter) if delimiter and row.is_comment else row


def is_mere_comment(row: TextRow, first: TextRow, delimiter: str | None, layout: Layout) -> bool:
    """Rule 4. Tell a comment from what may be a row, such as `# bolt,123` or `#tag,`."""
    column, is_assigning = layout.places[0], layout.optional is not None
    if not row.is_comment:
        return False
    if layout.is_item(legible(row.cell(column))):  # 4a
        return False
    row = row.split_at(delimiter)
    cells = list(map(row.cell, layout.places))
    if any(map(looks_like_id, cells)):  # 4a
        return False
    has_name = starts_as_name(row.text)
    is_sentence = row.is_spaced and not first.is_spaced
    if any(map(could_be_id, cells)):  # 4b
        return is_sentence and not has_name
    if is_sentence or row.is_remark or not has_name:  # 4c
        return True
    if _would_be_header(row, first, layout) and not can_head(row, first, layout):  # 4d
        return True
    has_empty_cell = column > 0 and (len(row.cells) > 1 or row.is_of_sheet)
    return row.filled == 1 and not (is_assigning or has_empty_cell)  # 4e


def _would_be_header(row: TextRow, first: TextRow, layout: Layout) -> bool:
    """Rule 4d. A word is no sign of a header among the items of `assign`, which are words too."""
    column = layout.places[0]
    if layout.optional and layout.is_header_guessed and looks_like_name(first.cell(column)):
        return False
    is_word = looks_like_name(row.cell(column)) and not THREE_DIGITS.search(row.cell(column))
    return is_word and layout.has_header is not False


def can_head(comment: TextRow, first: TextRow, layout: Layout) -> bool:
    """Rule 6. Tell whether a comment can be the header of the rows below it."""
    column, width = layout.places[0], len(comment.cells)
    if width <= max(layout.places):  # 6a
        return False
    is_heading = names_ids(comment.cell(column).lstrip("#"))
    may_be_item = layout.optional and len(first.cells) == 1
    has_own_header = is_usual_heading(first.cell(column)) and not may_be_item
    if has_own_header and comment.filled == 1 and not is_heading:  # 6b
        return False
    is_one_number = comment.delimiter is None and re.fullmatch(r"\d+,00", first.text)
    if is_one_number or _heads_ids(comment, layout):  # 6c, its exceptions
        return True
    if comment.delimiter == " ":  # 6c, where each word is a cell
        return width == len(first.cells)
    is_padded = comment.is_remark and not layout.optional  # `assign` may fill the empty cells
    return (1 if is_padded else width) >= len(first.cells)  # 6c


def _heads_ids(comment: TextRow, layout: Layout) -> bool:
    """Rules 3 and 6c. Tell the header of a register, to which `assign` adds no column."""
    if layout.id_place is not None:
        return names_ids(comment.cell(layout.id_place).lstrip("#"))
    return layout.optional is not None and name_of(layout.optional) in map(name_of, comment.cells)
