"""Hold the failing rows, with their cells, until the whole batch has been read and diagnosed."""

import pickle
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from ..categories import Categories
from ..errors import CheckDigitError
from ..lookup import Code
from ..values import Verdict, trim
from .batch import Batch, Header, Source
from .decoding import legible
from .tallying import category_of
from .text.tables import cells_of

_ROWS_AT_ONCE = 1000
_BYTES_IN_MEMORY = 1 << 20


class FailingRow(NamedTuple):
    line: int
    verdict: Verdict
    category: str | None
    cells: dict[int, str]
    """The cells beside the value that are not empty, each by its place from 0."""


@dataclass
class Origin:
    """A source, with what has to be known of its failing rows before the first is shown."""

    source: Source
    headings: dict[int, str] = field(default_factory=dict)
    """The heading of each column but that of the IDs, by its place.

    A column with no heading is here only if a failing row has something in it.
    """
    last_line: int = 0
    longest_value: int = 0

    def heading(self, place: int) -> str:
        return self.headings[place] or f"column {place + 1}"


class FailingRows:
    """The failing rows of a run. They wait in a temporary file, so memory stays constant."""

    def __init__(self, codes: Code | Categories) -> None:
        self.origins: list[Origin] = []
        self.count = 0
        self._codes = codes
        self._file = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115 - see close

    def close(self) -> None:
        with suppress(OSError):  # on a full disk, this would fail as the last write did
            self._file.close()

    def taken_from(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """Pass the batches on, and keep their failing rows."""
        for batch in batches:
            if not self.origins or self.origins[-1].source is not batch.source:
                self.origins.append(Origin(batch.source))
            origin = self.origins[-1]
            if batch.header and not origin.headings:
                origin.headings = _headings(batch.header)
            rows = self._rows_of(batch, origin)
            while some := list(islice(rows, _ROWS_AT_ONCE)):
                with using_temporary_files():
                    pickle.dump((len(self.origins) - 1, some), self._file)
                    self._file.flush()
                self.count += len(some)
            yield batch

    def __iter__(self) -> Iterator[tuple[Origin, list[FailingRow]]]:
        """Give the rows in the order of the input, some at a time."""
        self._file.seek(0)
        with suppress(EOFError):
            while True:
                at, rows = pickle.load(self._file)
                yield self.origins[at], rows

    def _rows_of(self, batch: Batch, origin: Origin) -> Iterator[FailingRow]:
        for line, raw, (verdict, beside) in batch.records.failing():
            cells = _other_cells(raw, batch.header) if batch.header else {}
            for place in cells.keys() - origin.headings.keys():
                origin.headings[place] = ""
            origin.last_line = line
            origin.longest_value = max(origin.longest_value, len(verdict.value))
            yield FailingRow(line, verdict, category_of(beside, self._codes), cells)


@contextmanager
def using_temporary_files() -> Iterator[None]:
    """Keep a full disk for these from being blamed on the output."""
    try:
        yield
    except OSError as error:
        raise CheckDigitError(
            f"cannot hold the failing rows in a temporary file: {error.strerror}; make room, or "
            "set TMPDIR to another folder"
        ) from None


def _headings(header: Header) -> dict[int, str]:
    headings = enumerate(trim(legible(cell)) for cell in header.cells) if header.raw else ()
    return {place: heading for place, heading in headings if heading and place != header.columns[0]}


def _other_cells(raw: bytes, header: Header) -> dict[int, str]:
    cells = enumerate(cells_of(raw, header))
    return {place: legible(cell) for place, cell in cells if cell and place != header.columns[0]}
