"""Read an xls workbook through xlrd, which holds one sheet at a time in memory."""

import io
from collections.abc import Iterator
from struct import unpack_from
from typing import IO, Any

from ...errors import InputError, missing_extra
from .formats import Styles
from .sheet import (
    UNCOMPUTED,
    Area,
    Cell,
    Row,
    Sheet,
    covered_by,
    error_cell,
    has_password,
    truth_cell,
    unreadable,
)

_LARGEST = 1 << 27
_STREAMS = ("workbook", "book")
_TEXT, _NUMBER, _DATE, _TRUTH, _ERROR = range(1, 6)
# Kinds of record, from Microsoft's [MS-XLS].
_FORMULA, _END, _PASSWORD, _UNCALCULATED, _TAB, _BEGIN = 0x06, 0x0A, 0x2F, 0x5E, 0x85, 0x809
_CALCULATE_ON_LOAD = 0x02  # "always calculate", 0x01, marks sound formulas such as INDIRECT


def sheets(file: IO[bytes]) -> Iterator[Sheet]:
    file.seek(0)
    data = file.read(_LARGEST + 1)
    if len(data) > _LARGEST:
        raise InputError("is over the limit of 128 MiB for an .xls workbook")
    if "EncryptedPackage".encode("utf-16-le") in data:  # an xlsx or xlsb, in this container
        raise has_password()
    try:
        import xlrd
    except ImportError:
        raise InputError(f"reading an .xls workbook {missing_extra('xlsx', 'xlrd')}") from None

    log = io.StringIO()
    stream = _workbook_stream(data, log)
    if any(kind == _PASSWORD for kind, _ in _records(stream, 0)):
        raise has_password()
    book = xlrd.open_workbook(
        file_contents=stream, logfile=log, formatting_info=True, on_demand=True, ragged_rows=True
    )
    styles = Styles(bool(book.datemode))
    # The list has the file's own formats alone; xlrd adds its idea of the others to `format_map`.
    styles.codes |= {one.format_key: one.format_str for one in book.format_list}
    styles.formats += [style.format_key for style in book.xf_list]

    def show(cell: Any) -> Cell:
        if isinstance(cell, Cell):
            return cell
        if cell.ctype in (_NUMBER, _DATE):
            return styles.number(cell.value, cell.xf_index)
        if cell.ctype == _TRUTH:
            return truth_cell(cell.value)
        if cell.ctype == _ERROR:
            return error_cell(cell.value)
        # Writers that cannot compute store empty text for each formula.
        return styles.text(cell.value, cell.xf_index) if cell.value else Cell("", "doubtful")

    tabs = (data for kind, data in _records(stream, 0) if kind == _TAB)
    starts = [unpack_from("<I", data)[0] for data in tabs if data[5] == 0]  # of the worksheets
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        covered: list[Area] = []
        for top, bottom, left, right in sheet.merged_cells:
            covered += covered_by(Area(range(top + 1, bottom + 1), range(left, right)))
        rows = _rows(sheet, _placeholders(stream, starts[index]))
        yield Sheet(sheet.name, bool(sheet.visibility), rows, show, covered)
        book.unload_sheet(index)


def _rows(sheet: Any, placeholders: set[tuple[int, int]]) -> Iterator[Row]:
    for row in range(sheet.nrows):
        cells = {}
        for column, kind in enumerate(sheet.row_types(row)):
            if (row, column) in placeholders:
                cells[column] = UNCOMPUTED
            elif _TEXT <= kind <= _ERROR:
                cells[column] = sheet.cell(row, column)
        yield row + 1, cells


def _placeholders(stream: bytes, start: int) -> set[tuple[int, int]]:
    """Find the formulas of a sheet that hold 0 and ask to be calculated on load. xlrd cannot."""
    found, is_stale = set(), False
    for kind, data in _records(stream, start):
        if kind == _UNCALCULATED:
            is_stale = True
        elif kind == _FORMULA:
            row, column, _, result, flags = unpack_from("<HHHdH", data)
            if result == 0 and (is_stale or flags & _CALCULATE_ON_LOAD):
                found.add((row, column))
    return found


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Give the kind and data of each record of the workbook's own part, or of a sheet."""
    depth = 0  # a chart is nested in its sheet
    while start + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, start)
        yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            depth -= 1
            if depth <= 0:
                return


def _workbook_stream(data: bytes, log: io.StringIO) -> bytes:
    """Take the workbook out of its container."""
    from xlrd.compdoc import CompDoc

    container = CompDoc(data, logfile=log)
    for entry in container.dirlist:  # xlrd would follow a circle of small sectors for ever
        if entry.name.lower() in _STREAMS and entry.tot_size < container.min_size_std_stream:
            sector = entry.first_SID
            for _ in container.SSAT:
                sector = container.SSAT[sector] if sector >= 0 else sector
            if sector >= 0:
                raise unreadable("its sectors run in a circle")
    stream: bytes | None = next(filter(None, map(container.get_named_stream, _STREAMS)), None)
    if not stream:
        raise InputError("is an Office file but no workbook")
    return stream
