"""Decide what a report for people states. Programs get every guess; people, those that hold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..mistakes import UNRELATED
from ..values import WHY_SHORT, is_digits, read_digits
from .results import Diagnosis, Failure
from .summary import Analysis
from .traits import TRAITS, Traits

_VALUES_IN_BRIEF = 12
_LEAST_FOR_DOUBT = 10


@dataclass(frozen=True)
class Statement(Failure):
    """A failure, without what would lead its reader away from the causes."""

    fact: str = ""
    """What the value is; empty if its guesses have to say that."""
    is_likely_slip: bool = False
    """It was not issued, and its likeliest kind of error is a slip."""
    means_bare_id: bool = False
    """It was meant as its `bare_id` or, if it has none, as an ID that was not issued."""
    may_lack_id: bool = False
    """It may also stand for a missing ID."""
    is_repeated: bool = False
    """Its rows are one mistake."""
    recovered: str | None = None
    """The ID that `recover` makes of it."""


class Report(NamedTuple):
    """What is said of a batch, or of one category."""

    diagnosis: Diagnosis
    """It lists no failures: the statements take their place."""
    statements: list[Statement]
    is_by_frequency: bool
    """The statements are of the most frequent values, in that order."""
    headlines: list[str]
    """The message of each cause or, if there is none and most rows fail, a word of doubt."""
    slips_not_issued: int
    """The rows that were not issued, and are likeliest to be a slip."""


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
    statements = [_statement(text, analysis, everything) for text in listed]
    if not may_pad:
        statements = [replace(one, why=_why_without_pad(one)) for one in statements]
    return Report(
        diagnosis=analysis.diagnosis(listed=()),
        statements=statements,
        is_by_frequency=listed == list(analysis.counts)[: len(listed)],
        headlines=_headlines(analysis),
        slips_not_issued=analysis.slips_not_issued.total(),
    )


def _in_brief(analysis: Analysis) -> list[str]:
    """Choose a few values, first those that need a decision: no cause accounts for them.

    A repeated mistake keeps a place, since its cause does not say which ID was meant.
    """
    last = set(analysis.cause_of)
    if any(cause.kind == "unrelated" for cause in analysis.causes):  # it quotes the new IDs
        not_issued = {text for text, label in analysis.labels.items() if label == "not-issued"}
        last |= not_issued - set(analysis.slips_not_issued)
    repeated = {text for text, label in analysis.labels.items() if label == "copied"}
    by_need = sorted(analysis.counts, key=lambda text: (text not in repeated, text in last))
    return sorted(by_need[:_VALUES_IN_BRIEF], key=lambda text: text in last)


def _headlines(analysis: Analysis) -> list[str]:
    case, tally = analysis.case, analysis.case.tally
    mostly_fails = tally.invalid >= _LEAST_FOR_DOUBT and tally.invalid > tally.checked / 2
    if analysis.causes or not (case.learn and mostly_fails):
        return [cause.message for cause in analysis.causes]
    flag = "--code" if case.category is None else "--category"
    return [
        f"{tally.invalid:,} of {tally.checked:,} rows fail. Unless this is a list of rejects, "
        f"make sure of --column and {flag}."
    ]


def _statement(text: str, analysis: Analysis, everything: bool) -> Statement:
    failure = analysis.failure(text)
    if not (label := analysis.labels.get(text)):
        return Statement(**vars(failure), recovered=analysis.case.recovered(text))
    traits = TRAITS[label]
    may_lack_id = analysis.case.may_lack_id(text)
    if may_lack_id or not _is_guessed(failure, traits, everything):
        failure = replace(failure, explanations=[], valid_in=[])
    elif label == "not-issued":  # which says all that "an unrelated number" would
        slips = [one for one in failure.explanations if one.error != UNRELATED.name]
        failure = replace(failure, explanations=slips)
    return Statement(
        **vars(failure),
        fact="" if traits.is_slip and failure.explanations else traits.phrase,
        is_likely_slip=text in analysis.slips_not_issued,
        means_bare_id=traits.teaches == "its ID",
        may_lack_id=may_lack_id,
        is_repeated=label == "copied",
    )


def _is_guessed(failure: Failure, traits: Traits, everything: bool) -> bool:
    if traits.guesses == "of its ID":
        slips = [(one.intended, one.error) for one in failure.explanations]
        return (failure.bare_id, traits.error) in slips
    return traits.guesses == "always" or (traits.guesses == "on request" and everything)


def _why_without_pad(failure: Failure) -> str:
    if failure.reason != "length" or not is_digits(failure.value, 1, 2):
        return failure.why
    return f"{read_digits(failure.value, strict=True, lengths=(3,)).why}: {WHY_SHORT}"
