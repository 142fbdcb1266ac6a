"""Count a batch in one pass, in memory that does not grow with its rows."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import Reason
from ..lookup import Code
from ..values import Verdict, is_digits
from .model import origins

MOST_LOCATIONS = 20
MOST_JUNK = 1000
LONGEST_VALUE = 200


class Location(NamedTuple):
    source: str
    line: int


class Uncategorized(NamedTuple):
    """The rows of a table that are in no category."""

    rows: int
    first: Location


@dataclass(slots=True)
class FailingValue:
    """What is known about one distinct failing value."""

    reason: Reason
    why: str
    count: int = 0
    locations: list[Location] = field(default_factory=list)


def as_tallied(text: str) -> str:
    """Give the part of a value by which a tally knows it."""
    return text if len(text) <= LONGEST_VALUE else text[:LONGEST_VALUE] + "..."


class Tally:
    """Counts of the values. Of those that no error could explain, only the first 1,000 are kept."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self.origins = origins(code)
        self.valid: Counter[str] = Counter()
        self.failing: dict[str, FailingValue] = {}
        self.unlisted = 0
        """Failing rows whose values were over the cap on junk."""
        self._junk = 0

    @property
    def invalid(self) -> int:
        return sum(seen.count for seen in self.failing.values()) + self.unlisted

    @property
    def checked(self) -> int:
        return self.valid.total() + self.invalid

    def add(self, source: str, lines: Iterable[int], verdicts: Iterable[Verdict | None]) -> None:
        """Count values from one source. None stands for a blank line."""
        for line, verdict in zip(lines, verdicts, strict=True):
            if verdict is None:
                continue
            seen = self._count(verdict, 1)
            if seen and seen.count <= MOST_LOCATIONS:
                seen.locations.append(Location(source, line))

    def add_unlocated(self, verdict: Verdict, rows: int) -> None:
        """Count more rows of a valid value, or of a failing one whose first places were added."""
        self._count(verdict, rows)

    def is_junk(self, text: str) -> bool:
        """Tell whether no error could explain a value, so that it counts towards the cap."""
        return not (is_digits(text, 3) or text in self.origins)

    def _count(self, verdict: Verdict, rows: int) -> FailingValue | None:
        """Return what is known of the value, if it fails and is not over the cap."""
        _, text, reason, why = verdict[:4]  # any tuple that starts as a verdict does will do
        if reason is None:
            self.valid[text] += rows
            return None
        seen = self.failing.get(text) or self._admit(text, reason, why)
        if seen:
            seen.count += rows
        else:
            self.unlisted += rows
        return seen

    def _admit(self, text: str, reason: Reason, why: str) -> FailingValue | None:
        text = as_tallied(text)
        if self.is_junk(text) and text not in self.failing:
            if self._junk == MOST_JUNK:
                return None
            self._junk += 1
        return self.failing.setdefault(text, FailingValue(reason, why))
