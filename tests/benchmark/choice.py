"""How the choice of IDs bears on how often `diagnose --known` names the right one."""

import random

import checkdigit3
from tests.support.paper import codewords

from . import replay, simulation
from .fit import TALLIES

SIZES = (10, 30, 60)
CHOICES = {
    "`assign`": lambda size, _: checkdigit3.assign(size),
    "`seq`": lambda size, _: codewords()[:size],
    "at random": lambda size, rng: rng.sample(codewords(), size),
}


def replayed(ids, rng):
    usage = dict.fromkeys(ids, 1.0)
    return [replay.replay(source, usage, rng, ids) for source in TALLIES]


def simulated(ids, _):
    """Make every single error once, so all wrong digits are equally likely."""
    return [[(w, typed) for w, typed, kind in simulation.slips() if kind == "single" and w in ids]]


def score(choice, size, errors, seeds):
    """Give the share of first IDs that are right, under even use."""
    scores = []
    for seed in seeds:
        rng = random.Random(f"{choice} {size} {seed}")
        ids = CHOICES[choice](size, rng)
        for made in errors(ids, rng):
            diagnosis = checkdigit3.diagnose([typed for _, typed in made], known=ids)
            scores.append(replay.first_ids(made, diagnosis))
    return replay.pooled(scores).right
