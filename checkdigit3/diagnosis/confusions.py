"""Which digit becomes which: a mixture of four patterns, each spread evenly over its pairs."""

from itertools import permutations
from typing import NamedTuple

from ..mistakes import DOUBLE
from ..values import DIGITS


class Pattern(NamedTuple):
    phrase: str
    """What is true of a wrong digit that follows it."""
    pairs: frozenset[str]
    """Each is a right digit and then a wrong one."""

    @property
    def chance(self) -> float:
        """The share of wrong digits that would follow it if all were equally likely."""
        return len(self.pairs) / 90


def _both_ways(pairs: str) -> frozenset[str]:
    return frozenset(either for pair in pairs.split() for either in (pair, pair[::-1]))


EVEN = "other"
PATTERNS = {
    "off-by-one": Pattern(
        "one more or one less than the right one", _both_ways("01 12 23 34 45 56 67 78 89 90")
    ),
    "keypad": Pattern(
        "the key above or below on a numeric keypad", _both_ways("01 02 14 25 36 47 58 69")
    ),
    "shape": Pattern("of a like shape, such as 7 for 1", _both_ways("06 08 17 27 38 49 56 68")),
    EVEN: Pattern("any other digit", frozenset(map("".join, permutations(DIGITS, 2)))),
}


class Prior(NamedTuple):
    """The figures for values of three digits that are fitted to real errors."""

    patterns: dict[str, float]
    """The share of single errors that each pattern causes."""
    doubles: int
    """The frequency of two wrong digits."""
    adjacent: float
    """The share of those in which the two are neighbours."""
    shifted: float
    """The share of those in which one is the right digit for the other's place."""

    def factors(self) -> dict[str, dict[str, float]]:
        """For each right and wrong digit, give each pattern's part in how often it happens.

        The parts of a pair sum to 1 if it is as common as the average pair.
        """
        factors: dict[str, dict[str, float]] = {pair: {} for pair in PATTERNS[EVEN].pairs}
        for name, share in self.patterns.items():
            for pair in PATTERNS[name].pairs:
                factors[pair][name] = share / PATTERNS[name].chance
        return factors


# From `python -m tests.benchmark.fit`.
PRIOR = Prior(
    {"off-by-one": 0.295, "keypad": 0.151, "shape": 0.05, EVEN: 0.503}, DOUBLE.frequency, 0.83, 0.49
)
