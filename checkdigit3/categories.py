"""One code for each category of item.

>>> from checkdigit3 import get_code
>>> categories = Categories({"bolt": get_code("dunning"), "nut": get_code("dunning-rcs")})
>>> categories.judge("132", " Bolt ").reason is None
True
>>> categories.judge("123", "bolt").why
'bad checksum, not a dunning codeword; valid for nut, so the ID or the category is wrong'
"""

from collections.abc import Container, Mapping

from .errors import CheckDigitError
from .lookup import Code, Position
from .values import Verdict, clean, fold

ELSEWHERE = "so the ID or the category is wrong"
_NAMES_LISTED = 10


class Categories:
    """A code for each category. A name matches whatever its case and spacing."""

    def __init__(self, codes: Mapping[str, Code]) -> None:
        self.codes = dict(codes)
        self._names = {fold(name): name for name in codes}
        if "" in self._names or len(self._names) < len(codes):
            raise CheckDigitError("each category needs a name of its own")

    def name_of(self, cell: str) -> str | None:
        """Give the category that a cell names, as it is listed."""
        return cell if cell in self.codes else self._names.get(fold(cell))

    def unlisted(self, value: str, cell: str) -> Verdict:
        """Give the failure of a value whose cell names no category."""
        names = ", ".join(list(self.codes)[:_NAMES_LISTED])
        if len(self.codes) > _NAMES_LISTED:
            names += ", ..."
        fault = f"{cell[:40]!r} is not one of {names}" if fold(cell) else "is empty"
        return Verdict(value, clean(value), "category", f"the category {fault}")

    def judge(
        self,
        value: str,
        cell: str,
        *,
        strict: bool = False,
        pad: bool = False,
        known: Container[str] | None = None,
    ) -> Verdict:
        """Judge a value by the code of its category, and name any other that would accept it."""
        name = self.name_of(cell)
        if name is None:
            return self.unlisted(value, cell)
        verdict = self.codes[name].judge(value, strict=strict, pad=pad, known=known)
        if verdict.reason == "checksum" and (known is None or verdict.text in known):
            others = [other for other, code in self.codes.items() if verdict.text in code]
            if others:
                why = f"{verdict.why}; valid for {' and '.join(others)}, {ELSEWHERE}"
                return verdict.failing("checksum", why)
        return verdict

    def judge_payload(
        self, value: str, cell: str, position: Position, *, strict: bool = False
    ) -> Verdict:
        """Encode a payload in the code of its category."""
        name = self.name_of(cell)
        if name is None:
            return self.unlisted(value, cell)
        return self.codes[name].judge_payload(value, position, strict=strict)

    def judge_in_any(self, value: str, *, pad: bool = False) -> Verdict:
        """Judge an ID whose category is not known."""
        for code in self.codes.values():
            verdict = code.judge(value, pad=pad)
            if verdict.reason != "checksum":
                return verdict
        return verdict.failing("checksum", "bad checksum, not a codeword of any category")
