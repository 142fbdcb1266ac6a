"""What a cell or a row looks like: a name, a rule, or nothing at all."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..mistakes import looks_like_word
from ..values import fold, trim
from .decoding import legible

# Of two that split a table equally well, the first is less likely to be part of the text.
DELIMITERS = "\t;|,"
END_OF_FILE = "\x1a"  # Ctrl-Z, with which DOS ends a file

# What programs and people write where they have no value, with all but the letters taken out.
_NO_VALUE_WORDS = """n na nan nat null dbnull nil none nothing undefined missing unknown empty
    blank void tba tbc tbd todo pending unassigned notavailable notapplicable notassigned notset
    notfound nodata novalue invalid illegible unreadable error err inf infinity true false npnan
    nv ka"""
_NO_VALUE = frozenset(_NO_VALUE_WORDS.split())
_HEADING_WORDS = """id code codeword barcode key ref reference sku tag bin label serial payload
    value num number n no nr # item name"""
_HEADINGS = frozenset(_HEADING_WORDS.split())
_DENIALS = frozenset(["not", "none", "missing", "unknown", "invalid"])
_SPREADSHEET_ERROR = r"#[A-Z/0_]+[!?]|#N/A|Err:\d+"
_RULE = r"[-=+|:\s\u2500-\u257f]*"
_STROKE = r"[-=\u2500-\u257f]"


class TextRow(NamedTuple):
    start: int
    end: int
    """The row covers the lines from `start` to just before `end`, counted from 0."""
    cells: list[str]
    delimiter: str | None
    is_spaced: bool = False
    """A space follows a delimiter, as in a sentence."""
    is_of_sheet: bool = False
    """If so, it is never short of cells: those that it lacks are empty."""
    splits: Sequence["TextRow"] = ()
    """The same lines as each delimiter splits them, if none was named."""

    @property
    def text(self) -> str:
        return (self.delimiter or "").join(self.cells)

    def split_at(self, delimiter: str | None) -> "TextRow":
        """Split it again, if it is split at all."""
        same_lines = (one for one in self.splits if self.delimiter and one.end == self.end)
        split = next((one for one in same_lines if one.delimiter == delimiter), self)
        return split._replace(splits=self.splits)

    def place_in(self, rows: Iterable["TextRow"]) -> int:
        """Find it, however it is split there. A sheet may store two rows under one number."""
        return next(at for at, row in enumerate(rows) if row.split_at(self.delimiter) == self)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return sum(bool(trim(cell)) for cell in self.cells)

    @property
    def is_comment(self) -> bool:
        """Its line is one, wherever the delimiter cuts it."""
        return is_comment([self.text])

    @property
    def is_remark(self) -> bool:
        """It is a comment of several words, with no other cell."""
        return is_comment(self.cells) and self.filled == 1 and " " in trim(self.cells[0])


def name_of(cell: str) -> str:
    """Reduce a cell, which may hold undecoded bytes, to what a match of names depends on."""
    return fold(legible(cell))


def loose_cells(text: str) -> list[str]:
    """Split at every delimiter and line end, for text that may not be the table it seems."""
    return re.split(f"[{DELIMITERS}\r\n]", text)


def looks_like_name(cell: str) -> bool:
    """Tell a heading from a value, even a badly typed or missing one."""
    text = trim(cell)
    letters = "".join(filter(str.isalpha, text)).lower()
    is_missing = (
        (letters in _NO_VALUE and text.lower() != "n" and "°" not in text)
        or re.fullmatch(_SPREADSHEET_ERROR, text)
        or (set(letters) == {"x"} and text.lower() != "x")
    )
    is_wordy = len(letters) > sum(map(str.isdecimal, text)) and not looks_like_word(text)
    return text == "#" or (is_wordy and not is_missing)


def may_head_column(cell: str) -> bool:
    """Tell whether a cell could stand in a header: it is a name, or it is empty."""
    return not cell.isdigit() and (not trim(cell) or looks_like_name(cell))


def names_ids(cell: str) -> bool:
    """Tell a usual heading for IDs, payloads or items from words that stand in place of one.

    >>> [names_ids(cell) for cell in ("part_id", "PartID", "Bin No.", "not valid", "no label")]
    [True, True, True, False, False]
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", legible(cell))
    words = re.findall(r"[^\W\d_]+|#", parted.lower())
    is_denial = "no" in words[:-1] or any(word in _DENIALS for word in words)
    return not is_denial and any(word.removesuffix("s") in _HEADINGS for word in words)


def is_comment(cells: Sequence[str]) -> bool:
    """Tell a comment from a row that starts with a name such as `#8 screw`, or with `#REF!`."""
    first = trim(cells[0])
    is_error = re.fullmatch(_SPREADSHEET_ERROR, first)
    return bool(re.match(r"(#+|//)\s*[^\W\d]", first)) and not is_error


def starts_as_name(comment: str) -> bool:
    """Tell `#bolt`, which may name an item, from `# bolt` and `//bolt`."""
    return bool(re.match(r"#\w", comment))


def is_blank(cells: Iterable[str]) -> bool:
    return all(trim(cell) in ("", END_OF_FILE) for cell in cells)


def draws_rule(cells: Iterable[str], least: int = 4) -> bool:
    """Tell a line across a table from dashes that stand for missing values, which are fewer."""
    text = "|".join(cells)
    return bool(
        re.fullmatch(_RULE, text)
        and len(re.findall(_STROKE, text)) >= least
        and re.search(_STROKE * min(least, 3), text)
    )
