"""Write a number into one section of a number format."""

from collections.abc import Sequence
from decimal import Decimal

from .sheet import Cell

Token = tuple[str, str]
"""A kind, which for a symbol such as `0` or `%` is the symbol, and the text."""

_WHEN_UNUSED = {"0": "0", "?": " ", "#": ""}


def in_full(value: float) -> str:
    """Write the 15 significant digits that a spreadsheet keeps."""
    number = _rounded(value)
    return f"{number:f}" if -20 < number.adjusted() < 21 else f"{number:E}"


def as_number(value: float, tokens: Sequence[Token]) -> Cell | None:
    """Write a number as the tokens say, or return None if they would round it."""
    kinds = [kind for kind, _ in tokens]
    places = [at for at, kind in enumerate(kinds) if kind in _WHEN_UNUSED]
    sign = "-" if value < 0 else ""
    if "general" in kinds or not places:
        texts = (in_full(abs(value)) if kind == "general" else text for kind, text in tokens)
        text = "".join(texts).strip()
        return Cell(sign + text if text else "", "value")
    is_fraction = "?" in kinds and any(kinds[at + 1 : at + 2] == ["/"] for at in places)
    if is_fraction:
        return Cell(in_full(value), "value") if in_full(value).lstrip("-").isdigit() else None

    number = _rounded(abs(value)).scaleb(2 * kinds.count("%"))
    end = kinds.index("exponent") if "exponent" in kinds else len(kinds)
    point = kinds.index(".") if "." in kinds[:end] else end
    last = max((at for at in places if at < end), default=point)
    while kinds[last + 1 : last + 2] == [","]:  # each comma after the places divides by 1,000
        number, last = number.scaleb(-3), last + 1
    tail = ""
    if end < len(kinds):
        before = [kind for kind in kinds[:point] if kind in _WHEN_UNUSED]
        step = len(before) if "#" in before else 1
        power = (number.adjusted() - max(len(before) - step, 0)) // step * step if number else 0
        number = number.scaleb(-power)
        mark = tokens[end][1]  # E+ shows either sign, and E- only a minus
        mark = mark.replace("+", "-") if power < 0 else mark.removesuffix("-")
        tail = mark + _whole(str(abs(power)), tokens[end + 1 :])
    whole, _, fraction = f"{number:f}".partition(".")
    fraction = fraction.rstrip("0")
    if len(fraction) > sum(point < at < end for at in places):
        return None
    text = _whole(whole.lstrip("0"), tokens[:point]) + _fraction(fraction, tokens[point:end])
    return Cell(sign + (text + tail).strip(), "value")


def _rounded(value: float) -> Decimal:
    return Decimal(f"{value + 0:.15g}")  # adding 0 turns -0 into 0


def _whole(digits: str, tokens: Sequence[Token]) -> str:
    """Fill the places from the right. The first takes all the digits that are left."""
    places = [at for at, (kind, _) in enumerate(tokens) if kind in _WHEN_UNUSED]
    if not places:
        return "".join(text for _, text in tokens) + digits
    is_grouped = (",", ",") in tokens[places[0] : places[-1]]
    written, count = "", 0
    for at, (kind, text) in reversed(list(enumerate(tokens))):
        if kind in _WHEN_UNUSED:
            cut = 0 if at == places[0] else -1
            digits, own = digits[:cut], digits[cut:] or _WHEN_UNUSED[kind]
            for digit in reversed(own):
                if is_grouped and digit != " " and count > 0 and count % 3 == 0:
                    written = "," + written
                written = digit + written
                count += 1
        elif kind != "," or at < places[0]:
            written = text + written
    return written


def _fraction(digits: str, tokens: Sequence[Token]) -> str:
    rest = iter(digits)
    return "".join(
        next(rest, _WHEN_UNUSED[kind]) if kind in _WHEN_UNUSED else text
        for kind, text in tokens
        if kind != "," and (kind != "." or digits or ("0", "0") in tokens)
    )
