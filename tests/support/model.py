"""The model of the diagnosis, worked out apart from the code under test."""

import random
from collections import Counter
from itertools import product

from tests.benchmark import fit, simulation
from tests.support.paper import DUNNING, VERHOEFF_COUNTS, kinds_between

FITTED = fit.fit(fit.FITTED_ON)
KEYPAD = {"14", "47", "25", "58", "36", "69", "01", "02"}
SHAPES = {"06", "08", "17", "27", "38", "49", "56", "68"}


def fits(pattern, right, wrong):
    pair = "".join(sorted(right + wrong))
    is_next = (int(right) - int(wrong)) % 10 in (1, 9)
    return {"off-by-one": is_next, "keypad": pair in KEYPAD, "shape": pair in SHAPES}.get(
        pattern, True
    )


def prior_weights(typed):
    """Work out the model of docs/reference/diagnosis.md again, by comparing words."""
    prior, pairs = FITTED, Counter(kind for _, _, kind in simulation.slips())
    weights = {}
    for meant in DUNNING:
        wrong = [at for at in range(3) if meant[at] != typed[at]]
        kinds = kinds_between(meant, typed)
        for kind in kinds:
            weights[meant, kind] = VERHOEFF_COUNTS[kind] / pairs[kind]
        if len(wrong) == 1:
            weights[meant, "single"] *= sum(
                share * 90 / {"off-by-one": 20, "other": 90}.get(name, 16)
                for name, share in prior.patterns.items()
                if fits(name, meant[wrong[0]], typed[wrong[0]])
            )
        elif len(wrong) == 2 and not kinds:
            a, b = wrong
            places = prior.adjacent / 2 if b - a == 1 else 1 - prior.adjacent
            is_shifted = meant[a] == typed[b] or meant[b] == typed[a]
            digits = prior.shifted / 16 if is_shifted else (1 - prior.shifted) / 64
            weights[meant, "double"] = prior.doubles / 100 * places * digits
        weights[meant, "unrelated"] = 700 / 1000 / 100
    return {key: weight / sum(weights.values()) for key, weight in weights.items()}


def slips_of(pattern, count, seed=0):
    """Simulate wrong digits of one pattern, beside valid rows."""
    rng = random.Random(seed)
    possible = [
        meant[:at] + wrong + meant[at + 1 :]
        for meant, at, wrong in product(DUNNING, range(3), "0123456789")
        if wrong != meant[at] and fits(pattern, meant[at], wrong)
    ]
    return rng.choices(possible, k=count) + rng.choices(DUNNING, k=3000)
