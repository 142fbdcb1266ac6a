"""Three-digit IDs that check themselves.

>>> encode("47")
'471'
>>> is_valid("132"), is_valid("123")
(True, False)
>>> diagnose("123").failures[0].explanations[0][:2]
('132', 'transposition')

Wherever a function takes a `code`, that is a built-in name, a code file's path or a `Code`.
"""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, overload

from .catalog import DEFAULT, CodeLike, get_code
from .errors import CheckDigitError, InvalidCode, InvalidValue
from .lookup import Code, Position

if TYPE_CHECKING:
    from .diagnosis import Diagnosis

__version__ = "0.6.1"
__all__ = [
    "CheckDigitError",
    "Code",
    "InvalidCode",
    "InvalidValue",
    "assign",
    "diagnose",
    "encode",
    "get_code",
    "is_valid",
    "recover",
    "validate",
]


def encode(
    payload: str | int,
    position: Position = "last",
    *,
    code: CodeLike = DEFAULT,
    strict: bool = False,
) -> str:
    """Return the codeword for a payload from 0 to 99, or raise `InvalidValue`."""
    return get_code(code).encode(payload, position, strict=strict)


def is_valid(
    value: str | int, *, code: CodeLike = DEFAULT, strict: bool = False, pad: bool = False
) -> bool:
    """Tell whether the value is a codeword."""
    return get_code(code).is_valid(value, strict=strict, pad=pad)


def validate(
    value: str | int, *, code: CodeLike = DEFAULT, strict: bool = False, pad: bool = False
) -> str:
    """Return the value as three plain digits, or raise `InvalidValue`."""
    return get_code(code).validate(value, strict=strict, pad=pad)


def recover(
    pattern: str,
    *,
    code: CodeLike = DEFAULT,
    any_order: bool = False,
    known: Iterable[str] | None = None,
    strict: bool = False,
    pad: bool = False,
) -> list[str]:
    """Return the codewords that fit a pattern, in which `?` or `_` stands for any digit."""
    code = get_code(code)
    issued = _issued(code, known, pad)
    return code.recover(pattern, any_order=any_order, known=issued, strict=strict, pad=pad)


def diagnose(
    values: str | int | Iterable[str | int],
    *,
    code: CodeLike = DEFAULT,
    known: Iterable[str] | None = None,
    learn: bool = True,
    strict: bool = False,
    pad: bool = False,
) -> "Diagnosis":
    """Say what probably went wrong with one value or with a batch, which is read once."""
    from .diagnosis import Tally, explain

    code = get_code(code)
    issued = _issued(code, known, pad)
    tally = Tally(code)
    for line, value in enumerate([values] if isinstance(values, str | int) else values, 1):
        verdict = code.judge(str(value), strict=strict, pad=pad, known=issued)
        tally.add("<values>", [line], [verdict])
    return explain(tally, known=issued, learn=learn)


@overload
def assign(
    items: int, *, code: CodeLike = ..., known: Iterable[str] | None = ..., pad: bool = ...
) -> list[str]: ...
@overload
def assign(
    items: Iterable[str],
    *,
    code: CodeLike = ...,
    known: Iterable[str] | None = ...,
    pad: bool = ...,
) -> dict[str, str]: ...
def assign(
    items: int | Iterable[str],
    *,
    code: CodeLike = DEFAULT,
    known: Iterable[str] | None = None,
    pad: bool = False,
) -> list[str] | dict[str, str]:
    """Return so many new IDs, or an ID for each name. None in `known` is given out.

    In a mapping of names to IDs, those IDs are kept, and only the empty ones are filled.
    """
    from .assignment import Register, next_ids
    from .values import fold

    code = get_code(code)
    taken = _issued(code, known, pad) or ()
    if isinstance(items, int):
        if items < 0:
            raise CheckDigitError(f"cannot give out {items} IDs")
        return next_ids(code, items, taken)
    names = [items] if isinstance(items, str) else items
    given = names if isinstance(names, Mapping) else dict.fromkeys(names)
    register = Register({"": code}, taken)
    for name, value in given.items():
        if not fold(name):
            raise InvalidValue("an item has no name", "empty")
        word = "" if value in (None, "") else code.validate(str(value), pad=pad)
        if clash := register.enter(name, word=word):
            raise CheckDigitError(f"{name!r} {clash}")
    register.fill()
    return {name: register.id_of(name) for name in given}


def _issued(code: Code, known: Iterable[str] | None, pad: bool) -> frozenset[str] | None:
    return None if known is None else frozenset(code.validate(word, pad=pad) for word in known)
