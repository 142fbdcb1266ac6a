"""A cache for hot loops. Unlike `lru_cache`, it is bounded in size, not in entries."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

_BUDGET = 1 << 21
_ENTRY = 200


class Memo(dict[Key, Value]):
    """A dict that computes what it lacks, and starts afresh when its keys have grown large."""

    def __init__(self, compute: Callable[[Key], Value], size: Callable[[Key], int]) -> None:
        self._compute = compute
        self._size = size
        self._held = 0

    def __missing__(self, key: Key) -> Value:
        if self._held > _BUDGET:
            self.clear()
            self._held = 0
        self._held += _ENTRY + self._size(key)
        value = self[key] = self._compute(key)
        return value
