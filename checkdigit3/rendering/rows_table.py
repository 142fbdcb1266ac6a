"""The failing rows as one table, for CSV and for a workbook."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count

from ..diagnosis.row_statements import Candidate, RowReport, RowStatement
from ..reading.decoding import legible
from ..reading.failing_rows import FailingRows, Origin
from ..values import fold
from .text import csv_cells, percent

Cell = str | int | float
"""Only the line and the chance are numbers."""

_BEFORE = ["source", "line", "id_as_typed"]
_AFTER = [
    "likeliest_error",
    "likeliest_id",
    "likeliest_name",
    "chance",
    "other_ids",
    "confirmed_id",
]
_HIGHEST_CHANCE = 0.99
_GUESSES_KEPT = 4096  # many rows share a value, and so all that is said of it


class RowsTable:
    def __init__(self, failing: FailingRows, report: RowReport) -> None:
        self.failing, self.report = failing, report
        first_spellings: dict[tuple[str, int], str] = {}
        for origin in failing.origins:
            for column, place in _columns(origin).items():
                first_spellings.setdefault(column, origin.heading(place))
        self._columns = list(first_spellings)
        self.header = [*_BEFORE, *_unique(list(first_spellings.values())), *_AFTER]

    def __iter__(self) -> Iterator[list[list[Cell]]]:
        """Give the rows, some at a time."""
        for origin, rows in self.failing:
            source, own = legible(origin.source.name), _columns(origin)
            places = [own.get(column, -1) for column in self._columns]  # no cell is at -1
            yield [
                [
                    source,
                    line,
                    verdict.value,
                    *[cells.get(place, "") for place in places],
                    *_guess_cells(self.report.of_row(verdict, category)),
                ]
                for line, verdict, category, cells in rows
            ]


def rows_csv(table: RowsTable) -> Iterator[str]:
    yield csv_cells(table.header) + "\n"
    own = len(table.header) - len(_AFTER)
    for rows in table:
        yield "".join(f"{csv_cells(row[:own])},{_guess_csv(*row[own:])}\n" for row in rows)


@lru_cache(maxsize=_GUESSES_KEPT)
def _guess_csv(*cells: Cell) -> str:
    return csv_cells(f"{cell:.2f}" if isinstance(cell, float) else cell for cell in cells)


def _columns(origin: Origin) -> dict[tuple[str, int], int]:
    """Give each column's place. Files share a column by its heading, and by which repeat it is."""
    columns, repeats = {}, Counter[str]()
    for place in sorted(origin.headings):
        name = fold(origin.heading(place))
        columns[name, repeats[name]] = place
        repeats[name] += 1
    return columns


def _unique(headings: Sequence[str]) -> list[str]:
    """Put a number after each heading that is one of ours, or that has come before.

    >>> _unique(["Line", "note", "Note", "note_2"])
    ['Line_2', 'note', 'Note_3', 'note_2']
    """
    in_files = set(map(fold, headings))
    unique, used = [], {*_BEFORE, *_AFTER}
    for heading in headings:
        if fold(heading) in used:
            numbered = (f"{heading}_{number}" for number in count(2))
            heading = next(one for one in numbered if not {fold(one)} & (used | in_files))
        unique.append(heading)
        used.add(fold(heading))
    return unique


@lru_cache(maxsize=_GUESSES_KEPT)
def _guess_cells(said: RowStatement) -> tuple[Cell, ...]:
    word, name, chance = said.likeliest or ("", "", None)
    rounded = "" if chance is None else min(round(chance, 2), _HIGHEST_CHANCE)
    return said.error, word, name, rounded, "; ".join(map(worded, said.others)), ""


def worded(candidate: Candidate) -> str:
    """Give an ID with its name and its chance, if it has them."""
    word, name, chance = candidate
    return " ".join(filter(None, [word, name, "" if chance is None else f"({percent(chance)})"]))
