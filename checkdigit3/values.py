"""Read one value: remove what cannot hide a typing error, and name what is left.

>>> clean(' ="091" '), clean("132.0"), clean("1 32")
('091', '132', '1 32')
>>> read_digits("1x32", strict=False, lengths=(3,)).why
"character 2, 'x', is not a digit"
"""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, SupportsFloat

from .errors import InvalidValue, Reason

Value = str | SupportsFloat
"""A string, or a number of Python's or NumPy's. A number is read as it prints."""

DIGITS = "0123456789"
FORMULA_STARTS = ("=", "+", "-", "@")
WHY_EMPTY = "the value is empty"
WHY_NO_RESULT = (
    "the formula has no saved result; recalculate the workbook in a spreadsheet and save it"
)
WHY_SHORT = "a digit was left out, or a spreadsheet dropped a leading zero"
# Invisible, but it shows the digits after it backwards, so it can hide a typing error.
_RIGHT_TO_LEFT_OVERRIDE = "\u202e"


class Verdict(NamedTuple):
    """What became of one value."""

    value: str
    """As it was written."""
    text: str
    """The result for a good value; what was left after cleaning for a bad one."""
    reason: Reason | None = None
    why: str = ""

    def failing(self, reason: Reason, why: str) -> "Verdict":
        return Verdict(self.value, self.text, reason, why)

    def result(self) -> str:
        """Return the result, or raise the failure."""
        if self.reason:
            raise InvalidValue(f"{self.value!r}: {self.why}", self.reason)
        return self.text


def trim(text: str) -> str:
    """Remove surrounding space and invisible characters."""
    if text.isascii():
        return text.strip()
    blanks = {c for c in set(text) if c.isspace() or unicodedata.category(c) == "Cf"}
    return text.strip("".join(blanks - {_RIGHT_TO_LEFT_OVERRIDE}))


def clean(value: str) -> str:
    """Remove padding, one spreadsheet wrapper and a float's `.0` or `,0`; make the digits ASCII."""
    text = trim(value)
    for before, after in (('="', '"'), ('"', '"'), ("'", "")):
        if text.startswith(before) and text[len(before) :].endswith(after):
            text = trim(text.removeprefix(before).removesuffix(after))
            break
    if not text.isascii():
        text = text.translate({ord(c): str(int(c)) for c in set(text) if c.isdecimal()})
    whole, _, fraction = text.replace(",", ".").partition(".")
    # Three zeros stay: much of the world writes 132 thousand as 132.000.
    return whole if is_digits(whole) and fraction in ("0", "00") else text


def fold(name: str) -> str:
    """Reduce a name to what a match depends on: not its case, spacing or way of writing accents."""
    text = unicodedata.normalize("NFD", trim(name).strip('"')).casefold()
    return " ".join(unicodedata.normalize("NFC", text).split())


def is_digits(text: str, *lengths: int) -> bool:
    """Tell whether the text is ASCII digits, and as many as one of the lengths if any is given."""
    return text.isascii() and text.isdigit() and (not lengths or len(text) in lengths)


def read_digits(
    value: str, *, strict: bool, lengths: Sequence[int], pad: bool = False, also: str = ""
) -> Verdict:
    """Judge the form of a value: digits or the characters in `also`, and of a right length."""
    text = value if strict else clean(value)
    if not text:
        return Verdict(value, text, "empty", WHY_EMPTY)
    if rest := text.lstrip(DIGITS + also):
        place = len(text) - len(rest) + 1
        why = f"character {place}, {_name(rest[0])}, is not a digit"
        if rest[0].isdecimal():
            why += " from 0 to 9"
        return Verdict(value, text, "character", why)
    if pad:
        text = text.zfill(max(lengths))
    if len(text) not in lengths:
        wanted = " or ".join(map(str, lengths))
        return Verdict(value, text, "length", f"has {counted(len(text), 'digit')}, not {wanted}")
    return Verdict(value, text)


def counted(number: int, noun: str) -> str:
    """Write a number with its noun, which must have a regular plural."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _name(character: str) -> str:
    if character == " ":
        return "a space"
    if character.isascii():
        return repr(character)
    label = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    return f"'{character}' ({label})" if character.isprintable() else label
