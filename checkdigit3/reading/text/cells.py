"""Split CSV records into cells."""

import csv
import re
from functools import cache

from ..decoding import as_text
from ..request import LONGEST_RECORD, too_long
from .blocks import Lines

# Decoding never gives this character, so as a delimiter it never splits a line.
_NO_DELIMITER = "\ud800"


class _Feed:
    """Hands lines to a `csv.reader`. It is apart from the splitter to avoid a reference cycle."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.at = 0
        self.size = 0
        self.dead_ends = range(0)
        """Lines that were read inside a quote that never closed. Any quote that is open at the
        start of one meets the same end, so reading on would only take quadratic time."""

    def __call__(self) -> str:
        is_in_quotes = self.size > 0
        if is_in_quotes and self.at in self.dead_ends:
            raise _NeverClosed
        line = self.lines[self.at]
        if is_in_quotes and self.size + len(line) > LONGEST_RECORD:
            raise too_long("a quoted field, whose quote may never be closed,")
        self.size += len(line)
        self.at += 1
        return as_text(line)


class _NeverClosed(Exception):
    pass


class Splitter:
    """A `csv.reader` that can start at any line."""

    def __init__(self, lines: Lines, delimiter: str | None, strict: bool = False) -> None:
        self._feed = _Feed(lines)
        self._delimiter = delimiter or _NO_DELIMITER
        csv.field_size_limit(max(csv.field_size_limit(), 2 * LONGEST_RECORD))
        self._reader = csv.reader(
            iter(self._feed, None),
            delimiter=self._delimiter,
            skipinitialspace=not strict and delimiter != " ",
            strict=True,  # or a quote left open would swallow rows up to any later quote
        )

    def record(self, start: int, final: bool = True) -> tuple[list[str] | None, int]:
        """Return a record's cells and the line after it.

        If its quote is never closed, the cells are None and it takes one line. Unless the
        lines are `final`, a record that runs past them raises IndexError.
        """
        feed = self._feed
        feed.at, feed.size = start, 0
        try:
            return next(self._reader), feed.at
        except (IndexError, csv.Error) as error:
            if isinstance(error, IndexError) and not final:
                raise
            if feed.at > start + 1:
                feed.dead_ends = range(start + 1, feed.at)
        except _NeverClosed:
            pass
        # Text after a closing quote is harmless if the quote opened on the same line.
        return raw_cells(as_text(feed.lines[start]).rstrip("\r\n"), self._delimiter), start + 1


def raw_cells(text: str, delimiter: str) -> list[str] | None:
    """Split a record and leave its quotes in place. Return None if one is never closed."""
    if '"' not in text:
        return text.split(delimiter)
    cells, at = [], 0
    while at <= len(text):
        match = _raw_cell(delimiter).match(text, at)
        if not match:
            return None
        cells.append(match.group())
        at = match.end() + 1
    return cells


@cache
def _raw_cell(delimiter: str) -> re.Pattern[str]:
    space = "" if delimiter == " " else " *"
    return re.compile(f'(?:{space}"[^"]*(?:""[^"]*)*"(?!")|(?!{space}"))[^{re.escape(delimiter)}]*')
