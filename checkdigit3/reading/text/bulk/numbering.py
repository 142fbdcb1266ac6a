"""Number the distinct entries of a source."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...batch import SKIPPED, Entry

BLANK, SKIPPED_ROW = 0, 1  # the numbers that have no entry
_MOST_ENTRIES = 15_000
_MOST_TEXT = 1 << 20


class Numbering:
    """Gives each entry a number. None is ever reused, so earlier batches stay right."""

    def __init__(self) -> None:
        self.entries: list[Entry | None] = [None, None]
        self._numbers: dict[Entry | None, int] = {None: BLANK, SKIPPED: SKIPPED_ROW}
        self._text = 0
        self._columns: dict[object, NDArray[Any]] = {}

    @property
    def is_full(self) -> bool:
        return len(self.entries) > _MOST_ENTRIES or self._text > _MOST_TEXT

    def number(self, entry: Entry | None) -> int:
        number = self._numbers.setdefault(entry, len(self.entries))
        if entry and number == len(self.entries):
            self.entries.append(entry)
            self._text += len(entry.verdict.value) + sum(map(len, entry.beside))
        return number

    def column(self, of: Callable[[Entry], Any], dtype: type, blank: object) -> NDArray[Any]:
        """Give the function's result for each number, asking it only about new entries."""
        known = self._columns.get((of, dtype))
        if known is None:
            known = np.array([blank, blank], dtype)
        if new := self.entries[len(known) :]:
            known = np.concatenate((known, np.array([of(one) for one in new if one], dtype)))
        self._columns[of, dtype] = known
        return known
