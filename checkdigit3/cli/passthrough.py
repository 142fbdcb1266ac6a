"""Write records back out as they came in, for `check --only` and `encode --column`."""

from ..errors import CheckDigitError
from ..reading import Batch, Head
from ..reading.decoding import decoded
from ..reading.header import fold
from .streams import Stream


class Passthrough:
    """Joins the sources into one file, with the encoding and the header of the first."""

    def __init__(self, out: Stream) -> None:
        self._out = out
        self._first: Batch | None = None
        self._mid_line = False

    def write(self, batch: Batch, records: list[bytes], header: bytes | None = None) -> None:
        """Write these bytes in place of the batch's listed records. Plain ones go as they are."""
        if self._first is None:
            self._first = batch
            self._out.write(b"" if self._out.is_terminal else batch.bom)
            if batch.head:
                self._emit(batch.head.above + (batch.head.raw if header is None else header))
        elif batch.head is not self._first.head and _shape(batch.head) != _shape(self._first.head):
            raise CheckDigitError(
                f"{batch.source}: its columns or delimiter differ from those of "
                f"{self._first.source}, so the two cannot be written as one table"
            )
        if batch.plain:
            self._emit(batch.plain.splice(batch.lines, batch.raws, records))
        else:
            self._emit(b"".join(records))

    def _emit(self, data: bytes) -> None:
        if not data:
            return
        assert self._first
        if self._mid_line:  # the source before ended without a newline
            data = b"\n" + data
        self._mid_line = not data.endswith((b"\n", b"\r"))
        encoding = self._first.encoding
        if encoding == "utf-8":
            self._out.write(data)
        elif self._out.is_terminal:
            self._out.text(decoded(data))
        else:
            try:
                self._out.write(decoded(data).encode(encoding))
            except UnicodeError as error:
                raise CheckDigitError(f"cannot write the output as {encoding}: {error}") from None


def _shape(head: Head | None) -> object:
    return head and (head.delimiter, list(map(fold, head.cells)) if head.raw else None)
