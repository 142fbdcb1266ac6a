"""Find where the lines of a block start, and where their chosen cells are."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...batch import Header

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Offsets = NDArray[np.intp]

LF, CR, _QUOTE, _SPACE = b'\n\r" '
WIDEST_KEY = 64
_SAMPLING = 251  # a prime, which the length of no short line divides
_MOST_LINES = 70_000  # so that the arrays stay in the processor's cache, and memory stays level
# So that a key can be read at the last byte, or before the first.
_PADDING = b"\n" * (WIDEST_KEY + 8)
_LINE_END = re.compile(rb"\r\n?|\n")


class Cut(NamedTuple):
    block: bytes
    data: Bytes
    """The block, and line ends after it."""
    bounds: Offsets
    """Line i is `data[bounds[i]:bounds[i + 1]]`."""
    cells: list[tuple[Offsets, Offsets]]
    """For each chosen column, where the cells start, and their widths with the byte ending them."""
    irregular: list[Offsets]
    """The lines for which that may be wrong."""
    is_full: Flags | None = None
    """Whether each line has as many cells as the header. None means that all do."""

    def line(self, index: int) -> bytes:
        return self.block[self.bounds.item(index) : self.bounds.item(index + 1)]


def pieces(block: bytes) -> Iterator[bytes]:
    """Divide a block that, going by a sample of its bytes, has too many lines."""
    sample = block[::_SAMPLING]
    lines = _SAMPLING * max(sample.count(LF), sample.count(CR))
    if lines <= _MOST_LINES:
        yield block
        return
    start, size = 0, len(block) // (lines // _MOST_LINES + 1)
    while start < len(block):
        ending = _LINE_END.search(block, start + size)
        end = ending.end() if ending else len(block)
        yield block[start:end]
        start = end


def cut(block: bytes, header: Header | None, strict: bool) -> Cut:
    data = np.frombuffer(block + _PADDING, np.uint8)
    size = len(block) + (not block.endswith((b"\n", b"\r")))
    # Flag i is about byte i - 1, so that the places of the flags are the starts of what follows.
    ends = np.empty(size + 1, np.bool_)
    ends[0] = True
    np.equal(data[:size], LF, out=ends[1:])
    if b"\r" in block:
        ends[1:] |= (data[:size] == CR) & (data[1 : size + 1] != LF)
        ends[-1] = True
    is_quoted = header is not None and b'"' in block
    if header is None or not (header.delimiter or is_quoted):
        bounds = np.flatnonzero(ends)
        return Cut(block, data, bounds, [(bounds[:-1], bounds[1:] - bounds[:-1])], [])

    delimiter = ord(header.delimiter or "\n")
    is_mark = np.empty_like(ends)
    np.equal(data[:size], delimiter, out=is_mark[1:])
    is_mark |= ends
    if not is_quoted:
        return _cells(block, data, np.flatnonzero(is_mark), ends, header, [])
    is_mark[1:] |= data[:size] == _QUOTE
    skips_space = not strict and delimiter != _SPACE
    marks, doubtful = _outside_quotes(data, np.flatnonzero(is_mark), ends, delimiter, skips_space)
    return _cells(block, data, marks, ends, header, [doubtful])


def _cells(
    block: bytes, data: Bytes, marks: Offsets, ends: Flags, header: Header, irregular: list[Offsets]
) -> Cut:
    """Pick the chosen cells from the starts of all."""
    width = len(header.cells)
    lines = np.count_nonzero(ends) - 1
    if len(marks) == lines * width + 1 and ends.take(bounds := marks[::width].copy()).all():
        edges = [(marks[at:-1:width], marks[at + 1 :: width]) for at in header.columns]
        return Cut(block, data, bounds, [(start, stop - start) for start, stop in edges], irregular)

    firsts = np.flatnonzero(ends.take(marks))
    bounds, counts = marks.take(firsts), np.diff(firsts)
    edges = [
        (marks.take(firsts[:-1] + at, mode="clip"), marks.take(firsts[:-1] + at + 1, mode="clip"))
        for at in header.columns
    ]
    last = data.take(marks.take(firsts[1:] - 1))
    filled = counts - ((last == LF) | (last == CR))  # a delimiter may end the line
    ragged = np.flatnonzero((counts <= max(header.columns)) | (filled > width))
    cells = [(start, stop - start) for start, stop in edges]
    return Cut(block, data, bounds, cells, [*irregular, ragged], counts == width)


def _outside_quotes(
    data: Bytes, marks: Offsets, ends: Flags, delimiter: int, skips_space: bool
) -> tuple[Offsets, Offsets]:
    """Pair the quotes of each line; return the marks outside them, and the lines in doubt.

    Pairing is right if each pair closes at the edge of a field or beside another. If it holds a
    delimiter, it must also open at the edge of a field, or follow such a pair directly.
    """

    def is_text(places: Offsets) -> Flags:
        found = data.take(places)
        result: Flags = (found != delimiter) & (found != _QUOTE) & (found != LF) & (found != CR)
        return result

    is_quote = np.roll(data == _QUOTE, 1).take(marks)
    quotes = np.flatnonzero(is_quote)
    faults = []
    if len(quotes) % 2 == 0 and (quotes[1::2] - quotes[::2] == 1).all():  # they hold no mark
        is_inside, closes = is_quote, quotes[1::2]
    else:
        is_inside = np.logical_xor.accumulate(is_quote)
        stops = np.flatnonzero(ends.take(marks))
        unpaired = stops[np.flatnonzero(np.diff(is_inside.take(stops))) + 1]
        if len(unpaired):
            toggles = is_quote.copy()
            toggles[unpaired] = True
            is_inside = np.logical_xor.accumulate(toggles)
        opens, closes = quotes.compress(is_inside[quotes]), quotes.compress(~is_inside[quotes])
        before = marks.take(opens) - 2
        if skips_space:
            before -= data.take(before) == _SPACE
        strays = opens.compress(is_text(before)) + 1  # harmless in the likes of ="091"
        is_harmless = is_quote.take(strays) & (data.take(marks.take(strays)) != _QUOTE)
        faults = [unpaired, strays.compress(~is_harmless)]
    places = marks.take(np.concatenate([closes.compress(is_text(marks.take(closes))), *faults]))
    doubtful = np.flatnonzero(ends).searchsorted(places) - 1 if len(places) else places
    return marks.take(np.flatnonzero(~(is_quote | is_inside))), doubtful
