"""Learn how common each cause of error is in a batch, by expectation-maximization.

A cause is a kind of error or, for one wrong digit, a pattern. The patterns always follow the
batch. But one wrong digit can explain any three-digit failure, so a free fit of every kind would
turn noise into rare errors. Instead the kinds keep their usual proportions, and one at a time is
set free, for as long as the failures clearly call for it.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import hypot, log, sqrt
from operator import add, mul, truediv

# The usual mix of kinds counts for as much as this many failures.
PRIOR_FAILURES = 30
# That of patterns counts for fewer, since sources differ widely in them.
PRIOR_WRONG_DIGITS = 10
# The score, in standard deviations, that sets a kind free. It takes nine rows at least.
EVIDENCE = 3
# Once the mix is known to be unusual, another departure from it is less of a surprise.
FURTHER_EVIDENCE = 2
_POOLS_PER_E = 20  # so the shares in a pool are within 5% of each other
_MOST_ROUNDS = 12
_TOLERANCE = 1e-3

Weights = dict[str, float]


def fit_lifts(
    observations: Sequence[tuple[int, Weights]], usual: Weights, yardstick: Collection[str]
) -> Weights:
    """Return a factor for each cause's weight.

    An observation is a failing value's rows, and the prior weight of each cause that explains it.
    `usual` has each cause's share of all failures. The causes in `yardstick` make up one kind,
    which the others are measured against.
    """
    pools = _merged(observations)
    rows = [count for count, _ in pools]
    columns = {cause: [weights.get(cause, 0.0) for _, weights in pools] for cause in usual}
    mixture = _Mixture(rows, columns, usual, yardstick, _caution(observations))
    lifts = dict.fromkeys(usual, 1.0)
    while rows:
        lifts = mixture.maximized(lifts)
        scores = mixture.scores(lifts)
        kind = max(scores, key=scores.__getitem__, default=None)
        if kind is None or scores[kind] < (FURTHER_EVIDENCE if mixture.free else EVIDENCE):
            break
        mixture.free.append(kind)
    return lifts


def standard_score(surprises: Iterable[tuple[int, float]]) -> float:
    """Measure how far a sum is above 0, given rows and their surprise for each distinct value.

    A value is one piece of evidence however many rows have it, since a slip may be copied.
    """
    terms = [rows * surprise for rows, surprise in surprises]
    return sum(terms) / sqrt(sum(map(mul, terms, terms)) or 1)


def _caution(observations: Sequence[tuple[int, Weights]]) -> float:
    """Weigh the usual patterns, in rows. One value teaches nothing, however often it is copied."""
    rows = sum(count for count, _ in observations)
    values = rows**2 / (sum(count**2 for count, _ in observations) or 1)  # in effect
    return PRIOR_WRONG_DIGITS * (1 + 2 * rows / max(values - 1, 1e-6) ** 2)


def _merged(observations: Iterable[tuple[int, Weights]]) -> list[tuple[int, Weights]]:
    """Pool the values whose causes stand in nearly the same proportions, which saves most work."""
    pools: dict[object, tuple[int, Weights]] = {}
    for rows, weights in observations:
        total = sum(weights.values())
        profile = (*weights, *[int(_POOLS_PER_E * log(each / total)) for each in weights.values()])
        pooled, first = pools.get(profile, (0, weights))
        pools[profile] = (pooled + rows, first)
    return list(pools.values())


class _Mixture:
    def __init__(
        self,
        rows: Sequence[int],
        weights: Mapping[str, Sequence[float]],
        usual: Weights,
        yardstick: Collection[str],
        caution: float,
    ) -> None:
        self._caution = caution
        self.free: list[str] = []
        self._rows, self._weights, self._usual, self._yardstick = rows, weights, usual, yardstick

    def maximized(self, lifts: Weights) -> Weights:
        """Take two steps at a time and leap along their curve, as SQUAREM does, to take fewer."""
        columns = {cause: self._weights[cause] for cause in (*self._yardstick, *self.free)}
        if tied := self._tied():  # they share a lift, so one column serves for all
            columns[tied[0]] = _sum([self._weights[kind] for kind in tied])
        for _ in range(_MOST_ROUNDS):
            once = self._step(lifts, columns)
            twice = self._step(once, columns)
            first = {cause: once[cause] - lifts[cause] for cause in lifts}
            bend = {cause: twice[cause] - once[cause] - first[cause] for cause in lifts}
            reach = max(self._size(first) / (self._size(bend) or 1), 1)
            leap = {
                cause: max(
                    lift + reach * (2 * first[cause] + reach * bend[cause]), twice[cause] / 4
                )
                for cause, lift in lifts.items()
            }
            lifts, before = self._step(leap, columns), lifts
            if self._size({c: lifts[c] - before[c] for c in lifts}) < _TOLERANCE:
                break
        return lifts

    def scores(self, lifts: Weights) -> Weights:
        """Measure how far each tied kind is from its usual share of those tied: a score test."""
        tied = self._tied()
        together = [*self._yardstick, *tied]
        lifted = {cause: _scaled(self._weights[cause], lifts[cause]) for cause in lifts}
        totals = _sum(list(lifted.values()))
        of_tied = _sum([lifted[cause] for cause in together])
        whole = sum(self._usual[cause] * lifts[cause] for cause in together)
        scores = {}
        for kind in tied:
            expected = _scaled(of_tied, -self._usual[kind] * lifts[kind] / whole)
            surprises = list(map(truediv, map(add, lifted[kind], expected), totals))
            excesses = list(map(mul, self._rows, surprises))
            scores[kind] = abs(sum(excesses)) / sqrt(sum(map(mul, excesses, surprises)) or 1)
        return scores

    def _tied(self) -> list[str]:
        return [kind for kind in self._usual if kind not in (*self._yardstick, *self.free)]

    def _size(self, change: Weights) -> float:
        return hypot(*(self._usual[cause] * lift for cause, lift in change.items()))

    def _step(self, lifts: Weights, columns: Mapping[str, Sequence[float]]) -> Weights:
        totals = _sum([_scaled(column, lifts[cause]) for cause, column in columns.items()])
        ratios = list(map(truediv, self._rows, totals))
        caused = {
            cause: lifts[cause] * sum(map(mul, ratios, each)) for cause, each in columns.items()
        }

        def lift(causes: Collection[str], prior: float = PRIOR_FAILURES) -> float:
            seen: float = sum(caused.get(cause, 0) for cause in causes)
            return prior + seen / sum(self._usual[cause] for cause in causes)

        tied = self._tied()
        shared, within = lift([*self._yardstick, *tied]), lift(self._yardstick, self._caution)
        new = {
            **dict.fromkeys(tied, shared),
            **{kind: lift([kind]) for kind in self.free},
            **{
                pattern: shared * lift([pattern], self._caution) / within
                for pattern in self._yardstick
            },
        }
        return {cause: new[cause] / (PRIOR_FAILURES + sum(self._rows)) for cause in lifts}


def _scaled(column: Sequence[float], factor: float) -> list[float]:
    return [weight * factor for weight in column]


def _sum(columns: list[Sequence[float]] | list[list[float]]) -> list[float]:
    return list(map(sum, zip(*columns, strict=True)))
