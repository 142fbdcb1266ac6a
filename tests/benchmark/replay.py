"""Real errors replayed on our IDs, and how well `diagnose` explains them."""

import random
import re
from functools import cache
from statistics import mean
from typing import NamedTuple
from unittest.mock import patch

import checkdigit3
from checkdigit3.diagnosis import analysis
from tests.support.paper import codewords

from .fit import FITTED_ON, TALLIES, fit

VALID_ROWS = 5_000


class Score(NamedTuple):
    right: float
    """How often the first explanation has the right ID. A tie shares the credit."""
    stated: float
    """The mean probability of the first explanation."""


def usage_of(name, rng):
    words = codewords()
    if name == "skewed":
        return {word: 1 / rank for rank, word in enumerate(rng.sample(words, 30), 1)}
    return dict.fromkeys(words, 1.0)


@cache
def places_of(digits, word):
    """Find where a word has these digits, in which a dot stands for any."""
    return [at for at in range(4 - len(digits)) if re.match(digits, word[at:])]


def replay(source, usage, rng, valid):
    """Make each real slip once, on an ID in use where it fits. Return the (meant, typed) seen."""
    made = []
    for slip, count in TALLIES[source]["slips"].items():
        before, after = slip.split(">")
        places = [(word, at) for word in usage for at in places_of(before, word)]
        for word, at in (
            rng.choices(places, [usage[w] for w, _ in places], k=count) if places else ()
        ):
            new = after.rjust(at + len(after), ".").ljust(3, ".")
            made.append(
                (word, "".join(a if b == "." else b for a, b in zip(word, new, strict=True)))
            )
    return [(meant, typed) for meant, typed in made if typed not in valid]


def first_ids(made, diagnosis):
    ranked = {failure.value: failure.explanations for failure in diagnosis.failures}
    right, stated = [], []
    for meant, typed in made:
        best = ranked[typed][0].probability if ranked[typed] else 0
        tied = [one.intended for one in ranked[typed] if best - one.probability < 1e-9]
        right.append(tied.count(meant) / max(len(tied), 1))
        stated.append(best)
    return Score(mean(right), mean(stated))


def pooled(scores):
    return Score(*map(mean, zip(*scores, strict=True)))


@cache
def prior_without(source):
    return fit([other for other in FITTED_ON if other != source])


def score(source, usage_name, seeds, learn=True):
    """Score a source with a prior that was not fitted on it."""
    scores = []
    for seed in seeds:
        rng = random.Random(f"{source} {usage_name} {seed}")
        usage = usage_of(usage_name, rng)
        made = replay(source, usage, rng, set(codewords()))
        batch = rng.choices(list(usage), list(usage.values()), k=VALID_ROWS)
        with patch.object(analysis, "PRIOR", prior_without(source)):
            diagnosis = checkdigit3.diagnose(batch + [typed for _, typed in made], learn=learn)
        scores.append(first_ids(made, diagnosis))
    return pooled(scores)
