"""Count batches for a diagnosis, each category apart."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from ..categories import Categories
from ..diagnosis.tally import Location, Tally, Uncategorized
from ..lookup import Code
from .batch import Batch, listed_and_counted


def tally_batches(
    batches: Iterable[Batch], codes: Code | Categories, places: int
) -> tuple[dict[str | None, Tally], Uncategorized | None]:
    """Return a tally for each category, or one named None, and the rows that are in none.

    At least the first so many `places` of each failing value are kept.
    """
    tallies: dict[str | None, Tally] = {}
    if isinstance(codes, Categories):
        tallies.update({name: Tally(code) for name, code in codes.codes.items()})
    else:
        tallies[None] = Tally(codes)

    @lru_cache(maxsize=100)
    def tally_of(beside: tuple[str, ...]) -> Tally | None:
        if not isinstance(codes, Categories):
            return tallies[None]
        return tallies.get(codes.name_of(beside[0])) if beside else None

    uncategorized, first = 0, None
    for source, listed, counted in listed_and_counted(batches, places):
        for entry, rows in counted:
            if tally := tally_of(entry.beside):
                tally.add_unlocated(entry, rows)
            else:
                uncategorized += rows
        for tally, run in groupby(listed, lambda located: tally_of(located[1].beside)):
            lines, entries = zip(*run, strict=True)
            if tally:
                tally.add(source, lines, entries)
            else:
                uncategorized += len(lines)
                first = first or Location(source, lines[0])
    return tallies, Uncategorized(uncategorized, first) if first else None
