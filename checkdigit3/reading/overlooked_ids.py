"""Stop `assign` where an ID that is in use could have been read as something else."""

import csv
import re
import shlex
from collections import Counter
from itertools import groupby

from ..errors import CheckDigitError, InputError
from ..values import clean
from .batch import Batch, Header
from .cell_kinds import DELIMITERS, loose_cells
from .decoding import decoded
from .items import IdRules, ItemTable, retiring_text
from .quoting import in_quotes
from .request import column_number
from .sources import ARGUMENTS, located
from .stray_ids import codewords_among, codewords_in
from .text.markdown import cells_in_doubt
from .text.tables import cells_of

_MAY_BE_IN_USE = "an ID that was skipped may be in use, so none was given out"


def refuse_hidden_ids(table: ItemTable) -> None:
    if table.is_list:
        _refuse_tables_as_lists(table)
    for batch in table.batches:
        try:
            _refuse_if_warned(batch)
            _refuse_shifted_ids(batch, table.rules)
            _refuse_ids_at_the_top(table, batch)
            _refuse_unsplit_rows(table, batch)
        except InputError as error:
            raise CheckDigitError(located(batch.source.name, error.line, str(error))) from None


def ids_kept_back(batch: Batch, rules: IdRules) -> set[str]:
    """Find the IDs of a --known table outside its column: on top, in a short row, or in doubt."""
    _refuse_if_warned(batch)
    _refuse_shifted_ids(batch, rules)
    texts = [retiring_text(batch)]
    for _, raw, entry in batch.records.rows():
        if entry and entry.verdict.reason and batch.header and _is_short(raw, batch.header):
            texts.append(decoded(raw))
    return codewords_in("\n".join(texts), rules.ids) | ids_in_doubt(batch, rules)


def ids_in_doubt(batch: Batch, rules: IdRules) -> set[str]:
    """Find what 0.5.2 may have written as an ID in Markdown. It may also be a quantity."""
    if not (batch.header and batch.header.is_markdown):
        return set()
    return codewords_among(cells_in_doubt([raw for _, raw, _ in batch.records.rows()]), rules.ids)


def refuse_ids_in_another_column(table: ItemTable) -> None:
    """Refuse to start a column of IDs beside one in which half the numbers are codewords."""
    header = table.header
    if header is None or any(item.word for item in table.items):
        return
    if table.rules.into is not None and (header.raw or column_number(table.rules.into)):
        return  # the user has said which column it is
    words = table.rules.codewords
    codewords, others = Counter[int](), Counter[int]()
    for at, cell in table.other_cells():
        if codewords_among([cell], words):
            codewords[at] += 1
        elif re.search(r"\d", cell) and clean(cell).zfill(3) not in words:
            others[at] += 1  # 91 counts for neither: it may have been 091
    for at in sorted(codewords):
        if codewords[at] >= others[at]:
            is_named = at < len(table.column_names) and table.column_names[at]
            other = table.column_names[at] if is_named else str(at + 1)
            new = table.rules.column if header.raw else str(len(header.cells) + 1)
            raise CheckDigitError(
                f"column {other} looks like IDs, so none was given out; keep them with --into "
                f"{shlex.quote(other)} or, if they are no IDs, say --into {shlex.quote(new)}"
            )


def _refuse_if_warned(batch: Batch) -> None:
    for warning in batch.warnings:
        if warning.hides_ids:
            remedy = f"; {warning.remedy}" if warning.remedy else ""
            raise InputError(_MAY_BE_IN_USE + remedy, warning.line)


def _refuse_shifted_ids(batch: Batch, rules: IdRules) -> None:
    """Up to 0.5.2, Markdown was cut at every bar, so an ID may have been put in the wrong cell."""
    if (header := batch.header) and header.is_markdown:
        at = header.columns[-1]
        for line, raw, _ in batch.records.rows():
            word = _cell(decoded(raw).rstrip("\r\n").split("|"), at)
            if word in rules.codewords and not _cell(cells_of(raw, header), at):
                remedy = f"if {word} is this row's ID, move it under its heading"
                raise InputError(f"{_MAY_BE_IN_USE}; {remedy}; if not, put a space before it", line)


def _refuse_ids_at_the_top(table: ItemTable, batch: Batch) -> None:
    """Where no name marks the header, a row may have been taken for it, or for a title."""
    header, at, words = batch.header, table.id_column(batch.header), table.rules.codewords
    if header and header.raw:
        heads_ids = at is not None and codewords_among([header.cells[at]], words)
        is_guess = table.layout.is_header_guessed
        if heads_ids or (is_guess and codewords_among(loose_cells(decoded(header.raw)), words)):
            raise InputError(f"the header holds an ID, and {_MAY_BE_IN_USE}; see --no-header")
    # Only lines of --skip-lines come without a header. A workbook just keeps their IDs back.
    skipped = "" if header or batch.source.is_workbook else decoded(batch.above)
    if table.layout.is_by_number and codewords_among(loose_cells(skipped), words):
        raise InputError(f"the lines above the table hold an ID, and {_MAY_BE_IN_USE}")


def _refuse_unsplit_rows(table: ItemTable, batch: Batch) -> None:
    """A row such as `bolt,107` that was not split would pass for a new name."""
    if batch.source.name == ARGUMENTS or batch.source.is_workbook:
        return
    header, words = batch.header, table.rules.codewords
    for (line, raw, _), (_, item) in zip(batch.records.rows(), table.rows(batch), strict=True):
        if item is None or item.word or item.fault:
            continue
        if header and header.delimiter and not _is_short(raw, header):
            continue  # it has all its cells, so it was split
        name = item.name
        is_quoted = in_quotes(name) in decoded(raw)
        is_one_number = codewords_among([name], words)
        if codewords_among(loose_cells(name), words) and not (is_quoted or is_one_number):
            if table.is_list:
                advice = "if this is a table, use --column; if it is a name, make it an argument"
            else:
                advice = "if it is, give each its own column; if it is a name, put it in quotes"
            cause = f"'{name[:40]}' looks like a name and its ID, so no ID was given out"
            raise InputError(f"{cause}; {advice}", line)


def _refuse_tables_as_lists(names: ItemTable) -> None:
    """Each row of a file that is named as a table, and splits as one, would pass for a name."""
    for path, batches in groupby(names.batches, lambda batch: batch.source.name):
        lines = [decoded(raw) for batch in batches for raw, item in names.rows(batch) if item]
        for delimiter in {".csv": DELIMITERS, ".tsv": "\t"}.get(path[-4:].lower(), ""):
            widths = set(map(len, csv.reader(lines, delimiter=delimiter, skipinitialspace=True)))
            if len(widths) == 1 and min(widths) > 1:
                raise CheckDigitError(
                    f"{path} has {min(widths)} columns; say which has the names with --column "
                    "or, if each whole line is a name, give the file on stdin; to add new items "
                    "to a register, pipe in their names alone, one to a line"
                )


def _cell(cells: list[str], at: int) -> str:
    return cells[at] if at < len(cells) else ""


def _is_short(raw: bytes, header: Header) -> bool:
    return len(cells_of(raw, header)) < len(header.cells)
