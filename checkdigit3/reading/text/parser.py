"""What the parser of a list and that of a table have in common."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from ...errors import InputError
from ..batch import Entry, Header, InputWarning
from .blocks import Lines


class Parsed(NamedTuple):
    """Records of one block, as parallel lists. Lines are counted from the block's start."""

    starts: Sequence[int]
    raws: Sequence[bytes]
    entries: Sequence[Entry | None]
    spans: Sequence[tuple[int, int]] = ()
    """The start and end of each record that takes several lines."""
    unfinished: int | None = None
    """The line at which a record starts that goes on in the next block."""
    warnings: Sequence[InputWarning] = ()
    hint: str = ""
    error: InputError | None = None
    """What stops the reading at `unfinished`."""


class Parser(Protocol):
    """Every verdict on text comes from one of these, whether or not the bulk scan runs."""

    @property
    def header(self) -> Header | None: ...

    @property
    def is_settled(self) -> bool:
        """Whether the chosen cells of a line now tell all about it, as the scan needs."""

    @property
    def looks_between_tabs(self) -> bool:
        """Whether a skipped row may yet get the warning that its columns are aligned."""

    def entry(self, line: bytes) -> Entry | None:
        """Judge the cells of a line that is a whole, well-formed record."""

    def parse(self, lines: Lines, starts: Sequence[int], first: int, final: bool) -> Parsed:
        """Read the records that start at these lines.

        `first` is the number of line 0 in its source, and `final` means that no more will come.
        """
