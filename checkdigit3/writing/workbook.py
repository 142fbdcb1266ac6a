"""Write the table of failing rows as a workbook, for people to fill in."""

import os
from collections.abc import Iterator
from itertools import accumulate, chain
from tempfile import TemporaryDirectory
from textwrap import wrap
from typing import Any

from rich.cells import cell_len

from ..diagnosis.row_statements import CAVEAT
from ..errors import CheckDigitError, missing_extra
from ..reading.failing_rows import using_temporary_files
from ..reading.workbook.sheet import MOST_COLUMNS, MOST_ROWS
from ..rendering.rows_table import Cell, RowsTable
from .streams import Stream

try:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError
except ImportError:
    raise CheckDigitError(f"--format xlsx {missing_extra('xlsx', 'xlsxwriter')}") from None

_HEADER_ROW = 2  # from 0: under the notes and a blank row
_LONGEST_CELL = 32_767  # in units of UTF-16
_WIDEST_COLUMN, _NOTES_WIDTH, _FILTER_BUTTON = 50, 110, 3  # in characters
_LINE_HEIGHT, _HIGHEST_ROW = 15, 409  # in points
_TEXT = {"num_format": "@", "valign": "top"}
_USE_CSV = "use --format csv"


def write_workbook(table: RowsTable, out: Stream) -> None:
    _refuse_what_no_sheet_holds(table)
    with using_temporary_files():
        scratch = TemporaryDirectory(ignore_cleanup_errors=True)
    with scratch as folder:
        path = os.path.join(folder, "rows.xlsx")
        with using_temporary_files():
            book = Workbook(path, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
            _fill(book, table)
            try:
                book.close()
            except FileCreateError as error:
                raise error.args[0] from None
        with open(path, "rb") as file:
            while chunk := file.read(1 << 20):
                out.write(chunk)


def _rows(table: RowsTable) -> Iterator[list[Cell]]:
    return chain.from_iterable(table)


def _refuse_what_no_sheet_holds(table: RowsTable) -> None:
    """XlsxWriter would drop or cut it without a word."""
    for count, most, what in (
        (table.failing.count, MOST_ROWS - _HEADER_ROW - 1, "failing rows"),
        (len(table.header), MOST_COLUMNS, "columns"),
    ):
        if count > most:
            raise CheckDigitError(f"{count:,} {what} are too many for a sheet; {_USE_CSV}")
    header: list[Cell] = [*table.header]
    for row in chain([header], _rows(table)):
        if any(len(str(cell).encode("utf-16-le")) > 2 * _LONGEST_CELL for cell in row):
            what = "a heading" if row is header else f"{row[0]}:{row[1]}: a cell"
            raise CheckDigitError(
                f"{what} is over a sheet's limit of {_LONGEST_CELL:,} characters; {_USE_CSV}"
            )


def _fill(book: Any, table: RowsTable) -> None:
    sheet = book.add_worksheet("Failing rows")
    text, heading = book.add_format(_TEXT), book.add_format({**_TEXT, "bold": True, "bottom": 1})
    formats = [text] * len(table.header)
    for name, digits in (("line", "0"), ("chance", "0.00")):
        number = {"num_format": digits, "align": "center", "valign": "top"}
        formats[table.header.index(name)] = book.add_format(number)
    formats[-1] = book.add_format({**_TEXT, "bg_color": "#FFF8DC"})  # to be filled in

    widths = _widths(table)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width, text if column == len(widths) - 1 else None)
    wrapped = book.add_format({**_TEXT, "text_wrap": True})
    _write_notes(sheet, [*table.report.headlines, CAVEAT], widths, wrapped)
    for column, cell in enumerate(table.header):
        _write(sheet, _HEADER_ROW, column, cell, heading)
    for at, row in enumerate(_rows(table), _HEADER_ROW + 1):
        for column, value in enumerate(row):
            _write(sheet, at, column, value, formats[column])
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + table.failing.count, len(widths) - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _widths(table: RowsTable) -> list[int]:
    widths = [cell_len(heading) + _FILTER_BUTTON for heading in table.header]
    for row in _rows(table):
        widths = [max(width, cell_len(str(cell))) for width, cell in zip(widths, row, strict=True)]
    return [min(width + 1, _WIDEST_COLUMN) for width in widths]


def _write_notes(sheet: Any, notes: list[str], widths: list[int], style: Any) -> None:
    """Put them in one cell, so that the header is always in the same row."""
    spans = [span for span in accumulate(widths) if span <= _NOTES_WIDTH]
    lines = sum(len(wrap(note, spans[-1])) for note in notes)
    sheet.set_row(0, min(lines * _LINE_HEIGHT, _HIGHEST_ROW))
    sheet.merge_range(0, 0, 0, len(spans) - 1, "", style)
    _write(sheet, 0, 0, "\n".join(notes), style)


def _write(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    if not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif not cell:
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_string(row, column, cell, style)
