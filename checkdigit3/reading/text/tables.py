"""Read the rows under the header of a delimited table."""

import re
from collections.abc import Iterator, Sequence

from ...errors import InputError
from ...memo import Memo
from ...values import Verdict, counted
from ..batch import NOT_SKIPPED, SKIPPED, Entry, Header, InputWarning
from ..cell_kinds import DELIMITERS, draws_rule, is_blank, may_head_column
from ..decoding import decoded, legible
from ..request import Rule
from ..second_header import second_header
from ..stray_ids import THREE_DIGITS, codewords_among, could_be_id, looks_like_id
from . import markdown
from .alignment import has_three_digits_between_tabs, is_shifted_by_spaces, padding_of
from .blocks import Lines, joined
from .cells import Splitter
from .parser import Parsed

_SHORT_ROW = InputWarning(
    None,
    "the row is a cell short, and its first is taken to be empty; give it all its cells",
    remedy="give this row all its cells",
)


class TableParser:
    def __init__(self, header: Header, rule: Rule) -> None:
        def judge(cells: tuple[str, ...]) -> Entry:
            return rule.entry(*map(legible, cells))

        self.header = header
        self._rule = rule
        self._padding = padding_of(header, rule)
        # The scan sees only the chosen cells, and cuts them as CSV.
        self.is_settled = self._padding != " " and not header.is_markdown
        self.looks_between_tabs = self._padding == "\t"
        self._entries = Memo(judge, lambda cells: sum(map(len, cells)))
        self._warned: set[InputWarning] = set()
        self._is_below_markdown = False  # a blank line ends the table that a renderer shows
        self._lone_line = [b""]
        self._lone_splitter = _splitter(self._lone_line, header, rule.strict)

    def entry(self, line: bytes) -> Entry:
        self._lone_line[0] = line
        return self._entry(self._lone_splitter.record(0)[0] or [])

    def parse(self, lines: Lines, starts: Sequence[int], first: int, final: bool) -> Parsed:
        splitter = _splitter(lines, self.header, self._rule.strict)
        found: list[int] = []
        raws: list[bytes] = []
        entries: list[Entry | None] = []
        spans: list[tuple[int, int]] = []
        warnings: list[InputWarning] = []
        unfinished, end, width = None, 0, len(self.header.cells)
        for start in starts:
            if start < end:
                continue
            try:
                cells, end = splitter.record(start, final)
            except IndexError:
                unfinished = start
                break
            except InputError as too_long:
                raise InputError(str(too_long), first + start) from None
            doubt = self._second_header(cells or [], first + start)
            if isinstance(doubt, InputError):
                return Parsed(found, raws, entries, spans, start, warnings, error=doubt)
            raw = joined(lines, start, end)
            found.append(start)
            raws.append(raw)
            entry = self._judge(raw, cells)
            self._is_below_markdown |= self.header.is_markdown and raw.isspace()
            entries.append(NOT_SKIPPED if doubt and entry == SKIPPED else entry)
            if doubt:
                warnings += self._unless_repeated([doubt])
            if self.header.is_markdown and markdown.shows_unread_id(decoded(raw), self.header):
                warnings += self._unless_repeated([_SHORT_ROW._replace(line=first + start)])
            if end > start + 1:
                spans.append((start, end))
            is_aligned = bool(self._padding and cells and self._is_aligned(raw, cells, entry))
            if cells and (end > start + 1 or len(cells) > width or is_aligned):
                warnings += self._unless_repeated(self._warnings(cells, first + start, is_aligned))
            if is_aligned:
                self.looks_between_tabs = False  # one warning is all that there will be
        return Parsed(found, raws, entries, spans, unfinished, warnings)

    def _second_header(self, cells: list[str], line: int) -> InputError | InputWarning | None:
        if self.header.named and may_head_column(self._entry(cells).verdict.value):
            return second_header(cells, line, self.header)
        return None

    def _entry(self, cells: list[str]) -> Entry:
        width = len(cells)
        return self._entries[tuple([cells[at] if at < width else "" for at in self.header.columns])]

    def _judge(self, raw: bytes, cells: list[str] | None) -> Entry | None:
        if cells is None:
            text = decoded(raw.rstrip(b"\r\n"))
            return Entry(Verdict(text, text, "character", "a quote in this row is never closed"))
        entry, column = self._entry(cells), self.header.columns[0]
        if len(cells) <= column and (entry != SKIPPED or _may_hold_id(cells)):
            why = f"the row has {counted(len(cells), 'cell')}, too few for column {column + 1}"
            entry = Entry(Verdict("", "", "empty", why), entry.beside)
        if not entry.verdict.value.isalnum():
            filling = cells if self.header.delimiter else [cell.strip(DELIMITERS) for cell in cells]
            if (is_blank(filling) and not self._is_missing_value(raw)) or draws_rule(cells):
                return None
        if self._is_below_markdown and entry != SKIPPED:
            text = decoded(raw.rstrip(b"\r\n"))
            _, shift = markdown.split(text, self.header)
            if shift < 0:
                why = "it stands below the table, and lacks the first bar of a row"
                return Entry(Verdict(text, text, "character", why))
        return entry

    def _is_missing_value(self, raw: bytes) -> bool:
        """In a single column, pandas and `csv` write one as `""`. `assign` passes over it."""
        return len(self.header.cells) == 1 and raw.strip() == b'""' and not self._rule.ids

    def _is_aligned(self, raw: bytes, cells: list[str], entry: Entry | None) -> bool:
        if self._padding == " ":
            return is_shifted_by_spaces(cells, self.header)
        has_other_width = len(cells) != len(self.header.cells)
        return entry == SKIPPED and has_other_width and has_three_digits_between_tabs(raw)

    def _warnings(self, cells: list[str], line: int, is_aligned: bool) -> list[InputWarning]:
        """Warn of a record that spans lines, is padded to other places, or is too wide."""
        width = len(self.header.cells)
        is_wide = not is_blank(cells[width:])
        if self.header.is_markdown:  # a closing bar makes no cell, so an empty one counts too
            is_wide = len(cells) > width and not is_blank(cells)
            width = markdown.width(self.header.cells)
        found = list(hidden_rows(cells, line, self.header, self._rule))
        unread = [cell for at, cell in enumerate(cells) if at not in self.header.columns]
        if is_aligned:
            cause = "the columns look aligned, but each space or tab separates two cells"
            advice = "export CSV, or leave one between cells, and none before the first"
            message, remedy = f"{cause}, so the wrong cell may have been read; {advice}", ""
        elif is_wide and not draws_rule(cells):
            cause = "an unquoted delimiter may have shifted the column"
            message = f"the row has more than {counted(width, 'cell')}; {cause}"
            remedy = "make this row's cells match the header's"
        else:
            return found
        hides_ids = bool(codewords_among(unread, self._rule.ids))
        return [*found, InputWarning(line, message, hides_ids, remedy)]

    def _unless_repeated(self, found: list[InputWarning]) -> list[InputWarning]:
        new = [warning for warning in found if warning._replace(line=None) not in self._warned]
        self._warned.update(warning._replace(line=None) for warning in new)
        return new


def cells_of(raw: bytes, header: Header) -> list[str]:
    """Split one record. If a quote in it is never closed, it has no cells."""
    return _splitter([raw], header).record(0)[0] or []


def _splitter(lines: Lines, header: Header, strict: bool = False) -> Splitter:
    if header.is_markdown:
        return markdown.RowSplitter(lines, header, strict)
    return Splitter(lines, header.delimiter, strict)


def _may_hold_id(cells: list[str]) -> bool:
    """A short row may have lost its empty cells, or have its ID elsewhere, or another delimiter."""
    is_unsplit = len(cells) == 1 and any(delimiter in cells[0] for delimiter in DELIMITERS)
    return is_unsplit or any(map(THREE_DIGITS.search, cells))


def hidden_rows(cells: list[str], line: int, header: Header, rule: Rule) -> Iterator[InputWarning]:
    """Two stray quotes, such as ditto marks, make well-formed CSV of the rows between them."""
    if values := list(_values_in_fields(cells, header)):
        message = "a quoted field holds what look like rows, left unchecked"
        remedy = "take the stray quotes out of these lines or, if they are one cell, join them"
        yield InputWarning(line, message, bool(codewords_among(values, rule.ids)), remedy)


def _values_in_fields(cells: list[str], header: Header) -> Iterator[str]:
    """Split each line inside a field as a row, and look where its ID would be."""
    for at, cell in enumerate(cells):
        lines = re.split(r"\r\n?|\n", cell)
        if len(lines) == 1:
            continue
        for number, line in enumerate(lines):
            is_first, is_last = number == 0, number == len(lines) - 1
            inner = line.split(header.delimiter or "\n")
            before = at if is_first else 0  # the cells on this line that are outside the field
            after = len(cells) - at - 1 if is_last else 0
            is_full = before + len(inner) + after == len(header.cells)
            is_row = len(inner) > 1 or not (is_first or is_last)
            for column in header.columns:
                if not before <= column < before + len(inner) or (is_first and column == at):
                    continue  # the second is the start of a value that is checked
                value = inner[column - before]
                if (is_full and could_be_id(value)) or (is_row and looks_like_id(value)):
                    yield value
