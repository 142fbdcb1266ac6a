r"""The tables of GitHub Flavored Markdown, for the reader and the writer.

A row's outer bars are optional, but its cells are numbered by the header's: a first bar there makes
an empty column 1, and a closing bar an empty last one.

>>> header = Header(b"", header_cells("| item | id |"), (2,), "|", is_markdown=True)
>>> header.cells, row_cells(r"in \| out | 107", header)
(['', 'item', 'id', ''], ['', 'in | out', '107', ''])
"""

import re
from collections.abc import Iterator, Sequence

from ...values import is_digits
from ..batch import Header
from ..decoding import as_text
from ..stray_ids import looks_like_id
from .blocks import Lines
from .cells import Splitter, raw_cells

_BAR = re.compile(r"(?<!\\)\|")
_QUOTED = re.compile(r' *"((?:[^"]|"")*)"')
_ENDS_INSIDE_QUOTES = re.compile(r'(^|\|)"([^|"]|"")+$')


class RowSplitter(Splitter):
    """A line with no bar is read as CSV, as is a name of several lines that `assign` quoted."""

    def __init__(self, lines: Lines, header: Header, strict: bool) -> None:
        super().__init__(lines, "|", strict)
        self._lines, self._header = lines, header

    def record(self, start: int, final: bool = True) -> tuple[list[str] | None, int]:
        line = as_text(self._lines[start]).rstrip("\r\n")
        if "|" not in line:
            return super().record(start, final)
        if _ENDS_INSIDE_QUOTES.search(line):
            cells, end = super().record(start, final)
            if cells and _is_row_with_id(cells, self._header) and "|" not in "".join(cells):
                return cells, end
        return row_cells(line, self._header), start + 1


def is_header(line: str, underline: str) -> bool:
    """Tell whether bars part a line and its underline into as many cells."""
    has_bars = "|" in line and "|" in underline
    return has_bars and width(_BAR.split(line)) == width(underline.split("|"))


def header_cells(line: str) -> list[str]:
    return list(map(_text, _BAR.split(line)))


def row_cells(line: str, header: Header) -> list[str]:
    """Give a row's cells under the header's. Only a row that is too wide has more."""
    parts, shift = split(line, header)
    cells = list(map(_text, parts[shift:] if shift >= 0 else ["", *parts]))
    if width(parts) < width(header.cells):
        return cells[: len(header.cells)]
    if has_closing_bar(parts):
        cells.pop()
    return [*cells, ""] if has_closing_bar(header.cells) else cells


def split(line: str, header: Header) -> tuple[list[str], int]:
    """Cut a row at its bars. Column `n` is then the part `n + shift`, where shift is -1, 0 or 1."""
    parts = _cut_as_csv(line, header) or _BAR.split(line)
    if _has_first_bar(header.cells):
        # Column 1, if it is asked for, is what stands before the bar.
        lacks_bar = "|" in line and not _has_first_bar(parts) and 0 not in header.columns
        return parts, -1 if lacks_bar else 0
    is_short = width(parts) < width(header.cells)  # so, as in ` | bolt`, its first cell is empty
    return parts, 1 if _has_first_bar(parts) and not is_short else 0


def shows_unread_id(line: str, header: Header) -> bool:
    """Tell a row between bars that is a cell short, and renders another ID than is read."""
    if _has_first_bar(header.cells):
        return False
    parts, _ = split(line.rstrip("\r\n"), header)
    is_between_bars = _has_first_bar(parts) and has_closing_bar(parts)
    is_in_doubt = is_between_bars and width(parts) == width(header.cells) - 1
    # What renders in column 1 is read as column 2, which for `assign` may be the name.
    unread = (at + 1 for at in header.columns if at == 0 or at + 1 not in header.columns)
    return is_in_doubt and any(looks_like_id(parts[at]) for at in unread if at < len(parts))


def cells_in_doubt(records: list[bytes]) -> Iterator[str]:
    """Give all that stands between bars, in each row that CSV and Markdown cut differently."""
    as_csv = Splitter(records, "|")
    for start, line in enumerate(map(as_text, records)):
        if raw_cells(line, "|") != _BAR.split(line):
            _, end = as_csv.record(start)  # a quoted name may go on below
            yield from as_text(b"".join(records[start:end])).split("|")


def is_of_export(line: str, header: Header) -> bool:
    r"""Tell a row such as `D:\|107|5`, which a database's shell prints with no escape or space."""
    has_outer_bar = _has_first_bar(header.cells) or has_closing_bar(header.cells)
    if r"\|" not in line or has_outer_bar or re.search(r"\s\||\|\s", line):
        return False
    if '"' in line:  # such as `pipe 12"|D:\|107|5`, where the ID has to be in its column too
        return _is_row_with_id(raw_cells(line, "|") or [], header)
    return len(line.split("|")) == len(header.cells)


def _cut_as_csv(line: str, header: Header) -> list[str] | None:
    r"""Cut a row of an export, or of 0.5.2: with `"a|b"` for `a\|b`, or `C:\` against a bar."""
    cells = raw_cells(line, "|") if '"' in line or "\\" in line else None
    if cells is None or len(cells) != len(header.cells):
        return None
    has_id = _is_row_with_id(cells, header)
    is_name_and_id = has_id and len(cells) - cells.count("") == 2
    ends_with_id = has_id and re.search(r"\\\|\d{3}$", line)
    needs_quotes = '"' in line and width(_BAR.split(line)) > width(header.cells)
    is_csv = is_name_and_id or ends_with_id or needs_quotes or is_of_export(line, header)
    return cells if is_csv else None


def _is_row_with_id(cells: list[str], header: Header) -> bool:
    """Tell whether cells of CSV fit the header, outer bars and all, with an ID in its column."""
    if _has_first_bar(header.cells) and not _has_first_bar(cells):
        return False
    if has_closing_bar(header.cells) and not has_closing_bar(cells):
        return False
    return len(cells) == len(header.cells) and any(is_digits(cells[at], 3) for at in header.columns)


def width(parts: Sequence[str]) -> int:
    """Count the cells that a renderer shows."""
    return len(parts) - _has_first_bar(parts) - has_closing_bar(parts)


def _has_first_bar(parts: Sequence[str]) -> bool:
    return len(parts) > 1 and not parts[0].strip()


def has_closing_bar(parts: Sequence[str]) -> bool:
    return len(parts) > 1 and not parts[-1].strip()


def _text(part: str) -> str:
    quoted = _QUOTED.fullmatch(part)
    return quoted[1].replace('""', '"') if quoted else part.strip().replace(r"\|", "|")


def escaped(text: str) -> str:
    """Write a text as one cell. A space after its own quotes keeps them from being removed."""
    cell = " ".join(text.splitlines()).replace("|", r"\|")
    return f"{cell} " if _QUOTED.fullmatch(cell) else cell


def joined(parts: Sequence[str]) -> str:
    """Put bars between the parts of a row, and none where a backslash would escape it."""
    *before, last = parts
    return "".join(f"{one} |" if one.endswith("\\") else f"{one}|" for one in before) + last


def new_row(cells: Sequence[str], header: Header) -> str:
    """An empty first cell shows only between outer bars."""
    if cells[0] or _has_first_bar(header.cells):
        return joined(cells)
    return joined(["", *cells] if has_closing_bar(header.cells) else ["", *cells, ""])


def with_one_more_cell(underline: bytes) -> bytes:
    cells = underline.rstrip(b"| \t\r\n")
    return cells + (b" | ---" if b" |" in underline else b"|---") + underline[len(cells) :]
