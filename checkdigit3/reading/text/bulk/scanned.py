"""Records held as arrays. Each operation gives what `Listed` would, for all records at once."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np

from ...batch import Answer, Counts, Entry, Located
from .cutting import CR, LF, Flags, Offsets
from .numbering import BLANK, SKIPPED_ROW, Numbering

_VALID, _INVALID = 1, 2


class Scanned:
    def __init__(
        self,
        block: bytes,
        bounds: Offsets,
        numbers: Offsets,
        numbering: Numbering,
        is_full: Flags,
        first: int,
        lines: Offsets | None,
    ) -> None:
        self._block = block
        self._bounds = bounds  # record i is block[bounds[i]:bounds[i + 1]]
        self._numbers = numbers  # its entry's, in the numbering
        self._numbering = numbering
        self._is_full = is_full  # whether it is known to be as wide as the header
        self._first = first
        self._lines = lines  # how far its line is from the first; None if that is i
        self._outcomes = numbering.column(_outcome, np.uint8, BLANK).take(numbers)
        self._failing = np.flatnonzero(self._outcomes == _INVALID)
        self.size = int(np.count_nonzero(self._outcomes))
        self.invalid = len(self._failing)

    @property
    def skipped(self) -> int:
        if self.size == len(self._numbers):
            return 0
        return int(np.count_nonzero(self._numbers == SKIPPED_ROW))

    def rows(self) -> Iterable[tuple[int, bytes, Entry | None]]:
        raws = (self._block[start:end] for start, end in pairwise(self._bounds.tolist()))
        entries = map(self._numbering.entries.__getitem__, self._numbers.tolist())
        return zip(self._lines_of(np.arange(len(self._numbers))), raws, entries, strict=True)

    def failing(self) -> Iterable[tuple[int, bytes, Entry]]:
        starts, ends = (self._bounds.take(self._failing + side).tolist() for side in (0, 1))
        raws = (self._block[start:end] for start, end in zip(starts, ends, strict=True))
        numbers = self._numbers.take(self._failing).tolist()
        entries = filter(None, map(self._numbering.entries.__getitem__, numbers))
        return zip(self._lines_of(self._failing), raws, entries, strict=True)

    def report(self, form: Answer, everything: bool = False) -> bytes:
        chosen = np.flatnonzero(self._outcomes) if everything else self._failing
        forms = self._numbering.column(form, object, b"").take(self._numbers.take(chosen))
        return b"".join(forms.tolist()) % tuple(self._lines_of(chosen))

    def answers(self, answer: Answer) -> bytes:
        lines = self._numbering.column(answer, bytes, b"\n")
        return lines.take(self._numbers).tobytes().translate(None, b"\0")

    def only(self, valid: bool, after_cr: bool) -> bytes:
        is_kept = self._outcomes == (_VALID if valid else _INVALID)
        if b"\r" in self._block:  # also keep each blank CR LF that would follow a CR
            data, starts = np.frombuffer(self._block, np.uint8), self._bounds[:-1]
            is_crlf = (np.diff(self._bounds) == 2) & (data.take(starts) == CR)
            offered = np.flatnonzero(is_kept | is_crlf)
            ends_in_cr = data.take(self._bounds.take(offered + 1) - 1, mode="clip") == CR
            is_kept[offered] |= np.append(after_cr, ends_in_cr)[:-1]
        changes = np.flatnonzero(np.diff(is_kept, prepend=False, append=False))
        edges, block = self._bounds.take(changes).tolist(), self._block
        return b"".join([block[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True)])

    def extended(self, cell: Answer, place: Callable[[bytes, bytes], bytes]) -> bytes:
        bounds = np.minimum(self._bounds, len(self._block))
        data = np.frombuffer(self._block, np.uint8)[: bounds[-1]]
        stops = bounds[1:] - (data.take(bounds[1:] - 1) == LF)
        stops -= data.take(stops - 1) == CR
        cells = self._numbering.column(cell, bytes, b"")
        numbers = self._numbers * self._is_full
        sizes = np.count_nonzero(cells[:, None].view(np.uint8), axis=1).take(numbers)
        added = cells.take(numbers).tobytes().translate(None, b"\0")
        places = np.repeat(stops, sizes) + np.arange(len(added))
        is_old = np.ones(len(data) + len(added), np.bool_)
        is_old[places] = False
        merged = np.empty(len(is_old), np.uint8)
        merged[places] = np.frombuffer(added, np.uint8)
        merged[is_old] = data
        whole = merged.tobytes()

        others = np.flatnonzero(numbers != self._numbers)
        if not len(others):
            return whole
        shifts = np.cumsum(sizes).take(others)
        starts, ends = ((bounds.take(others + side) + shifts).tolist() for side in (0, 1))
        pieces: list[bytes] = []
        at = 0
        for start, end, new in zip(
            starts, ends, cells[self._numbers[others]].tolist(), strict=True
        ):
            pieces += (whole[at:start], place(whole[start:end], new))
            at = end
        return b"".join([*pieces, whole[at:]])

    def count_into(self, counts: Counts | None, most: int) -> tuple[Counts | None, list[Located]]:
        if not (isinstance(counts, _Counts) and counts.numbering is self._numbering):
            counts = _Counts(self._numbering)
        chosen = self._failing[counts.add(self._numbers, self._numbers.take(self._failing), most)]
        entries = filter(
            None, map(self._numbering.entries.__getitem__, self._numbers[chosen].tolist())
        )
        return counts, list(zip(self._lines_of(chosen), entries, strict=True))

    def _lines_of(self, records: Offsets) -> list[int]:
        offsets = records if self._lines is None else self._lines.take(records)
        lines: list[int] = (offsets + self._first).tolist()
        return lines


class _Counts:
    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self._counts = np.zeros((2, 0), np.intp)  # of all records, and of the listed ones

    def add(self, numbers: Offsets, failing: Offsets, most: int) -> Flags:
        """Count a batch, and tell which of its failing records have to be listed."""
        size = len(self.numbering.entries)
        if new := size - self._counts.shape[1]:
            self._counts = np.hstack((self._counts, np.zeros((2, new), np.intp)))
        is_listed: Flags = self._counts[0].take(failing) < most
        self._counts[0] += np.bincount(numbers, minlength=size)
        self._counts[1] += np.bincount(failing[is_listed], minlength=size)
        return is_listed

    def rows_by_entry(self) -> list[tuple[Entry, int]]:
        counts = (self._counts[0] - self._counts[1]).tolist()
        return [
            (one, n) for one, n in zip(self.numbering.entries, counts, strict=False) if one and n
        ]


def _outcome(entry: Entry) -> int:
    return _INVALID if entry.verdict.reason else _VALID
