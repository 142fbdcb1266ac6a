"""What a batch shows clearly enough to tell the user: patterns of wrong digits, and other codes."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ..catalog import siblings
from ..lookup import Code
from ..mistakes import KINDS
from ..values import is_digits
from .confusions import EVEN, PATTERNS
from .mix import Weights, standard_score
from .model import Model

_EVIDENCE_OF_PATTERN = 3
_LEAST_VALUES = 20
_LEAST_SHARE_CAUSED = 0.15
_EVIDENCE_OF_SIBLING = 2.5
# By chance a sibling accepts a ninth of the failures. One that is the code with two neighbours
# swapped accepts half of all transpositions too.
_NOTABLE_SHARE, _NOTABLE_SHARE_OF_SWAPS = 0.2, 0.55


class Finding(NamedTuple):
    pattern: str
    share: float
    """The share of wrong digits that fit the pattern, including those that do so by chance."""
    chance: float
    """The share that would fit it by chance alone."""


def find_patterns(model: Model, failures: Mapping[str, int]) -> list[Finding]:
    """Name the patterns that cause many wrong digits, if the batch alone shows that clearly."""
    seen = {typed: rows for typed, rows in failures.items() if EVEN in model.weights.get(typed, ())}
    if len(seen) < _LEAST_VALUES:
        return []
    wrong: dict[str, float] = defaultdict(float)
    for typed, rows in seen.items():
        for pair, probability in model.wrong_digits(typed):
            wrong[pair] += rows * probability
    findings = [
        Finding(
            name, sum(wrong[pair] for pair in pairs) / sum(wrong.values()), PATTERNS[name].chance
        )
        for name, (_, pairs) in PATTERNS.items()
        if name != EVEN
        and model.patterns[name] >= _LEAST_SHARE_CAUSED
        and _evidence(name, model.weights, seen) >= _EVIDENCE_OF_PATTERN
    ]
    return sorted(findings, key=lambda one: one.chance - one.share)


def _evidence(pattern: str, weights: Mapping[str, Weights], seen: Mapping[str, int]) -> float:
    """Measure how much better a pattern fits the values seen than it fits all failing words."""
    usual = sum(each.get(pattern, 0) for each in weights.values())
    usual /= sum(each.get(EVEN, 0) for each in weights.values())
    return standard_score(
        (rows, weights[typed].get(pattern, 0) / weights[typed][EVEN] - usual)
        for typed, rows in seen.items()
    )


def find_siblings(code: Code, failures: Mapping[str, int]) -> list[str]:
    """Name the sibling codes that accept more of the failures than slips would account for."""
    words = {typed: rows for typed, rows in failures.items() if is_digits(typed, 3)}
    swaps = {typed for word in code for typed in KINDS["transposition"].mistype(word)}
    names = []
    for other in siblings(code):
        is_swapped = sum(word in swaps for word in other) > len(other) / 2
        notable = _NOTABLE_SHARE_OF_SWAPS if is_swapped else _NOTABLE_SHARE
        surprises = ((rows, (typed in other) - notable) for typed, rows in words.items())
        if standard_score(surprises) >= _EVIDENCE_OF_SIBLING:
            names.append(other.name)
    return names
