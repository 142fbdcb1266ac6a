"""Judge the rows of a sheet, and write them as CSV for a command that passes them on."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from functools import partial

from ...errors import InputError
from ...memo import Memo
from ...values import WHY_NO_RESULT, Verdict, counted, trim
from ..batch import NOT_SKIPPED, SKIPPED, Batch, Entry, Header, InputWarning, Listed, Source
from ..cell_kinds import may_head_column
from ..decoding import as_bytes
from ..quoting import as_text_cell, in_quotes, quoted
from ..request import LONGEST_RECORD, Rule, too_long
from ..second_header import second_header
from .sheet import MOST_ROWS, Area, Cell, Row, Sheet

_BATCH_ROWS = 1000
# A sign and a number, perhaps with a unit or a currency, but with nothing that a formula could act
# on: no operator, bracket or name of a cell.
_UNIT = r"[^\d\t\r\n =+\-*/^&|!<>()\[\]{};:,@\"']"
_SIGNED_NUMBER = re.compile(
    rf"[-+](?![A-Za-z]{{1,3}}\d) ?(?:{_UNIT}{{1,8}} *)?"
    rf"(?:[\d.,][\d.,: \xa0\u202f]{{0,60}}(?:E[-+]\d+)?(?:{_UNIT}|[ /]){{0,20}})?"
)
_EMPTY = Cell("")
_WARNINGS = {
    "unformatted": "a number format is not understood, so the stored number was read",
    "doubtful": "a formula gives empty text or was never computed; recalculate the workbook",
}


def is_stored(row: Row, sheet: Sheet, blanks: Container[str] = ("text",)) -> bool:
    """Tell whether a row holds anything. A number counts even if its format hides it."""
    cells = map(sheet.show, row[1].values())
    return any(cell.kind not in blanks or trim(cell.text) for cell in cells)


def texts_of(row: Row, sheet: Sheet) -> list[str]:
    return [cell.text for cell in _cells(row, sheet, 0)]


def read_rows(
    rows: Iterable[Row],
    sheet: Sheet,
    header: Header,
    header_row: Row | None,
    source: Source,
    rule: Rule,
) -> Iterator[Batch]:
    judged = Memo(partial(_entry, rule), lambda cells: sum(len(cell.text) for cell in cells))
    width, kinds = len(header.cells), Counter[str]()
    raw = _record(_cells(header_row, sheet, 0), kinds) if header_row else b""
    header = header._replace(raw=raw)
    yield Batch(source, header)

    keeps_rows = rule.whole_rows or (rule.ids and not header_row)  # a row may retire IDs
    first_lines: dict[str, int] = {}
    lines: list[int] = []
    raws: list[bytes] = []
    entries: list[Entry] = []
    is_filled = {column: bytearray(MOST_ROWS + 1) for column in header.columns}  # by row
    held = 0
    for row in rows:
        line, stored = row
        cells = tuple([sheet.show(stored[at]) if at in stored else _EMPTY for at in header.columns])
        size = len(cells[0].text)
        if size > LONGEST_RECORD:
            raise too_long("a cell", line)
        for column, cell in zip(header.columns, cells, strict=True):
            is_filled[column][line] = bool(cell.text)
            if cell.kind in _WARNINGS:
                first_lines.setdefault(_WARNINGS[cell.kind], line)
        if not (cells[0].text.isalnum() or is_stored(row, sheet, ("text", "doubtful"))):
            continue
        entry = judged[cells]
        if header.named and may_head_column(cells[0].text):
            doubt = second_header(texts_of(row, sheet), line, header)
            if isinstance(doubt, InputError):
                yield Batch(source, header, Listed(lines, raws, entries))
                raise doubt
            if doubt:
                first_lines.setdefault(doubt.message, line)
                entry = NOT_SKIPPED if entry == SKIPPED else entry
        lines.append(line)
        entries.append(entry)
        if rule.whole_failing_rows and entry.verdict.reason:
            raws.append(as_bytes(",".join(map(in_quotes, texts_of(row, sheet)))))
        else:
            raws.append(_record(_cells(row, sheet, width), kinds) if keeps_rows else b"")
        held += size + len(raws[-1])
        if len(lines) == _BATCH_ROWS or held > LONGEST_RECORD:
            yield Batch(source, header, Listed(lines, raws, entries))
            lines, raws, entries, held = [], [], [], 0

    warnings = [InputWarning(line, message) for message, line in first_lines.items()]
    if covered := _first_covered(sheet.covered, is_filled):
        cause = "a value lies hidden under a merged cell, which may show another; unmerge it"
        warnings.append(InputWarning(covered, cause))
    lost = kinds["rounded"] + kinds["unformatted"] + kinds["uncomputed"]
    if lost and rule.whole_rows:
        cause = "whose format or formula result could not be kept in the CSV"
        message = f"{counted(lost, 'cell')} {cause}, written in full instead"
        warnings.append(InputWarning(None, message, hides_ids=False))
    yield Batch(source, header, Listed(lines, raws, entries), warnings)


def _entry(rule: Rule, cells: tuple[Cell, ...]) -> Entry:
    texts = tuple(cell.text for cell in cells)
    if rule.skips(texts[0]) and cells[0].kind != "value":  # a format may hide a number
        return SKIPPED
    for cell in cells:
        if cell.kind == "uncomputed":
            return Entry(Verdict(cell.text, cell.text, "character", WHY_NO_RESULT), texts[1:])
    verdict = rule.judge(*texts)
    if not verdict.reason and any(cell.kind == "rounded" for cell in cells):
        verdict = verdict.failing("character", "its number format shows it as another number")
    return Entry(verdict, texts[1:])


def _first_covered(covered: list[Area], is_filled: dict[int, bytearray]) -> int | None:
    """Find a row in which a chosen column has a value that a merged cell hides."""
    for rows, columns in covered:
        for column, filled in is_filled.items():
            if column in columns and (row := filled.find(True, rows.start, rows.stop)) >= 0:
                return row
    return None


def _cells(row: Row, sheet: Sheet, width: int) -> list[Cell]:
    """Give all the cells up to the last that shows something, and at least `width`."""
    shown, size = {}, 0
    for at, stored in row[1].items():
        if (cell := sheet.show(stored)).text:
            shown[at] = cell
            if (size := size + len(cell.text)) > LONGEST_RECORD:
                raise too_long("a row", row[0])
    return [shown.get(at, _EMPTY) for at in range(max(width, max(shown, default=-1) + 1))]


def _record(cells: list[Cell], kinds: Counter[str]) -> bytes:
    """Write a row as CSV, and count its kinds of cell."""
    written = []
    for text, kind in cells:
        kinds[kind] += 1
        is_number = kind != "text" and _SIGNED_NUMBER.fullmatch(text)
        written.append(quoted(text, ",") if is_number else as_text_cell(text))
    return as_bytes(",".join(written) + "\n")
