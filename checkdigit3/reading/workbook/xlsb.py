"""Read an xlsb workbook: the parts of an xlsx, as binary records. See Microsoft's [MS-XLSB]."""

import io
from collections.abc import Iterator
from struct import pack, unpack, unpack_from

from ..request import LONGEST_RECORD, too_long
from .formats import Styles
from .package import Package, Tab
from .sheet import (
    UNCOMPUTED,
    Area,
    Cell,
    Row,
    Sheet,
    check_place,
    covered_by,
    error_cell,
    truth_cell,
    unreadable,
)

_ROW, _STRING, _FORMAT, _STYLE, _END_OF_DATA, _MERGED = 0, 19, 44, 47, 146, 176
_SETTINGS, _TAB, _CALCULATION, _CELL_STYLES, _END_OF_CELL_STYLES = 153, 156, 157, 617, 618
_END_OF_SHEET = 130
_CALCULATE_ON_LOAD = 0x01
# What each kind of cell record holds. Kinds 8 to 11 are the saved results of formulas.
_HOLDS = {1: "", 2: "short", 3: "error", 4: "truth", 5: "real", 6: "text", 7: "shared", 62: "rich"}
_HOLDS |= {8: "text", 9: "formula", 10: "truth", 11: "error"}
_IN_NEXT_COLUMN = range(12, 19)  # kinds 1 to 7 again, without the number of a column


def sheets(package: Package) -> Iterator[Sheet]:
    tabs, is_1904, is_stale = [], False, False
    for kind, data in _records(package, package.workbook):
        if kind == _SETTINGS:
            is_1904 = bool(data[0] & 1)
        elif kind == _CALCULATION:
            is_stale = bool(data[24] & _CALCULATE_ON_LOAD)
        elif kind == _TAB:
            link, end = _text(data, 8)
            tabs.append(Tab(_text(data, end)[0], data[0] != 0, link))
    parts = package.sheets(tabs)
    styles = _styles(package, is_1904)
    items = _records(package, package.part("sharedstrings"))
    strings = [_text(data, 1)[0] for kind, data in items if kind == _STRING]

    def show(cell: tuple[str, bytes]) -> Cell:
        holds, data = cell
        style = int.from_bytes(data[:3], "little")
        if holds in ("real", "short", "formula"):
            number = _short_number(data) if holds == "short" else unpack_from("<d", data, 4)[0]
            if holds == "formula" and number == 0 and is_stale:
                return UNCOMPUTED
            return styles.number(number, style)
        if holds == "truth":
            return truth_cell(data[4])
        if holds == "error":
            return error_cell(data[4])
        if holds == "shared":
            return styles.text(strings[unpack_from("<I", data, 4)[0]], style)
        text, _ = _text(data, 5 if holds == "rich" else 4)
        return styles.text(text, style)

    for tab, part in parts:
        covered: list[Area] = []
        yield Sheet(
            tab.title, tab.is_hidden, _rows(package, tab.title, part, covered), show, covered
        )


def _styles(package: Package, is_1904: bool) -> Styles:
    styles, is_for_cells = Styles(is_1904), False
    for kind, data in _records(package, package.part("styles")):
        if kind == _FORMAT:
            styles.codes[unpack_from("<H", data)[0]] = _text(data, 2)[0]
        elif kind in (_CELL_STYLES, _END_OF_CELL_STYLES):
            is_for_cells = kind == _CELL_STYLES
        elif kind == _STYLE and is_for_cells:
            styles.formats.append(unpack_from("<H", data, 2)[0])
    return styles


def _rows(package: Package, title: str, part: str, covered: list[Area]) -> Iterator[Row]:
    number, column = 0, -1
    cells: dict[int, tuple[str, bytes]] = {}
    records = _records(package, part)
    for kind, data in records:
        if kind in (_ROW, _END_OF_DATA):
            if cells:
                yield number, cells
            if kind == _END_OF_DATA:
                for area in (_area(data) for kind, data in records if kind == _MERGED):
                    covered += covered_by(area)
                return
            number, column, cells = unpack_from("<I", data)[0] + 1, -1, {}
        elif kind == _END_OF_SHEET and not number:  # a dialog sheet has no data
            return
        elif kind in _HOLDS or kind in _IN_NEXT_COLUMN:
            if kind in _HOLDS:
                column, holds, data = unpack_from("<I", data)[0], _HOLDS[kind], data[4:]
            else:
                column, holds = column + 1, _HOLDS[kind - 11]
            check_place(number, column)
            if holds:
                cells[column] = holds, data
    raise unreadable(f"sheet {title!r} is cut short")


def _area(data: bytes) -> Area:
    top, bottom, left, right = unpack_from("<4I", data)
    return Area(range(top + 1, bottom + 2), range(left, right + 1))


def _records(package: Package, part: str | None) -> Iterator[tuple[int, bytes]]:
    """Each record is a kind and a size, both in seven bits to a byte, and then its data."""
    if part is None:
        return
    with io.BufferedReader(package.archive.open(part)) as stream:  # type: ignore[type-var]

        def number() -> int:
            value = 0
            for shift in range(0, 28, 7):
                (byte,) = stream.read(1)
                value |= (byte & 0x7F) << shift
                if byte < 0x80:
                    break
            return value

        while stream.peek(1):
            kind, size = number(), number()
            if size > LONGEST_RECORD:
                raise too_long("a cell")
            yield kind, stream.read(size)


def _text(data: bytes, start: int) -> tuple[str, int]:
    """Return a string, which is counted in UTF-16 units, and where it ends."""
    end = start + 4 + 2 * max(unpack_from("<i", data, start)[0], 0)
    if end > len(data):
        raise unreadable("a string is cut short")
    return data[start + 4 : end].decode("utf-16-le", "replace"), end


def _short_number(data: bytes) -> float:
    """Unpack 30 bits that are an integer or the top of a double, perhaps in hundredths."""
    (bits,) = unpack_from("<i", data, 4)
    number: float = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number
