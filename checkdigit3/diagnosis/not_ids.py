"""The signs that a column does not hold IDs, each with what it suggests instead."""

from itertools import groupby

from ..mistakes import looks_like_word
from ..values import is_digits
from .case import Case, Cause, fitting, having
from .quoting import would_also_pass

_LEAST_ROWS = 5
_LEAST_RUN = 8
_LEAST_WORDS_FOR_CHANCE = 20
_CHANCE_FIT = (0.03, 0.25)
_NO_CHECK_DIGIT = (
    "They may have no check digit, or another scheme's: `checkdigit3 assign` gives out IDs that "
    "pass. Or this is the wrong column."
)
_PARTLY_IDS = (
    "Look at those rows. The values of three digits look like IDs, so any that fail are taken for "
    "slips."
)


def never_encoded(case: Case) -> Cause | None:
    small = having(case.failing, lambda text: is_digits(text, 1, 2))
    rows = _rows_that_count(case)
    if rows < _LEAST_ROWS or (small - case.lacking).total() <= rows / 2:
        return None
    if max(_run(case), default=0) > 99:  # they count up past what `encode` takes
        return None
    evidence = (
        f"{small.total():,} of {case.tally.checked:,} values are numbers from 0 to 99, which have "
        "no check digit: `checkdigit3 encode` gives them one."
    )
    cause = _cause(case, evidence, "Or this is the wrong column.")
    passing = having(small, lambda text: case.accepts(case.tally.code.encode(text)))
    marks = having(passing, case.is_called_no_id)
    return cause._replace(message=cause.message + would_also_pass("Encoding", marks))


def serial_numbers(case: Case) -> Cause | None:
    if not (run := _run(case)):
        return None
    evidence = (
        f"These numbers count up, as from {run[0]} to {run[-1]}. Dragging {run[0]} down a "
        "spreadsheet does this, and serial numbers look the same."
    )
    return _cause(case, evidence, _NO_CHECK_DIGIT)


def misshapen(case: Case) -> Cause | None:
    tally, rows = case.tally, _rows_that_count(case)
    like_ids = having(case.failing, lambda text: looks_like_word(text) or case.recovered(text))
    shaped = tally.valid.total() + like_ids.total()
    if rows < _LEAST_ROWS or shaped >= rows / 2 or _may_be_rejects(case):
        return None
    others = tally.invalid - having(case.failing, lambda text: is_digits(text, 3)).total()
    evidence = (
        f"{'Some' if is_partly_ids(case) else 'These'} values may be something other than IDs: "
        f"{others:,} of {tally.checked:,} are not three digits."
    )
    return _cause(case, evidence, "Check --column.", "--column")


def valid_by_chance(case: Case) -> Cause | None:
    share = fitting(case.words, case.tally.code) / max(case.words.total(), 1)
    if len(case.words) < _LEAST_WORDS_FOR_CHANCE or not _CHANCE_FIT[0] <= share <= _CHANCE_FIT[1]:
        return None
    evidence = f"{share:.0%} of these numbers are codewords, and 10% of any numbers would be"
    return _cause(case, f"{evidence}.", _NO_CHECK_DIGIT + several_codes(case), "--column")


def several_codes(case: Case) -> str:
    """Give the sentence that follows where most rows fail, as in a table of several codes."""
    if case.category is not None:
        return ""
    return " If the table has several codes, give --by and --category."


def is_partly_ids(case: Case) -> bool:
    return case.holds_ids() and case.has_several_ids()


def _cause(case: Case, evidence: str, advice: str, flag: str = "") -> Cause:
    """The advice and its flag are for a column that holds no IDs at all."""
    if is_partly_ids(case):
        advice, flag = _PARTLY_IDS, ""
    return Cause("not-ids", f"{evidence} {advice}", flag)


def _may_be_rejects(case: Case) -> bool:
    """A list of rejects has slips of every shape, and seldom repeats one, as pack sizes would.

    Where no row is valid, its numbers are judged without the blanks and words among them.
    """
    failing, numbers = case.failing, having(case.failing, is_digits)
    if not case.tally.valid and len(numbers) >= len(failing) / 2:
        failing = numbers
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
