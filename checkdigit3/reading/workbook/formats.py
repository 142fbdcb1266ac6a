"""Apply Excel's number formats: choose the section of a code that fits a value, and fill it in."""

import math
import re
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne
from typing import NamedTuple

from .dates import as_date, as_duration, in_iso_form
from .numbers import Token, as_number, in_full
from .sheet import Cell

# The codes that a file need not spell out. Where a locale decides, a date is given as in ISO 8601.
BUILT_IN = {
    0: "General",
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "yyyy-mm-dd hh:mm",
    41: '#,##0;(#,##0);"-"',
    43: '#,##0.00;(#,##0.00);"-"',
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mm:ss.0",
    48: "##0.0E+0",
    49: "@",
    **dict.fromkeys([14, *range(27, 37), *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([37, 38], "#,##0;(#,##0)"),
    **dict.fromkeys([39, 40], "#,##0.00;(#,##0.00)"),
    **dict.fromkeys([5, 6, 7, 8, 42, 44], '"$"#,##0.00'),  # the locale decides the symbol
}
_LONGEST_CODE = 512
_NOT_UNDERSTOOD = "[?]General"
_COLOUR = re.compile(r"(?i)black|blue|cyan|green|magenta|red|white|yellow|color *\d+")
# A locale is a language alone, or has the Gregorian calendar and Western numerals before it.
_PLAIN_LOCALE = re.compile(
    r"(?i)(0?[01]0[01]|0?[01])[0-9a-f]{4}|[0-9a-f]{0,4}|[a-z]{1,3}(-[a-z0-9]+)*(,(10)?[01])?"
)
_ENGLISH_LOCALE = re.compile(r"(?i)[0-9a-f]{0,2}09|en.*|")
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|[\\!](?P<escaped>.)|(?P<padding>_.|\* )|\*(?P<fill>.)'
    r"|(?P<time>\[(?:h+|m+|s+)]|AM/PM|A/P)|\[(?P<bracket>[^]]*)]|(?P<general>General)"
    r"|(?P<exponent>E[-+])|(?P<date>y+|m+|d+|h+|s+|e+)|(?P<symbol>[0#?.,%@;/])"
    r"|(?P<letter>(?![TZ])[a-z\u0e01-\u0e2e]|TT+)|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {"<": lt, "<=": le, "=": eq, ">": gt, ">=": ge, "<>": ne}


class Styles:
    """The number format of each style of a workbook."""

    def __init__(self, is_1904: bool) -> None:
        self.is_1904 = is_1904
        self.formats: list[int] = []
        """The number of each style's format."""
        self.codes: dict[int, str] = {}
        """The workbook's own formats."""

    def number(self, value: float, style: int, is_date: bool = False) -> Cell:
        code = self._code(style)
        if is_date and code == "General":
            code = "yyyy-mm-dd"
        return show_number(value, code, self.is_1904)

    def text(self, text: str, style: int) -> Cell:
        sections = _sections(self._code(style))
        tokens = sections[-1].tokens
        if not text or not (len(sections) == 4 or ("@", "@") in tokens):
            return Cell(text)
        shown = (text if kind in ("@", "general") else written for kind, written in tokens)
        return Cell("".join(shown) or text)

    def _code(self, style: int) -> str:
        number = self.formats[style] if 0 <= style < len(self.formats) else 0
        return self.codes.get(number) or BUILT_IN.get(number, _NOT_UNDERSTOOD)


class _Section(NamedTuple):
    tokens: tuple[Token, ...]
    condition: tuple[str, float] | None
    is_foreign: bool
    """It calls for another language than English."""


@lru_cache(maxsize=1024)
def show_number(value: float, code: str, is_1904: bool = False) -> Cell:
    """Give a number as it is shown, unless that would hide some of its 15 significant digits."""
    if not math.isfinite(value):
        return Cell("#NUM!", "value")
    section, is_signed = _choose(_sections(code), value)
    kinds = {kind for kind, _ in section.tokens}
    if "date" in kinds:
        return _show_date(value, section, is_1904)
    # Beside a number's places, a bare letter is a unit. Alone, it is a token that we do not know.
    if "unknown" in kinds or ("letter" in kinds and kinds.isdisjoint(["0", "#", "?", "general"])):
        return Cell(in_full(value), "unformatted")
    cell = as_number(value if is_signed else abs(value), section.tokens)
    return cell or Cell(in_full(value), "rounded")


def _show_date(value: float, section: _Section, is_1904: bool) -> Cell:
    fields = [text for kind, text in section.tokens if kind == "date"]
    is_elapsed = any(field.startswith("[") for field in fields)
    plain = as_duration(value) if is_elapsed else in_iso_form(value, is_1904)
    has_era = section.is_foreign and any(field.startswith("e") for field in fields)
    if has_era or any(kind in ("unknown", "letter") for kind, _ in section.tokens):
        return Cell(plain, "unformatted")
    if section.is_foreign and any(field.startswith(("mmm", "ddd")) for field in fields):
        return Cell(plain, "rounded")  # the names of months and days are not ours
    shown = as_date(value, section.tokens, is_1904)
    return Cell(shown, "value") if shown else Cell(plain, "rounded")


def _choose(sections: list[_Section], value: float) -> tuple[_Section, bool]:
    """Return the section for a number, and whether the number needs its sign there."""
    sections = [one for one in sections[:3] if ("@", "@") not in one.tokens]
    # The conditions that sections have if they state none: by the number of sections.
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    if len(sections) == 2 and sections[0].condition and not sections[1].condition:
        usual = []
    for at, section in enumerate(sections):
        condition = section.condition or (usual[at] if at < len(usual) else None)
        if condition is None:
            first = sections[0].condition or (usual[0] if usual else None)
            return section, not (at == 1 and first in ((">=", 0), (">", 0)))
        if _COMPARISONS[condition[0]](value, condition[1]):
            return section, not (condition[0] in ("<", "<=") and condition[1] <= 0)
    return _sections("General")[0], True


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections: list[_Section] = []
    tokens: list[Token] = []
    condition, is_foreign = None, False
    for match in _TOKEN.finditer(code if len(code) <= _LONGEST_CODE else _NOT_UNDERSTOOD):
        kind = match.lastgroup or "other"
        text = match[kind]
        if text == ";" and kind == "symbol":
            sections.append(_Section(tuple(tokens), condition, is_foreign))
            tokens, condition, is_foreign = [], None, False
        elif kind == "bracket":
            if test := re.fullmatch(r"(<[=>]?|>=?|=) *([-+]?\d+\.?\d*)", text):
                condition = test[1], float(test[2])
            elif money := re.fullmatch(r"\$([^-]*)(?:-(.*))?", text):
                symbol, locale = money[1], money[2] or ""
                if symbol:
                    tokens.append(("text", symbol))
                if not _PLAIN_LOCALE.fullmatch(locale):
                    tokens.append(("unknown", ""))
                is_foreign = not _ENGLISH_LOCALE.fullmatch(locale)
            elif not _COLOUR.fullmatch(text):
                tokens.append(("unknown", ""))
        elif kind in ("date", "time"):
            tokens.append(("date", text.lower()))
        elif kind == "symbol":
            tokens.append((text, text))
        elif kind in ("general", "exponent", "letter"):
            tokens.append((kind, text))
        elif kind != "padding":
            tokens.append(("text", text))
    return [*sections, _Section(tuple(tokens), condition, is_foreign)]
