"""Write records back out as they came in, perhaps with a cell added or filled."""

import re

from ..errors import CheckDigitError
from ..reading import Batch, Header, Source
from ..reading.cell_kinds import name_of
from ..reading.decoding import as_bytes, as_text, decoded
from ..reading.quoting import as_text_cell, guarded, quoted
from ..reading.text import markdown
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
        self.ends_in_cr = False
        self.line_end = b"\n"
        """The header's, if there is one."""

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
            self.line_end = line_end_of(header.raw)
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
                f"{source.name}: has a column {name!r}; remove that column to encode again, "
                "or choose another name for --into"
            )
        underline = header.underline
        if header.is_markdown:
            underline = markdown.with_one_more_cell(underline)
        return with_cell(header, header.raw, new_cell(header, name)) + underline

    def _emit(self, source: Source, data: bytes) -> None:
        """Write in the encoding of the first source."""
        if not data:
            return
        assert self._first
        if self._mid_line:  # the source before ended without a newline
            data = self.line_end + data
        elif self.ends_in_cr and data.startswith(b"\r\n"):  # CR CR LF is read as two lines
            self.line_end = b"\r\r\n"
        self._mid_line = not data.endswith((b"\n", b"\r"))
        self.ends_in_cr = data.endswith(b"\r")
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
    """Give what stands before and after the text of a cell that is added to a record."""
    is_padded = _has_closing_bar(header) and b" |" in header.raw
    return ("| ", " ") if is_padded else (header.delimiter or ",", "")


def new_cell(header: Header, text: str) -> bytes:
    before, after = cell_edges(header)
    cell = markdown.escaped(text) if header.is_markdown else quoted(text, header.delimiter or ",")
    return as_bytes(before + cell + after)


def with_cell(header: Header, raw: bytes, cell: bytes) -> bytes:
    """Add a `new_cell` to a record, so that it stands just after the header's last column."""
    cells, shift, ending = _split(header, raw)
    end = len(header.cells) - _has_closing_bar(header)
    cells.insert(end + shift, as_text(cell)[1:])  # joining puts its delimiter back
    return _joined(header, cells, raw) + ending


def with_filled(header: Header, raw: bytes, column: int, text: str) -> bytes:
    """Put a text that needs no quotes in an empty cell of a record."""
    cells, shift, ending = _split(header, raw)
    if name_of(cells[column + shift]):
        raise CheckDigitError(f"cannot tell which cell is empty in {decoded(raw)[:60]!r}")
    cells[column + shift] = text
    return _joined(header, cells, raw) + ending


def new_record(header: Header, name: str, word: str) -> str:
    """Give the record of a register that has a name, its ID, and nothing else."""
    cells, delimiter = [""] * len(header.cells), header.delimiter or ","
    name_column, id_column = header.columns
    cells[id_column] = word
    if header.is_markdown:
        cells[name_column] = markdown.escaped(guarded(name))
        return markdown.new_row(cells, header)
    cells[name_column] = as_text_cell(name, delimiter)
    return delimiter.join(cells)


def _split(header: Header, raw: bytes) -> tuple[list[str], int, bytes]:
    """Give a record's cells as they are written, their shift from the header's, and its end.

    Those that it lacks are added.
    """
    body = raw.rstrip(b"\r\n")
    text, ending = as_text(body), raw[len(body) :]
    if header.is_markdown:
        parts, shift = markdown.split(text, header)
        # Without a closing bar, an empty last cell would make the first bar look like a cell's.
        needs_bar = shift > 0 and not _has_closing_bar(header)
        return parts + [""] * (len(header.cells) + shift + needs_bar - len(parts)), shift, ending
    cells = raw_cells(text, header.delimiter or ",")
    if cells is None:  # a quote is never closed
        return [text], 0, ending
    if header.delimiter is None and len(cells) > 1:  # the comma that is about to delimit cells
        return [quoted(text, ",")], 0, ending
    return cells + [""] * (len(header.cells) - len(cells)), 0, ending


def _has_closing_bar(header: Header) -> bool:
    return header.is_markdown and markdown.has_closing_bar(header.cells)


def _joined(header: Header, cells: list[str], raw: bytes) -> bytes:
    """Join cells in the way of the record that they were cut from."""
    if header.is_markdown and not markdown.is_of_export(as_text(raw).rstrip("\r\n"), header):
        return as_bytes(markdown.joined(cells))
    return as_bytes((header.delimiter or ",").join(cells))


def _shape(header: Header) -> object:
    return header.delimiter, list(map(name_of, header.cells)) if header.raw else None
