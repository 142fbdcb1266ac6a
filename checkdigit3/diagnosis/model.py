"""The probability of each explanation.

An explanation is an intended word and a kind of error. Its weight is the word's usage, times
the kind's frequency spread evenly over all the ways of making it, times the kind's lift:
how much more common the kind is in this batch than usual.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ..lookup import Code
from ..mistakes import DIGIT_ERRORS, FORM_ERRORS, KINDS
from .mix import Weights, fit_lifts

Key = TypeVar("Key")


class Explanation(NamedTuple):
    intended: str
    error: str
    probability: float


@lru_cache(maxsize=8)
def origins(code: Code) -> dict[str, dict[tuple[str, str], float]]:
    """Map whatever an error can make of a codeword to the prior weight of each (word, kind)."""
    index: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    for kind in KINDS.values():
        pairs = Counter((word, typed) for word in code for typed in kind.mistype(word))
        weight = kind.frequency / max(pairs.total(), 1)
        for (word, typed), ways in pairs.items():
            index[typed][word, kind.name] = ways * weight
    return dict(index)


def rank(
    code: Code, usage: Mapping[str, float], failures: Mapping[str, int], learn: bool
) -> dict[str, list[Explanation]]:
    """Explain each failing value that can be explained by one of the words in `usage`."""
    weights: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    exposure: Weights = defaultdict(float)
    for typed, priors in origins(code).items():
        if typed in usage:
            continue  # an error that lands on an accepted word is never seen
        for (word, kind), prior in priors.items():
            if word in usage:
                exposure[kind] += prior * usage[word]
                if typed in failures:
                    weights[typed][word, kind] = prior * usage[word]

    lifts = dict.fromkeys(KINDS, 1.0)
    observations = [(failures[typed], _by_kind(each)) for typed, each in weights.items()]
    for kinds in (DIGIT_ERRORS, FORM_ERRORS) if learn else ():  # no value has one of each
        mix = normalized(
            {kind.name: exposure[kind.name] for kind in kinds if kind.name in exposure}
        )
        lifts |= fit_lifts([each for each in observations if each[1].keys() <= mix.keys()], mix)
    return {typed: _ranked(each, lifts) for typed, each in weights.items()}


def _ranked(weights: Mapping[tuple[str, str], float], lifts: Weights) -> list[Explanation]:
    shares = normalized({key: weight * lifts[key[1]] for key, weight in weights.items()})
    explanations = [Explanation(word, kind, share) for (word, kind), share in shares.items()]
    return sorted(explanations, key=lambda one: (-round(one.probability, 12), one.intended))


def normalized(weights: Mapping[Key, float]) -> dict[Key, float]:
    """Scale weights so that they sum to 1."""
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}


def _by_kind(weights: Mapping[tuple[str, str], float]) -> Weights:
    totals: Weights = defaultdict(float)
    for (_, kind), weight in weights.items():
        totals[kind] += weight
    return totals
