"""Read an OpenDocument spreadsheet, which stores each cell's text as it was last shown."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from xml.etree.ElementTree import Element

from ..request import LONGEST_RECORD, too_long
from .archive import Archive, attributes, local
from .numbers import in_full
from .sheet import Area, Cell, Row, Sheet, check_place

CONTENT = "content.xml"
_MANIFEST = "META-INF/manifest.xml"
_SHEET = ["spreadsheet", "table"]
_NUMBERS = ("float", "percentage", "currency")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def is_encrypted(archive: Archive) -> bool:
    parts = archive.walk(_MANIFEST) if _MANIFEST in archive else ()
    return any(name == "encryption-data" for name, _, _ in parts)


def sheets(archive: Archive) -> Iterator[Sheet]:
    hidden_styles = set()

    def rows_by_table() -> Iterator[tuple[Element, Element | None]]:
        for name, trail, element in archive.walk(CONTENT, whole="table-row"):
            if name == "table-properties" and attributes(element).get("display") == "false":
                hidden_styles.add(attributes(trail[-1]).get("name"))
            elif name in ("table", "table-row"):
                path = (*trail, element)  # document, body, spreadsheet, table and so on
                if len(path) > 3 and [local(each.tag) for each in path[2:4]] == _SHEET:
                    yield path[3], element if name == "table-row" else None

    for table, found in groupby(rows_by_table(), key=lambda pair: pair[0]):
        given = attributes(table)
        title = given.get("name", "")
        if re.match(r"'.*'#", title):
            continue  # what was last read from another file, which a formula links to
        covered: list[Area] = []
        rows = _rows((row for _, row in found if row is not None), covered)
        yield Sheet(title, given.get("style-name") in hidden_styles, rows, _show, covered)


def _rows(rows: Iterable[Element], covered: list[Area]) -> Iterator[Row]:
    """Empty rows and cells are stored in runs, which may reach beyond any limit."""
    number = 1
    for row in rows:
        cells: dict[int, Element] = {}
        column = 0
        below = number + max(int(attributes(row).get("number-rows-repeated", 1)), 1)
        for cell in row:
            given = attributes(cell)
            end = column + max(int(given.get("number-columns-repeated", 1)), 1)
            if len(cell) or "value-type" in given or "formula" in given:
                check_place(number, end - 1)
                cells.update(dict.fromkeys(range(column, end), cell))
                if local(cell.tag) == "covered-table-cell":
                    covered.append(Area(range(number, below), range(column, end)))
            column = end
        if any(cell.text or cell.kind != "text" for cell in map(_show, cells.values())):
            check_place(below - 1, 0)
            yield from ((each, cells) for each in range(number, below))
        number = below


def _show(cell: Element) -> Cell:
    given = {local(name): value for name, value in cell.items() if not name.startswith("calcext:")}
    kind = given.get("value-type")
    paragraphs = [_text(child) for child in cell if local(child.tag) in ("p", "h")]
    text = "\n".join(paragraphs)
    has_result = paragraphs or "string-value" in given or given.get("value", "0") != "0"
    if "formula" in given and not has_result:
        return Cell(given["formula"].removeprefix("of:"), "uncomputed")
    if kind in _NUMBERS and "value" in given:
        full = in_full(float(given["value"]))
        digits = re.sub(r"\D", "", text)
        # LibreOffice leaves the text empty where a format hides the number; pandas does for 0.
        if not (text or cell.get("calcext:value-type")) or not paragraphs:
            return Cell(full, "value")
        if digits and re.sub(r"\D", "", full.partition("E")[0]).strip("0") not in digits:
            return Cell(full, "rounded")
        return Cell(text.strip(), "value")
    if kind in (None, "string", "void"):
        stored = given.get("string-value", "")
        if not paragraphs:
            return Cell(stored)
        is_shown = "".join(stored.split()) in "".join(text.split())  # a format may add to it
        return Cell(text) if is_shown else Cell(stored, "rounded")
    return Cell(text or given.get(f"{kind}-value", ""), "value")


def _text(element: Element) -> str:
    name = local(element.tag)
    if name in _SPACES:
        count = int(attributes(element).get("c", 1))
        if count > LONGEST_RECORD:
            raise too_long("a cell")
        return _SPACES[name] * count
    text = element.text or ""
    for child in element:
        text += ("" if local(child.tag) == "annotation" else _text(child)) + (child.tail or "")
        if len(text) > LONGEST_RECORD:
            raise too_long("a cell")
    return text
