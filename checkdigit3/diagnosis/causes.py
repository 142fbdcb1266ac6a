"""Causes that affect a whole file, and so matter more than any one typing error.

Each has a function that looks at the failing values which no earlier one accounts for. If the
evidence is enough, it says so, and names the values that it accounts for in its turn.
"""

import re
import shlex
from collections.abc import Callable

from ..mistakes import DIGIT_ERRORS
from ..values import WHY_EMPTY, WHY_NO_RESULT, counted, is_digits
from .case import (
    GOOD_FIT,
    LEAST_WORDS,
    MAY_BE_REORDERED,
    Case,
    Cause,
    Causes,
    Rows,
    digits_alone,
    fitting,
    having,
)
from .counted_up import counted_up
from .not_ids import is_partly_ids, misshapen, never_encoded, serial_numbers, valid_by_chance
from .quoting import around_id, commonest, stale_register, would_also_pass
from .traits import RULED_OUT_BY, CauseKind

_LEAST_UNRELATED = 10
_LARGE_SHARE = 0.25
_LEAST_SHARE_NAMED = 0.01
_LEAST_COPIES = 5
_LEAST_SHARE_COPIED = 0.1
_LEAST_TIMES_EXPECTED = 20


def find_causes(case: Case) -> Causes:
    """Find the causes that take no model of slips."""
    finders: dict[CauseKind, Callable[[Case, Rows], tuple[Cause, Rows] | None]] = {
        "other-code": _other_code,
        "lost-zeros": _lost_zeros,
        "added-text": _added_text,
        "not-ids": _not_ids,
        "no-id": _no_id,
        "copied": _copied,
        "counted-up": counted_up,
    }
    causes: Causes = {}
    left = case.failing
    for kind, find in finders.items():
        if not _is_ruled_out(kind, causes) and (found := find(case, left)):
            cause, values = found
            causes[_allowing_for_formulas(cause, values, case)] = values
            left = left - values
    return causes


def _allowing_for_formulas(cause: Cause, values: Rows, case: Case) -> Cause:
    """The text of a formula that was never computed says nothing of the column or its IDs."""
    formulas = having(values, lambda text: case.tally.failing[text].why == WHY_NO_RESULT)
    if not formulas:
        return cause
    rows = f"{'at least ' if case.tally.unlisted else ''}{counted(formulas.total(), 'row')}"
    message = f"In {rows}, {WHY_NO_RESULT}."
    if formulas == values:
        return Cause(cause.kind, message, "")
    return cause._replace(message=f"{message} {cause.message}")


def _other_code(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """Another built-in code accepts most values.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["170", "291", "302", "123"]).causes[0].flag
    '--code dunning-rcs'
    """
    if not (better := case.better_code):
        return None
    flag = f"--code {better}"
    if case.category is not None:
        flag = f"--category {shlex.quote(f'{case.category}={better}')}"
    message = (
        f"These IDs look like another code's: {fitting(case.words, better):,} of the "
        f"{case.words.total():,} three-digit values are valid in {better}, and "
        f"{fitting(case.words, case.tally.code):,} in {case.tally.code.name}. Try {flag}"
    )
    # A register of the present code would stop a run in the other.
    message += "." if case.known is None else " without --known, or with a register of that code."
    if case.is_reordering(case.likeliest_code):
        message += f" Or their {MAY_BE_REORDERED}: --all shows those guesses."
    mended = having(left, lambda text: text in case.likeliest_code)
    return Cause("other-code", message, flag), mended


def _lost_zeros(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """Zeros mend most short values. Of those that are short for another reason, they mend a tenth.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["107", "91", "13"]).causes[0].message
    'A spreadsheet has probably removed leading zeros: 2 short values ... Try --pad.'
    """
    short = having(left - case.lacking, lambda text: is_digits(text, 1, 2))
    mended = having(short, lambda text: text.zfill(3) in case.likeliest_code)
    kept = having(case.words, lambda word: word.startswith("0"))
    if mended.total() <= max(1, short.total() / 2, kept.total() / 4):
        return None
    still = _still_failing(case, mended)
    message = (
        f"A spreadsheet has probably removed leading zeros: {mended.total():,} short values "
        f"are {'codewords' if still else 'valid'} with their zeros put back.{still} Try --pad."
    )
    zeros = having(left, lambda text: case.may_lack_id(text) and case.bare_id(text))
    if rows := zeros.total() + case.zeros_elsewhere():
        message += (
            f" It would also pass {counted(rows, 'row')} of 0 as 000, so first make "
            "sure that 0 does not stand for a missing ID."
        )
    return Cause("lost-zeros", message, "--pad"), mended + zeros


def _added_text(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """Most longer values with three digits hold a codeword, where chance would give a tenth.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["S107", "S132", "S219", "S320"]).causes[0].message
    "4 rows hold valid IDs with something added, as in 'S107' for 107. Check a copy ..."
    """
    longer = having(left - case.lacking, digits_alone)
    mended = having(longer, lambda text: digits_alone(text) in case.likeliest_code)
    words = set(map(digits_alone, mended))
    if len(words) < LEAST_WORDS or mended.total() < GOOD_FIT * longer.total():
        return None
    four_digits = having(left - case.lacking, lambda text: is_digits(text, 4))
    only_zeros_added = all(text in four_digits for text in mended)
    if only_zeros_added and mended.total() < _LARGE_SHARE * four_digits.total():
        return None  # where digits are often added, a few are a zero in front by chance
    example = next(filter(case.bare_id, mended), next(iter(mended)))
    still = _still_failing(case, mended)
    message = (
        f"{_so_many_rows(case, mended)} hold {'codewords' if still else 'valid IDs'} with "
        f"something added, as in {around_id(example)} for {digits_alone(example)}.{still} Check a "
        "copy without the added text, as that text may tell rows apart."
    )
    if re.search(r"[,;|\t]", example):
        message += " If these are whole rows of a table, give --column instead."
    marks = having(case.lacking, lambda text: case.accepts(digits_alone(text)))
    message += would_also_pass("Keeping only the digits", marks)
    return Cause("added-text", message, ""), mended


def _not_ids(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """The column is something else. If it holds IDs too, failures of three digits are slips.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["Leeds", "Lyon", "Graz", "Turku", "Porto"]).causes[0].message
    'These values may be something other than IDs: 5 of 5 are not three digits. Check --column.'
    """
    for find in (never_encoded, serial_numbers, misshapen, valid_by_chance):
        if cause := find(case):
            slips = case.words if is_partly_ids(case) else Rows()
            return cause, left - slips
    return None


def _no_id(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """Many of the failing rows are empty, or hold something in place of an ID.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["107", "N/A", "N/A", "0"]).causes[0].message
    "3 rows have no ID: 2 with 'N/A', 1 with '0'. Fill in their IDs, or take those rows out."
    """
    lacking = having(left, case.may_lack_id)
    if lacking.total() < max(2, _LARGE_SHARE * case.tally.invalid):
        return None
    message = f"{_so_many_rows(case, lacking)} have no ID: {commonest(lacking)}. "
    has_other_cause = left != case.failing
    if has_other_cause or case.may_be_right_column():
        message += "Fill in their IDs, or take those rows out."
    else:
        is_all = lacking.total() == case.tally.checked
        message += "That is every row" if is_all else "No other value is three digits"
        message += ", so check --column. If it is right, fill in the IDs."
    flag = ""
    if (empty := case.tally.failing.get("")) and empty.why == WHY_EMPTY:
        flag = "--skip-empty"
        message += f" {flag} skips the empty ones, if they need no ID."
    elif empty:  # the row is short, or the like, and may have its ID elsewhere
        message += f" At the first empty one, {empty.why}."
    return Cause("no-id", message, flag), lacking


def _copied(case: Case, left: Rows) -> tuple[Cause, Rows] | None:
    """A word fails far more often than slips would make it, to judge by the other failures.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["107", "219", "097"] * 30).causes[0].message
    '097 (30 rows) is probably a repeated mistake, ...'
    """
    words = having(left - case.lacking, lambda text: is_digits(text, 3))
    least = max(_LEAST_COPIES, _LEAST_SHARE_COPIED * words.total())

    def is_copied(word: str) -> bool:
        if words[word] < least or any(word in code for code in case.codes):
            return False
        if not (case.has_several_ids() or case.holds_ids(but_for=word)):
            return False
        return words[word] >= _LEAST_TIMES_EXPECTED * _expected_rows(word, case)

    if not (copied := having(words, is_copied)):
        return None
    listed = ", ".join(f"{word} ({rows:,} rows)" for word, rows in copied.most_common())
    message = (
        f"{listed} {'is' if len(copied) == 1 else 'are each'} probably a repeated mistake, copied "
        "or made by habit. Confirm the ID at its source, and correct those rows."
    )
    if unsure := having(copied, case.may_mean_absent_id):
        which = "" if unsure == copied else f" by {' or '.join(unsure)}"
        message += f" The ID meant{which} may be in no other row"
        message += ", so give the issued IDs with --known." if case.known is None else "."
    return Cause("copied", message, ""), copied


def find_unrelated(
    case: Case, causes: Causes, not_issued: Rows, likely_slips: Rows, unrelated: float
) -> list[Cause]:
    """Many rows hold a codeword that was not issued, or look like unrelated numbers.

    The `likely_slips` among the `not_issued` are no evidence. `unrelated` is the model's estimate
    of the other rows; it cannot be sure of any one value.

    >>> from checkdigit3 import diagnose
    >>> diagnose(["107", "458", "536"] * 5, known=["107"]).causes[0].message
    "The ID in 10 rows was not issued: 5 with '458', 5 with '536'. The register may be ..."
    """
    invalid, new_ids = case.tally.invalid, not_issued - likely_slips
    in_runs = next((rows for cause, rows in causes.items() if cause.kind == "counted-up"), Rows())
    least = max(_LEAST_UNRELATED, _LARGE_SHARE * (invalid - in_runs.total()))
    if _is_ruled_out("unrelated", causes) or new_ids.total() + unrelated < least:
        return []
    message = ""
    if not_issued:
        rows = counted(not_issued.total(), "row")
        message += f"The ID in {rows} was not issued: {commonest(not_issued)}. "
    if likely_slips:
        message += f"In {likely_slips.total():,} of them, it is probably a slip. "
    left_out = having(in_runs, lambda text: case.tally.failing[text].reason == "not-issued")
    if not_issued and left_out:
        message += (
            f"That leaves out {counted(left_out.total(), 'row')} with an unissued ID among the "
            "numbers that count up. "
        )
    if unrelated >= max(1, _LEAST_SHARE_NAMED * invalid):
        message += (
            f"{'Another' if not_issued else 'About'} {unrelated / invalid:.0%} of the failures "
            "look like unrelated numbers, not slips of an ID in use. "
        )
    if case.known is None:
        message += "The column may hold other numbers too."
    else:
        message += f"The {stale_register('such an ID')}. Or the column may hold other numbers too."
    return [Cause("unrelated", message, "--known")]


def _expected_rows(word: str, case: Case) -> float:
    """Give the most rows that one kind of slip would give a word, to judge by the other failures.

    Each kind is judged apart, since a batch may be full of one that is usually rare.
    """
    estimates = []
    for kind in DIGIT_ERRORS:
        ways = Rows()
        for meant, rows in case.tally.valid.items():
            ways.update(dict.fromkeys(kind.mistype(meant), rows))
        others = sum(case.failing[typed] for typed in ways if typed != word)
        estimates.append(others * ways[word] / max(ways.total(), 1))
    return max(estimates)


def _so_many_rows(case: Case, values: Rows) -> str:
    """Count rows for the start of a sentence. There may be more like them past the cap."""
    return f"{'At least ' if case.tally.unlisted else ''}{values.total():,} rows"


def _still_failing(case: Case, mended: Rows) -> str:
    """Give a sentence on the values that advice would make a codeword of, but no issued one."""
    rows = (mended - having(mended, case.bare_id)).total()
    return f" {rows:,} of them would still fail, as not issued." if rows else ""


def _is_ruled_out(kind: CauseKind, causes: Causes) -> bool:
    return any(cause.kind in RULED_OUT_BY.get(kind, ()) for cause in causes)
