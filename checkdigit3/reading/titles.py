"""The lines above a header: titles, or rows that a sort has left there."""

from collections.abc import Iterable, Iterator, Sequence

from ..errors import InputError
from ..values import clean, trim
from .batch import InputWarning
from .decoding import legible
from .header import FoundHeader, TextRow
from .looks import names_ids
from .request import Layout, Rule
from .stray_ids import codewords_among, could_be_id, looks_like_id


def review_top(
    found: FoundHeader, above: Sequence[TextRow], layout: Layout, rule: Rule
) -> list[InputWarning]:
    """Refuse a row above the header that fails. Else give the gravest warning, if there is any.

    `above` has the lines above the header, split as it is.
    """
    _refuse_failing(above, found, rule)
    doubts = [each for row in found.above for each in _warnings(row, found, layout, rule)]
    doubts += _header_warnings(found, layout, rule)
    return sorted(doubts, key=lambda warning: not warning.hides_ids)[:1]


def _refuse_failing(rows: Iterable[TextRow], header: FoundHeader, rule: Rule) -> None:
    """A line looks like a row if it is as wide as the header, with three digits in the column.

    Once there is one, other numbers there are IDs too. Without one, as in `Year,2024`, they pass.
    """
    column = header.columns[0]
    judged = [
        (row.start + 1, rule.judge(*(legible(row.cells[at]) for at in header.columns)))
        for row in rows
        if len(row.cells) >= len(header.row.cells) and could_be_id(row.cells[column])
    ]
    # Three digits that are too long are no row: `encode` reads payloads, of two.
    if any(looks_like_id(verdict.value) and verdict.reason != "length" for _, verdict in judged):
        for line, verdict in judged:
            if verdict.reason:
                cause = f"{clean(verdict.value)} fails, in a row above the header"
                skip = f"if the lines above it are titles, use --skip-lines {header.row.start}"
                raise InputError(f"{cause}; put the header first", line, skip)


def _warnings(
    row: TextRow, header: FoundHeader, layout: Layout, rule: Rule
) -> Iterator[InputWarning]:
    """Warn of each cell of a line above the header that may be a value."""
    optional = header.columns[len(layout.columns) :]
    remedy = "if this is a row, move it below the header; if it is a title, put it in one cell"
    is_full = len(row.cells) >= len(header.row.cells)
    for at, cell in enumerate(row.cells):
        if looks_like_id(cell) or (at == header.columns[0] and could_be_id(cell)):
            is_in_a_row = is_full and at in optional  # so even an invalid ID counts
            is_id = bool(codewords_among([cell], rule.ids)) or is_in_a_row
            message = _not_checked(clean(legible(cell)), header)
            yield InputWarning(row.start + 1, message, is_id, remedy)


def _header_warnings(header: FoundHeader, layout: Layout, rule: Rule) -> Iterator[InputWarning]:
    """Warn if the header itself may be a row."""
    name = legible(trim(header.row.cells[header.columns[0]]))
    is_late = header.above and looks_like_id(name)
    if is_late or (layout.is_header_guessed and not names_ids(name)):
        yield InputWarning(
            header.row.start + 1,
            _not_checked(name[:60], header),
            hides_ids=bool(codewords_among(header.row.cells, rule.ids)),
            option_advice="see --header and --no-header",
        )


def _not_checked(value: str, header: FoundHeader) -> str:
    return f"{value} was not checked: the header is taken to be line {header.row.start + 1}"
