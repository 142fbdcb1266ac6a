"""Estimate which IDs are in use from the valid rows of a batch."""

from collections.abc import Collection, Mapping
from math import exp, inf, log

# Each ID is credited with at least CAUTION / rows unseen uses, so a small batch teaches little.
CAUTION = 50
# However large the batch, an ID that was never seen stays possible.
LEAST_CREDIT = 0.05
ROSTER_PRIOR_ODDS = 0.1
# How often a roster lists an ID twice, relative to rows that are drawn at random.
ROSTER_SLIP = 0.02


def estimate_usage(counts: Mapping[str, int], words: Collection[str]) -> dict[str, float]:
    """Weigh each word by how likely a failing row is to have meant it."""
    seen = [count for word in words if (count := counts.get(word, 0))]
    credit = _credit(seen, len(words))
    # On a roster, which lists each item once, an ID that is there is unlikely to be meant again.
    listed = 1 - _roster_probability(seen, len(words)) * (1 - ROSTER_SLIP)
    usage = dict.fromkeys(words, 1.0)
    for word in words:
        if counts.get(word):
            usage[word] = (1 + counts[word] / credit) * listed
    return usage


def _credit(seen: list[int], words: int) -> float:
    """Give the unseen uses that each ID is credited with: many if use looks even, else few.

    This fits a symmetric Dirichlet prior to the chance that two rows hold the same ID.
    """
    rows = sum(seen)
    same = sum(count * (count - 1) for count in seen) / max(rows * (rows - 1), 1)
    if same * words <= 1:
        return inf  # no more repeats than even use would give, so the counts are only noise
    return max((1 - same) / (same * words - 1), CAUTION / rows, LEAST_CREDIT)


def _roster_probability(seen: list[int], words: int) -> float:
    """Judge from its lack of repeats whether the batch lists each item once."""
    if not seen:
        return 0
    rows = sum(seen)
    repeats = rows - len(seen)
    expected = rows - words * (1 - (1 - 1 / words) ** rows)
    # The likelihood ratio of two Poisson counts, with means ROSTER_SLIP * expected and expected.
    evidence = (1 - ROSTER_SLIP) * expected + repeats * log(ROSTER_SLIP)
    odds = ROSTER_PRIOR_ODDS * exp(evidence)
    return odds / (1 + odds)
