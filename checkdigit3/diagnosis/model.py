"""The probability of each explanation.

An explanation is an intended word and a kind of error. Its weight is the word's usage, times
the kind's frequency spread over all the ways of making it, times the kind's lift: how much more
common it is in this batch than usual. One wrong digit has a lift for each pattern instead.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple, TypeVar

from ..lookup import Code
from ..mistakes import DIGIT_ERRORS, DOUBLE, FORM_ERRORS, KINDS
from ..values import is_digits
from .confusions import PATTERNS, Prior
from .mix import Weights, fit_lifts

Key = TypeVar("Key")

SINGLE = "single"
_WORDS = [f"{number:03}" for number in range(1000)]
# Two places that hold different digits can both be wrong in so many ways, apart from a swap.
_SHIFTED_DOUBLES, _OTHER_DOUBLES = 16, 64


class Explanation(NamedTuple):
    intended: str
    error: str
    probability: float


@lru_cache(maxsize=8)
def origins(code: Code) -> dict[str, dict[tuple[str, str], float]]:
    """Map whatever an error but a double can make of a codeword to each (word, kind)'s weight.

    Here a kind's frequency is spread evenly.
    """
    index: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    for kind in (*DIGIT_ERRORS, *FORM_ERRORS):
        pairs = Counter([(word, typed) for word in code for typed in kind.mistype(word)])
        weight = kind.frequency / max(pairs.total(), 1)
        for (word, typed), ways in pairs.items():
            index[typed][word, kind.name] = ways * weight
    return dict(index)


def wrong_digit(word: str, typed: str) -> str:
    """Give the right digit and the wrong one of a single error."""
    at = 0 if word[0] != typed[0] else 1 if word[1] != typed[1] else 2
    return word[at] + typed[at]


def normalized(weights: Mapping[Key, float]) -> dict[Key, float]:
    """Scale weights so that they sum to 1."""
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}


class Model:
    """The errors of one batch, made on the words in `usage`."""

    def __init__(
        self,
        code: Code,
        usage: Mapping[str, float],
        failures: Mapping[str, int],
        prior: Prior,
        learn: bool,
    ) -> None:
        self._origins = origins(code)
        self._usage = usage
        self._doubles = _doubles(code, usage, prior)
        self._factors = prior.factors()

        # An error that lands on an accepted word is never seen.
        self.weights = {typed: self._causes(typed) for typed in _WORDS if typed not in usage}
        """For each word that would fail, each cause's prior weight."""
        others = [typed for typed in self._origins if not is_digits(typed, 3)]
        self._lifts = dict.fromkeys([*KINDS, *PATTERNS], 1.0)
        if learn:  # no value has causes of both sorts
            self._lifts |= _lifts(self.weights, failures, list(PATTERNS))
        if learn and not failures.keys().isdisjoint(others):
            malformed = {typed: self._causes(typed) for typed in others}
            self._lifts |= _lifts(malformed, failures, [FORM_ERRORS[0].name])
        self.patterns = normalized({n: s * self._lifts[n] for n, s in prior.patterns.items()})
        """The share of single errors that each pattern is taken to cause."""
        self._confusion = {
            pair: sum(factor * self._lifts[name] for name, factor in factors.items())
            for pair, factors in self._factors.items()
        }

    def explain(self, typed: str, in_full: bool = True) -> list[Explanation]:
        """Rank a failing value's explanations. Unless `in_full`, one stands for all its doubles."""
        if typed in self._usage:
            return []
        lift, doubles = self._lifts[DOUBLE.name], self._doubles.get(typed, {})
        if doubles and not in_full:
            doubles = {"": sum(doubles.values())}
        # The weights are negative, so that the greatest sorts first.
        found = [(-weight * lift, word, DOUBLE.name) for word, weight in doubles.items()]
        for (word, kind), weight in self._origins.get(typed, {}).items():
            if use := self._usage.get(word):
                is_single = kind == SINGLE
                lift = self._confusion[wrong_digit(word, typed)] if is_single else self._lifts[kind]
                found.append((-weight * use * lift, word, kind))
        total = sum([weight for weight, _, _ in found])
        return [Explanation(word, kind, weight / total) for weight, word, kind in sorted(found)]

    def _causes(self, typed: str) -> Weights:
        totals: Weights = {}
        for (word, kind), weight in self._origins.get(typed, {}).items():
            use = self._usage.get(word)
            if use and kind == SINGLE:
                for name, factor in self._factors[wrong_digit(word, typed)].items():
                    totals[name] = totals.get(name, 0) + weight * use * factor
            elif use:
                totals[kind] = totals.get(kind, 0) + weight * use
        if doubles := self._doubles.get(typed):
            totals[DOUBLE.name] = sum(doubles.values())
        return totals


def _lifts(
    weights: dict[str, Weights], failures: Mapping[str, int], yardstick: list[str]
) -> Weights:
    exposure: Weights = defaultdict(float)
    for causes in weights.values():
        for cause, weight in causes.items():
            exposure[cause] += weight
    seen = [(rows, weights[typed]) for typed, rows in failures.items() if weights.get(typed)]
    return fit_lifts(seen, normalized(exposure), [one for one in yardstick if one in exposure])


def _doubles(code: Code, usage: Mapping[str, float], prior: Prior) -> dict[str, Weights]:
    """For each word that would fail, weigh the words that agree with it in only one place."""
    sharing: dict[tuple[int, str], Weights] = defaultdict(dict)
    holding = {}
    for kept, share in enumerate([prior.adjacent / 2, 1 - prior.adjacent, prior.adjacent / 2]):
        for word, use in usage.items():
            weight = use * share * prior.doubles / len(code)
            sharing[kept, word[kept]][word] = weight * (1 - prior.shifted) / _OTHER_DOUBLES
            for at in range(3):
                holding[kept, word[kept], at, word[at]] = (
                    word,
                    weight * prior.shifted / _SHIFTED_DOUBLES,
                )
    doubles, described = {}, origins(code)
    for typed in _WORDS:
        if typed not in usage:
            found = doubles[typed] = (
                sharing[0, typed[0]] | sharing[1, typed[1]] | sharing[2, typed[2]]
            )
            for kept, at, moved in permutations(range(3)):
                if shifted := holding.get((kept, typed[kept], at, typed[moved])):
                    found[shifted[0]] = shifted[1]
            for word, _ in described.get(typed, ()):
                found.pop(word, None)
    return doubles
