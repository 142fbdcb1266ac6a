"""The probability of each explanation.

An explanation is an intended word and a kind of error. Its weight is the word's usage, times
the kind's frequency spread over all the ways of making it, times the kind's lift: how much more
common it is in this batch than usual. One wrong digit has a lift for each pattern instead.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple, TypeVar

from ..lookup import Code
from ..mistakes import CATEGORY, DIGIT_ERRORS, DOUBLE, FORM_ERRORS, KINDS, UNRELATED
from ..values import DIGITS, is_digits
from .confusions import PATTERNS, Prior
from .mix import Observation, Weights, fit_lifts

Key = TypeVar("Key")

SINGLE = "single"
_WORDS = [f"{number:03}" for number in range(1000)]
# Two places that hold different digits can both be wrong in so many ways, apart from a swap.
_SHIFTED_DOUBLES, _OTHER_DOUBLES = 16, 64
# Unrelated numbers that are shorter than an ID, as long, or a digit longer each have the kind's
# frequency. For each length, this is how many numbers share it.
_NUMBERS_ALIKE = {1: 110, 2: 110, 3: 1000, 4: 10_000}
# An unrelated number may be a codeword by chance, or because `known` is out of date.
_UNISSUED = "unissued"
_NO_SLIPS = (UNRELATED.name, _UNISSUED, CATEGORY.name)
# A value is far from every ID in use if, before any learning, it is this likely to be unrelated.
_FAR = 0.15
_LEAST_FAR_ROWS = 5
# Even a batch that shows no slip of the wrong length is taken to have so many.
_PRIOR_MALFORMED_ROWS = 3
_KIND_OF = (
    {kind: kind for kind in KINDS} | dict.fromkeys(PATTERNS, SINGLE) | {_UNISSUED: UNRELATED.name}
)


class Explanation(NamedTuple):
    intended: str
    error: str
    probability: float


@lru_cache(maxsize=8)
def origins(code: Code) -> dict[str, dict[tuple[str, str], float]]:
    """For each value that a slip can make, weigh each (codeword, kind) that makes it.

    A kind's frequency is spread evenly over its ways. Doubles are weighed apart.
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
    return next(right + wrong for right, wrong in zip(word, typed, strict=True) if right != wrong)


def normalized(weights: Mapping[Key, float]) -> dict[Key, float]:
    """Scale weights so that they sum to 1."""
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}


class Model:
    """The errors of one batch, made on the words in `usage`.

    A *mode* is what has a lift: a kind of error, or a pattern of one. `elsewhere` has the IDs of
    the other categories, each with its share of their use.
    """

    def __init__(self, code: Code, usage: Weights, elsewhere: Weights, prior: Prior) -> None:
        self._code = code
        self._usage = usage
        self._elsewhere = elsewhere
        self._prior = prior
        self._origins = origins(code)
        self._doubles = _doubles(code, usage, prior)
        self._factors = prior.factors()
        self._mean_use = sum(usage.values()) / len(code)
        self._shares = sorted(normalized(usage).items())
        self._word_lifts = dict.fromkeys(_KIND_OF, 1.0)
        self._malformed_lifts = dict.fromkeys(_KIND_OF, 1.0)
        self._malformed_rows = _PRIOR_MALFORMED_ROWS
        # An error that lands on an accepted word is never seen.
        self.weights = {typed: self._weigh(typed) for typed in _WORDS if typed not in usage}
        """For each word that would fail, each mode's prior weight."""

    def learn(self, failures: Mapping[str, int]) -> None:
        """Fit the lifts to the rows of each failing value, apart for those of three digits."""
        words: list[Observation] = []
        malformed: list[Observation] = []
        for typed, rows in failures.items():
            seen = words if is_digits(typed, 3) else malformed
            seen.append(Observation(rows, self._modes(typed)))

        usual, lifts = summed(self.weights.values()), self._word_lifts
        if self._shows_unrelated(failures):
            lifts |= fit_lifts(words, usual, PATTERNS, _NO_SLIPS)
        else:  # leave it out of the fit, and keep it in its usual proportion to one wrong digit
            usual.pop(UNRELATED.name, None)
            lifts |= fit_lifts(words, usual, PATTERNS, _NO_SLIPS)
            shares = normalized(self._prior.patterns)
            lifts[UNRELATED.name] = sum(shares[name] * lifts[name] for name in PATTERNS)
        if malformed:
            usual = summed(self._weigh(each) for each in self._origins if not is_digits(each, 3))
            if self._usage:
                usual[UNRELATED.name] = 2 * self._mean_use * UNRELATED.frequency  # short, or long
            self._malformed_lifts |= fit_lifts(malformed, usual, ["omission"], _NO_SLIPS)
            self._malformed_rows += sum(rows for rows, weights in malformed if weights)

    @property
    def patterns(self) -> Weights:
        """The share of single errors that each pattern is taken to cause."""
        shares = self._prior.patterns
        return normalized({name: shares[name] * self._word_lifts[name] for name in shares})

    def kinds(self, typed: str) -> Weights:
        """Give the probability of each kind of error for a failing value."""
        lifts = self._lifts(typed)
        return _by_kind({m: weight * lifts[m] for m, weight in self._modes(typed).items()})

    def unrelated_rows(self, failures: Mapping[str, int]) -> Weights:
        """Estimate the unrelated rows of each value of three digits, if the batch shows any."""
        if not self._shows_unrelated(failures):
            return {}
        words = [typed for typed in failures if typed in self.weights]
        return {word: failures[word] * self.kinds(word).get(UNRELATED.name, 0) for word in words}

    def is_likely_slip(self, typed: str) -> bool:
        """Tell whether the likeliest kind of error for a value is a slip."""
        kinds = self.kinds(typed)
        return bool(kinds) and max(kinds, key=kinds.__getitem__) not in _NO_SLIPS

    def expected_rows(self, typed: str) -> float:
        """Estimate how many rows would have this value, which is not three digits, by chance."""
        frequency = sum(kind.frequency for kind in FORM_ERRORS) + 2 * UNRELATED.frequency
        return self._malformed_rows * self._total(typed) / (self._mean_use * frequency)

    def is_explained(self, typed: str) -> bool:
        """Any number could be unrelated, so that alone is no explanation."""
        return any(_KIND_OF[mode] != UNRELATED.name for mode in self._modes(typed))

    def explain(self, typed: str) -> list[Explanation]:
        """Rank the explanations of a failing value."""
        if not self.is_explained(typed):
            return []
        lifts, total = self._lifts(typed), self._total(typed)
        found: dict[tuple[str, str], float] = defaultdict(float)
        for word, mode, weight in self._slips(typed):
            found[word, _KIND_OF[mode]] += weight * lifts[mode] / total
        for word, weight in self._doubles.get(typed, {}).items():
            found[word, DOUBLE.name] = weight * lifts[DOUBLE.name] / total
        kinds = self.kinds(typed)
        if CATEGORY.name in kinds:
            found[typed, CATEGORY.name] = kinds[CATEGORY.name]
        if UNRELATED.name in kinds:
            for word, share in self._shares:
                found[word, UNRELATED.name] = share * kinds[UNRELATED.name]
        explanations = [Explanation(*key, found[key]) for key in sorted(found)]
        return sorted(explanations, key=attrgetter("probability"), reverse=True)

    def wrong_digits(self, typed: str) -> Iterator[tuple[str, float]]:
        """Give each right and wrong digit that may be behind a value, and its chance.

        The value is taken for a slip: leaving out those that fit no pattern would flatter it.
        """
        total = self._total(typed) * (1 - self.kinds(typed).get(UNRELATED.name, 0))
        for word, mode, weight in self._slips(typed):
            if mode in PATTERNS:
                yield wrong_digit(word, typed), weight * self._word_lifts[mode] / total

    def _shows_unrelated(self, failures: Mapping[str, int]) -> bool:
        """Tell whether some failures are far from every ID in use.

        With all IDs in even use none is, and nothing tells an unrelated number from a slip.
        """
        far_rows = 0
        for typed, rows in failures.items():
            if _by_kind(self.weights.get(typed, {})).get(UNRELATED.name, 0) >= _FAR:
                far_rows += rows
        return far_rows >= _LEAST_FAR_ROWS

    def _lifts(self, typed: str) -> Weights:
        return self._word_lifts if is_digits(typed, 3) else self._malformed_lifts

    def _total(self, typed: str) -> float:
        lifts = self._lifts(typed)
        return sum(weight * lifts[mode] for mode, weight in self._modes(typed).items())

    def _modes(self, typed: str) -> Weights:
        return self.weights.get(typed, {}) if is_digits(typed, 3) else self._weigh(typed)

    def _weigh(self, typed: str) -> Weights:
        """Give the prior weight of each mode of a value, over all the words that may be meant."""
        weights: Weights = defaultdict(float)
        for _, mode, weight in self._slips(typed):
            weights[mode] += weight
        if typed in self._doubles:
            weights[DOUBLE.name] = sum(self._doubles[typed].values())
        if self._usage and is_digits(typed, *_NUMBERS_ALIKE):
            any_number = self._mean_use * UNRELATED.frequency / _NUMBERS_ALIKE[len(typed)]
            weights[UNRELATED.name] = any_number
            if typed in self._code:
                weights[_UNISSUED] = any_number
        if typed in self._elsewhere:
            scale = self._mean_use or 1  # with no ID in use here, nothing competes with it
            weights[CATEGORY.name] = scale * CATEGORY.frequency * self._elsewhere[typed]
        return dict(weights)

    def _slips(self, typed: str) -> Iterator[tuple[str, str, float]]:
        """Give the word, the mode and the prior weight of each slip that is no double."""
        for (word, kind), weight in self._origins.get(typed, {}).items():
            if word not in self._usage:
                continue
            weight *= self._usage[word]
            if kind == SINGLE:
                for pattern, factor in self._factors[wrong_digit(word, typed)].items():
                    yield word, pattern, weight * factor
            else:
                yield word, kind, weight


def kinds_of(explanations: Iterable[Explanation]) -> Weights:
    """Give each kind's chance over all IDs."""
    return summed({one.error: one.probability} for one in explanations)


def summed(values: Iterable[Weights]) -> Weights:
    """Add up the weights of each key."""
    totals: Weights = defaultdict(float)
    for weights in values:
        for key, weight in weights.items():
            totals[key] += weight
    return totals


def _by_kind(modes: Weights) -> Weights:
    """Turn the weights of modes into the shares of kinds."""
    totals: Weights = defaultdict(float)
    for mode, weight in modes.items():
        totals[_KIND_OF[mode]] += weight
    return normalized(totals)


def _doubles(code: Code, usage: Weights, prior: Prior) -> dict[str, Weights]:
    """For each word, weigh those that two wrong digits turn into it, in no way of another kind."""
    described = {(word, typed) for typed, found in origins(code).items() for word, _ in found}
    doubles: dict[str, Weights] = defaultdict(dict)
    for kept, one, other in ((0, 1, 2), (1, 0, 2), (2, 0, 1)):
        share = prior.adjacent / 2 if other == one + 1 else 1 - prior.adjacent
        with_digit = {digit: [w for w in _WORDS if w[kept] == digit] for digit in DIGITS}
        for word, use in usage.items():
            weight = use * share * prior.doubles / len(code)
            for typed in with_digit[word[kept]]:
                if typed == word or (word, typed) in described:  # which takes in one wrong digit
                    continue
                if typed[one] == word[other] or typed[other] == word[one]:
                    doubles[typed][word] = weight * prior.shifted / _SHIFTED_DOUBLES
                else:
                    doubles[typed][word] = weight * (1 - prior.shifted) / _OTHER_DOUBLES
    return doubles
