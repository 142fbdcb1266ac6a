"""Read text block by block: with a parser, and with the bulk scan too once the text is large."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ...errors import InputError
from ..batch import Batch, Listed, Source
from ..request import Layout, Rule
from .blocks import Lookahead, joined, whole_lines
from .lists import ListParser
from .parser import Parser

if TYPE_CHECKING:
    from .bulk import Scan

LARGE = 1 << 19
"""Past so many bytes, the scan saves more time than importing NumPy takes."""
_MOST_LISTED = 8000
_ROOM_FOR_NUMPY = 1 << 28


def read_text(
    chunks: Iterable[bytes], source: Source, layout: Layout, rule: Rule, size: int | None
) -> Iterator[Batch]:
    """Read a list or a table from chunks of UTF-8. Without a size, the source may be live."""
    reader = _Reader(whole_lines(chunks, live=size is None), source, size)
    try:
        yield from reader.skip(layout)
        yield from reader.read(layout, rule)
    except InputError as error:
        if error.line is None and reader.line > layout.skip + 1:
            error.line = reader.line
        raise


class _Reader:
    def __init__(self, blocks: Iterator[bytes], source: Source, size: int | None) -> None:
        self.line = 1
        """The number of the first line not yet read."""
        self._blocks = blocks
        self._source = source
        self._size = size
        self._unfinished = b""

    def skip(self, layout: Layout) -> Iterator[Batch]:
        """Pass over the first lines. In a list they count as blank, so each gets an answer."""
        while self.line <= layout.skip and (block := next(self._blocks, b"")):
            raws = block.splitlines(keepends=True)[: layout.skip + 1 - self.line]
            above, lines = b"".join(raws), range(self.line, self.line + len(raws))
            if rest := block[len(above) :]:
                self._blocks = chain([rest], self._blocks)
            self.line += len(raws)
            blanks = Listed(lines, raws, [None] * len(raws)) if layout.column is None else Listed()
            yield Batch(self._source, None, blanks, above=above)

    def read(self, layout: Layout, rule: Rule) -> Iterator[Batch]:
        parser: Parser = ListParser(rule)
        if layout.column is not None:
            from .table_start import read_table_start
            from .tables import TableParser

            lines = Lookahead(self._blocks, self.line)
            start = read_table_start(lines, layout, rule)
            if start.header is None:
                return
            yield Batch(
                self._source,
                start.header,
                warnings=start.warnings,
                above=start.above,
                comments=start.comments,
            )
            self.line += start.lines
            self._blocks = lines.blocks_from(start.lines)
            parser = TableParser(start.header, rule)
        blocks = filter(None, self._blocks)
        read = 0
        for block in blocks:
            yield from self._parse(block, parser)
            read += len(block)
            if (self._size or read) > LARGE and _can_scan(parser):
                yield from self._scan(blocks, parser, rule.strict)
        if self._unfinished:
            yield from self._batch(parser, self._unfinished.splitlines(keepends=True), final=True)

    def _scan(self, blocks: Iterator[bytes], parser: Parser, strict: bool) -> Iterator[Batch]:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin at import
        from .bulk import Scanner

        scanner = Scanner(parser, strict)
        for cut, keys in scanner.prepared(blocks, is_live=self._size is None):
            block = cut.block
            if self._unfinished:
                cut, keys = scanner.prepare(self._unfinished + block)
            if scan := scanner.scan(cut, keys):
                yield from self._batch(parser, scan)
            else:
                yield from self._parse(block, parser)

    def _parse(self, block: bytes, parser: Parser) -> Iterator[Batch]:
        lines = block.splitlines(keepends=True)
        at = 0
        while at < len(lines):
            waiting = self._unfinished.splitlines(keepends=True)
            # An unfinished record is parsed again, so take at least as many new lines.
            count = max(_MOST_LISTED, len(waiting))
            yield from self._batch(parser, waiting + lines[at : at + count])
            at += count

    def _batch(
        self, parser: Parser, lines: "list[bytes] | Scan", final: bool = False
    ) -> Iterator[Batch]:
        """Parse the lines into a batch. Of a scan, parse only those that it left unsettled."""
        first, scan = self.line, None if isinstance(lines, list) else lines
        parsed = parser.parse(lines, scan.unsettled if scan else range(len(lines)), first, final)
        used = len(lines) if parsed.unfinished is None else parsed.unfinished
        self._unfinished = joined(lines, used, len(lines))
        self.line += used
        records = (
            scan.records(parsed, first, used)
            if scan
            else Listed([first + start for start in parsed.starts], parsed.raws, parsed.entries)
        )
        yield Batch(self._source, parser.header, records, parsed.warnings, hint=parsed.hint)
        if parsed.error:
            raise parsed.error


def _can_scan(parser: Parser) -> bool:
    delimiter = parser.header and parser.header.delimiter
    if not parser.is_settled or (delimiter and not "\0" < delimiter <= "\x7f"):
        return False
    try:
        import resource
    except ImportError:
        return True
    # Short of memory, the OpenBLAS inside NumPy ends the process with status 1 as it loads.
    caps = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return not any(0 < cap < _ROOM_FOR_NUMPY for cap in caps)
