"""Three-digit IDs that check themselves.

>>> encode("47")
'471'
>>> is_valid("132"), is_valid("123")
(True, False)
>>> diagnose("123").failures[0].explanations[0][:2]
('132', 'transposition')

Wherever a function takes a `code`, that is a built-in name, a code file's path or a `Code`.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from .catalog import DEFAULT, CodeLike, get_code
from .errors import CheckDigitError, InvalidCode, InvalidValue
from .lookup import Code, Position

if TYPE_CHECKING:
    from .diagnosis import Diagnosis

__version__ = "0.1.0"
__all__ = [
    "CheckDigitError",
    "Code",
    "InvalidCode",
    "InvalidValue",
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


def _issued(code: Code, known: Iterable[str] | None, pad: bool) -> frozenset[str] | None:
    return None if known is None else frozenset(code.validate(word, pad=pad) for word in known)
