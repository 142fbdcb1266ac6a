"""Read one column of a CSV or TSV file."""

import re
from collections.abc import Iterator

from ..memo import Memo
from ..values import Verdict, counted, is_digits
from .blocks import Lines, Lookahead
from .cells import Splitter
from .decoding import as_text, decoded, legible
from .header import DELIMITERS, Row, find_heading, fold, is_blank
from .records import Batch, Head, Layout, Rule
from .scanning import Scanner


def read_delimited(
    blocks: Iterator[bytes], layout: Layout, rule: Rule, scanner: Scanner
) -> Iterator[Batch]:
    top = Lookahead(blocks)
    declared = _declared_delimiter(top)
    skipped = int(declared is not None)
    rows = _first_rows(top, skipped, layout.delimiter or declared, layout.column or "")
    heading = find_heading(rows, layout)
    if heading is None:
        return
    row = heading.row
    start, end = (row.start, row.end) if heading.is_header else (skipped, skipped)
    head = Head(top.join(0, start), top.join(start, end), row.cells, heading.column, row.delimiter)
    opening = Batch(head)
    opening.warnings = heading.warnings
    yield opening

    scanner.line = end + 1
    body = _Body(head, rule, scanner)
    for block in top.blocks_from(end):
        yield body.read(block, final=False)
    yield body.read(b"", final=True)


def _declared_delimiter(top: Lines) -> str | None:
    """Read the `sep=;` line that Excel understands."""
    try:
        match = re.fullmatch(r'(?i)"?sep=([^"\r\n])"?[,;\t]*\r?\n?', as_text(top[0]))
    except IndexError:
        return None
    return match[1] if match else None


def _first_rows(top: Lines, start: int, delimiter: str | None, name: str) -> Iterator[Row]:
    """Split each row by the delimiter that shows the column's name, or else gives most cells."""
    splitters = {d: Splitter(top, d) for d in ([delimiter] if delimiter else [None, *DELIMITERS])}

    def merit(row: Row) -> tuple[bool, int]:
        return fold(name) in map(fold, row.cells), len(row.cells)

    while True:
        try:
            rows = [_row(splitter, start, each) for each, splitter in splitters.items()]
        except IndexError:
            return
        row = max(rows, key=merit)
        yield row
        start = row.end


def _row(splitter: Splitter, start: int, delimiter: str | None) -> Row:
    cells, end = splitter.record(start)
    return Row(start, end, ['"'] if cells is None else cells, delimiter)


class _Body:
    """The rows under the header. A record that a block cuts short waits for the next one."""

    def __init__(self, head: Head, rule: Rule, scanner: Scanner) -> None:
        self._head = head
        self._strict = rule.strict
        self._scanner = scanner
        self._verdicts: Memo[str, Verdict] = Memo(lambda cell: rule.judge(legible(cell)), len)
        self._waiting = b""
        self._warned: set[str] = set()

    def read(self, block: bytes, final: bool) -> Batch:
        block, self._waiting = self._waiting + block, b""
        batch = Batch(self._head)
        scan = batch.plain = self._scanner.scan(block, self._head)
        lines = scan or block.splitlines(keepends=True)
        splitter = Splitter(lines, self._head.delimiter, self._strict)
        first, used, end = self._scanner.line, len(lines), 0
        for line in scan.other_lines() if scan else range(first, first + used):
            start = line - first
            if start < end:
                continue
            self._scanner.line = line
            try:
                cells, end = splitter.record(start, final)
            except IndexError:
                self._waiting, used = _joined(lines, start, len(lines)), start
                break
            raw = lines[start]
            if end > start + 1:
                raw = _joined(lines, start, end)
                self._mind_swallowed_rows(batch, line, raw)
                if scan:
                    scan.claim(start, end)
            batch.add(line, raw, self._judge(batch, line, raw, cells))
        if scan:
            scan.truncate(used)
        self._scanner.line = first + used
        return batch

    def _judge(
        self, batch: Batch, line: int, raw: bytes, cells: list[str] | None
    ) -> Verdict | None:
        column, width = self._head.column, len(self._head.cells)
        if cells is None:
            text = decoded(raw.rstrip(b"\r\n"))
            return Verdict(text, text, "character", "a quote in this row is never closed")
        if len(cells) <= column:
            why = f"the row has {counted(len(cells), 'cell')}, too few for column {column + 1}"
            return None if is_blank(cells) else Verdict("", "", "empty", why)
        if len(cells) > width and not is_blank(cells[width:]):
            cause = "an unquoted delimiter may have shifted the column"
            self._warn(batch, line, f"the row has more than {counted(width, 'cell')}; {cause}")
        verdict = self._verdicts[cells[column]]
        if verdict.reason and is_blank(
            cells if self._head.delimiter else [cells[0].strip(DELIMITERS)]
        ):
            return None
        return verdict

    def _mind_swallowed_rows(self, batch: Batch, line: int, raw: bytes) -> None:
        """Two stray quotes make well-formed CSV of the rows between them."""
        for inner in raw.splitlines()[1:-1]:
            cells = as_text(inner).split(self._head.delimiter or "\n")
            if len(cells) == len(self._head.cells) and is_digits(cells[self._head.column]):
                self._warn(batch, line, "a quoted field holds what look like rows, left unchecked")

    def _warn(self, batch: Batch, line: int, warning: str) -> None:
        if warning not in self._warned:
            self._warned.add(warning)
            batch.warnings.append((line, warning))


def _joined(lines: Lines, start: int, end: int) -> bytes:
    return b"".join(lines[index] for index in range(start, end))
