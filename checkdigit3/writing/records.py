"""Write records back out as they came in, perhaps with a cell added or filled."""

import re
from collections.abc import Iterable

from ..errors import CheckDigitError
from ..reading import Batch, Header, Source
from ..reading.decoding import as_bytes, as_text, decoded
from ..reading.looks import name_of
from ..reading.quoting import quoted
from ..reading.text.cells import raw_cells
from .streams import Stream

SEP_LINE = re.compile(rb'(?i)"?sep=[^\r\n]*(\r\n?|\n)?')


class RecordWriter:
    """Joins the sources into one file, with the encoding, titles and header of the first."""

    def __init__(self, out: Stream, new_column: str | None = None, title: bytes = b"") -> None:
        self._out = out
        self._new_column = new_column
        self._title = title
        """Lines to put at the top, where only a `sep=` line stays above them."""
        self._first: Source | None = None
        self._header: Header | None = None
        self._header_from = ""
        """The name of the source whose header was written."""
        self._accented: tuple[Source, bool] | None = None
        """The first source to give more than ASCII, and whether that was UTF-8."""
        self._mid_line = False

    def write(self, batch: Batch, records: bytes) -> None:
        """Write these bytes in place of the batch's records."""
        source, header = batch.source, batch.header
        above = b"" if source.is_workbook else batch.above
        if self._first is None:
            self._start(source)
            top = sep.end() if (sep := SEP_LINE.match(above)) else 0
            above = above[:top] + self._title + above[top:]
        if source is self._first:
            self._emit(source, above)
        if header and self._header is None:
            self._header, self._header_from = header, source.name
            self._emit(source, self._header_lines(source, header))
        elif header and self._header and _shape(header) != _shape(self._header):
            raise CheckDigitError(
                f"{source.name}: its columns or delimiter differ from those of "
                f"{self._header_from}, so the two cannot be written as one table"
            )
        self._emit(source, records)

    def append(self, records: bytes) -> None:
        """Write further records after all the batches."""
        assert self._first
        self._emit(self._first, records)

    @property
    def line_end(self) -> bytes:
        """The header's, or else LF."""
        return line_end_of(self._header.raw if self._header else b"")

    def _start(self, source: Source) -> None:
        self._first = source
        if not self._out.is_terminal:
            self._out.write(source.bom)
        if source.bom and source.encoding == "utf-8":
            self._accented = source, True

    def _header_lines(self, source: Source, header: Header) -> bytes:
        name = self._new_column
        if name is None or not header.raw:
            return header.raw + header.underline
        if name_of(name) in map(name_of, header.cells):
            raise CheckDigitError(
                f"{source.name}: has a column {name!r}; name the new one with --into"
            )
        underline = (
            _with_one_more_cell(header.underline) if header.is_markdown else header.underline
        )
        return with_cell(header, header.raw, new_cell(header, name)) + underline

    def _emit(self, source: Source, data: bytes) -> None:
        """Write in the encoding of the first source."""
        if not data:
            return
        assert self._first
        if self._mid_line:  # the source before ended without a newline
            data = self.line_end + data
        self._mid_line = not data.endswith((b"\n", b"\r"))
        encoding = self._first.encoding
        if encoding == "utf-8":
            self._refuse_a_mix(source, data)
            self._out.write(data)
        elif self._out.is_terminal:
            self._out.text(decoded(data))
        else:
            try:
                self._out.write(decoded(data).encode(encoding))
            except UnicodeError as error:
                raise CheckDigitError(f"cannot write the output as {encoding}: {error}") from None

    def _refuse_a_mix(self, source: Source, data: bytes) -> None:
        """Refuse to join UTF-8 with an undeclared code page, whose bytes pass unchanged."""
        if data.isascii() or (self._accented and self._accented[0] is source):
            return
        is_utf8 = data.decode(errors="ignore").encode() == data
        if self._accented is None:
            self._accented = source, is_utf8
        other, is_other_utf8 = self._accented
        if is_utf8 != is_other_utf8:
            modern, legacy = (source, other) if is_utf8 else (other, source)
            raise CheckDigitError(
                f"{modern.name} is Unicode and {legacy.name} is in another encoding, perhaps "
                "Windows-1252, so the two cannot be written as one file; save both as UTF-8"
            )


def line_end_of(record: bytes) -> bytes:
    return record[len(record.rstrip(b"\r\n")) :] or b"\n"


def cell_edges(header: Header) -> tuple[str, str]:
    """Give what stands before and after a cell that is added at the end of a record."""
    if header.has_closing_bar:
        return (" ", " |") if b" |" in header.raw else ("", "|")
    return header.delimiter or ",", ""


def new_cell(header: Header, text: str) -> bytes:
    before, after = cell_edges(header)
    return as_bytes(before + quoted(text, header.delimiter or ",") + after)


def with_cell(header: Header, raw: bytes, cell: bytes) -> bytes:
    """Add a `new_cell` to a record, so that it stands just after the header's last column."""
    cells, ending = _split(header, raw)
    if header.has_closing_bar and len(cells) > 1:
        after_bar = len(header.cells) - 1 + raw.count(rb"\|")  # an escaped bar is text
        cells += [""] * (after_bar + 1 - len(cells))
        cells[after_bar] = as_text(cell) + cells[after_bar]
    else:
        cells[min(len(header.cells), len(cells)) - 1] += as_text(cell)
    return _joined(header, cells, ending)


def _with_one_more_cell(underline: bytes) -> bytes:
    """Lengthen the underline of a Markdown table."""
    cells = underline.rstrip(b"| \t\r\n")
    return cells + (b" | ---" if b" |" in underline else b"|---") + underline[len(cells) :]


def with_filled(header: Header, raw: bytes, column: int, text: str) -> bytes:
    """Put a text that needs no quotes in an empty cell of a record."""
    cells, ending = _split(header, raw)
    if name_of(cells[column]):
        raise CheckDigitError(f"cannot tell which cell is empty in {decoded(raw)[:60]!r}")
    cells[column] = text
    return _joined(header, cells, ending)


def _split(header: Header, raw: bytes) -> tuple[list[str], bytes]:
    """Give a record's cells as they are written, at least as many as the header's, and its end."""
    body = raw.rstrip(b"\r\n")
    text, ending = as_text(body), raw[len(body) :]
    cells = raw_cells(text, header.delimiter or ",")
    if cells is None:  # a quote is never closed
        return [text], ending
    if header.delimiter is None and len(cells) > 1:  # the comma that is about to delimit cells
        return [quoted(text, ",")], ending
    return cells + [""] * (len(header.cells) - len(cells)), ending


def _joined(header: Header, cells: Iterable[str], ending: bytes) -> bytes:
    return as_bytes((header.delimiter or ",").join(cells)) + ending


def _shape(header: Header) -> object:
    return header.delimiter, list(map(name_of, header.cells)) if header.raw else None
