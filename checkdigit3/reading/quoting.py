"""Write a cell of CSV: for the records of a workbook, for a register and for reports."""

import re

from ..values import FORMULA_STARTS, trim

# A spreadsheet may split at another delimiter, which would start a cell mid-value.
_FORMULA_INSIDE = re.compile(rf"[,;\t]\s*[{re.escape(''.join(FORMULA_STARTS))}]")


def quoted(cell: str, delimiters: str) -> str:
    """Put a cell in quotes if it needs them."""
    return cell if set(delimiters + '"\r\n').isdisjoint(cell) else in_quotes(cell)


def guarded(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run."""
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text


def as_text_cell(text: str, delimiters: str = ",") -> str:
    """Write a cell of CSV so that a spreadsheet shows it, instead of running it as a formula."""
    if not text or text.isalnum():
        return text
    text = guarded(text)
    return in_quotes(text) if _FORMULA_INSIDE.search(text) else quoted(text, delimiters)


def from_text_cell(cell: str) -> str:
    """Give the text of a cell, without its padding or the apostrophe of `as_text_cell`."""
    text = trim(cell)
    is_guarded = text.startswith("'") and text[1:].lstrip().startswith(FORMULA_STARTS)
    return text[1:] if is_guarded else text


def in_quotes(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'
