"""Causes that affect a whole file, and so matter more than any one typing error."""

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


class Cause(NamedTuple):
    kind: Literal["other-code", "lost-zeros", "not-ids"]
    message: str
    flag: str
    """The option that mends it."""


def find_causes(tally: Tally) -> tuple[list[Cause], str | None]:
    """Return the causes that the batch shows, and the built-in code that fits it better."""
    words = tally.valid + Counter(
        {text: seen.count for text, seen in tally.failing.items() if is_digits(text, 3)}
    )
    causes = []
    better = _better_code(tally, words)
    if better:
        message = (
            f"These IDs look like another code's: {_fitting(words, better):,} of the "
            f"{words.total():,} three-digit values are valid in {better}, and "
            f"{tally.valid.total():,} in {tally.code.name}. Try --code {better}."
        )
        causes.append(Cause("other-code", message, f"--code {better}"))
    if (padded := padded_words(tally, better)) and _zeros_are_lost(tally, words, padded):
        message = (
            f"A spreadsheet has probably removed leading zeros: {padded.total():,} short values "
            "are valid with their zeros put back. Try --pad."
        )
        causes.append(Cause("lost-zeros", message, "--pad"))
    if not causes and (evidence := _not_ids(tally, words)):
        message = f"These values may be something other than IDs: {evidence}. Check --column."
        causes.append(Cause("not-ids", message, "--column"))
    return causes, better


def padded_words(tally: Tally, other_code: str | None = None) -> Counter[str]:
    """Count the codewords that the short values become with leading zeros."""
    code = get_code(other_code or tally.code)
    padded: Counter[str] = Counter()
    for text, seen in tally.failing.items():
        if is_digits(text, 1, 2) and text.zfill(3) in code:
            padded[text.zfill(3)] += seen.count
    return padded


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


def _zeros_are_lost(tally: Tally, words: Counter[str], padded: Counter[str]) -> bool:
    """Of the values that are short for another reason, zeros mend only about one in ten."""
    short = sum(seen.count for text, seen in tally.failing.items() if is_digits(text, 1, 2))
    kept = sum(count for word, count in words.items() if word.startswith("0"))
    return padded.total() > max(1, short / 2, kept / 4)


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
