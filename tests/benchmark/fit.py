"""Fit the prior of `diagnose` to tallies of real errors: `python -m tests.benchmark.fit`.

docs/reference/diagnosis.md credits the sources of data/errors.json.
There `7>4` is a 7 entered as 4, and
`1.3>2.4` is two wrong digits with a right one between.
"""

import json
from statistics import mean

from checkdigit3.diagnosis.confusions import PATTERNS, Prior
from tests.support.paper import VERHOEFF_COUNTS, kinds_between
from tests.support.paths import DATA

TALLIES = json.loads((DATA / "errors.json").read_text())
FITTED_ON = ["chemical", "spoken"]  # the other two are not about entering numbers
SINGLES = VERHOEFF_COUNTS["single"]


def singles(source):
    return {s[0] + s[2]: count for s, count in TALLIES[source]["slips"].items() if len(s) == 3}


def doubles(source):
    """Give the errors in two digits that no other kind describes."""
    return {
        slip: count
        for slip, count in TALLIES[source]["slips"].items()
        if len(slip) > 3 and not kinds_between(*(side.ljust(3, ".") for side in slip.split(">")))
    }


def pattern_shares(counts):
    """Find the likeliest mixture by expectation-maximization, as if each had one more error."""
    shares = dict.fromkeys(PATTERNS, 1 / len(PATTERNS))
    for _ in range(1000):
        caused = dict.fromkeys(PATTERNS, 1.0)
        for pair, count in counts.items():
            odds = {n: shares[n] / len(p.pairs) for n, p in PATTERNS.items() if pair in p.pairs}
            for name, weight in odds.items():
                caused[name] += count * weight / sum(odds.values())
        shares = {name: count / sum(caused.values()) for name, count in caused.items()}
    return shares


def frequency(source, count):
    """Put a count on Verhoeff's scale, by the single errors of its source."""
    return SINGLES * count / sum(singles(source).values())


def share_of_doubles(source, holds):
    found = doubles(source)
    return sum(n for slip, n in found.items() if holds(*slip.split(">"))) / sum(found.values())


def is_adjacent(meant, _):
    return "." not in meant


def is_shifted(meant, typed):
    return meant[0] == typed[-1] or meant[-1] == typed[0]


def fit(sources):
    """Fit each source alone and take the mean, so that a larger one has no more say."""
    shares = [pattern_shares(singles(source)) for source in sources]
    return Prior(
        {name: round(mean(each[name] for each in shares), 3) for name in PATTERNS},
        round(mean(frequency(source, sum(doubles(source).values())) for source in sources)),
        round(mean(share_of_doubles(source, is_adjacent) for source in sources), 2),
        round(mean(share_of_doubles(source, is_shifted) for source in sources), 2),
    )


def form_frequencies(source):
    rest = TALLIES[source]["rest"]
    return {kind: round(frequency(source, rest.get(kind, 0))) for kind in ("omission", "insertion")}


if __name__ == "__main__":
    for source in TALLIES:
        print(f"{source}: {fit([source])} {form_frequencies(source)}")
    print(f"\nin use: {fit(FITTED_ON)} {form_frequencies('chemical')}")
