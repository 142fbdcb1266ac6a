"""Each kind of error, defined once for diagnosis, audit and construction.

>>> KINDS["transposition"].mistype("132")
['312', '123']
>>> KINDS["phonetic"].mistype("132")
['302']
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

from .values import DIGITS

_LOOK_ALIKES = {"0": "Oo", "1": "lI", "5": "Ss", "8": "B"}
# With ten extra ways for each, about half of all added digits are a key that bounced.
_WAYS_TO_DOUBLE = 10


class Kind(NamedTuple):
    name: str
    frequency: int
    """How often people make it, on the scale of Verhoeff's counts."""
    phrase: str
    """The kind in plain words."""
    change: Callable[[str], Iterable[str]]

    def mistype(self, word: str) -> list[str]:
        """List what this error can make of a word, once for each way of making it."""
        return [typed for typed in self.change(word) if typed != word]


def _replacing(*groups: tuple[int, ...]) -> Callable[[str], Iterator[str]]:
    """Make the error in which the equal digits at a group of places all become another."""

    def change(word: str) -> Iterator[str]:
        for places in groups:
            if len({word[i] for i in places}) == 1:
                form = "".join("_" if i in places else old for i, old in enumerate(word))
                yield from (form.replace("_", new) for new in DIGITS)

    return change


def _reordering(*orders: tuple[int, int, int]) -> Callable[[str], Iterable[str]]:
    return lambda word: (word[a] + word[b] + word[c] for a, b, c in orders)


def _mishear(word: str) -> Iterator[str]:
    for at, digit in product((0, 1), DIGITS[2:]):
        teen, tens = "1" + digit, digit + "0"
        for said, heard in ((teen, tens), (tens, teen)):
            if word[at : at + 2] == said:
                yield word[:at] + heard + word[at + 2 :]


def _miss_twice(word: str) -> Iterator[str]:
    described = {typed for kind in DIGIT_ERRORS for typed in kind.mistype(word)}
    for (one, other), (a, b) in product(combinations(range(3), 2), product(DIGITS, repeat=2)):
        typed = word[:one] + a + word[one + 1 : other] + b + word[other + 1 :]
        if typed not in described:
            yield typed


def _omit(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(3))


def _insert(word: str) -> Iterator[str]:
    for at in range(4):
        doubled = word[at : at + 1]
        for digit in DIGITS + doubled * _WAYS_TO_DOUBLE:
            yield word[:at] + digit + word[at:]


def _misread(word: str) -> Iterator[str]:
    return map("".join, product(*(digit + _LOOK_ALIKES.get(digit, "") for digit in word)))


# The errors that leave three digits, which a code can fail to detect. The counts are from
# J. Verhoeff (1969), as tabulated in Wikipedia's "Verhoeff algorithm". He has none for cyclic
# and triple errors; each is assumed to be a tenth of his 169 errors in three digits.
DIGIT_ERRORS = (
    Kind("single", 9574, "one wrong digit", _replacing((0,), (1,), (2,))),
    Kind("transposition", 1237, "two neighbours swapped", _reordering((1, 0, 2), (0, 2, 1))),
    Kind("twin", 67, "a wrong pair of equal digits", _replacing((0, 1), (1, 2))),
    Kind("jump-transposition", 99, "the outer digits swapped", _reordering((2, 1, 0))),
    Kind("jump-twin", 35, "both outer digits wrong alike", _replacing((0, 2))),
    Kind("phonetic", 59, "-teen and -ty confused", _mishear),
    Kind("cyclic", 17, "the digits rotated", _reordering((1, 2, 0), (2, 0, 1))),
    Kind("triple", 17, "all three digits wrong alike", _replacing((0, 1, 2))),
)
# No code of three digits detects all of these, so audit and construction leave them out. This
# frequency and the next two are fitted to real errors by `python -m tests.benchmark.fit`.
DOUBLE = Kind("double", 995, "two wrong digits", _miss_twice)
# The errors that any code detects. The last two frequencies are assumptions.
FORM_ERRORS = (
    Kind("omission", 3803, "a digit left out", _omit),
    Kind("insertion", 3443, "a digit added", _insert),
    Kind("lost-zero", 300, "a leading zero dropped", lambda word: [str(int(word))]),
    Kind("look-alike", 150, "a letter for a digit", _misread),
)
# The two kinds that are no slip, and so make no particular word of an ID. Their frequencies are
# assumed: each about 5% of the failures of three digits.
UNRELATED = Kind("unrelated", 700, "an unrelated number", lambda word: [])
CATEGORY = Kind("category", 700, "the wrong category", lambda word: [])
KINDS = {kind.name: kind for kind in (*DIGIT_ERRORS, DOUBLE, *FORM_ERRORS, UNRELATED, CATEGORY)}


def looks_like_word(text: str) -> bool:
    """Tell whether the text is three characters that are digits or pass for them."""
    return len(text) == 3 and not text.strip(DIGITS + "".join(_LOOK_ALIKES.values()))
