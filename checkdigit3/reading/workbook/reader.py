"""Tell a workbook's format, choose its sheet, and say which others were not read."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from typing import IO

from ...errors import InputError
from ...values import fold
from ..batch import Batch, InputWarning, Source
from ..cell_kinds import TextRow
from ..decoding import ZIP, as_bytes
from ..request import Layout, NeedsColumn, NoSuchColumn, Rule, column_number
from ..stray_ids import THREE_DIGITS, codewords_among
from ..top import ROWS_SEARCHED, find_top
from .archive import Archive
from .package import Package
from .rows import is_stored, read_rows, texts_of
from .sheet import Row, Sheet, has_password, unreadable


def read_workbook(file: IO[bytes], source: Source, layout: Layout, rule: Rule) -> Iterator[Batch]:
    try:
        sheets = _opened(file)
        if layout.column is None:
            raise NeedsColumn
        yield from _read(sheets, source, layout, rule)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile, xlrd and struct each have many ways to object to damage
        cause = str(error)[:100] or type(error).__name__
        raise unreadable(f"it is damaged or cut short ({cause})") from None


def _opened(file: IO[bytes]) -> Callable[[], Iterator[Sheet]]:
    """Tell the format, and give a function that goes through the sheets from the first."""
    file.seek(0)
    if file.read(len(ZIP)) != ZIP:
        from . import xls

        return partial(xls.sheets, file)
    archive = Archive(file)
    package = Package(archive)
    if package.workbook in archive:
        from . import xlsb, xlsx

        is_binary = package.workbook.lower().endswith(".bin")
        return partial(xlsb.sheets if is_binary else xlsx.sheets, package)
    from . import ods

    if ods.is_encrypted(archive):
        raise has_password()
    if ods.CONTENT in archive:
        return partial(ods.sheets, archive)
    raise InputError("is a zip archive but no workbook; save it as .xlsx or CSV")


def _read(
    sheets: Callable[[], Iterator[Sheet]], source: Source, layout: Layout, rule: Rule
) -> Iterator[Batch]:
    """Read the sheet that is asked for, or else the first visible one that has the columns."""
    title = _title_wanted(sheets, layout.sheet)
    chosen = None
    titles, misses, unread = [], [], []
    for sheet in sheets():
        titles.append(sheet.title)
        if title is not None and (chosen is not None or fold(sheet.title) != fold(title)):
            continue
        if chosen is None and (title is not None or not sheet.is_hidden):
            try:
                batches = _read_sheet(sheet, source, layout, rule)
            except NoSuchColumn as error:
                misses.append(f"sheet {sheet.title!r} {error}")
                unread.append(sheet)
                continue
            if batches:
                chosen = sheet.title
                yield from batches
        elif any(is_stored(row, sheet) for row in sheet.rows):
            unread.append(sheet)

    if not titles:
        raise InputError("is no workbook, or has no sheet with cells")
    if title is not None and fold(title) not in map(fold, titles):
        raise InputError(f"has no sheet {title!r}; its sheets are {', '.join(map(repr, titles))}")
    others = ", ".join(
        f"{each.title!r} (hidden)" if each.is_hidden else repr(each.title) for each in unread
    )
    if chosen is None and misses:
        hidden = [f"sheet {each.title!r} is hidden" for each in unread if each.is_hidden]
        raise NoSuchColumn("; ".join(misses + hidden))
    if unread:
        read = "did not read" if chosen is None else f"read sheet {chosen!r}, not"
        passed_over = {sheet.title for sheet in unread}
        again = (sheet for sheet in sheets() if sheet.title in passed_over)
        hides_ids = bool(rule.ids) and any(_may_hide_id(sheet, rule) for sheet in again)
        remedy = "gather all the IDs on one sheet, and save that as CSV"
        warning = InputWarning(None, f"{read} {others}", hides_ids, remedy, "see --sheet")
        yield Batch(source, warnings=[warning])


def _read_sheet(sheet: Sheet, source: Source, layout: Layout, rule: Rule) -> Iterator[Batch] | None:
    """Find the header now, and give the batches as they are asked for. None means a blank sheet."""
    cells_above: list[str] = []  # of the skipped rows, and of those above the header

    def unskipped() -> Iterator[Row]:
        for row in sheet.rows:
            if row[0] > layout.skip:
                yield row
            elif rule.ids:  # only `assign` looks at them
                cells_above.extend(texts_of(row, sheet))

    rows = unskipped()
    first = list(islice((row for row in rows if is_stored(row, sheet)), ROWS_SEARCHED))
    shown = [
        TextRow(row[0] - 1, row[0], texts_of(row, sheet), ",", is_of_sheet=True) for row in first
    ]
    top = find_top(shown, layout, rule)
    if top is None:
        return None
    used = shown.index(top.last_row) + 1 if top.last_row else 0
    names = first[used - 1] if top.header_row else None
    data = chain(first[used:], rows)
    cells_above += [cell for row in top.above for cell in row.cells]
    above = as_bytes("\n".join(cells_above))
    start = Batch(source, warnings=top.warnings, above=above, comments=top.comments)
    return chain([start], read_rows(data, sheet, top.header, names, source, rule))


def _may_hide_id(sheet: Sheet, rule: Rule) -> bool:
    for _, stored in sheet.rows:
        for text, kind in map(sheet.show, stored.values()):
            is_unknown = kind in ("uncomputed", "doubtful")
            if is_unknown or codewords_among([text, *THREE_DIGITS.findall(text)], rule.ids):
                return True
    return False


def _title_wanted(sheets: Callable[[], Iterator[Sheet]], name: str | None) -> str | None:
    """Give the title that --sheet means. A number is a place from 1, unless it is a title."""
    if name is None or not (number := column_number(name)):
        return name
    titles = [sheet.title for sheet in sheets()]
    return name if fold(name) in map(fold, titles) or number > len(titles) else titles[number - 1]
