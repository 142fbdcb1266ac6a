"""Learn how common each mode of error is in a batch, by expectation-maximization.

A mode is a kind of error or, for one wrong digit, a pattern. What is learned is each mode's
*lift*: how many times its usual share it has in this batch.

One wrong digit can explain any three-digit failure, so a free fit of every kind would turn noise
into rare errors. Instead the kinds start *tied* to the commonest one, in their usual proportions,
and one at a time is set free, for as long as the failures clearly call for it.
"""

from collections.abc import Collection, Iterable, Sequence
from math import sqrt
from operator import mul, truediv
from typing import NamedTuple

# The usual mix of kinds counts for as much as this many failures.
PRIOR_FAILURES = 30
# That of patterns counts for fewer, since sources differ widely in them.
PRIOR_WRONG_DIGITS = 10
# The usual share of failures that are no slip counts for as much as this many distinct values.
PRIOR_NO_SLIPS = 3
# The score, in standard deviations, that sets a kind free. It takes nine rows at least.
EVIDENCE = 3
# Once the mix is known to be unusual, another departure from it is less of a surprise.
FURTHER_EVIDENCE = 2
_MOST_STEPS = 100
_TOLERANCE = 1.5e-3

Weights = dict[str, float]


class Observation(NamedTuple):
    """One distinct failing value."""

    rows: int
    weights: Weights
    """The prior weight of each mode that explains it."""


def fit_lifts(
    observations: Sequence[Observation],
    usual: Weights,
    commonest: Collection[str],
    no_slips: Collection[str],
) -> Weights:
    """Return the lift of each mode in `usual`, which has its weight among all failures.

    `commonest` has the modes that make up the commonest kind. Their shares of it always follow
    the batch, as do the shares of `no_slips`.
    """
    explained = []
    for rows, weights in observations:
        if fitted := {mode: weight for mode, weight in weights.items() if mode in usual}:
            explained.append(Observation(rows, fitted))
    mixture = _Mixture(explained, usual, commonest, no_slips)
    needed = EVIDENCE
    while explained:
        mixture.maximize()
        scores = mixture.scores()
        kind = max(scores, key=scores.__getitem__, default=None)
        if kind is None or scores[kind] < needed:
            break
        mixture.free.append(kind)
        needed = FURTHER_EVIDENCE
    return mixture.lifts


def standard_score(surprises: Iterable[tuple[int, float]]) -> float:
    """Measure how far a sum is above 0, given rows and their surprise for each distinct value.

    A value is one piece of evidence however many rows have it, since a slip may be copied.
    """
    terms = [rows * surprise for rows, surprise in surprises]
    return sum(terms) / sqrt(sum(term**2 for term in terms) or 1)


class _Mixture:
    def __init__(
        self,
        observations: Sequence[Observation],
        usual: Weights,
        commonest: Collection[str],
        no_slips: Collection[str],
    ) -> None:
        self.lifts = dict.fromkeys(usual, 1.0)
        self.free: list[str] = []
        self._observations = observations
        self._usual = {mode: weight / sum(usual.values()) for mode, weight in usual.items()}
        self._commonest = [mode for mode in commonest if mode in usual]
        self._no_slips = [mode for mode in no_slips if mode in usual]
        # Copies of a few values teach little, and those of one value nothing. So two priors grow
        # as the number of distinct values, counted by their say in the batch, falls to one.
        rows = sum(one.rows for one in observations)
        values = rows**2 / (sum(one.rows**2 for one in observations) or 1)
        further_values = max(values - 1, 1e-9)
        self._pattern_prior = PRIOR_WRONG_DIGITS * (1 + 2 * rows / further_values**2)
        self._no_slip_prior = PRIOR_NO_SLIPS * rows / further_values

    def maximize(self) -> None:
        """Share out the rows by the lifts, and set the lifts by those shares, until they settle."""
        tied = self._tied()
        groups = [[mode] for mode in self._usual if mode not in tied]
        if tied:
            groups.append(tied)  # they have one lift, so they act as one mode
        by_value = [
            [sum([weights.get(mode, 0) for mode in group]) for group in groups]
            for _, weights in self._observations
        ]
        by_group = list(zip(*by_value, strict=True))
        rows = [one.rows for one in self._observations]
        for _ in range(_MOST_STEPS):
            lifts = [self.lifts[group[0]] for group in groups]
            totals = [sum(map(mul, weights, lifts)) for weights in by_value]
            rows_per_weight = list(map(truediv, rows, totals))
            rows_by_mode = {
                group[0]: lift * sum(map(mul, weights, rows_per_weight))
                for group, lift, weights in zip(groups, lifts, by_group, strict=True)
            }
            old, self.lifts = self.lifts, self._lifts_for(rows_by_mode)
            if self._distance_from(old) < _TOLERANCE:
                break

    def scores(self) -> Weights:
        """Measure how far each tied kind is from its usual proportion: a score test."""
        tied = self._tied()
        group = [*self._commonest, *tied]
        shares = {mode: self._usual[mode] * self.lifts[mode] for mode in group}
        proportions = {kind: shares[kind] / sum(shares.values()) for kind in tied}
        excess, variance = dict.fromkeys(tied, 0.0), dict.fromkeys(tied, 0.0)
        for rows, weights in self._observations:
            lifted = {mode: weight * self.lifts[mode] for mode, weight in weights.items()}
            total = sum(lifted.values())
            of_group = sum(lifted.get(mode, 0) for mode in group)
            for kind in tied:
                surprise = (lifted.get(kind, 0) - proportions[kind] * of_group) / total
                excess[kind] += rows * surprise
                variance[kind] += rows * surprise**2
        return {kind: abs(excess[kind]) / sqrt(variance[kind] or 1) for kind in tied}

    def _tied(self) -> list[str]:
        untied = {*self._commonest, *self._no_slips, *self.free}
        return [kind for kind in self._usual if kind not in untied]

    def _distance_from(self, lifts: Weights) -> float:
        """Give the largest change in the root of a share, so that a rare kind's growth counts."""
        return max(
            abs(sqrt(share * self.lifts[mode]) - sqrt(share * lifts[mode]))
            for mode, share in self._usual.items()
        )

    def _lifts_for(self, rows_by_mode: Weights) -> Weights:
        def lift(modes: Collection[str], among: Collection[str], prior: float) -> float:
            """Compare the share that some modes have among others with the usual one.

            The usual share counts for as much as `prior` rows.
            """
            rows, total = (sum(rows_by_mode.get(m, 0) for m in each) for each in (modes, among))
            usual = sum(self._usual[m] for m in modes) / sum(self._usual[m] for m in among)
            return (prior + rows / usual) / (prior + total)

        everything = list(self._usual)
        slips = [mode for mode in everything if mode not in self._no_slips]
        lifts = {kind: lift([kind], everything, self._no_slip_prior) for kind in self._no_slips}
        if not slips:
            return lifts
        of_slips = lift(slips, everything, self._no_slip_prior)
        for kind in self.free:
            lifts[kind] = of_slips * lift([kind], slips, PRIOR_FAILURES)
        tied = self._tied()
        shared = of_slips * lift([*self._commonest, *tied], slips, PRIOR_FAILURES)
        lifts |= dict.fromkeys(tied, shared)
        for pattern in self._commonest:
            lifts[pattern] = shared * lift([pattern], self._commonest, self._pattern_prior)
        return lifts
