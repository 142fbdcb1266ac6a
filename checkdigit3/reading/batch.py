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
NOT_SKIPPED = Entry(Verdict("", "", "empty", "the value is empty, and the row may be a header"))
"""Stands for one that it may not pass over."""


class InputWarning(NamedTuple):
    """A warning about the input."""

    line: int | None
    message: str
    hides_ids: bool = True
    """Something that could be an issued ID was passed over."""
    remedy: str = ""
    """How to bring that into view, if the message does not say."""
    option_advice: str = ""
    """To follow the message, if options act on the file."""


Located = tuple[int, Entry]
Answer = Callable[[Entry], bytes]
"""What to write for an entry. The scan remembers its results, so reuse one for every batch."""


class NamedColumn(NamedTuple):
    """The column by whose name a header was found."""

    name: str
    place: int
    line: int
    last_searched: int
    """Down to this line, a row may be the real header, and the one that was found a title."""


class Header(NamedTuple):
    """How a table is laid out: its header row, if it has one, and the chosen columns."""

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
    is_markdown: bool = False


class Source(NamedTuple):
    name: str
    encoding: str = "utf-8"
    """The file's. Records are held as UTF-8, except that an undeclared code page stays as it is."""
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

    def failing(self) -> Iterable[tuple[int, bytes, Entry]]:
        """Give the same for the failing records alone."""

    def report(self, form: Answer, everything: bool = False) -> bytes:
        """Give a line for each failing record, or for all. In a form, `%d` is the line number."""

    def answers(self, answer: Answer) -> bytes:
        """Give a line for each record, and an empty one for a blank. No answer may hold NUL."""

    def only(self, valid: bool, after_cr: bool) -> bytes:
        """Give the bytes of the valid records, or of the invalid ones.

        CR CR LF reads as CR and a blank line, so such a line is kept where it would follow a CR.
        `after_cr` tells whether the output so far ends in one.
        """

    def extended(self, cell: Answer, place: Callable[[bytes, bytes], bytes]) -> bytes:
        """Give the records with one more cell each.

        `place(record, cell)` adds a cell. It may be skipped where the cell just goes at the end.
        """

    def count_into(self, counts: Counts | None, most: int) -> tuple[Counts | None, list[Located]]:
        """List some records with their lines, and add the others to `counts`, or to new counts.

        Each failing entry has at least its first `most` records listed. Listing all is right too.
        """


class Listed:
    """Records in plain lists. The scan's records have to give the same results as these."""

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

    def failing(self) -> Iterable[tuple[int, bytes, Entry]]:
        return ((line, raw, one) for line, raw, one in self.rows() if one and one.verdict.reason)

    def report(self, form: Answer, everything: bool = False) -> bytes:
        return b"".join(
            form(entry) % line
            for line, _, entry in self.rows()
            if entry and (everything or entry.verdict.reason)
        )

    def answers(self, answer: Answer) -> bytes:
        return b"".join([answer(entry) if entry else b"\n" for entry in self._entries])

    def only(self, valid: bool, after_cr: bool) -> bytes:
        kept = []
        for _, raw, entry in self.rows():
            is_chosen = entry and (entry.verdict.reason is None) == valid
            if is_chosen or (after_cr and raw == b"\r\n"):
                kept.append(raw)
                after_cr = raw.endswith(b"\r")
        return b"".join(kept)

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
    """Lines before the header or the first value: skipped ones, titles and any `sep=` line.

    For a workbook, their cells, which are not written back."""
    comments: Sequence[tuple[int, str]] = ()
    """The line and text of each comment that is passed over in a table with no header."""
    hint: str = ""
    """What to try if the values of this source go on failing."""
    progress: tuple[int, int | None] = (0, None)
    """The bytes read so far, and the size of the source if it is known."""

    def verdicts(self) -> Iterator[tuple[int, Verdict]]:
        """Give the line and the verdict of each record that is not blank."""
        return ((line, entry.verdict) for line, _, entry in self.records.rows() if entry)
