"""Split the first lines of a delimited table into rows, and set its header apart."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..batch import Header, InputWarning
from ..cell_kinds import DELIMITERS, TextRow, draws_rule, is_blank, name_of
from ..decoding import as_text
from ..request import Layout, Rule
from ..top import ROWS_SEARCHED, find_top
from . import markdown
from .blocks import Lines, Lookahead, joined
from .cells import Splitter
from .tables import hidden_rows

_ROWS_COMPARED = 20


class TableStart(NamedTuple):
    header: Header | None
    """None if the table is all blank."""
    above: bytes
    lines: int
    """How many lines all this takes."""
    warnings: list[InputWarning]
    comments: Sequence[tuple[int, str]] = ()


def read_table_start(lines: Lookahead, layout: Layout, rule: Rule) -> TableStart:
    """Find the header in the lines that follow those of --skip-lines."""
    declared = _declared_delimiter(lines)
    begin = 0 if declared is None else 1
    rows = _Rows(lines, layout, layout.delimiter or declared)

    def split_above(header: TextRow) -> Iterator[TextRow]:
        above = lines.arrived[: header.start - layout.skip]
        return rows.read(above, begin, only=[header.delimiter])

    top = find_top(rows.read(lines, begin), layout, rule, split_above)
    if top is None:
        return TableStart(None, b"", 0, [])
    end = top.last_row.end - layout.skip if top.last_row else begin
    start = top.header_row.start - layout.skip if top.header_row else end
    is_underlined = top.header_row and _is_underline(lines, end, top.header.delimiter)
    below = end + 1 if is_underlined else end
    header = top.header._replace(
        raw=joined(lines, start, end),
        underline=joined(lines, end, below),
        is_markdown=below > end and top.header.delimiter == "|" and _heads_markdown(lines, start),
    )
    warnings = list(top.warnings)
    for each in rows.read(lines.arrived[:end], begin):
        warnings += hidden_rows(each.cells, each.start + 1, header, rule)
    return TableStart(header, joined(lines, 0, start), below, warnings, top.comments)


def _declared_delimiter(lines: Lines) -> str | None:
    """Read the `sep=;` line that Excel understands."""
    try:
        match = re.fullmatch(r'(?i)"?sep=([^"\r\n])"?[,;\t]*\r?\n?', as_text(lines[0]))
    except IndexError:
        return None
    return match[1] if match else None


def _is_underline(lines: Lines, at: int, delimiter: str | None) -> bool:
    """Tell whether a line underlines the header. In Markdown, one dash is enough."""
    try:
        cells = as_text(lines[at]).split(delimiter)
    except IndexError:
        return False
    return draws_rule(cells, least=1 if delimiter == "|" else 3)


def _heads_markdown(lines: Lines, at: int) -> bool:
    is_underlined = b"|" in lines[at] and _is_underline(lines, at + 1, "|")
    return is_underlined and markdown.is_header(as_text(lines[at]), as_text(lines[at + 1]))


class _Rows:
    """Splits each row by the delimiter that suits it best, since a title may have none."""

    def __init__(self, lines: Lookahead, layout: Layout, delimiter: str | None) -> None:
        self._arrived = lines.arrived
        self._skip = layout.skip
        self._numbered_column = layout.places[0] if layout.is_by_number else None
        self._names = set(map(name_of, layout.columns))
        self._delimiters = [delimiter] if delimiter else [None, *DELIMITERS]
        self._splitters = {each: Splitter(self._arrived, each) for each in self._delimiters}
        self._widths: dict[tuple[int, str | None], tuple[int, int]] = {}

    def read(self, lines: Lines, start: int, only: Sequence[str | None] = ()) -> Iterator[TextRow]:
        splitters = {each: Splitter(lines, each) for each in only or self._delimiters}
        while True:
            try:
                rows = self._splits(lines, start, splitters)
            except IndexError:
                return
            is_contested = sum(len(row.cells) > 1 for row in rows) > 1
            row = max(rows, key=lambda row: self._merit(row, is_contested))
            yield row._replace(splits=rows)
            column = self._numbered_column
            has_column = column is not None and column < len(row.cells)
            may_be_header = has_column and not (is_blank(row.cells) or draws_rule(row.cells))
            if may_be_header and row.delimiter == "|" and _heads_markdown(lines, start):
                return  # the rows below are no CSV, and none of them is the header
            start = row.end - self._skip

    def _splits(
        self, lines: Lines, at: int, splitters: dict[str | None, Splitter]
    ) -> list[TextRow]:
        line = as_text(lines[at])
        # Only a line that Markdown may split otherwise waits for the next to arrive.
        if "|" in splitters and re.search(r'[\\",;\t]', line) and _heads_markdown(lines, at):
            start = at + self._skip
            return [TextRow(start, start + 1, markdown.header_cells(line), "|", "| " in line)]
        return [self._row(each, at, by, line) for by, each in splitters.items()]

    def _row(self, splitter: Splitter, start: int, delimiter: str | None, line: str) -> TextRow:
        cells, end = splitter.record(start)
        cells = ['"'] if cells is None else cells
        return TextRow(
            start + self._skip, end + self._skip, cells, delimiter, f"{delimiter} " in line
        )

    def _merit(self, row: TextRow, is_contested: bool) -> tuple[bool, int, int]:
        """Rank a split of a row: by a wanted name in it, its fit to the rows below, its cells."""
        width, fit = len(row.cells), 0
        if is_contested and width > 1:
            below = self._widths_from(row.end - self._skip, row.delimiter)
            filled = filter(None, islice(below, ROWS_SEARCHED))
            fit = sum((other > 1) + (other == width) for other in islice(filled, _ROWS_COMPARED))
        return not self._names.isdisjoint(map(name_of, row.cells)), fit, width

    def _widths_from(self, start: int, delimiter: str | None) -> Iterator[int]:
        """Count the cells of each row that has arrived. A blank row has none."""
        while start < len(self._arrived):
            if (start, delimiter) not in self._widths:
                cells, end = self._splitters[delimiter].record(start)
                width = 0 if not cells or is_blank(cells) else len(cells)
                self._widths[start, delimiter] = width, end
            width, start = self._widths[start, delimiter]
            yield width
