"""Settle the lines of a block by their keys, and merge in what the general reader finds."""

import re
from collections.abc import Iterator

import numpy as np

from ...batch import Entry, Header
from ...cell_kinds import may_head_column
from ..alignment import has_three_digits_between_tabs
from ..parser import Parsed, Parser
from .ahead import ahead
from .cutting import WIDEST_KEY, Cut, Flags, Offsets, cut, pieces
from .keys import Crowded, Index, Keys, keys_of
from .numbering import SKIPPED_ROW, Numbering
from .scanned import Scanned

_IS_ALPHANUMERIC = np.array([bytes([byte]).isalnum() for byte in range(256)])
_MOST_UNSETTLED = 30_000
_SHARE_OF_WIDE_CELLS = 0.005  # past this, wider keys cost less than the general reader


class Scan:
    """The lines of one block, with an entry for all but the unsettled ones."""

    def __init__(
        self, cut: Cut, numbering: Numbering, numbers: Offsets, unsettled: list[int]
    ) -> None:
        self.unsettled = unsettled
        self._cut, self._numbering, self._numbers = cut, numbering, numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, index: int) -> bytes:
        return self._cut.line(index)

    def records(self, parsed: Parsed, first: int, used: int) -> Scanned:
        """Make records of the first `used` lines, the first of which has the number `first`."""
        bounds, numbers = self._cut.bounds[: used + 1], self._numbers[:used]
        is_full = self._cut.is_full
        is_full = np.ones(used, np.bool_) if is_full is None else is_full[:used]
        if parsed.starts:
            numbers[parsed.starts] = list(map(self._numbering.number, parsed.entries))
            is_full[parsed.starts] = False
        lines = None
        if parsed.spans:
            starts_record = np.ones(used + 1, np.bool_)
            for start, end in parsed.spans:
                starts_record[start + 1 : end] = False
            lines = np.flatnonzero(starts_record[:-1])
            bounds, numbers, is_full = bounds[starts_record], numbers[lines], is_full[lines]
        return Scanned(self._cut.block, bounds, numbers, self._numbering, is_full, first, lines)


class Scanner:
    """Scans the blocks of one source, and remembers the keys that it has met."""

    def __init__(self, parser: Parser, strict: bool) -> None:
        self._parser = parser
        self._strict = strict
        self._numbering = Numbering()
        self._index = Index((1,) * (len(parser.header.columns) if parser.header else 1))
        # Freeing one large array makes glibc keep freed memory. Otherwise it returns each
        # block's arrays to the kernel, and faulting them in again doubles the scan's time.
        np.empty(1 << 24, np.uint8)

    def prepare(self, block: bytes) -> tuple[Cut, Keys]:
        """Do the part of the work that depends on no other block."""
        lines = cut(block, self._parser.header, self._strict)
        return lines, keys_of(lines, self._index.shape)

    def prepared(self, blocks: Iterator[bytes], is_live: bool) -> Iterator[tuple[Cut, Keys]]:
        steps = (self.prepare(piece) for block in blocks for piece in pieces(block))
        return steps if is_live else ahead(steps)

    def scan(self, lines: Cut, keys: Keys) -> Scan | None:
        """Return None to leave a block to the general reader, as it is too varied to gain."""
        if self._numbering.is_full:
            self._numbering, self._index = Numbering(), Index(self._index.shape)

        def ask(line: int) -> int:
            return self._numbering.number(self._parser.entry(lines.line(line)))

        try:
            numbers, wide = self._index.look_up(lines, keys, ask)
            if len(wide) > _SHARE_OF_WIDE_CELLS * len(numbers) and self._widen(lines):
                numbers, wide = self._index.look_up(lines, keys, ask)
        except Crowded:
            return None
        unsettled = [wide, *lines.irregular]
        if header := self._parser.header:
            unsettled.append(self._maybe_blank(lines, numbers))
            if header.named:
                unsettled.append(self._maybe_header(lines, numbers, header.named.name))
            if self._parser.looks_between_tabs and lines.is_full is not None:
                unsettled.append(_maybe_aligned(lines, (numbers == SKIPPED_ROW) & ~lines.is_full))
            if not _may_append_cells(lines, header):
                lines = lines._replace(is_full=np.zeros(len(numbers), np.bool_))
        if sum(map(len, unsettled)) > _MOST_UNSETTLED:
            return None
        return Scan(
            lines, self._numbering, numbers, sorted(set(np.concatenate(unsettled).tolist()))
        )

    def _widen(self, lines: Cut) -> bool:
        """Make the keys wide enough for all the cells that a key can hold, if that is wider."""
        shape = tuple(
            max(old, (int(widths.max(initial=1, where=widths <= WIDEST_KEY)) + 7) // 8)
            for old, (_, widths) in zip(self._index.shape, lines.cells, strict=True)
        )
        if shape == self._index.shape:
            return False
        self._index = Index(shape)
        return True

    def _maybe_blank(self, lines: Cut, numbers: Offsets) -> Offsets:
        """Whether a row with an empty cell is blank depends on its other cells.

        A letter or digit near either end of the line shows that it is not.
        """
        doubtful = np.flatnonzero(self._numbering.column(_is_bare, bool, True).take(numbers))
        if not len(doubtful):
            return doubtful
        starts, lasts = lines.bounds.take(doubtful), lines.bounds.take(doubtful + 1) - 1
        is_filled = np.zeros(len(doubtful), np.bool_)
        for step in range(4):
            for places in (np.minimum(starts + step, lasts), np.maximum(lasts - step - 1, starts)):
                is_filled |= _IS_ALPHANUMERIC.take(lines.data.take(places))
        return doubtful[~is_filled]

    def _maybe_header(self, lines: Cut, numbers: Offsets, name: str) -> Offsets:
        """A second header has a name or nothing where the value is, and the column's name too."""
        is_doubtful = self._numbering.column(_may_head, bool, True).take(numbers)
        word = max(re.findall("[a-z0-9]+", name.lower()), key=len, default="")
        if not (is_doubtful.any() and word and name.isascii()):
            return np.flatnonzero(is_doubtful)
        places = [match.start() for match in re.finditer(word.encode(), lines.block.lower())]
        with_word = lines.bounds.searchsorted(places, "right") - 1
        return with_word.compress(is_doubtful.take(with_word))


def _maybe_aligned(lines: Cut, is_doubtful: Flags) -> Offsets:
    """Give all the doubtful lines, if one of them may have its ID in another cell."""
    is_in_doubtful = np.repeat(is_doubtful, np.diff(lines.bounds))
    text = lines.data[: len(is_in_doubtful)][is_in_doubtful].tobytes()
    return np.flatnonzero(is_doubtful & has_three_digits_between_tabs(text))


def _may_append_cells(lines: Cut, header: Header) -> bool:
    """Tell whether a new cell just goes at the end of each line that is as wide as the header."""
    return header.delimiter is not None or b"," not in lines.block  # or a cell may need quotes


def _may_head(entry: Entry) -> bool:
    return may_head_column(entry.verdict.value)


def _is_bare(entry: Entry) -> bool:
    return not any(map(str.isalnum, entry.verdict.value))
