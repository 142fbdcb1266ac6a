"""Quote a file's values and name in a message: few, short, and with no character that could act."""

import reprlib

from ..values import counted
from .case import Rows, digits_alone
from .tally import Location

_MOST_QUOTED = 3
_LONGEST_EXAMPLE = 28
_LONGEST_PLACE = 60


def around_id(text: str) -> str:
    """Quote a value, or the part around its ID. If that is split up, its first digit shows.

    >>> print(around_id("Sample of the north field, plot 107, taken in May"))
    '...field, plot 107, taken in Ma...'
    """
    if len(text) <= _LONGEST_EXAMPLE:
        return repr(text)
    at = text.find(digits_alone(text))
    if at < 0:
        at = next(place for place, character in enumerate(text) if character.isdecimal())
    start = max(at - (_LONGEST_EXAMPLE - 3) // 2, 0)
    end = start + _LONGEST_EXAMPLE
    return repr(("..." if start else "") + text[start:end] + ("..." if end < len(text) else ""))


def place(location: Location) -> str:
    text = f"{location.source}:{location.line}"
    return end_of(text if text.isprintable() else repr(text)[1:-1], _LONGEST_PLACE)


def end_of(text: str, room: int) -> str:
    """Cut the start off a text that is too long."""
    kept = room - len("...")
    return text if len(text) <= room else "..." + text[-kept:]


def commonest(values: Rows) -> str:
    """List the few values with most rows, as in `2 with '-1', 1 empty`."""
    quoted = values.most_common(_MOST_QUOTED)
    parts = [
        f"{rows:,} with {reprlib.repr(text)}" if text else f"{rows:,} empty"
        for text, rows in quoted
    ]
    if len(values) > len(quoted):
        parts.append(f"and {counted(len(values) - len(quoted), 'other value')}")
    return ", ".join(parts)


def would_also_pass(action: str, lacking: Rows) -> str:
    """Give the sentence that has to follow an advice, if it would pass rows with no ID."""
    if not lacking:
        return ""
    rows = counted(lacking.total(), "row")
    return f" {action} would also pass {rows} that may have no ID: {commonest(lacking)}."


def stale_register(which_id: str) -> str:
    """Give the advice for a codeword that was not issued."""
    return f"register may be out of date: if an item really has {which_id}, add it"
