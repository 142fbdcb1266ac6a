"""Expected values that do not come from the code under test.

data/paper.json holds the three tables of Larry A. Dunning, arXiv 2501.06641 (CC BY-SA 4.0).
"""

import json

from tests.support.paths import DATA

TABLES = json.loads((DATA / "paper.json").read_text())
WORDS = [f"{number:03}" for number in range(1000)]
PAYLOADS = [f"{number:02}" for number in range(100)]
TRIPLES = {digit * 3 for digit in "0123456789"}
SOUND_ALIKE = [{f"1{digit}", f"{digit}0"} for digit in range(2, 10)]
VERHOEFF_COUNTS = {
    "single": 9574,
    "transposition": 1237,
    "twin": 67,
    "jump-transposition": 99,
    "jump-twin": 35,
    "phonetic": 59,
    "cyclic": 17,
    "triple": 17,
}


def codewords(name="dunning"):
    return sorted(f"{r}{s}{c}" for r, row in enumerate(TABLES[name]) for c, s in enumerate(row))


DUNNING = codewords()
FAILING = [word for word in WORDS if word not in DUNNING]


def kinds_between(meant, typed):
    """Name the errors that turn one word into another, by comparing the two."""
    (a, b, c), (x, y, z) = meant, typed

    holds = {
        "single": (a != x) + (b != y) + (c != z) == 1,
        "transposition": typed in (b + a + c, a + c + b),
        "twin": (a == b and x == y and c == z) or (b == c and y == z and a == x),
        "jump-transposition": typed == c + b + a,
        "jump-twin": a == c and x == z and b == y,
        "phonetic": (c == z and {a + b, x + y} in SOUND_ALIKE)
        or (a == x and {b + c, y + z} in SOUND_ALIKE),
        "cyclic": typed in (b + c + a, c + a + b),
        "triple": meant in TRIPLES and typed in TRIPLES,
    }
    return [kind for kind, fits in holds.items() if fits and meant != typed]


def undetected_kinds(words):
    return {kind for meant in words for typed in words for kind in kinds_between(meant, typed)}
