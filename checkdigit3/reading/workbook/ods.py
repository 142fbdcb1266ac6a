"""Read an OpenDocument spreadsheet, which stores each cell's text as it was last shown."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from xml.etree.ElementTree import Element

from ..request import LONGEST_RECORD, too_long
from .archive import Archive, attributes, local
from .numbers import in_full
from .sheet import Cell, Row, Sheet, check_place

CONTENT = "content.xml"
_SHEET = ["spreadsheet", "table"]
_NUMBERS = ("float", "percentage", "currency")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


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
        rows = _rows(row for _, row in found if row is not None)
        yield Sheet(given.get("name", ""), given.get("style-name") in hidden_styles, rows, _show)


def _rows(rows: Iterable[Element]) -> Iterator[Row]:
    """Empty rows and cells are stored in runs, which may reach beyond any limit."""
    number = 1
    for row in rows:
        cells: dict[int, Element] = {}
        column = 0
        for cell in row:
            given = attributes(cell)
            end = column + max(int(given.get("number-columns-repeated", 1)), 1)
            if len(cell) or "value-type" in given or "formula" in given:
                check_place(number, end - 1)
                cells.update(dict.fromkeys(range(column, end), cell))
            column = end
        end = number + max(int(attributes(row).get("number-rows-repeated", 1)), 1)
        if any(cell.text or cell.kind != "text" for cell in map(_show, cells.values())):
            check_place(end - 1, 0)
            yield from ((each, cells) for each in range(number, end))
        number = end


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
    if kind in (None, "string"):
        return Cell(text if paragraphs else given.get("string-value", ""))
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
