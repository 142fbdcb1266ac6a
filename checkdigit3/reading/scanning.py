"""Decide when an input has proved large enough to repay importing NumPy."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .records import Head

if TYPE_CHECKING:
    from .bulk import Matcher, Scan

LARGE = 1 << 19


class Scanner:
    """Follows the reader through one source, and scans its blocks in bulk once that pays."""

    def __init__(self, plain: Sequence[str], size: int | None, large: int = LARGE) -> None:
        self.line = 1
        """The number of the first line not yet read."""
        self._plain = plain
        self._until_large = 0 if size and size > large else large
        self._matcher: Matcher | None = None

    def scan(self, block: bytes, head: Head | None = None) -> "Scan | None":
        """Sort out the plain lines of a block, or return None to leave all to the caller."""
        self._until_large -= len(block)
        if self._until_large >= 0 or not self._plain or not block:
            return None
        if head and not (head.delimiter or "").isascii():
            return None
        if self._matcher is None:
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin at import
            from .bulk import Matcher

            self._matcher = Matcher(self._plain)
        return self._matcher.scan(block, self.line, head)
