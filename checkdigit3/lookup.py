"""A code: 100 three-digit words in which any two digits, in their places, fix the third.

>>> from checkdigit3 import get_code
>>> code = get_code("dunning")
>>> code.encode("47"), code.encode("47", position="middle")
('471', '497')
>>> code.is_valid("132"), code.is_valid("123")
(True, False)
>>> code.recover("1?2")
['132']
"""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import permutations
from typing import Literal

from .errors import CheckDigitError, InvalidCode
from .values import DIGITS, WHY_SHORT, Value, Verdict, is_digits, read_digits

Position = Literal["last", "middle", "first"]

CHECK_INDEX: dict[Position, int] = {"last": 2, "middle": 1, "first": 0}
_UNREADABLE = "?_"
_CLASHES_NAMED = 5


@dataclass(frozen=True, init=False)
class Code:
    """An immutable Latin square of codewords. Codes with the same words are equal."""

    name: str = field(compare=False)
    codewords: tuple[str, ...] = field(repr=False)
    _words: frozenset[str] = field(repr=False, compare=False)
    _by_payload: dict[Position, dict[str, str]] = field(repr=False, compare=False)

    def __init__(self, name: str, codewords: Iterable[str]) -> None:
        words = _well_formed(codewords)
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "codewords", words)
        object.__setattr__(self, "_words", frozenset(words))
        object.__setattr__(self, "_by_payload", _latin_square(words))

    def __contains__(self, word: object) -> bool:
        return word in self._words

    def __iter__(self) -> Iterator[str]:
        return iter(self.codewords)

    def __len__(self) -> int:
        return len(self.codewords)

    def encode(self, payload: Value, position: Position = "last", *, strict: bool = False) -> str:
        """Return the codeword for a payload from 0 to 99, with its check digit at `position`."""
        return self.judge_payload(str(payload), position, strict=strict).result()

    def is_valid(self, value: Value, *, strict: bool = False, pad: bool = False) -> bool:
        """Tell whether the value is a codeword."""
        try:
            if value in self._words:
                return True
        except TypeError:  # a list or a column, for which False would be a wrong answer
            raise CheckDigitError(f"is_valid takes one value, not {type(value).__name__}") from None
        return not self.judge(str(value), strict=strict, pad=pad).reason

    def validate(self, value: Value, *, strict: bool = False, pad: bool = False) -> str:
        """Return the value as three plain digits, or raise `InvalidValue`."""
        return self.judge(str(value), strict=strict, pad=pad).result()

    def recover(
        self,
        pattern: str,
        *,
        any_order: bool = False,
        known: Container[str] | None = None,
        strict: bool = False,
        pad: bool = False,
    ) -> list[str]:
        """Return the codewords that fit a pattern, in which `?` or `_` stands for any digit."""
        text = read_pattern(str(pattern), strict=strict, pad=pad).result()
        orders = set(permutations(text)) if any_order else {tuple(text)}

        def fits(word: str, order: tuple[str, ...]) -> bool:
            return all(seen in _UNREADABLE + digit for seen, digit in zip(order, word, strict=True))

        return [
            word
            for word in self
            if (known is None or word in known) and any(fits(word, order) for order in orders)
        ]

    def judge(
        self,
        value: str,
        *,
        strict: bool = False,
        pad: bool = False,
        known: Container[str] | None = None,
    ) -> Verdict:
        """Like `validate`, but return a failure instead of raising it."""
        verdict = read_digits(value, strict=strict, lengths=(3,), pad=pad)
        text = verdict.text
        if verdict.reason == "length" and len(text) < 3:
            padded = text.zfill(3)
            passes = padded in self and (known is None or padded in known)
            effect = "accepts it" if passes else "would still fail it"
            hint = f"--pad {effect} as {padded}"
            return verdict.failing("length", f"{verdict.why}: {WHY_SHORT} ({hint})")
        if verdict.reason:
            return verdict
        if text not in self:
            return verdict.failing("checksum", f"bad checksum, not a {self.name} codeword")
        if known is not None and text not in known:
            return verdict.failing("not-issued", "a codeword, but not issued (see --known)")
        return verdict

    def judge_payload(self, value: str, position: Position, *, strict: bool = False) -> Verdict:
        """Like `encode`, but return a failure instead of raising it."""
        if position not in self._by_payload:
            raise CheckDigitError(f"the position is last, middle or first, not {position!r}")
        verdict = read_digits(value, strict=strict, lengths=(1, 2))
        if verdict.reason == "length":
            return verdict.failing("length", f"{verdict.why}: a payload is 0 to 99")
        if verdict.reason:
            return verdict
        return Verdict(value, self._by_payload[position][verdict.text.zfill(2)])

    def grid(self, position: Position = "last") -> list[str]:
        """Return the check digits: row is the first payload digit, column the second."""
        return [
            "".join(self.encode(row + column, position)[CHECK_INDEX[position]] for column in DIGITS)
            for row in DIGITS
        ]

    def conjugate(self, order: str) -> "Code":
        """Return the code whose words are this one's `r s c` in another order, such as `"rcs"`."""
        if sorted(order) != sorted("rsc"):
            raise InvalidCode(f"a conjugate is an order of the letters r, s and c, not {order!r}")
        if order == "rsc":
            return self
        places = ["rsc".index(letter) for letter in order]
        return Code(f"{self.name}-{order}", ("".join(word[i] for i in places) for word in self))

    def relabel(self, digits: str) -> "Code":
        """Return the code in which each digit i has become `digits[i]`."""
        if sorted(digits) != list(DIGITS):
            raise InvalidCode(f"a relabelling holds each of the ten digits once, unlike {digits!r}")
        table = str.maketrans(DIGITS, digits)
        return Code(f"{self.name}-relabel-{digits}", (word.translate(table) for word in self))


def read_pattern(value: str, *, strict: bool, pad: bool) -> Verdict:
    """Judge the form of a pattern for `Code.recover`."""
    verdict = read_digits(value, strict=strict, lengths=(3,), pad=pad, also=_UNREADABLE)
    if verdict.reason == "character":
        return verdict.failing("character", f"{verdict.why}; write ? or _ for an unreadable digit")
    return verdict


def _well_formed(codewords: Iterable[object]) -> tuple[str, ...]:
    words = []
    for word in codewords:
        if not (isinstance(word, str) and is_digits(word, 3)):
            raise InvalidCode(f"a codeword is a string of three digits, unlike {word!r:.40}")
        words.append(word)
    return tuple(sorted(words))


def _latin_square(words: tuple[str, ...]) -> dict[Position, dict[str, str]]:
    """Index the words by each pair of places, which proves that they are a Latin square."""
    indexes: dict[Position, dict[str, str]] = {}
    clashes = set()
    for position, at in CHECK_INDEX.items():
        index = indexes[position] = {}
        for word in words:
            payload = word[:at] + word[at + 1 :]
            if payload in index:
                clashes.add(f"{index[payload]} and {word}")
            index[payload] = word
    if clashes:
        named = "; ".join(sorted(clashes)[:_CLASHES_NAMED])
        if len(clashes) > _CLASHES_NAMED:
            named += f"; and {len(clashes) - _CLASHES_NAMED} more pairs"
        raise InvalidCode(f"not a Latin square: these words agree in two places: {named}")
    if len(words) != 100:
        raise InvalidCode(f"not a Latin square: it has {len(words)} codewords, not 100")
    return indexes
