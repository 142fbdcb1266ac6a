"""Decide what a report for people states. Programs get every guess; people, those that hold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from .results import Diagnosis, Failure
from .summary import Analysis
from .traits import TRAITS

_VALUES_IN_BRIEF = 12


@dataclass(frozen=True)
class Statement(Failure):
    """A failure, without what would lead its reader away from the causes."""

    fact: str = ""
    """What the value is; empty if its guesses have to say that."""
    holds_id: bool = False
    """It was meant as its `bare_id` or, if it has none, as an ID that was not issued."""
    may_lack_id: bool = False
    """It may also stand for a missing ID."""
    is_repeated: bool = False
    """Its rows are one mistake."""


class Report(NamedTuple):
    """What is said of a batch, or of one category."""

    diagnosis: Diagnosis
    """It lists no failures: the statements take their place."""
    statements: list[Statement]


def reports(analyses: Mapping[str | None, Analysis], everything: bool) -> dict[str | None, Report]:
    """Report on each category: on `everything`, or else on a few values."""
    return {name: _report(analysis, everything) for name, analysis in analyses.items()}


def _report(analysis: Analysis, everything: bool) -> Report:
    listed = list(analysis.counts)[: None if everything else _VALUES_IN_BRIEF]
    statements = [_statement(text, analysis, everything) for text in listed]
    if any(one.lacks_id and one.bare_id for one in statements):  # --pad would pass those
        statements = [replace(one, why=one.why.partition(" (--pad")[0]) for one in statements]
    return Report(analysis.diagnosis(listed=()), statements)


def _statement(text: str, analysis: Analysis, everything: bool) -> Statement:
    failure = analysis.failure(text)
    if not (label := analysis.labels.get(text)):
        return Statement(**vars(failure))
    traits = TRAITS[label]
    may_lack_id = analysis.case.lacks_id(text)
    slips = [(one.intended, one.error) for one in failure.explanations]
    is_guessed = (
        not may_lack_id
        and {
            "never": False,
            "on request": everything,
            "of its ID": (failure.bare_id, traits.error) in slips,
            "always": True,
        }[traits.guesses]
    )
    if not is_guessed:
        failure = replace(failure, explanations=[], valid_in=[])
    return Statement(
        **vars(failure),
        fact="" if traits.is_slip and failure.explanations else traits.phrase,
        holds_id=traits.teaches == "its ID",
        may_lack_id=may_lack_id,
        is_repeated=label == "copied",
    )
