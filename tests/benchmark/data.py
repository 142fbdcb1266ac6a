"""Seeded input files: 1% of the values fail, and a tenth of those are malformed."""

import random

from ..paper import PAYLOADS, WORDS, codewords

UNIT = 1_000_000


def ids(rng, count):
    good = codewords()
    bad = sorted(set(WORDS) - set(good))
    values = rng.choices(good, k=count)
    for at in rng.sample(range(count), count // 100):
        values[at] = malformed(rng, values[at]) if rng.random() < 0.1 else rng.choice(bad)
    return values


def payloads(rng, count):
    values = rng.choices(PAYLOADS, k=count)
    for at in rng.sample(range(count), count // 100):
        word = rng.choice(WORDS)
        values[at] = "x" + word[:2] if rng.random() < 0.1 else word
    return values


def malformed(rng, word):
    return rng.choice([word[1:], word + word[2], "O" + word[1:], f"{word[0]}-{word[1:]}", "n/a"])


SHAPES = {
    "list": (ids, "", "{1}\n"),
    "crlf": (ids, "", "{1}\r\n"),
    "payloads": (payloads, "", "{1}\n"),
    "csv": (ids, "order,name,id,date\n", "{0},Item {2},{1},2025-03-14\n"),
    "quoted": (ids, "order,name,id,date\n", '{0},"Item, no. {2}","{1}",2025-03-14\n'),
}


def write(folder, shape, rows):
    """Write a file unless it is there. A large one repeats its first million rows."""
    path = folder / f"{shape}-{rows}"
    if not path.exists():
        make, header, form = SHAPES[shape]
        values = make(random.Random(shape), min(rows, UNIT))
        unit = "".join(form.format(at, value, at % 977) for at, value in enumerate(values)).encode()
        with path.open("wb") as file:
            file.write(header.encode())
            file.writelines([unit] * max(rows // UNIT, 1))
    return path
