"""Read an xls workbook through xlrd, which holds one sheet at a time in memory."""

import io
from collections.abc import Iterator
from typing import IO, Any

from ...errors import InputError, missing_extra
from .formats import Styles
from .sheet import Cell, Row, Sheet, error_cell, truth_cell, unreadable

_LARGEST = 1 << 27
_STREAMS = ("workbook", "book")
_TEXT, _NUMBER, _DATE, _TRUTH, _ERROR = range(1, 6)


def sheets(file: IO[bytes]) -> Iterator[Sheet]:
    try:
        import xlrd
    except ImportError:
        raise InputError(f"reading an .xls workbook {missing_extra('xlsx', 'xlrd')}") from None

    log = io.StringIO()
    stream = _workbook_stream(file, log)
    book = xlrd.open_workbook(
        file_contents=stream, logfile=log, formatting_info=True, on_demand=True, ragged_rows=True
    )
    styles = Styles(bool(book.datemode))
    # The list has the file's own formats alone; xlrd adds its idea of the others to `format_map`.
    styles.codes |= {one.format_key: one.format_str for one in book.format_list}
    styles.formats += [style.format_key for style in book.xf_list]

    def show(cell: Any) -> Cell:
        if cell.ctype in (_NUMBER, _DATE):
            return styles.number(cell.value, cell.xf_index)
        if cell.ctype == _TRUTH:
            return truth_cell(cell.value)
        if cell.ctype == _ERROR:
            return error_cell(cell.value)
        # Writers that cannot compute store empty text for each formula.
        return styles.text(cell.value, cell.xf_index) if cell.value else Cell("", "doubtful")

    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        yield Sheet(sheet.name, bool(sheet.visibility), _rows(sheet), show)
        book.unload_sheet(index)


def _rows(sheet: Any) -> Iterator[Row]:
    for at in range(sheet.nrows):
        kinds = enumerate(sheet.row_types(at))
        yield at + 1, {col: sheet.cell(at, col) for col, kind in kinds if _TEXT <= kind <= _ERROR}


def _workbook_stream(file: IO[bytes], log: io.StringIO) -> bytes:
    """Take the workbook out of its container."""
    from xlrd.compdoc import CompDoc

    file.seek(0)
    data = file.read(_LARGEST + 1)
    if len(data) > _LARGEST:
        raise InputError("is over the limit of 128 MiB for an .xls workbook")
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
        raise InputError("has a password, or is an Office file but no workbook")
    return stream
