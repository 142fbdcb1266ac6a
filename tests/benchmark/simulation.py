"""Simulated typing errors, and how well `diagnose` explains them."""

import random
from collections import Counter, defaultdict
from functools import cache
from typing import NamedTuple

import checkdigit3
from tests.support.paper import VERHOEFF_COUNTS, WORDS, codewords, kinds_between

from .replay import usage_of

VALID_ROWS = 20_000
ERRORS = 2_000
MIXES = {
    "usual": VERHOEFF_COUNTS,
    "swaps": {"single": 35, "transposition": 60, "jump-transposition": 5},
    "dictated": {"single": 50, "transposition": 10, "phonetic": 30, "cyclic": 10},
}
USAGES = ("uniform", "skewed")


class Score(NamedTuple):
    """Accuracy is how often the first explanation has both the right ID and the right kind."""

    accuracy: float
    oracle: float
    unlearned: float
    mean_mix_error: float
    worst_mix_error: float
    calibration_error: float

    @property
    def holds(self):
        near_oracle = self.accuracy >= 0.97 * self.oracle
        return near_oracle and self.worst_mix_error <= 0.04


@cache
def slips():
    """Every (meant, typed, kind) in the paper's code."""
    return [(w, t, kind) for w in codewords() for t in WORDS for kind in kinds_between(w, t)]


def simulate(usage_name, mix_name, seed):
    """Return a batch, the slips behind its failures, and the true chance of every slip."""
    rng = random.Random(f"{usage_name} {mix_name} {seed}")
    words = codewords()
    usage = usage_of(usage_name, rng)
    # Choose a kind by the mix, then one of its detectable slips by the usage of the ID meant.
    possible = [slip for slip in slips() if slip[0] in usage and slip[1] not in words]
    exposure = Counter()
    for meant, _, kind in possible:
        exposure[kind] += usage[meant]
    mix = MIXES[mix_name]
    chances = {s: mix.get(s[2], 0) * usage[s[0]] / exposure[s[2]] for s in possible}
    made = rng.choices(possible, list(chances.values()), k=ERRORS)
    batch = rng.choices(list(usage), list(usage.values()), k=VALID_ROWS) + [s[1] for s in made]
    rng.shuffle(batch)
    return batch, made, chances


def score(usage_name, mix_name, seeds):
    """Pool the batches of these seeds. A batch's mix error is that of its worst kind."""
    right = Counter()
    mix_errors = []
    bins = defaultdict(list)
    for seed in seeds:
        batch, made, chances = simulate(usage_name, mix_name, seed)
        diagnosis = checkdigit3.diagnose(batch)
        ranked = {failure.value: failure.explanations for failure in diagnosis.failures}
        alone = checkdigit3.diagnose(ranked, learn=False).failures
        unlearned = {failure.value: failure.explanations[0] for failure in alone}
        oracle = {slip[1]: slip for slip in sorted(chances, key=chances.get)}
        for meant, typed, kind in made:
            right["ours"] += ranked[typed][0][:2] == (meant, kind)
            right["oracle"] += oracle[typed] == (meant, typed, kind)
            right["unlearned"] += unlearned[typed][:2] == (meant, kind)
            for one in ranked[typed]:
                bins[min(int(one.probability * 10), 9)].append(
                    one.probability - (one[:2] == (meant, kind))
                )
        kinds = Counter(kind for _, _, kind in made)
        mix = Counter(diagnosis.mix)
        mix["single"] += mix["double"] + mix["unrelated"]  # under even use, they look alike
        gaps = (abs(mix[k] - kinds[k] / ERRORS) for k in VERHOEFF_COUNTS)
        mix_errors.append(max(gaps))
    # Below 500 cases, chance alone often moves an observed rate by 5 points.
    calibration = max(abs(sum(gaps)) / len(gaps) for gaps in bins.values() if len(gaps) >= 500)
    shares = (right[who] / (ERRORS * len(seeds)) for who in ("ours", "oracle", "unlearned"))
    return Score(*shares, sum(mix_errors) / len(seeds), max(mix_errors), calibration)
