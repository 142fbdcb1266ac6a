"""What the reader is asked for, and what it gives back."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..errors import InputError
from ..values import Verdict

if TYPE_CHECKING:
    from .bulk import Scan

LONGEST_RECORD = 1 << 20


def too_long(what: str, line: int | None = None) -> InputError:
    return InputError(f"{what} is over the limit of 1 MiB", line)


class Layout(NamedTuple):
    """Where the values are in a file. None leaves a matter to detection."""

    column: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | None = None
    encoding: str | None = None


class Rule(NamedTuple):
    """How to judge a value."""

    judge: Callable[[str], Verdict]
    strict: bool = False
    plain: Sequence[str] = ()
    """Good values of up to three digits, which the bulk scan may count instead of listing."""


class Head(NamedTuple):
    """The top of a table."""

    above: bytes
    """Titles, blank rows and any `sep=` line."""
    raw: bytes
    """The header row; empty if there is none."""
    cells: list[str]
    """The cells of the header, or else of the first row."""
    column: int
    delimiter: str | None
    """None for a table of one column."""


class Batch:
    """Consecutive records of one source, as parallel lists. Raw bytes are UTF-8, or as read."""

    def __init__(self, head: Head | None = None) -> None:
        self.head = head
        self.lines: list[int] = []
        self.raws: list[bytes] = []
        self.verdicts: list[Verdict | None] = []
        """None stands for a blank record."""
        self.plain: Scan | None = None
        """The records between the listed ones, all of them good."""
        self.warnings: list[tuple[int | None, str]] = []
        self.source = ""
        self.encoding = "utf-8"
        self.bom = b""
        self.progress: tuple[int, int | None] = (0, None)
        """The bytes read so far, and the size of the source if it is known."""

    def add(self, line: int, raw: bytes, verdict: Verdict | None) -> None:
        self.lines.append(line)
        self.raws.append(raw)
        self.verdicts.append(verdict)

    def size(self) -> int:
        """Count the values."""
        listed = len(self.verdicts) - self.verdicts.count(None)
        return listed + (self.plain.size() if self.plain else 0)

    def values(self) -> list[tuple[int, Verdict]]:
        pairs = zip(self.lines, self.verdicts, strict=True)
        return [(line, verdict) for line, verdict in pairs if verdict]

    def failures(self) -> list[tuple[int, Verdict]]:
        pairs = zip(self.lines, self.verdicts, strict=True)
        return [(line, verdict) for line, verdict in pairs if verdict and verdict.reason]
