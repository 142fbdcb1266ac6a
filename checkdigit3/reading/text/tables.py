"""Read the rows under the header of a delimited table."""

import re
from collections.abc import Sequence

from ...errors import InputError
from ...memo import Memo
from ...values import counted
from ..batch import Entry, Head, Notice
from ..decoding import decoded, legible
from ..looks import DELIMITERS, could_be_id, draws_rule, is_blank, looks_like_id
from ..request import Rule
from .blocks import Lines, joined
from .cells import Splitter
from .grammar import Parsed

HIDDEN_ROWS = "a quoted field holds what look like rows, left unchecked"


class TableGrammar:
    is_settled = True

    def __init__(self, head: Head, rule: Rule) -> None:
        def judge(cells: tuple[str, ...]) -> Entry:
            texts = tuple(map(legible, cells))
            return Entry(*rule.judge(*texts), texts[1:])

        self.head = head
        self._strict = rule.strict
        self._entries = Memo(judge, lambda cells: sum(map(len, cells)))
        self._warned: set[str] = set()
        self._lone_line = [b""]
        self._lone_splitter = Splitter(self._lone_line, head.delimiter, rule.strict)

    def entry(self, line: bytes) -> Entry:
        self._lone_line[0] = line
        return self._entry(self._lone_splitter.record(0)[0] or [])

    def parse(self, lines: Lines, starts: Sequence[int], first: int, final: bool) -> Parsed:
        splitter = Splitter(lines, self.head.delimiter, self._strict)
        found, raws, entries, spans = [], [], [], []
        warnings: list[Notice] = []
        unfinished, end = None, 0
        for start in starts:
            if start < end:
                continue
            try:
                cells, end = splitter.record(start, final)
            except IndexError:
                unfinished = start
                break
            except InputError as error:
                raise InputError(str(error), first + start) from None
            raw = joined(lines, start, end)
            found.append(start)
            raws.append(raw)
            entries.append(self._judge(raw, cells))
            if end > start + 1:
                spans.append((start, end))
            if cells and (end > start + 1 or len(cells) > len(self.head.cells)):
                warnings += [(first + start, doubt) for doubt in self._new_doubts(cells)]
        return Parsed(found, raws, entries, spans, unfinished, warnings)

    def _entry(self, cells: list[str]) -> Entry:
        width = len(cells)
        return self._entries[tuple([cells[at] if at < width else "" for at in self.head.columns])]

    def _judge(self, raw: bytes, cells: list[str] | None) -> Entry | None:
        if cells is None:
            text = decoded(raw.rstrip(b"\r\n"))
            return Entry(text, text, "character", "a quote in this row is never closed")
        entry, column = self._entry(cells), self.head.columns[0]
        if len(cells) <= column:
            why = f"the row has {counted(len(cells), 'cell')}, too few for column {column + 1}"
            entry = Entry("", "", "empty", why, entry.beside)
        if not entry.value.isalnum():
            filling = cells if self.head.delimiter else [cell.strip(DELIMITERS) for cell in cells]
            if is_blank(filling) or draws_rule(cells):
                return None
        return entry

    def _new_doubts(self, cells: list[str]) -> list[str]:
        """Give each warning once for a source."""
        width = len(self.head.cells)
        doubts = [HIDDEN_ROWS] * (HIDDEN_ROWS not in self._warned and hides_rows(cells, self.head))
        if not (is_blank(cells[width:]) or draws_rule(cells)):
            cause = "an unquoted delimiter may have shifted the column"
            doubts.append(f"the row has more than {counted(width, 'cell')}; {cause}")
        new = [doubt for doubt in doubts if doubt not in self._warned]
        self._warned.update(new)
        return new


def hides_rows(cells: list[str], head: Head) -> bool:
    """Two stray quotes, such as ditto marks, make well-formed CSV of the rows between them.

    So split each line inside a field as a row, and look where its ID would be.
    """
    column, width = head.columns[0], len(head.cells)
    for at, cell in enumerate(cells):
        lines = re.split(r"\r\n?|\n", cell)
        for number, line in enumerate(lines if len(lines) > 1 else ()):
            if number == 0 and at == column:
                continue  # this is the start of the value that is checked
            inner = line.split(head.delimiter or "\n")
            before = [""] * at if number == 0 else []
            after = [""] * (len(cells) - at - 1) if number == len(lines) - 1 else []
            row = before + inner + after
            value = row[column] if column < len(row) else ""
            is_whole = len(row) == width and could_be_id(value)
            if is_whole or (
                looks_like_id(value) and (len(inner) > 1 or 0 < number < len(lines) - 1)
            ):
                return True
    return False
