"""Count batches for a diagnosis, each category apart."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from ..categories import Categories
from ..diagnosis.tally import Location, Tally, Uncategorized
from ..lookup import Code
from .batch import Batch, Entry, Located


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
        return tallies.get(category_of(beside, codes))

    uncategorized, first = 0, None
    for source, listed, counted in _listed_and_counted(batches, places):
        for entry, rows in counted:
            if tally := tally_of(entry.beside):
                tally.add_unlocated(entry.verdict, rows)
            else:
                uncategorized += rows
        for line, entry in listed:
            if tally := tally_of(entry.beside):
                tally.add(source, [line], [entry.verdict])
            else:
                uncategorized += 1
                first = first or Location(source, line)
    return tallies, Uncategorized(uncategorized, first) if first else None


def category_of(beside: tuple[str, ...], codes: Code | Categories) -> str | None:
    """Give the category that a row names. It is None without categories, and for a row in none."""
    return codes.name_of(beside[0]) if isinstance(codes, Categories) and beside else None


def _listed_and_counted(
    batches: Iterable[Batch], places: int
) -> Iterator[tuple[str, list[Located], list[tuple[Entry, int]]]]:
    """Give every record once: with its source and line, or else in a count for its entry."""
    counts = None
    for batch in batches:
        earlier = counts
        counts, listed = batch.records.count_into(earlier, places)
        is_finished = earlier is not counts
        yield batch.source.name, listed, earlier.rows_by_entry() if earlier and is_finished else []
    if counts:
        yield "", [], counts.rows_by_entry()
