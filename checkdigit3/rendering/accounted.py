"""How a report shows the values that a cause accounts for."""

from dataclasses import replace

from ..diagnosis import Diagnosis, Failure
from ..diagnosis.case import ZEROS
from ..mistakes import KINDS

SLIP_CAUSES = {"lost-zeros": KINDS["lost-zero"].phrase, "copied": "a copied mistake"}
OTHER_CAUSES = {
    "no-id": "no ID",
    "added-text": "something added",
    "other-code": "an ID of another code",
    "not-ids": "not an ID of this code",
}
CAUSES = SLIP_CAUSES | OTHER_CAUSES
"""What the rows of each kind of cause are called."""


def label(failure: Failure) -> str | None:
    """Say what a value is, if that takes no guess."""
    return CAUSES["no-id"] if failure.lacks_id else CAUSES.get(failure.cause or "")


def as_shown(diagnosis: Diagnosis, everything: bool) -> Diagnosis:
    """Take out of a diagnosis what would lead its reader away from the causes."""
    failures = [_without_wrong_guesses(one, everything) for one in diagnosis.failures]
    if any(one.lacks_id and one.value in ZEROS for one in failures):  # --pad would pass those
        failures = [replace(one, why=one.why.partition(" (--pad")[0]) for one in failures]
    return replace(diagnosis, failures=failures)


def _without_wrong_guesses(failure: Failure, everything: bool) -> Failure:
    """Drop the guesses about a value if they would contradict its label."""
    if failure.lacks_id or (failure.cause and failure.value in ZEROS):
        is_guessed = False
    elif failure.cause == "lost-zeros":
        slips = [(one.intended, one.error) for one in failure.explanations]
        is_guessed = (failure.bare_id, "lost-zero") in slips
    elif failure.cause in ("other-code", "not-ids"):
        is_guessed = everything
    else:
        is_guessed = failure.cause != "added-text"
    return failure if is_guessed else replace(failure, explanations=[], valid_in=[])
