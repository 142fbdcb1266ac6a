"""What the reader gives back.

A file has few distinct values. So a command does not loop over records: it says what should
become of an entry, and the batch does that for every record that holds one like it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from ..values import Verdict


class Entry(NamedTuple):
    """The verdict on a record's value, and the cells beside it that the layout asks for."""

    verdict: Verdict
    beside: tuple[str, ...] = ()


SKIPPED = Entry(Verdict("", "", why="skipped"))
"""Stands for a row that `skip_empty` passes over. Records count it, and treat it as blank."""


class InputWarning(NamedTuple):
    """A warning about the input."""

    line: int | None
    message: str
    hides_ids: bool = True
    """Something that could be an ID was passed over."""


Located = tuple[int, Entry]
Answer = Callable[[Entry], bytes]
"""Results are remembered for each function, so pass the same one for every batch."""


class NamedColumn(NamedTuple):
    """The column by whose name a header was found."""

    name: str
    place: int
    line: int


class Header(NamedTuple):
    """The top of a table."""

    raw: bytes
    """The header row; empty if there is none."""
    cells: Sequence[str]
    """The cells of the header, or else of the first row."""
    columns: tuple[int, ...]
    """Where the value is, and then the cells beside it."""
    delimiter: str | None
    """None for a table of one column."""
    underline: bytes = b""
    """The rule that is drawn under the header."""
    named: NamedColumn | None = None


class Source(NamedTuple):
    name: str
    encoding: str = "utf-8"
    """Raw bytes have been turned from this into UTF-8, or else are as they were read."""
    bom: bytes = b""
    is_workbook: bool = False


class Counts(Protocol):
    """Records of several batches that were counted instead of listed."""

    def rows_by_entry(self) -> list[tuple[Entry, int]]: ...


class Records(Protocol):
    """Consecutive records. A blank one has no entry."""

    @property
    def size(self) -> int:
        """How many are not blank."""

    @property
    def invalid(self) -> int: ...

    @property
    def skipped(self) -> int: ...

    def rows(self) -> Iterable[tuple[int, bytes, Entry | None]]:
        """Give each record's line, bytes and entry, which is slow for many."""

    def report(self, form: Answer, everything: bool = False) -> bytes:
        """Join the forms of the failing entries, or of all, with the line put in for `%d`."""

    def answers(self, answer: Answer) -> bytes:
        """Give each record's answer, a line that holds no NUL. A blank record's is empty."""

    def only(self, valid: bool) -> bytes:
        """Give the bytes of the valid records, or of the invalid ones."""

    def extended(self, cell: Answer, place: Callable[[bytes, bytes], bytes]) -> bytes:
        """Give the records with one more cell each.

        A record as wide as the header gets the bytes at its end. `place` puts them in any record.
        """

    def count_into(self, counts: Counts | None, most: int) -> tuple[Counts | None, list[Located]]:
        """Count what can be into this counts or a new one, and list the rest.

        That takes in the first `most` records, at least, of each failing entry.
        """


class Listed:
    """Records held one by one: the plain meaning of each operation."""

    def __init__(
        self,
        lines: Sequence[int] = (),
        raws: Sequence[bytes] = (),
        entries: Sequence[Entry | None] = (),
    ) -> None:
        self.skipped = entries.count(SKIPPED)
        if self.skipped:
            entries = [None if entry == SKIPPED else entry for entry in entries]
        self._lines, self._raws, self._entries = lines, raws, entries
        self.size = len(entries) - entries.count(None)
        self.invalid = len([entry for entry in entries if entry and entry.verdict.reason])

    def rows(self) -> Iterable[tuple[int, bytes, Entry | None]]:
        return zip(self._lines, self._raws, self._entries, strict=True)

    def report(self, form: Answer, everything: bool = False) -> bytes:
        return b"".join(
            form(entry) % line
            for line, _, entry in self.rows()
            if entry and (everything or entry.verdict.reason)
        )

    def answers(self, answer: Answer) -> bytes:
        return b"".join([answer(entry) if entry else b"\n" for entry in self._entries])

    def only(self, valid: bool) -> bytes:
        return b"".join(
            raw
            for _, raw, entry in self.rows()
            if entry and (entry.verdict.reason is None) == valid
        )

    def extended(self, cell: Answer, place: Callable[[bytes, bytes], bytes]) -> bytes:
        return b"".join([place(raw, cell(one)) if one else raw for _, raw, one in self.rows()])

    def count_into(self, counts: Counts | None, most: int) -> tuple[Counts | None, list[Located]]:
        return None, [(line, entry) for line, _, entry in self.rows() if entry]


class Batch(NamedTuple):
    source: Source
    header: Header | None = None
    """None for a list, and until a table's header has been found."""
    records: Records = Listed()
    warnings: Sequence[InputWarning] = ()
    above: bytes = b""
    """Lines before the header or the first value: skipped ones, titles and any `sep=` line."""
    hint: str = ""
    """What to try if the values of this source go on failing."""
    progress: tuple[int, int | None] = (0, None)
    """The bytes read so far, and the size of the source if it is known."""

    def verdicts(self) -> Iterator[tuple[int, Verdict]]:
        """Give the line and the verdict of each record that is not blank."""
        return ((line, entry.verdict) for line, _, entry in self.records.rows() if entry)
