"""Failing numbers that count up from line to line, as where an ID was dragged down a sheet.

>>> from checkdigit3 import diagnose
>>> print(diagnose(["107", "219", "458", "459", "460", "461"]).causes[0].message)
Failing numbers count up from line to line, as from 459 at <values>:4 to 461. Dragging 458 ...
"""

from itertools import pairwise

from ..values import is_digits
from .case import Case, Cause, Rows
from .quoting import place

_LONGEST_STEP = 3
_LEAST_RUN = 3
_LEAST_OUTSIDE_RUNS = 4
_LEAST_SHARE_RISING = 0.85

Chain = list[str]
"""Values of which each follows the one before it. If it is long enough, it is a *run*."""


def counted_up(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    if not case.holds_ids():
        return None
    chains = _chains(case, left)
    runs = [chain for chain in chains if len(chain) >= _LEAST_RUN]
    if not runs or _looks_sorted(chains):
        return None
    values = {word: left[word] for run in runs for word in run if not _stands_out(word, run, left)}
    return Cause("counted-up", _message(case, max(runs, key=len)), ""), Rows(values)


def _chains(case: Case, left: Rows) -> list[Chain]:
    """Group the values by their first places, since the later ones are not always kept."""
    chains: list[Chain] = []
    for text, seen in case.tally.failing.items():  # which has them in that order
        if text in left and is_digits(text, 3) and seen.locations:
            if chains and _follows(case, chains[-1][-1], text):
                chains[-1].append(text)
            else:
                chains.append([text])
    return chains


def _follows(case: Case, previous: str, word: str) -> bool:
    """The numbers between the two may have passed by chance, or have failed further up."""
    above, below = (case.tally.failing[each].locations[0] for each in (previous, word))
    step = int(word) - int(previous)
    between = (f"{number:03}" for number in range(int(previous) + 1, int(word)))
    return (
        above.source == below.source
        and 0 < below.line - above.line <= step <= _LONGEST_STEP
        and all(each in case.tally.code or each in case.failing for each in between)
    )


def _looks_sorted(chains: list[Chain]) -> bool:
    """A sorted file has runs by chance, but its other failures go up too."""
    outside_runs = sum(len(chain) for chain in chains if len(chain) < _LEAST_RUN)
    rises = [before[-1] < after[0] for before, after in pairwise(chains)]
    return outside_runs >= _LEAST_OUTSIDE_RUNS and sum(rises) >= _LEAST_SHARE_RISING * len(rises)


def _stands_out(word: str, run: Chain, rows: Rows) -> bool:
    """A value with more rows than its neighbours also stands elsewhere, for another reason."""
    at = run.index(word)
    neighbours = run[max(at - 1, 0) : at] + run[at + 1 : at + 2]
    return all(rows[word] > rows[other] for other in neighbours)


def _message(case: Case, run: Chain) -> str:
    start = case.tally.failing[run[0]].locations[0]
    before = f"{int(run[0]) - 1:03}"
    cause = "They may be old serial numbers, or have been filled down a spreadsheet."
    if before in case.tally.valid:
        cause = (
            f"Dragging {before} down a spreadsheet does this, and old serial numbers look the same."
        )
    return (
        f"Failing numbers count up from line to line, as from {run[0]} at {place(start)} to "
        f"{run[-1]}. {cause} Valid IDs among or just after those rows may be wrong too, so "
        "confirm each at its source. --all shows every value's places and guesses."
    )
