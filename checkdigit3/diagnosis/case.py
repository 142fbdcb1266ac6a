"""What a cause of a batch is, and what it is judged on: the rows, and what each value holds."""

import re
from collections import Counter
from collections.abc import Callable, Container, Mapping
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from ..catalog import BUILT_IN, CodeLike, get_code
from ..lookup import Code, read_pattern
from ..values import clean, is_digits
from .tally import LONGEST_VALUE, Tally
from .traits import CauseKind

# Any word fits a given code one time in ten, so it takes a few to point to one.
LEAST_WORDS = 4
GOOD_FIT = 0.7
MAY_BE_REORDERED = "digits may have been swapped or moved"
_ZEROS = ("0", "00")
"""What is left of the ID 000, but more often what a program writes for a missing number."""
_RARE_SLIP_RATIO = 4
_DECIMAL_ZEROS = re.compile(r"(?<=\d)[.,](?!000$)0+$")  # exactly three may mean thousands
_DECIMAL_MARK = re.compile(r"(\d|^[-+]?)[.,]\d")

Rows = Counter[str]
"""The number of rows that hold each value."""


class Cause(NamedTuple):
    kind: CauseKind
    message: str
    flag: str
    """The option that mends it; empty if none does."""


Causes = dict[Cause, Rows]
"""The causes of a batch in the order of the report, and the values that each accounts for."""


class Case:
    """The tally of a batch or of one category, and what else bears on its causes."""

    def __init__(
        self,
        tallies: Mapping[str | None, Tally],
        category: str | None,
        known: Container[str] | None,
        learn: bool,
    ) -> None:
        self.tally = tally = tallies[category]
        self.codes = [each.code for each in tallies.values()]
        """The code of each category."""
        self._others = [each for each in tallies.values() if each is not tally]
        self.category = category
        self.known = known
        self.learn = learn
        self.failing = Rows({text: seen.count for text, seen in tally.failing.items()})
        words = tally.valid + having(self.failing, lambda text: is_digits(text, 3))
        self.better_code = _better_code(tally, words) if learn else None
        self.likeliest_code = get_code(self.better_code or tally.code)
        self.lacking = having(self.failing, self._stands_for_no_id)
        """The values that may stand where an ID is missing."""
        self.words = words - self.lacking
        """The other values of three digits, valid or not."""

    def accepts(self, word: str) -> bool:
        return word in self.likeliest_code and (self.known is None or word in self.known)

    def may_lack_id(self, text: str) -> bool:
        return text in self.lacking

    def is_called_no_id(self, text: str) -> bool:
        """Tell whether a value has no ID even without a cause. A lone 0 may still be a slip."""
        return self.may_lack_id(text) and (text not in _ZEROS or self._is_repeated(text))

    def bare_id(self, text: str) -> str | None:
        """Put the zeros of a value back, or take its digits alone. Give that ID if it passes."""
        word = text.zfill(3) if is_digits(text, 1, 2) else digits_alone(text)
        return word if self.accepts(word) and not _is_negative_mark(text) else None

    def zeros_elsewhere(self) -> int:
        """Count the rows of 0 in other categories that would pass as 000 if they were padded."""
        if self.known is not None and "000" not in self.known:
            return 0
        failing = [other.failing for other in self._others if "000" in other.code]
        return sum(each[text].count for each in failing for text in _ZEROS if text in each)

    def recovered(self, text: str) -> str | None:
        """Give the ID that `recover` makes of a value such as 8?9, if it makes just one."""
        if is_digits(text) or read_pattern(text, strict=False, pad=False).reason:
            return None
        words = self.likeliest_code.recover(text, known=self.known)
        return words[0] if len(words) == 1 else None

    def holds_ids(self, but_for: str = "") -> bool:
        """Tell whether half of the three-digit rows are valid, not counting those of one value."""
        valid = self.tally.valid.total()
        return valid > 0 and valid >= (self.words.total() - self.words[but_for]) / 2

    def may_be_right_column(self) -> bool:
        """Tell whether anything speaks for the column: three digits, or other categories."""
        return bool(self.words) or self.category is not None

    def has_several_ids(self) -> bool:
        """Tell whether more different values are valid than a few numbers would have by chance."""
        return len(self.tally.valid) >= LEAST_WORDS

    def is_reordering(self, other: Code) -> bool:
        """Tell whether another code only reorders the digits of this one, as some slips do."""
        return other in self._conjugates

    @cached_property
    def _conjugates(self) -> list[Code]:
        return [self.tally.code.conjugate("".join(order)) for order in permutations("rsc")]

    def may_mean_absent_id(self, text: str) -> bool:
        """Tell whether a repeated mistake may be all the rows of an ID, as from a bad label."""
        return self.known is not None or not self._is_rare_slip(text)

    def _is_repeated(self, text: str) -> bool:
        """Without learning, each row is judged as if it were the only one."""
        return self.learn and self.failing[text] > 1

    def _is_rare_slip(self, text: str) -> bool:
        """Tell whether a slip makes the value of an ID that has far more rows."""
        least = _RARE_SLIP_RATIO * self.failing[text]
        return any(self.tally.valid[word] > least for word, _ in self.tally.origins.get(text, ()))

    def _stands_for_no_id(self, text: str) -> bool:
        if set(text) == {"9"}:
            is_codeword = any(text.zfill(3) in code for code in (self.likeliest_code, *self.codes))
            return self._is_repeated(text) and not is_codeword and not self._is_rare_slip(text)
        has_digit = any(character.isdecimal() for character in text)
        is_look_alike = text in self.tally.origins
        return text in _ZEROS or _is_negative_mark(text) or not (has_digit or is_look_alike)


def _is_negative_mark(text: str) -> bool:
    """Tell whether a value is a negative whole number of the sort that marks a gap in data.

    >>> [_is_negative_mark(text) for text in ("-1", "-999.0", "-107", "-1.5")]
    [True, True, False, False]
    """
    number = re.fullmatch(r"[-\N{MINUS SIGN}](\d+)([.,]0+)?", clean(text))
    return number is not None and (len(number[1]) != 3 or len(set(number[1])) == 1)


def digits_alone(text: str) -> str:
    """Give the digits of a longer value if they are three.

    Extra zeros in front do not count, nor do those after a decimal mark.

    >>> [digits_alone(text) for text in ("ID-107", "10-7", "00091", "107.0000")]
    ['107', '107', '091', '107']
    >>> [digits_alone(text) for text in ("1.07", ".107", "107,000", "1007")]
    ['', '', '', '']
    """
    cleaned = _DECIMAL_ZEROS.sub("", clean(text))  # --strict has left the cleaning undone
    if not 3 < len(text) <= LONGEST_VALUE or _DECIMAL_MARK.search(cleaned):
        return ""
    digits = re.sub(r"\D", "", cleaned)
    return digits[-3:] if re.fullmatch(r"0*\d{3}", digits) else ""


def having(values: Rows, test: Callable[[str], object]) -> Rows:
    return Rows({text: rows for text, rows in values.items() if test(text)})


def fitting(words: Rows, code: CodeLike) -> int:
    return sum(words[word] for word in get_code(code))


def _better_code(tally: Tally, words: Rows) -> str | None:
    if fitting(words, tally.code) >= GOOD_FIT * words.total():
        return None
    best = max(BUILT_IN, key=lambda name: fitting(words, name))
    mended = [word for word in get_code(best) if words[word] and word not in tally.code]
    # One ID that fills most of the file would fit some code or other, so it gets no vote.
    others = words - Counter(dict(words.most_common(1)))
    fits = all(fitting(rows, best) >= GOOD_FIT * rows.total() for rows in (words, others))
    return best if fits and len(mended) >= LEAST_WORDS else None
