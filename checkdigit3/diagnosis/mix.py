"""Learn how common each kind of error is in a batch, by expectation-maximization.

One wrong digit can explain any three-digit failure, so a free fit of every kind would turn
noise into rare errors. Instead the kinds keep their usual proportions, and one at a time is
set free, for as long as the failures clearly call for it.
"""

from collections.abc import Sequence
from math import sqrt

# The usual mix counts for as much as this many failures.
PRIOR_FAILURES = 30
# The score, in standard deviations, that sets a kind free. It takes nine rows at least.
EVIDENCE = 3
# Once the mix is known to be unusual, another departure from it is less of a surprise.
FURTHER_EVIDENCE = 2
_MOST_ROUNDS = 200
_TOLERANCE = 1e-4

Weights = dict[str, float]
Observation = tuple[int, Weights]
"""A failing value's rows, and the prior weight of each kind that explains it."""


def fit_lifts(observations: Sequence[Observation], prior_mix: Weights) -> Weights:
    """Return a factor for each kind's weight. The first kind of the mix is the yardstick."""
    lifts = dict.fromkeys(prior_mix, 1.0)
    tied = list(prior_mix)
    observations = _merged(observations)
    while observations and len(tied) > 1:
        scores = _scores(observations, prior_mix, lifts, tied)
        kind = max(tied[1:], key=scores.__getitem__)
        if scores[kind] < (EVIDENCE if len(tied) == len(lifts) else FURTHER_EVIDENCE):
            break
        tied.remove(kind)
        lifts = _maximize(observations, prior_mix, lifts, tied)
    return lifts


def _merged(observations: Sequence[Observation]) -> list[Observation]:
    """Pool the values whose kinds stand in nearly the same proportions, which saves most work."""
    pools: dict[str, Observation] = {}
    for rows, weights in observations:
        total = sum(weights.values())
        profile = " ".join(f"{kind} {weight / total:.2g}" for kind, weight in weights.items())
        pooled, first = pools.get(profile, (0, weights))
        pools[profile] = (pooled + rows, first)
    return list(pools.values())


def _scores(
    observations: Sequence[Observation], prior_mix: Weights, lifts: Weights, tied: list[str]
) -> Weights:
    """Measure how far each tied kind is from its usual share of the tied ones: a score test."""
    together = sum(prior_mix[kind] for kind in tied)
    excess, variance = dict.fromkeys(tied, 0.0), dict.fromkeys(tied, 0.0)
    for rows, weights in observations:
        scale = lifts[tied[0]] / sum(weight * lifts[kind] for kind, weight in weights.items())
        of_tied = sum(weight for kind, weight in weights.items() if kind in excess) / together
        for kind in tied:
            surprise = scale * (weights.get(kind, 0) - of_tied * prior_mix[kind])
            excess[kind] += rows * surprise
            variance[kind] += rows * surprise * surprise
    return {kind: abs(excess[kind]) / sqrt(variance[kind] or 1) for kind in tied}


def _maximize(
    observations: Sequence[Observation], prior_mix: Weights, lifts: Weights, tied: list[str]
) -> Weights:
    groups = [tied, *([kind] for kind in prior_mix if kind not in tied)]
    tolerance = _TOLERANCE * sum(rows for rows, _ in observations)
    caused = dict.fromkeys(prior_mix, 0.0)
    for _ in range(_MOST_ROUNDS):
        previous, caused = caused, dict.fromkeys(prior_mix, 0.0)
        for rows, weights in observations:
            total = 0.0
            for kind, weight in weights.items():
                total += weight * lifts[kind]
            for kind, weight in weights.items():
                caused[kind] += rows * weight * lifts[kind] / total
        lifts = {}
        for group in groups:
            seen = sum(caused[kind] for kind in group) / sum(prior_mix[kind] for kind in group)
            lifts |= dict.fromkeys(group, PRIOR_FAILURES + seen)
        if all(abs(caused[kind] - previous[kind]) < tolerance for kind in caused):
            break
    return lifts
