"""Read one column of an xlsx workbook, through openpyxl."""

import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from itertools import islice
from typing import IO, Any

from ..errors import InputError, missing_extra
from ..values import Verdict
from .cells import as_record
from .header import Heading, NoSuchColumn, Row, find_heading, fold, is_blank
from .records import LONGEST_RECORD, Batch, Head, Layout, Rule, too_long

_LARGEST_UNPACKED = 1 << 30
_BATCH_ROWS = 1000
_NO_RESULT = "the formula has no saved result; open the workbook in a spreadsheet and save it"


def read_workbook(file: IO[bytes], layout: Layout, rule: Rule) -> Iterator[Batch]:
    try:
        with warnings.catch_warnings(action="ignore"), ExitStack() as stack:
            _check_archive(file)
            if layout.column is None:
                raise InputError("is a workbook; say where the IDs are with --column")
            book = stack.enter_context(closing(_load(file, data_only=True)))
            if chosen := _choose_sheet(book, layout):
                sheet, heading = chosen
                yield from _read_sheet(sheet, heading, rule, _Formulas(file, sheet.title, stack))
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise InputError(f"is not a readable xlsx workbook ({error})") from None


def _check_archive(file: IO[bytes]) -> None:
    with zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
            raise InputError("unpacks to over the limit of 1 GiB")
        if "[Content_Types].xml" not in archive.namelist():
            raise InputError("is a zip archive but no xlsx workbook; save it as .xlsx or CSV")


def _load(file: IO[bytes], data_only: bool) -> Any:
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise InputError(f"reading a workbook {missing_extra('xlsx', 'openpyxl')}") from None
    book = load_workbook(file, read_only=True, data_only=data_only, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some writers state a size that would cut rows off
    return book


def _choose_sheet(book: Any, layout: Layout) -> tuple[Any, Heading] | None:
    """Take the sheet asked for, or else the first visible one that has the column."""
    if layout.sheet is None:
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    else:
        sheets = _sheets_called(book.worksheets, layout.sheet)
    misses = []
    for sheet in sheets:
        rows = (Row(at, at + 1, _texts(row, at + 1), ",") for at, row in enumerate(sheet.rows))
        try:
            heading = find_heading(rows, layout)
        except NoSuchColumn as error:
            misses.append(f"sheet {sheet.title!r} {error}")
            continue
        if heading:
            if unread := [
                other.title for other in sheets if other is not sheet and any(other.rows)
            ]:
                warning = f"read sheet {sheet.title!r}, not {_listing(unread)}; see --sheet"
                heading.warnings.append((None, warning))
            return sheet, heading
    if misses:
        raise InputError("; ".join(misses))
    return None


def _sheets_called(sheets: list[Any], name: str) -> list[Any]:
    """Match by title, or else by number from 1."""
    by_title = [sheet for sheet in sheets if fold(sheet.title) == fold(name)]
    by_number = [sheet for number, sheet in enumerate(sheets, 1) if str(number) == fold(name)]
    if not (by_title or by_number):
        titles = _listing([sheet.title for sheet in sheets])
        raise InputError(f"has no sheet {name!r}; its sheets are {titles}")
    return by_title or by_number


def _read_sheet(sheet: Any, heading: Heading, rule: Rule, formulas: "_Formulas") -> Iterator[Batch]:
    names, column = heading.row.cells, heading.column
    head = Head(b"", as_record(names) if heading.is_header else b"", names, column, ",")
    batch = Batch(head)
    batch.warnings = heading.warnings
    for line, row in islice(enumerate(sheet.rows, 1), heading.row.end * heading.is_header, None):
        cells = _texts(row, line)
        cells += [""] * (len(names) - len(cells))
        if column < len(row) and (formula := formulas.uncomputed(row[column], line, column)):
            cells[column] = formula
            batch.add(line, as_record(cells), Verdict(formula, formula, "character", _NO_RESULT))
        elif not is_blank(cells):
            batch.add(line, as_record(cells), rule.judge(cells[column]))
        if len(batch.lines) == _BATCH_ROWS:
            yield batch
            batch = Batch(head)
    yield batch


class _Formulas:
    """A formula that was never computed reads as an empty cell, so its row could pass for blank.

    openpyxl gives results or formulas, not both. This second reading starts only if needed.
    """

    def __init__(self, file: IO[bytes], title: str, stack: ExitStack) -> None:
        def rows() -> Iterator[tuple[int, Sequence[Any]]]:
            book = stack.enter_context(closing(_load(file, data_only=False)))
            yield from enumerate(book[title].rows, 1)

        self._rows = rows()

    def uncomputed(self, cell: Any, line: int, column: int) -> str | None:
        is_stored = hasattr(cell, "coordinate")
        if cell.value is not None or cell.data_type != "n" or not is_stored:
            return None
        twin = next(row for at, row in self._rows if at == line)[column]
        return str(getattr(twin.value, "text", twin.value)) if twin.data_type == "f" else None


def _texts(row: Sequence[Any], line: int) -> list[str]:
    texts = [_text(cell) for cell in row]
    if any(len(text) > LONGEST_RECORD for text in texts):
        raise too_long("a cell", line)
    return texts


def _text(cell: Any) -> str:
    """Give a cell's value, with the leading zeros that its number format shows."""
    value = cell.value
    if type(value) not in (int, float) or value % 1 or value < 0:
        return "" if value is None else str(value)
    positive = re.sub(r'_.|\[[^]]*]|["\\ ]', "", cell.number_format.split(";")[0])
    zeros = re.fullmatch(r"[#,]*(0+)(\.[0#]*)?", positive)
    return str(int(value)).zfill(len(zeros[1]) if zeros else 0)


def _listing(titles: list[str]) -> str:
    return ", ".join(map(repr, titles))
