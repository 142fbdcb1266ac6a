"""Read an xlsx or xlsm workbook, strict or transitional."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...memo import Memo
from ...values import DIGITS
from .archive import ALTERNATIVES, attributes, branch_of, children, local
from .dates import serial_of
from .formats import Styles
from .package import Package, Tab
from .sheet import (
    MOST_COLUMNS,
    Area,
    Cell,
    Row,
    Sheet,
    check_place,
    covered_by,
    too_wide,
    truth_cell,
    unreadable,
)

_TRUE, _FALSE = ("1", "true"), ("0", "false")
_PLACEHOLDERS = ("0", "0.0", "")
_UNPLACED = -1
_NUMBER = re.compile(r"\s*[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?\s*")


def sheets(package: Package) -> Iterator[Sheet]:
    tabs = []
    settings: dict[str, str] = {}
    for name, _, element in package.archive.walk(package.workbook):
        given = attributes(element)
        if name == "sheet":
            is_hidden = given.get("state", "visible") != "visible"
            tabs.append(Tab(_unescaped(given.get("name", "")), is_hidden, given.get("id", "")))
        elif name in ("workbookPr", "calcPr"):
            settings |= given
    parts = package.sheets(tabs)
    # Writers that cannot compute store 0 for each formula, and ask the spreadsheet to do it.
    is_stale = settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave") in _FALSE
    book = _Book(package, settings.get("date1904") in _TRUE, is_stale)
    for tab, part in parts:
        covered: list[Area] = []
        rows = _joined(book.rows(tab.title, part, covered))
        yield Sheet(tab.title, tab.is_hidden, rows, book.show, covered)


class _Book:
    def __init__(self, package: Package, is_1904: bool, is_stale: bool) -> None:
        self._archive = package.archive
        self._is_stale = is_stale
        self._styles = Styles(is_1904)
        self._values = Memo(self._value, lambda key: len(key[2]))
        self._strings: list[str] = []
        if part := package.part("sharedstrings"):
            items = self._archive.walk(part, whole="si")
            self._strings = [_rich_text(item) for name, _, item in items if name == "si"]
        if part := package.part("styles"):
            for name, trail, element in self._archive.walk(part, whole=ALTERNATIVES):
                for each in branch_of(element) if name == ALTERNATIVES else [element]:
                    self._note_style(local(trail[-1].tag) if trail else "", each)

    def _note_style(self, parent: str, element: Element) -> None:
        name = local(element.tag)
        if (parent, name) == ("numFmts", "numFmt"):
            code = element.get("formatCode", "General")
            self._styles.codes[int(element.get("numFmtId", -1))] = _unescaped(code)
        elif (parent, name) == ("cellXfs", "xf"):
            self._styles.formats.append(int(element.get("numFmtId", 0)))
        for child in children(element):  # only a branch still has any
            self._note_style(name, child)

    def rows(self, title: str, part: str, covered: list[Area]) -> Iterator[Row]:
        number, has_data = 0, False
        arrays: list[tuple[Area, Element]] = []
        for name, trail, row in self._archive.walk(part, whole="row"):
            has_data = has_data or name in ("sheetData", "dialogsheet")
            if name == "mergeCell" and (area := _area(row.get("ref", ""))):
                covered += covered_by(area)
            if name == "c":
                raise unreadable(f"sheet {title!r} has a cell outside any row")
            if name != "row" or (row.text and not len(row) and local(trail[-1].tag) != "sheetData"):
                continue  # the second is where a control is anchored
            number = _row_number(row.get("r")) or number + 1
            check_place(number, 0)
            cells = {_COLUMNS[cell.get("r", "").rstrip(DIGITS)]: cell for cell in row}
            if len(cells) < len(row) or _UNPLACED in cells:
                cells = _placed_in_turn(row, number)
            formulas = list(row.iter(row.tag.removesuffix("row") + "f")) if self._is_stale else []
            if formulas or arrays:
                arrays = _spread_arrays(formulas, number, cells, arrays)
            yield number, cells
        if not has_data:
            raise unreadable(f"sheet {title!r} is not a worksheet")

    def show(self, cell: Element) -> Cell:
        kind, stored, formula, inline = cell.get("t"), None, None, None
        for child in cell:
            name = local(child.tag)
            if name == "v":
                stored = child.text or ""
            elif name == "f":
                formula = child.text or ""
            elif name == "is":
                inline = _rich_text(child)
        if formula is not None and inline is None:
            is_absent = stored is None or (stored == "" and kind != "str")
            if is_absent or (self._is_stale and stored in _PLACEHOLDERS):
                return Cell(f"={formula}", "uncomputed")
        if formula is not None and inline == "":  # as writers that cannot compute store it
            return Cell("", "doubtful")
        if inline is not None:
            return self._styles.text(inline, int(cell.get("s") or 0))
        return self._values[kind, cell.get("s"), stored or ""]

    def _value(self, key: tuple[str | None, str | None, str]) -> Cell:
        kind, style, stored = key[0], int(key[1] or 0), key[2]
        if not stored:
            return Cell("")
        if kind == "s":
            if not 0 <= int(stored) < len(self._strings):
                raise unreadable("a cell names a string that is missing")
            return self._styles.text(self._strings[int(stored)], style)
        if kind in ("str", "inlineStr"):
            return self._styles.text(_unescaped(stored), style)
        if kind == "b":
            return truth_cell(stored.strip() in _TRUE)
        if kind == "d":
            days = serial_of(stored.strip(), self._styles.is_1904)
            if days is None:
                return Cell(stored, "unformatted")
            return self._styles.number(days, style, is_date=True)
        if kind != "e" and _NUMBER.fullmatch(stored):
            return self._styles.number(float(stored), style)
        return Cell(stored, "value" if kind == "e" else "text")


def _joined(pieces: Iterator[Row]) -> Iterator[Row]:
    """Some writers repeat a row for each cell. If two have a value in one column, both are kept."""
    number, cells = 0, dict[int, Element]()
    for at, more in pieces:
        if at == number:
            more = {column: cell for column, cell in more.items() if len(cell)}
            if not any(len(cells.get(column, ())) for column in more):
                cells |= more
                continue
        if number:
            yield number, cells
        number, cells = at, more
    if number:
        yield number, cells


def _spread_arrays(
    formulas: list[Element],
    number: int,
    cells: dict[int, Element],
    arrays: list[tuple[Area, Element]],
) -> list[tuple[Area, Element]]:
    """Only the first cell of an array holds its formula. Give it to the others too.

    Return the arrays that go on below this row.
    """
    for formula in formulas:
        if formula.get("t") == "array" and (area := _area(formula.get("ref", ""))):
            arrays = [*arrays[-MOST_COLUMNS:], (area, formula)]
    for area, formula in arrays:
        for column, cell in cells.items():
            if number in area.rows and column in area.columns:
                cell.append(formula)
    return [(area, formula) for area, formula in arrays if number + 1 in area.rows]


def _area(reference: str) -> Area | None:
    """Read the likes of `A3:B4`."""
    corners = re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", reference.replace("$", "").upper())
    if corners is None:
        return None
    left, top, right, bottom = corners.groups()
    return Area(range(int(top), int(bottom) + 1), range(_column(left), _column(right) + 1))


def _row_number(text: str | None) -> int:
    return int(text.removesuffix(".0")) if text else 0


def _placed_in_turn(row: Element, number: int) -> dict[int, Element]:
    """A cell that does not give its place follows the one before."""
    cells: dict[int, Element] = {}
    column = -1
    for cell in children(row):
        given = _COLUMNS[cell.get("r", "").rstrip(DIGITS)]
        column = column + 1 if given == _UNPLACED else given
        check_place(number, column)
        if len(cell) and cells.setdefault(column, cell) is not cell:
            raise unreadable("two cells are in one place", number)
    return cells


def _column(letters: str) -> int:
    if not letters:
        return _UNPLACED
    letters = letters.replace("$", "").upper()
    if not (letters.isascii() and letters.isalpha()):
        raise unreadable(f"a cell is in column {letters[:20]!r}")
    number = 0
    for letter in letters[:4]:
        number = 26 * number + ord(letter) - ord("A") + 1
    if number > MOST_COLUMNS:
        raise too_wide()
    return number - 1


_COLUMNS = Memo(_column, len)


def _rich_text(item: Element) -> str:
    """Join the runs of a string, without the phonetic guide that may follow them."""
    if len(item) == 1 and local(item[0].tag) == "t":
        return _unescaped(item[0].text or "")
    texts = []
    for child in children(item):
        if local(child.tag) == "t":
            texts.append(_unescaped(child.text or ""))
        elif local(child.tag) == "r":
            texts.append(_rich_text(child))
    return "".join(texts)


def _unescaped(text: str) -> str:
    """Undo `_x000D_`, the way to write a UTF-16 unit that XML would not keep."""
    if "_x" not in text:
        return text
    units = re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
