"""Make a user's text safe to show, in a terminal or in a spreadsheet."""

from collections.abc import Iterable
from typing import NamedTuple

from ..reading.quoting import as_text_cell
from ..values import counted

_SHOWN = 60
_JOINERS = "\u200c\u200d"  # Persian and emoji are spelled with these; in an ID, they are a fault
_STYLES = {"good": "32", "bad": "1;31", "source": "35", "warning": "33"}


class Screen(NamedTuple):
    """What the place that text goes to can do."""

    width: int | None = None
    """None for a pipe or a file, where nothing is wrapped."""
    colour: bool = False
    unicode: bool = False

    @property
    def is_roomy(self) -> bool:
        return self.width is None or self.width >= 76

    def paint(self, text: str, style: str) -> str:
        """Colour text without Rich, whose import would slow every one-liner down."""
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self.colour and text else text


def visible(text: str, kept: str = _JOINERS) -> str:
    """Write control and invisible characters as escapes, so that they cannot act."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in kept else ascii(c)[1:-1] for c in text)


def shown(value: str, most: int = _SHOWN, kept: str = "") -> str:
    """Give a value for people to read: all visible, short, and quoted if it has blank edges."""
    text = visible(value if len(value) <= most else value[: most - 3] + "...", kept)
    return text if text and text == text.strip() else f'"{text}"'


def shown_name(name: str) -> str:
    return shown(name, kept=_JOINERS)


def csv_cells(cells: Iterable[object]) -> str:
    """Join cells of a report, for a spreadsheet that may split at commas or at semicolons."""
    texts = ("" if cell is None else visible(str(cell), kept="") for cell in cells)
    return ",".join(as_text_cell(text, delimiters=",;") for text in texts)


def percent(share: float) -> str:
    """Round a share, but never to a certainty."""
    if share < 0.005:
        return "<1%"
    return ">99%" if share >= 0.995 else f"{share:.0%}"


def summary(checked: int, invalid: int, screen: Screen, skipped: int = 0) -> str:
    outcome = screen.paint(f"{invalid:,} invalid", "bad" if invalid else "good")
    line = f"{counted(checked, 'ID')} checked: {checked - invalid:,} valid, {outcome}"
    return f"{line}; {counted(skipped, 'row')} with no ID skipped" if skipped else line


def left_out(rows: int) -> str:
    return (
        f"Left out: {counted(rows, 'failing row')} that no known error explains, "
        "past the cap on distinct values. `checkdigit3 check` lists every row."
    )


def not_diagnosed(rows: int, source: str, line: int) -> str:
    return (
        f"Not diagnosed: {counted(rows, 'row')} with an empty or unlisted category, first at "
        f"{visible(source)}:{line}. `checkdigit3 check` lists every row."
    )
