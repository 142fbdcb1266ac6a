"""What a code fails to detect, found by trying every error on every codeword.

>>> from checkdigit3 import get_code
>>> audit(get_code("dunning")).gaps
['triple']
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from .lookup import Code
from .mistakes import DIGIT_ERRORS


class Trial(NamedTuple):
    """The outcome for one kind of error, in ordered (codeword, mistyped word) pairs."""

    possible: int
    undetected: list[tuple[str, str]]


class Audit(NamedTuple):
    name: str
    permutation_free: bool
    """No two codewords have the same digits."""
    errors: dict[str, Trial]

    @property
    def gaps(self) -> list[str]:
        """The kinds of error that sometimes go undetected."""
        return [kind for kind, trial in self.errors.items() if trial.undetected]


class Overlap(NamedTuple):
    codes: tuple[str, str]
    words: list[str]


def audit(code: Code) -> Audit:
    """Try all errors of each kind."""
    errors = {}
    for kind in DIGIT_ERRORS:
        pairs = [(word, typed) for word in code for typed in kind.mistype(word)]
        errors[kind.name] = Trial(len(pairs), [pair for pair in pairs if pair[1] in code])
    multisets = {tuple(sorted(word)) for word in code}
    return Audit(code.name, len(multisets) == len(code), errors)


def overlaps(codes: Sequence[Code]) -> list[Overlap]:
    """List each pair of codes that has a word in common."""
    return [
        Overlap((one.name, other.name), words)
        for one, other in combinations(codes, 2)
        if (words := [word for word in one if word in other])
    ]


def lost_protections(before: Code, after: Code) -> list[str]:
    """Name the kinds of error that the first code always detects and the second does not."""
    old_gaps = audit(before).gaps
    return [kind for kind in audit(after).gaps if kind not in old_gaps]
