"""How a report shows the values that a cause accounts for."""

from dataclasses import replace

from ..diagnosis import Diagnosis, Failure
from ..diagnosis.case import ZEROS
from ..diagnosis.traits import TRAITS


def label(failure: Failure) -> str | None:
    """Say what a value is, if that takes no guess."""
    kind = "no-id" if failure.lacks_id else failure.cause
    return TRAITS[kind].phrase if kind else None


def as_shown(diagnosis: Diagnosis, everything: bool) -> Diagnosis:
    """Take out of a diagnosis what would lead its reader away from the causes."""
    failures = [_without_wrong_guesses(one, everything) for one in diagnosis.failures]
    if any(one.lacks_id and one.value in ZEROS for one in failures):  # --pad would pass those
        failures = [replace(one, why=one.why.partition(" (--pad")[0]) for one in failures]
    return replace(diagnosis, failures=failures)


def _without_wrong_guesses(failure: Failure, everything: bool) -> Failure:
    """Drop the guesses about a value if they would contradict its label."""
    guesses = TRAITS[failure.cause].guesses if failure.cause else "always"
    if failure.lacks_id or (failure.cause and failure.value in ZEROS):
        is_guessed = False
    elif guesses == "of its ID":
        slips = [(one.intended, one.error) for one in failure.explanations]
        is_guessed = (failure.bare_id, "lost-zero") in slips
    else:
        is_guessed = guesses == "always" or (guesses == "on request" and everything)
    return failure if is_guessed else replace(failure, explanations=[], valid_in=[])
