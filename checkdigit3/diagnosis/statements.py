"""Decide what a report for people states. Programs get every guess; people, those that hold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from ..catalog import siblings
from ..mistakes import UNRELATED
from ..values import WHY_SHORT, is_digits, read_digits
from .case import Case, conjugates
from .not_ids import several_codes
from .results import Diagnosis, Failure
from .summary import WELL_FORMED, Analysis
from .traits import TRAITS, Label

_VALUES_IN_BRIEF = 12
_LEAST_FOR_DOUBT, _LEAST_BESIDE_NO_ID = 10, 5


class Wording(NamedTuple):
    """One thing that is said of a value: in its row of the table, and in the full view."""

    cell: str = ""
    sentence: str = ""


class StatedId(NamedTuple):
    """An ID that takes no guess, and so has no chance. In the wording, `{}` stands for it."""

    word: str = ""
    cell: str = ""
    sentence: str = ""


@dataclass(frozen=True, kw_only=True)
class Statement(Failure):
    """All that is said of a failure. It has the `why` and the explanations that are to be shown."""

    fact: Wording
    """What the value is, where its guesses do not say that."""
    guess: Wording
    """What follows its likeliest kind of error in a cell, and what leads to it in a sentence."""
    stated_id: StatedId


class Report(NamedTuple):
    """What is said of a batch, or of one category."""

    diagnosis: Diagnosis
    """It lists no failures: the statements take their place."""
    statements: list[Statement]
    is_by_frequency: bool
    """The statements are of the most frequent values, in that order."""
    headlines: list[str]
    """The message of each cause, and then any word of doubt."""
    slips_not_issued: int
    """The rows that were not issued, and are likeliest to be a slip."""
    reorderings: set[str]
    """The sibling codes whose words are this code's with their digits in another order."""


def reports(analyses: Mapping[str | None, Analysis], everything: bool) -> dict[str | None, Report]:
    """Report on each category: on `everything`, or else on a few values."""
    # --pad would pass a 0 that is called no ID, in whichever category and however far down.
    may_pad = not any(
        label == "no-id" and analysis.case.bare_id(text)
        for analysis in analyses.values()
        for text, label in analysis.labels.items()
    )
    return {name: _report(one, everything, may_pad) for name, one in analyses.items()}


def _report(analysis: Analysis, everything: bool, may_pad: bool) -> Report:
    listed = list(analysis.counts) if everything else _in_brief(analysis)
    statements = [_statement(text, analysis, everything, may_pad) for text in listed]
    code = analysis.case.tally.code
    reordered = conjugates(code)
    return Report(
        diagnosis=analysis.diagnosis(listed=()),
        statements=statements,
        is_by_frequency=listed == list(analysis.counts)[: len(listed)],
        headlines=[*(cause.message for cause in analysis.causes), *_doubts(analysis)],
        slips_not_issued=analysis.slips_not_issued.total(),
        reorderings={other.name for other in siblings(code) if other in reordered},
    )


def _in_brief(analysis: Analysis) -> list[str]:
    """Choose a few values, first those that need a decision. Neither sort crowds the other out."""
    counts = analysis.counts
    needs = {text: _need(text, analysis) for text in counts}
    named, stray, others = (
        [text for text in counts if needs[text] == need] for need in ("named", "stray", None)
    )
    named = named[: max(_VALUES_IN_BRIEF // 2, _VALUES_IN_BRIEF - len(stray))]
    chosen = {*named, *stray[: _VALUES_IN_BRIEF - len(named)]}
    return [*(text for text in counts if text in chosen), *others][:_VALUES_IN_BRIEF]


def _need(text: str, analysis: Analysis) -> Literal["named", "stray"] | None:
    """Give the sort of a value that needs a decision.

    The cause of a repeated mistake does not say which ID was meant. Any other settles its values.
    """
    if cause := analysis.cause_of.get(text):
        return "named" if cause == "copied" else None
    return "named" if analysis.labels.get(text) == "not-issued" else "stray"


def _doubts(analysis: Analysis) -> list[str]:
    """Question the options if most rows fail, and no cause says why. Rows with no ID stay out."""
    case, tally = analysis.case, analysis.case.tally
    kinds = [cause.kind for cause in analysis.causes]
    is_beside_no_id = kinds == ["no-id"] and case.may_be_right_column()  # or it names --column
    if not case.learn or (kinds and not is_beside_no_id) or tally.invalid < _LEAST_FOR_DOUBT:
        return []
    lacking = sum(case.failing[text] for text in analysis.cause_of)
    failing, rows = tally.invalid - lacking, tally.checked - lacking
    if failing < _LEAST_BESIDE_NO_ID or failing <= rows / 2:
        return []
    flag = "--code" if case.category is None else "--category"
    return [
        f"{failing:,} of {rows:,} {'other rows' if lacking else 'rows'} fail. Unless this is a "
        f"list of rejects, make sure of --column and {flag}.{several_codes(case)}"
    ]


def _statement(text: str, analysis: Analysis, everything: bool, may_pad: bool) -> Statement:
    case, failure, label = analysis.case, analysis.failure(text), analysis.labels.get(text)
    if label and (case.may_lack_id(text) or not _is_guessed(failure, label, everything)):
        failure = replace(failure, explanations=[], valid_in=[])
    why = _why(failure, may_pad)
    fact, guess, stated_id = Wording(), Wording(), _stated_id(failure, label, case)

    if label and not (TRAITS[label].is_slip and failure.explanations):
        fact = Wording(TRAITS[label].phrase, TRAITS[label].phrase)
        if label != "not-issued":
            guess = Wording("", "if it is a slip after all: ")
        if failure.reason in ("checksum", "length"):  # the why of these suggests another cause
            why = ""
    elif failure.explanations:
        if label == "copied":
            lead = f"probably a repeated mistake, in {failure.count:,} rows: "
            guess = Wording(", repeated", lead)
        if failure.reason == "checksum":
            why = ""
    elif stated_id.word:
        fact = Wording("extra characters" if failure.bare_id else "incomplete")
    elif failure.reason in WELL_FORMED:
        fact, stated_id = Wording(UNRELATED.phrase), StatedId(cell="any")
        why += f". It looks like {UNRELATED.phrase}, not a slip of an ID in use"
    else:
        fact = Wording(f"unexplained ({failure.reason})")
        why += ". No known kind of error explains it"
    return Statement(**vars(replace(failure, why=why)), fact=fact, guess=guess, stated_id=stated_id)


def _stated_id(failure: Failure, label: Label | None, case: Case) -> StatedId:
    means_bare_id = label is not None and TRAITS[label].teaches == "its ID"
    if failure.bare_id and len(failure.value) > 3:
        cell = "{}" if means_bare_id else "digits alone: {}"
        return StatedId(failure.bare_id, cell, "its digits alone are a valid ID: {}.")
    if means_bare_id and not failure.explanations:
        cell = "{}, or no ID" if case.may_lack_id(failure.value) else "{}"
        cell = cell if failure.bare_id else "none that was issued"
        return StatedId(failure.bare_id or "", cell, f"its ID: {cell}.")
    if not label and (word := case.recovered(failure.value)):
        return StatedId(word, "`recover` gives {}", "`checkdigit3 recover` completes it as {}.")
    return StatedId()


def _is_guessed(failure: Failure, label: Label, everything: bool) -> bool:
    traits = TRAITS[failure.cause or label]
    if traits.guesses == "of its ID":
        slips = [(one.intended, one.error) for one in failure.explanations]
        return (failure.bare_id, traits.error) in slips
    return traits.guesses == "always" or (traits.guesses == "on request" and everything)


def _why(failure: Failure, may_pad: bool) -> str:
    """Of a short value, name no cause that is then denied, and no option that would mislead."""
    if failure.reason != "length" or not is_digits(failure.value, 1, 2):
        return failure.why
    length = read_digits(failure.value, strict=True, lengths=(3,)).why
    if not failure.explanations:
        return length
    return failure.why if may_pad else f"{length}: {WHY_SHORT}"
