"""What counts as an ID outside the cells that are checked. Every guard asks here.

Two questions go by a cell's form, for any code. Less will do in the column of IDs than elsewhere:

>>> cells = ["123", "O91", "2024", "12", "Room 123"]
>>> list(filter(looks_like_id, cells)), list(filter(could_be_id, cells))
(['123', 'O91'], ['123', 'O91', '2024', '12'])

The other two are for `assign`, and find codewords: as whole cells, or anywhere in a text.

>>> words = {"107", "219", "320"}
>>> codewords_among(["107.0", "Retired: 219", "123"], words)
{'107'}
>>> codewords_in("Retired: No.219, room 123, order 3205, 1.107 kg", words)
{'219'}

Such a mention only keeps an ID back. A guard that stops a run asks for more, since `Airbus A320` is
ordinary text: for a whole cell, or for `THREE_DIGITS` that stand alone.
"""

import re
from collections.abc import Container, Iterable

from ..mistakes import looks_like_word
from ..values import clean, is_digits
from .cell_kinds import looks_like_name, loose_cells, names_ids
from .decoding import legible

THREE_DIGITS = re.compile(r"(?<![\w.])\d{3}(?!\w)")
"""Three digits that stand alone."""
_MENTION = re.compile(r"(?<!\d)(?<!\d\.)\d{3}(?!\d)")
"""Three digits that are no part of a longer number, such as 1320 or 1.320."""


def looks_like_id(cell: str) -> bool:
    """Tell whether a cell is three digits, or has one and passes for three."""
    text = clean(legible(cell))
    return looks_like_word(text) and not text.isalpha()


def could_be_id(cell: str) -> bool:
    """Tell whether a cell in the column of IDs may be an ID, even one with a slip in it."""
    text = clean(legible(cell))
    return is_digits(text) or (len(text) <= 4 and sum(map(str.isdecimal, text)) >= 2)


def is_usual_heading(cell: str) -> bool:
    """Tell `part id` from other words, and from an ID with a remark, such as `123  # washer`."""
    return looks_like_name(cell) and names_ids(cell) and not THREE_DIGITS.search(cell)


def codewords_among(cells: Iterable[str], words: Container[str]) -> set[str]:
    """Find the cells that are codewords. If `words` has one without its zeros, put them back."""
    texts = (clean(legible(cell)) for cell in cells)
    return {text.zfill(3) for text in texts if text in words}


def codewords_in(text: str, words: Container[str]) -> set[str]:
    """Find the codewords that a text mentions, even if letters touch them."""
    return codewords_among([*_MENTION.findall(text), *loose_cells(text)], words)
