"""The signs that a column does not hold IDs, each with what it suggests instead."""

from itertools import groupby

from ..mistakes import looks_like_word
from ..values import is_digits
from .case import Case, Cause, fitting, having

_LEAST_ROWS = 5
_LEAST_RUN = 8
_LEAST_WORDS_FOR_CHANCE = 20
_CHANCE_FIT = (0.03, 0.25)
_NO_CHECK_DIGIT = (
    "They may have no check digit, or another scheme's: `checkdigit3 assign` gives out IDs that "
    "pass. Or this is the wrong column."
)


def never_encoded(case: Case) -> Cause | None:
    small = having(case.failing, lambda text: is_digits(text, 1, 2))
    evidence = (small - case.lacking).total()
    rows = _rows_that_count(case)
    if rows < _LEAST_ROWS or evidence <= rows / 2:
        return None
    if max(_run(case), default=0) > 99:  # they count up past what `encode` takes
        return None
    message = (
        f"{small.total():,} of {case.tally.checked:,} values are numbers from 0 to 99, which have "
        "no check digit: `checkdigit3 encode` gives them one. Or this is the wrong column."
    )
    return Cause("not-ids", message, "")


def counting_up(case: Case) -> Cause | None:
    if not (run := _run(case)):
        return None
    message = f"These numbers count up, as from {run[0]} to {run[-1]}. {_NO_CHECK_DIGIT}"
    return Cause("not-ids", message, "")


def misshapen(case: Case) -> Cause | None:
    tally, rows = case.tally, _rows_that_count(case)
    shaped = tally.valid.total() + having(case.failing, looks_like_word).total()
    if rows < _LEAST_ROWS or shaped >= rows / 2 or _may_be_rejects(case):
        return None
    evidence = f"{tally.checked - shaped:,} of {tally.checked:,} are not three digits"
    message = f"These values may be something other than IDs: {evidence}. Check --column."
    return Cause("not-ids", message, "--column")


def valid_by_chance(case: Case) -> Cause | None:
    share = fitting(case.words, case.tally.code) / max(case.words.total(), 1)
    if len(case.words) < _LEAST_WORDS_FOR_CHANCE or not _CHANCE_FIT[0] <= share <= _CHANCE_FIT[1]:
        return None
    evidence = f"{share:.0%} of these numbers are codewords, and 10% of any numbers would be"
    return Cause("not-ids", f"{evidence}. {_NO_CHECK_DIGIT}", "--column")


def _may_be_rejects(case: Case) -> bool:
    """A list of rejects has slips of every shape, and seldom repeats one, as pack sizes would."""
    failing = case.failing
    return (
        not any(map(case.tally.is_junk, failing))
        and any(is_digits(text, 3) for text in failing)
        and len(failing) > failing.total() / 2
    )


def _rows_that_count(case: Case) -> int:
    """A stand-in for an ID, such as N/A, may fill most of the right column, so it counts once."""
    return case.tally.checked - case.lacking.total() + len(case.lacking)


def _run(case: Case) -> list[int]:
    """Give the numbers that count up one by one, if they are most numbers and mostly fail."""
    failing = having(case.failing, is_digits)
    numbers = sorted({int(text) for text in (*case.tally.valid, *failing)})
    runs = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    run = max(([number for _, number in pairs] for _, pairs in runs), key=len, default=[])
    is_long = len(run) >= _LEAST_RUN and len(run) > len(numbers) / 2
    return run if is_long and (failing - case.lacking).total() > case.tally.valid.total() else []
