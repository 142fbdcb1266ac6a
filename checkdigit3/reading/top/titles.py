"""The lines above a header, which are titles, or rows that a sort has left there: rules 8 to 10."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse
from operator import itemgetter

from ...errors import InputError
from ...values import clean, trim
from ..batch import InputWarning
from ..cell_kinds import TextRow, is_blank, is_comment
from ..decoding import legible
from ..request import Layout, Rule
from ..stray_ids import codewords_among, could_be_id, is_usual_heading, looks_like_id
from .search import FoundHeader

_MARK_AS_TITLE = "put a blank row between it and the header"
_JOIN_CELLS = "put it in one cell, as in `Retired: 320 458`"


def review_top(
    found: FoundHeader, above: Sequence[TextRow], layout: Layout, rule: Rule
) -> list[InputWarning]:
    """Refuse a row above the header that fails. Else give the gravest warning, if there is any.

    `above` has the lines above the header, split as it is.
    """
    top = _top_of_block(found.row, above)

    def is_title(row: TextRow) -> bool:  # rule 8; sorting puts no blank row among the rows
        return row.start < top or is_comment(row.cells)

    _refuse_failing(filterfalse(is_title, above), found, rule)
    ranked = [
        each for row in found.above for each in _warnings(row, is_title(row), found, layout, rule)
    ]
    doubts = [warning for _, warning in sorted(ranked, key=itemgetter(0), reverse=True)]
    doubts += _header_warnings(found, layout, rule)
    return sorted(doubts, key=lambda warning: not warning.hides_ids)[:1]


def _top_of_block(last: TextRow, above: Sequence[TextRow]) -> int:
    """Find the first of the lines that no blank row parts from the last."""
    top = last.start
    for row in reversed(above):
        if row.end < top or is_blank(row.cells):  # a sheet does not store its blank rows
            break
        top = row.start
    return top


def _refuse_failing(rows: Iterable[TextRow], header: FoundHeader, rule: Rule) -> None:
    """Rule 8. A line looks like a row if it is as wide as the header, with three digits.

    Once there is one, other numbers there are IDs too. Without one, as in `Year,2024`, they pass.
    """
    verdicts = {
        row.start + 1: rule.judge(*(legible(row.cell(at)) for at in header.columns))
        for row in rows
        if (row.is_of_sheet or len(row.cells) >= len(header.row.cells))
        and could_be_id(row.cell(header.columns[0]))
    }
    # Three digits that are too long are no row: `encode` reads payloads, of two.
    like_rows = [
        line
        for line, one in verdicts.items()
        if looks_like_id(one.value) and one.reason != "length"
    ]
    failing = [line for line in (*like_rows, *verdicts) if verdicts[line].reason]
    if like_rows and failing:
        line = failing[0]
        value = _escaped(verdicts[line].value)
        like_a_row = "this line" if line in like_rows else f"line {like_rows[0]}"
        raise InputError(
            f"{value} fails above the header, where {like_a_row} looks like a row; if it is one, "
            f"put the header first; if it is a title, {_MARK_AS_TITLE}",
            line,
            f"--skip-lines {header.row.start} also skips it",
        )


def _warnings(
    row: TextRow, is_title: bool, header: FoundHeader, layout: Layout, rule: Rule
) -> Iterator[tuple[int, InputWarning]]:
    """Rule 9. Warn of each cell of a line that may be a value, and say how likely it is.

    That stops `assign` for a codeword in the column of IDs. If the line is no title, it also does
    for a codeword elsewhere, and for any three digits in that column of a full row.
    """
    width, optional = len(header.row.cells), header.columns[len(layout.columns) :]
    id_column = header.columns[0]
    if layout.optional:  # the items of `assign`, whose table may have yet to get the column
        id_column = optional[0] if optional else width
    has_same_columns = row.delimiter in (None, header.row.delimiter or ",")
    for at, cell in enumerate(row.cells):
        is_in_column = header.is_header and at == header.columns[0]
        if looks_like_id(cell) or (is_in_column and could_be_id(cell)):
            is_codeword = bool(codewords_among([cell], rule.ids))
            is_among_ids = is_codeword and at == id_column and has_same_columns
            is_in_a_row = at in optional and len(row.cells) >= width
            hides_ids = is_among_ids or (not is_title and (is_codeword or is_in_a_row))
            for_title = _JOIN_CELLS if is_among_ids else _MARK_AS_TITLE
            remedy = f"if this is a row, move it below the header; if it is a title, {for_title}"
            message = _not_checked(_escaped(legible(cell)), header)
            likelihood = 2 * (at == id_column) + looks_like_id(cell)
            yield likelihood, InputWarning(row.start + 1, message, hides_ids, remedy)


def _header_warnings(header: FoundHeader, layout: Layout, rule: Rule) -> Iterator[InputWarning]:
    """Rule 10. Warn if the header itself may be a row."""
    if not header.is_header or header.row.is_remark:
        return
    name = legible(trim(header.row.cells[header.columns[0]]))
    is_late = header.above and looks_like_id(name)
    if is_late or (layout.is_header_guessed and not is_usual_heading(name)):
        yield InputWarning(
            header.row.start + 1,
            _not_checked(name[:60], header),
            hides_ids=bool(codewords_among(header.row.cells, rule.ids)),
            option_advice="see --header and --no-header",
        )


def _escaped(cell: str) -> str:
    """Give what may be an ID, with all that is invisible in it as an escape."""
    return repr(clean(cell))[1:-1]


def _not_checked(value: str, header: FoundHeader) -> str:
    if not header.is_header:
        return f"{value} was not checked: the line is taken for a comment"
    return f"{value} was not checked: the header is taken to be line {header.row.start + 1}"
