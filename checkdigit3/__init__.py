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
from typing import TYPE_CHECKING, SupportsIndex, overload

from . import _arguments
from .catalog import DEFAULT, CodeLike, get_code
from .errors import CheckDigitError, InvalidCode, InvalidValue
from .lookup import Code, Position
from .values import Value

if TYPE_CHECKING:
    from .diagnosis import Diagnosis

__version__ = "0.7.0"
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

_Values = Value | Iterable[object]
"""One value, or any number of values and gaps, as in a column of a data frame."""


def encode(
    payload: Value,
    position: Position = "last",
    *,
    code: CodeLike = DEFAULT,
    strict: bool = False,
) -> str:
    """Return the codeword for a payload from 0 to 99, or raise `InvalidValue`."""
    return get_code(code).encode(payload, position, strict=strict)


def is_valid(
    value: Value,
    *,
    code: CodeLike = DEFAULT,
    strict: bool = False,
    pad: bool = False,
    known: _Values | None = None,
) -> bool:
    """Tell whether the value is a codeword and, with `known`, one that was issued."""
    if known is None:
        return get_code(code).is_valid(value, strict=strict, pad=pad)
    code = get_code(code)
    issued = _issued(code, known, pad) or ()
    return code.is_valid(value, strict=strict, pad=pad) and code.validate(value, pad=pad) in issued


def validate(
    value: Value,
    *,
    code: CodeLike = DEFAULT,
    strict: bool = False,
    pad: bool = False,
    known: _Values | None = None,
) -> str:
    """Return the value as three plain digits, or raise `InvalidValue`."""
    code = get_code(code)
    issued = _issued(code, known, pad)
    return code.judge(str(value), strict=strict, pad=pad, known=issued).result()


def recover(
    pattern: str,
    *,
    code: CodeLike = DEFAULT,
    any_order: bool = False,
    known: _Values | None = None,
    strict: bool = False,
    pad: bool = False,
) -> list[str]:
    """Return the codewords that fit a pattern, in which `?` or `_` stands for any digit."""
    code = get_code(code)
    issued = _issued(code, known, pad)
    return code.recover(pattern, any_order=any_order, known=issued, strict=strict, pad=pad)


def diagnose(
    values: _Values,
    *,
    code: CodeLike = DEFAULT,
    known: _Values | None = None,
    learn: bool = True,
    strict: bool = False,
    pad: bool = False,
) -> "Diagnosis":
    """Say what probably went wrong with one value or with a batch, which is read once."""
    from .diagnosis import Tally, explain

    code = get_code(code)
    issued = _issued(code, known, pad)
    tally = Tally(code)
    for line, value in enumerate(_arguments.one_or_many(values), 1):
        verdict = code.judge(str(value), strict=strict, pad=pad, known=issued)
        tally.add("<values>", [line], [verdict])
    return explain(tally, known=issued, learn=learn)


@overload
def assign(
    items: Iterable[str], *, code: CodeLike = ..., known: _Values | None = ..., pad: bool = ...
) -> dict[str, str]: ...
@overload
def assign(
    items: SupportsIndex, *, code: CodeLike = ..., known: _Values | None = ..., pad: bool = ...
) -> list[str]: ...
def assign(
    items: SupportsIndex | Iterable[str],
    *,
    code: CodeLike = DEFAULT,
    known: _Values | None = None,
    pad: bool = False,
) -> list[str] | dict[str, str]:
    """Return so many new IDs, or an ID for each name. No ID in `known` is given out.

    In a mapping of names to IDs, those IDs are kept, and only the gaps are filled.
    """
    from numbers import Integral

    from .assignment import Register, next_ids
    from .values import fold

    code = get_code(code)
    taken = _issued(code, known, pad) or ()
    if isinstance(items, Integral):
        if items < 0:
            raise CheckDigitError(f"cannot give out {items} IDs")
        return next_ids(code, int(items), taken)
    names = list(_arguments.one_or_many(items))
    register = Register({"": code}, taken)
    for name in names:
        if not (isinstance(name, str) or _arguments.is_gap(name)):
            raise CheckDigitError(f"a name is a string and a count an integer, unlike {name!r:.40}")
        if _arguments.is_gap(name) or not fold(name):
            raise InvalidValue("an item has no name", "empty")
        value = items[name] if isinstance(items, Mapping) else None
        word = "" if _arguments.is_gap(value) else code.validate(str(value), pad=pad)
        if clash := register.enter(name, word=word):
            raise CheckDigitError(f"{name!r} {clash}")
    register.fill()
    return {name: register.id_of(name) for name in names}


def _issued(code: Code, known: _Values | None, pad: bool) -> frozenset[str] | None:
    if known is None:
        return None
    try:
        return frozenset(code.validate(one, pad=pad) for one in _arguments.without_gaps(known))
    except InvalidValue as error:  # or it would read as the failure of the value itself
        raise InvalidValue(f"in known, {error}", error.reason) from None
