"""Take the chosen cells of each line as a key, and find the number that goes with it.

A key is the bytes of the cells, each with the byte that ends it, filled up with zeros to whole
64-bit words. A cell that is too wide gives only zeros, and no such key is stored.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cutting import Cut, Flags, Offsets

Words = NDArray[np.uint64]
Shape = tuple[int, ...]
"""How many words each chosen column has in a key."""

_SLOT_BITS = 16
_MOST_NEW = 4000
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)  # 2**64 over the golden ratio spreads like keys well


class Keys(NamedTuple):
    shape: Shape
    words: list[Words]
    """The first word of every line's key, then the second, and so on."""
    slots: Offsets


def keys_of(cut: Cut, shape: Shape) -> Keys:
    words: list[Words] = []
    for (starts, widths), count in zip(cut.cells, shape, strict=True):
        size = len(cut.data) - 8 * count + 1
        everywhere: NDArray[np.void] = np.ndarray((size,), f"V{8 * count}", cut.data, strides=(1,))
        # `take` first copies from every place, which pays only if the cells are close together.
        cells = everywhere.take(starts) if size * count < 10 * len(starts) else everywhere[starts]
        grid = cells.view("<u8").reshape(-1, count)
        grid &= _masks(count).take(widths, axis=0, mode="clip")
        words += list(grid.T)
    mixed = words[0] * _MULTIPLIER
    for word in words[1:]:
        mixed ^= word
        mixed *= _MULTIPLIER
    mixed >>= np.uint64(64 - _SLOT_BITS)
    return Keys(shape, words, mixed.view(np.int64))


@cache
def _masks(count: int) -> Words:
    """For each width, mask so many bytes of `count` words; and for any greater width, none."""
    masks = (b"\xff" * width for width in [*range(8 * count + 1), 0])
    joined = b"".join(mask.ljust(8 * count, b"\0") for mask in masks)
    return np.frombuffer(joined, "<u8").reshape(-1, count)


class Crowded(Exception):
    """A block has so many new keys that a table of them would cost more than it saves."""


class Index:
    """A hash table with one key to a slot. Keys are compared in full, never by their hash."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._words = np.zeros((sum(shape), 1 << _SLOT_BITS), np.uint64)
        self._words[0, 0] = 1  # or the key of zeros would match its empty slot
        self._numbers = np.zeros(1 << _SLOT_BITS, np.intp)
        self._owners = np.zeros(1 << _SLOT_BITS, np.intp)

    def look_up(self, cut: Cut, keys: Keys, ask: Callable[[int], int]) -> tuple[Offsets, Offsets]:
        """Return each line's number, and the lines that have none as their cells are too wide.

        For a key that is new, `ask` is given one regular line that has it.
        """
        _, words, slots = keys if keys.shape == self.shape else keys_of(cut, self.shape)
        numbers = self._numbers.take(slots)
        is_missing = self._differ(words, slots)
        for lines in cut.irregular:
            is_missing[lines] = False
        missing = is_missing.nonzero()[0]
        if not len(missing):
            return numbers, missing
        fits = np.ones(len(missing), np.bool_)
        for (_, widths), count in zip(cut.cells, self.shape, strict=True):
            fits &= widths.take(missing) <= 8 * count
        wide, missing = missing[~fits], missing[fits]
        while len(missing):  # of keys that want the same slot, one gets it in each round
            wanted = slots.take(missing)
            self._owners[wanted] = missing
            owners = missing[self._owners.take(wanted) == missing]
            is_crowded, owners = len(owners) > _MOST_NEW, owners[:_MOST_NEW]
            taken = slots.take(owners)
            self._numbers[taken] = list(map(ask, owners.tolist()))
            self._words[:, taken] = [word.take(owners) for word in words]
            if is_crowded:  # what has been learned may still do for a later block
                raise Crowded
            numbers[missing] = self._numbers.take(wanted)
            missing = missing[self._differ([word.take(missing) for word in words], wanted)]
        return numbers, wide

    def _differ(self, words: list[Words], slots: Offsets) -> Flags:
        differ: Flags = self._words[0].take(slots) != words[0]
        for at in range(1, len(words)):
            differ |= self._words[at].take(slots) != words[at]
        return differ
