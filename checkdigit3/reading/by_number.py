"""Find where a table starts when no column's name shows it."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile

from ..values import trim
from .looks import TextRow, is_comment, looks_like_name
from .request import Layout
from .stray_ids import could_be_id, looks_like_id


def start_of_table(
    rows_from: Callable[[int], Iterator[TextRow]], layout: Layout
) -> tuple[TextRow | None, bool, list[TextRow]]:
    """Return the first row, whether it is a header, and the comments that are passed over.

    `rows_from(n)` gives the rows that are not blank, without the first n.
    """
    column = layout.places[0]
    row, is_header = _first_row(rows_from(0), column, layout.has_header)
    if row is None:
        return None, False, []
    uncommented = (one for one in rows_from(0) if not is_comment([one.text]))
    first_below = next((one for one in uncommented if len(one.cells) > column), row)
    comments = list(takewhile(lambda one: _is_mere_comment(one, first_below, layout), rows_from(0)))
    if first_below in comments:  # there is no table under them
        return row, is_header, []
    if is_header and row in comments:
        fits = row == comments[-1] and _can_head(row, first_below, layout)
        if fits or (layout.has_header and not looks_like_name(first_below.cells[column])):
            return row, True, []  # it is the header, as `# name, id` may be
    return *_first_row(rows_from(len(comments)), column, layout.has_header), comments


def _can_head(comment: TextRow, first: TextRow, layout: Layout) -> bool:
    """Tell whether a comment has every column, and a delimiter that suits the table's first row."""
    has_columns = len(comment.cells) > max(layout.places)
    is_one_number = comment.delimiter is None and bool(re.fullmatch(r"\d+,00", first.text))
    return has_columns and (is_one_number or first.delimiter in (None, comment.delimiter))


def _is_mere_comment(row: TextRow, first: TextRow, layout: Layout) -> bool:
    """Tell a comment from what may be a row of the table, such as `# bolt,123` or `#tag,`."""
    if not is_comment([row.text]):
        return False
    if row.delimiter not in (None, first.delimiter):
        row = row.split_at(first.delimiter)
    cells = list(map(row.cell, layout.places))
    has_name = re.match(r"#\w", row.text)
    is_sentence = row.is_spaced and not first.is_spaced
    if any(map(looks_like_id, cells)):
        return False
    if any(map(could_be_id, cells)):
        return is_sentence and not has_name  # as `# May 1, 2026` is
    if is_sentence or row.is_remark or not has_name:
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
