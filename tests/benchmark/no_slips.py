"""Replayed slips beside simulated failures that are no slip: strangers, and misfiled rows."""

import random
from statistics import mean
from unittest.mock import patch

import checkdigit3
from checkdigit3.categories import Categories
from checkdigit3.diagnosis import Tally, analysis
from tests.support.paper import WORDS

from . import replay

SOURCE = "chemical"
VALID_ROWS = 3_000
SIZES = (10, 30, 60)
STRANGER_SHARES = (0, 0.15, 0.5)
IDS_IN_A_CATEGORY = 30
# The number of categories, whether --known is given, and the least share to be named.
CATEGORY_CASES = ((2, True, 0.9), (6, False, 0.6))


def with_strangers(size, share, seed):
    """Return the IDs, and the (meant, typed) of each failure. A stranger is any failing word."""
    rng = random.Random(f"strangers {size} {share} {seed}")
    ids = checkdigit3.assign(size)
    made = replay.replay(SOURCE, dict.fromkeys(ids, 1.0), rng, ids)
    failing = [word for word in WORDS if word not in ids]
    count = round(len(made) * share / (1 - share))
    made += [(rng.choice(ids), rng.choice(failing)) for _ in range(count)]
    batch = rng.choices(ids, k=VALID_ROWS) + [typed for _, typed in made]
    with patch.object(analysis, "PRIOR", replay.prior_without(SOURCE)):
        return made, checkdigit3.diagnose(batch, known=ids)


def score_strangers(size, share, seeds):
    """Give how often the first ID is right, its stated chance, and how often they are named."""
    runs = [with_strangers(size, share, seed) for seed in seeds]
    named = mean(any(cause.kind == "unrelated" for cause in found.causes) for _, found in runs)
    return *replay.pooled(replay.first_ids(*run) for run in runs), named


def score_categories(count, is_known, share, seeds):
    """Give the shares of misfiled rows, and of slips, whose first explanation is `category`."""
    codes = {f"kind {n}": checkdigit3.get_code(f"disjoint-{n + 1}") for n in range(count)}
    ids = {name: checkdigit3.assign(IDS_IN_A_CATEGORY, code=code) for name, code in codes.items()}
    known = {word for words in ids.values() for word in words} if is_known else None
    categories = Categories(codes)
    of_misfiled, of_slips = [], []
    for seed in seeds:
        rng = random.Random(f"categories {count} {share} {seed}")
        tallies, slips, misfiled = {}, {}, {}
        for name, own in ids.items():
            made = replay.replay(
                SOURCE, dict.fromkeys(own, 1.0), rng, own if known else codes[name]
            )
            slips[name] = [typed for _, typed in made]
            others = [word for other in ids if other != name for word in ids[other]]
            misfiled[name] = rng.choices(others, k=round(len(made) * share / (1 - share)))
            batch = rng.choices(own, k=VALID_ROWS) + slips[name] + misfiled[name]
            tallies[name] = Tally(codes[name])
            verdicts = [categories.judge(value, name, known=known) for value in batch]
            tallies[name].add("", range(len(batch)), verdicts)
        with patch.object(analysis, "PRIOR", replay.prior_without(SOURCE)):
            diagnoses = analysis.explain_categories(tallies, known, learn=True)
        for name, diagnosis in diagnoses.items():
            first = {
                one.value: one.explanations[0].error
                for one in diagnosis.failures
                if one.explanations
            }
            of_misfiled += [first.get(value) == "category" for value in misfiled[name]]
            of_slips += [first.get(value) == "category" for value in slips[name]]
    return mean(of_misfiled) if of_misfiled else None, mean(of_slips)
