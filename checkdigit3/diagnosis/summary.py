"""Turn the tally of a batch into its diagnosis."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ..catalog import siblings
from ..errors import Reason
from ..mistakes import DIGIT_ERRORS
from .causes import Cause, find_causes, padded_words
from .model import Explanation, normalized, rank
from .tally import Location, Tally
from .usage import estimate_usage


@dataclass(frozen=True)
class Failure:
    """One distinct failing value."""

    value: str
    count: int
    locations: list[Location]
    """The first few places where it stands."""
    reason: Reason
    why: str
    explanations: list[Explanation]
    """Likeliest first; empty when no known kind of error explains the value."""
    valid_in: list[str]
    """The sibling codes that accept it."""


@dataclass(frozen=True)
class Diagnosis:
    code: str
    checked: int
    invalid: int
    mix: dict[str, float]
    """The estimated share of each kind of error among the explained failures."""
    usual_mix: dict[str, float]
    """The shares that Verhoeff found, among the errors that leave three digits."""
    better_code: str | None
    causes: list[Cause]
    failures: list[Failure]
    """Most frequent first."""
    unlisted: int
    """Failing rows that are counted in `invalid` but left out of `failures`."""


def explain(tally: Tally, *, known: Collection[str] | None = None, learn: bool = True) -> Diagnosis:
    """Diagnose a batch. With `known`, no other ID is suggested."""
    code = tally.code
    causes, better_code = find_causes(tally) if learn else ([], None)
    uses = tally.valid
    if any(cause.kind == "lost-zeros" for cause in causes):
        uses = uses + padded_words(tally)  # or every ID with a leading zero would seem unused
    usage = estimate_usage(uses if learn else {}, code.codewords if known is None else known)
    ranked = rank(code, usage, {text: seen.count for text, seen in tally.failing.items()}, learn)
    others = siblings(code)
    failures = [
        Failure(
            text,
            seen.count,
            seen.locations,
            seen.reason,
            seen.why,
            ranked.get(text, []),
            [other.name for other in others if text in other and text not in code],
        )
        for text, seen in sorted(tally.failing.items(), key=lambda item: -item[1].count)
    ]
    return Diagnosis(
        code.name,
        tally.checked,
        tally.invalid,
        mix_of(failures),
        normalized({kind.name: kind.frequency for kind in DIGIT_ERRORS}),
        better_code,
        causes,
        failures,
        tally.unlisted,
    )


def mix_of(failures: Iterable[Failure]) -> dict[str, float]:
    """Give each kind's share of the explained rows, largest first."""
    rows: dict[str, float] = defaultdict(float)
    for failure in failures:
        for explanation in failure.explanations:
            rows[explanation.error] += failure.count * explanation.probability
    return normalized(dict(sorted(rows.items(), key=lambda item: -item[1])))
