"""Find the plainly good lines of a block with NumPy.

A line is plain if it is a whole record and its value is, byte for byte, one of the rule's
plain values. The scan decides nothing else: every other line goes to the general reader.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .records import Head

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Offsets = NDArray[np.intp]

_LF, _CR, _QUOTE = b'\n\r"'
_PADDING = bytes(4)


class Scan:
    """The lines of one block, and which plain value each holds."""

    def __init__(
        self, block: bytes, first: int, bounds: Offsets, found: Bytes, plain: Sequence[str]
    ) -> None:
        self._first = first  # the number of the block's first line in its source
        self._block = block
        self._bounds = bounds  # line i is block[bounds[i]:bounds[i + 1]]
        self._found = found  # 1 + the value's index in plain, or 0
        self._plain = plain
        self._others = np.flatnonzero(found == 0)

    def __len__(self) -> int:
        return len(self._found)

    def __getitem__(self, index: int) -> bytes:
        return self._block[self._bounds.item(index) : self._bounds.item(index + 1)]

    def other_lines(self) -> list[int]:
        """Give the numbers, in the source, of the lines that are not plain."""
        lines: list[int] = (self._others + self._first).tolist()
        return lines

    def other_raws(self) -> list[bytes]:
        starts, ends = self._bounds[self._others], self._bounds[self._others + 1]
        block = self._block
        return [block[a:b] for a, b in zip(starts.tolist(), ends.tolist(), strict=True)]

    def claim(self, start: int, end: int) -> None:
        """Take back lines that proved to be inside a quoted field."""
        self._found[start:end] = 0

    def truncate(self, end: int) -> None:
        """Forget the lines from `end` on, which will come again in the next block."""
        self._found = self._found[:end]

    def size(self) -> int:
        return int(np.count_nonzero(self._found))

    def counts(self) -> dict[str, int]:
        counts = np.bincount(self._found, minlength=len(self._plain) + 1)[1:].tolist()
        return {value: count for value, count in zip(self._plain, counts, strict=True) if count}

    def splice(self, lines: Sequence[int], raws: Sequence[bytes], new: Sequence[bytes]) -> bytes:
        """Return the block with new bytes for the records that start at these lines."""
        starts = self._bounds[np.array(lines, np.intp) - self._first].tolist()
        whole = self._block[: self._bounds[len(self)]]
        return _spliced(whole, starts, list(map(len, raws)), new)

    def translate(self, answers: bytes, new: Sequence[bytes]) -> bytes:
        """Return four bytes of `answers` for each plain line, and new bytes for the others."""
        whole = np.frombuffer(_PADDING + answers, np.uint32).take(self._found).tobytes()
        return _spliced(whole, (self._others * 4).tolist(), [4] * len(new), new)


def _spliced(whole: bytes, starts: list[int], sizes: list[int], new: Sequence[bytes]) -> bytes:
    pieces: list[bytes] = []
    at = 0
    for start, size, piece in zip(starts, sizes, new, strict=True):
        pieces += (whole[at:start], piece)
        at = start + size
    return b"".join([*pieces, whole[at:]])


class Matcher:
    """Looks values up by their bytes, in a table with a place for any three."""

    def __init__(self, plain: Sequence[str]) -> None:
        self._plain = plain
        self._widths = sorted(set(map(len, plain)))
        # Freeing one large array makes glibc keep freed memory. Otherwise it returns each
        # block's arrays to the kernel, and faulting them in again doubles the scan's time.
        np.empty(1 << 24, np.uint8)
        self._table = np.zeros(1 << 24, np.uint8)  # untouched pages take no memory
        for number, value in enumerate(plain, 1):
            self._table[int.from_bytes(value.encode().ljust(3, b"\n"), "little")] = number

    def scan(self, block: bytes, first: int, head: Head | None) -> Scan:
        ended = block if block.endswith((b"\n", b"\r")) else block + b"\n"
        padded = np.frombuffer(ended + _PADDING, np.uint8)
        data = padded[: len(ended)]
        is_end = data == _LF
        is_crlf = None  # marks the LF of each CRLF
        if b"\r" in block:
            is_cr = data == _CR
            is_crlf = is_end & np.roll(is_cr, 1)
            is_crlf[0] = False
            is_end |= is_cr & (padded[1 : len(ended) + 1] != _LF)

        quoted = head is not None and b'"' in block
        is_delimiter = data == ord(head.delimiter) if head and head.delimiter else None
        unsure: list[Offsets | Flags] = []
        if quoted:
            inside, irregular = _quoting(data, is_end, is_delimiter)
            unsure.append(irregular)
            if is_delimiter is not None:
                is_delimiter &= ~inside
        if head is None or is_delimiter is None:
            stops = np.flatnonzero(is_end)
            bounds = _after(stops)
            starts = bounds[:-1]
        else:
            bounds, starts, stops, ragged = _cells(is_end, is_delimiter, head)
            unsure.append(ragged)
        if is_crlf is not None:
            stops = stops - is_crlf.take(stops)
        if quoted:
            wrapped = padded.take(starts) == _QUOTE
            starts, stops = starts + wrapped, stops - wrapped

        found = self._match(padded, starts, stops)
        for lines in unsure:
            found[lines] = 0
        return Scan(block, first, bounds, found, self._plain)

    def _match(self, padded: Bytes, starts: Offsets, stops: Offsets) -> Bytes:
        four_bytes: NDArray[np.uint32] = np.ndarray((len(padded) - 3,), "<u4", padded, strides=(1,))
        words, widths = four_bytes[starts], stops - starts
        found = np.zeros(len(starts), np.uint8)
        for width in self._widths:
            keys = words & (1 << 8 * width) - 1
            if width < 3:  # fill up with LF, which no value holds
                keys |= int.from_bytes(bytes(width).ljust(3, b"\n"), "little")
            found |= self._table.take(keys) * (widths == width).view(np.uint8)
        return found


def _after(marks: Offsets) -> Offsets:
    """Return 0, then the place after each mark."""
    places = np.empty(len(marks) + 1, np.intp)
    places[0] = 0
    np.add(marks, 1, out=places[1:])
    return places


def _cells(
    is_end: Flags, is_delimiter: Flags, head: Head
) -> tuple[Offsets, Offsets, Offsets, Flags]:
    """Return the lines' bounds, where the chosen cells start and stop, and the ragged lines."""
    marks = np.flatnonzero(is_end | is_delimiter)
    last = np.flatnonzero(is_end.take(marks))
    chosen = _after(last)[:-1] + head.column
    ragged = (chosen > last) | (last - chosen >= len(head.cells) - head.column)
    bounds = _after(marks.take(last))
    starts = marks.take(chosen - 1, mode="clip") + 1 if head.column else bounds[:-1]
    return bounds, starts, marks.take(chosen, mode="clip"), ragged


def _quoting(data: Bytes, is_end: Flags, is_delimiter: Flags | None) -> tuple[Flags, Offsets]:
    """Mark the bytes inside quotes, line by line, and list the lines where that may be wrong.

    It is right where quotes pair up, and each stands at the edge of a field or beside another.
    """
    is_quote = data == _QUOTE
    ends = np.flatnonzero(is_end)
    inside = np.logical_xor.accumulate(is_quote)
    unpaired = np.flatnonzero(np.diff(inside.take(ends), prepend=False))
    if len(unpaired):
        toggles = is_quote.copy()
        toggles[ends[unpaired]] = True
        inside = np.logical_xor.accumulate(toggles)
    is_text = ~(is_quote | is_end | (data == _CR))
    if is_delimiter is not None:
        is_text &= ~is_delimiter
    stray = is_quote & ((inside & np.roll(is_text, 1)) | (~inside & np.roll(is_text, -1)))
    return inside, np.concatenate((unpaired, ends.searchsorted(np.flatnonzero(stray))))
