"""Cut a stream into blocks of whole lines, as soon as they arrive."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Protocol

from ...errors import InputError
from ..cell_kinds import END_OF_FILE
from ..request import LONGEST_RECORD, too_long


class Lines(Protocol):
    """Lines by number from 0, each with its ending. Past the last, IndexError."""

    def __getitem__(self, index: int, /) -> bytes: ...


def whole_lines(chunks: Iterable[bytes], live: bool = False) -> Iterator[bytes]:
    """Yield blocks that end where a line does. No chunk may be longer than a record's limit.

    A final CR waits for the next byte, which may be its LF. On a `live` stream that has sent
    no LF yet, such as a barcode scanner's, it ends the line at once.
    """
    rest = b""
    is_cr_only = live
    ended_on_cr = False
    for chunk in filter(None, chunks):
        is_cr_only = is_cr_only and b"\n" not in chunk
        data = rest + (chunk.removeprefix(b"\n") if ended_on_cr else chunk)
        if len(data) > LONGEST_RECORD and not any(
            ending in data[: LONGEST_RECORD + 1] for ending in (b"\n", b"\r")
        ):
            raise too_long("a line")
        certain = len(data) if is_cr_only else len(data) - 1
        cut = data.rfind(b"\n") + 1
        cut = max(cut, data.rfind(b"\r", cut, certain) + 1)
        block, rest = data[:cut], data[cut:]
        ended_on_cr = not rest and block.endswith(b"\r")
        if block:
            yield block
    if rest := rest.removesuffix(END_OF_FILE.encode()):
        yield rest


def joined(lines: Lines, start: int, end: int) -> bytes:
    return lines[start] if end == start + 1 else b"".join(lines[at] for at in range(start, end))


class Lookahead:
    """The first lines of a stream, read only as far as they are asked for."""

    def __init__(self, blocks: Iterator[bytes], first: int) -> None:
        self._blocks = blocks
        self._first = first  # the number of line 0 in its source
        self.arrived: list[bytes] = []

    def __getitem__(self, index: int) -> bytes:
        try:
            while index >= len(self.arrived) and (block := next(self._blocks, b"")):
                self.arrived += block.splitlines(keepends=True)
        except InputError as error:
            error.line = self._first + len(self.arrived) if self.arrived else None
            raise
        return self.arrived[index]

    def blocks_from(self, start: int) -> Iterator[bytes]:
        """Give the stream back from a line on."""
        return chain([b"".join(self.arrived[start:])], self._blocks)
