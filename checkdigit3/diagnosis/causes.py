"""Causes that affect a whole file, and so matter more than any one typing error."""

import shlex
from collections import Counter
from typing import Literal, NamedTuple

from ..catalog import BUILT_IN, CodeLike, get_code
from ..mistakes import looks_like_word
from ..values import is_digits
from .tally import Tally

# A stray word fits a given code one time in ten, so it takes a few to point to one.
_LEAST_WORDS_MENDED = 4
_GOOD_FIT = 0.7
_LEAST_ROWS = 5
_LEAST_WORDS_FOR_CHANCE = 20
_CHANCE_FIT = (0.03, 0.25)
_LEAST_UNRELATED = 10
_LARGE_SHARE = 0.25


class Cause(NamedTuple):
    kind: Literal["other-code", "lost-zeros", "not-ids", "unrelated"]
    message: str
    flag: str
    """The option that mends it."""


def find_causes(
    tally: Tally, unrelated_rows: float, category: str | None
) -> tuple[list[Cause], str | None]:
    """Return the causes that the batch shows, and the built-in code that fits it better."""
    words = _three_digit_rows(tally)
    causes = []
    better = _better_code(tally, words)
    if better:
        flag = f"--code {better}"
        if category is not None:
            flag = f"--category {shlex.quote(f'{category}={better}')}"
        message = (
            f"These IDs look like another code's: {_fitting(words, better):,} of the "
            f"{words.total():,} three-digit values are valid in {better}, and "
            f"{tally.valid.total():,} in {tally.code.name}. Try {flag}."
        )
        causes.append(Cause("other-code", message, flag))
    if padded := _lost_zeros(tally, better or tally.code):
        message = (
            f"A spreadsheet has probably removed leading zeros: {padded.total():,} short values "
            "are valid with their zeros put back. Try --pad."
        )
        causes.append(Cause("lost-zeros", message, "--pad"))
    if not causes and (evidence := _not_ids(tally, words)):
        message = f"These values may be something other than IDs: {evidence}. Check --column."
        causes.append(Cause("not-ids", message, "--column"))
    if not causes and unrelated_rows >= max(_LEAST_UNRELATED, _LARGE_SHARE * tally.invalid):
        message = (
            f"About {unrelated_rows / tally.invalid:.0%} of the failures look like unrelated "
            "numbers, not slips of an ID in use. The register may be out of date, or the column "
            "may hold other numbers too."
        )
        causes.append(Cause("unrelated", message, "--known"))
    return causes, better


def rows_in_use(tally: Tally) -> Counter[str]:
    """Count the rows of each valid ID. One that has lost its zeros is in use all the same."""
    return tally.valid + _lost_zeros(tally, tally.code)


def _three_digit_rows(tally: Tally) -> Counter[str]:
    failing = {text: seen.count for text, seen in tally.failing.items() if is_digits(text, 3)}
    return tally.valid + Counter(failing)


def _fitting(words: Counter[str], code: CodeLike) -> int:
    return sum(words[word] for word in get_code(code))


def _better_code(tally: Tally, words: Counter[str]) -> str | None:
    if _fitting(words, tally.code) >= _GOOD_FIT * words.total():
        return None
    best = max(BUILT_IN, key=lambda name: _fitting(words, name))
    mended = [word for word in get_code(best) if words[word] and word not in tally.code]
    # One ID that fills most of the file would fit some code or other, so it gets no vote.
    others = words - Counter(dict(words.most_common(1)))
    fits = all(_fitting(rows, best) >= _GOOD_FIT * rows.total() for rows in (words, others))
    return best if fits and len(mended) >= _LEAST_WORDS_MENDED else None


def _lost_zeros(tally: Tally, code: CodeLike) -> Counter[str]:
    """Count the codewords that the short values become with zeros, if that is their trouble.

    Of the values that are short for another reason, zeros mend only about one in ten.
    """
    short = {text: seen.count for text, seen in tally.failing.items() if is_digits(text, 1, 2)}
    padded: Counter[str] = Counter()
    for text, rows in short.items():
        if text.zfill(3) in get_code(code):
            padded[text.zfill(3)] += rows
    kept = sum(rows for word, rows in _three_digit_rows(tally).items() if word.startswith("0"))
    return padded if padded.total() > max(1, sum(short.values()) / 2, kept / 4) else Counter()


def _not_ids(tally: Tally, words: Counter[str]) -> str | None:
    shaped = tally.valid.total() + sum(
        seen.count for text, seen in tally.failing.items() if looks_like_word(text)
    )
    if tally.checked >= _LEAST_ROWS and shaped < tally.checked / 2:
        return f"{tally.checked - shaped:,} of {tally.checked:,} are not three digits"
    if len(words) >= _LEAST_WORDS_FOR_CHANCE:
        share = _fitting(words, tally.code) / words.total()
        if _CHANCE_FIT[0] <= share <= _CHANCE_FIT[1]:
            return f"{share:.0%} are codewords, and 10% of arbitrary numbers would be"
    return None
