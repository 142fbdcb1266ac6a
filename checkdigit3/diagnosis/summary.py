"""Turn the tally of a batch into its diagnosis."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from ..catalog import siblings
from ..errors import Reason
from ..mistakes import DIGIT_ERRORS, DOUBLE
from .causes import Cause, find_causes, padded_words
from .confusions import PRIOR
from .findings import Finding, find_patterns, find_siblings
from .model import Explanation, Model, normalized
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
    """The shares that are assumed before any batch, among the errors that leave three digits."""
    better_code: str | None
    causes: list[Cause]
    failures: list[Failure]
    """Most frequent first."""
    unlisted: int
    """Failing rows that are counted in `invalid` but left out of `failures`."""
    patterns: dict[str, float] = field(default_factory=dict)
    """The estimated share of wrong digits that each pattern causes."""
    findings: list[Finding] = field(default_factory=list)
    """The patterns that the batch shows clearly, strongest first."""
    siblings_in_use: list[str] = field(default_factory=list)
    """The sibling codes that accept too many of the failures for that to be chance."""


def explain(tally: Tally, *, known: Collection[str] | None = None, learn: bool = True) -> Diagnosis:
    """Diagnose a batch. With `known`, no other ID is suggested."""
    return explain_briefly(tally, known, learn, in_full=len(tally.failing))


def explain_briefly(
    tally: Tally, known: Collection[str] | None, learn: bool, in_full: int
) -> Diagnosis:
    """List the doubles of only the most frequent failures, which saves a third of the time."""
    code = tally.code
    causes, better_code = find_causes(tally) if learn else ([], None)
    uses = tally.valid
    if any(cause.kind == "lost-zeros" for cause in causes):
        uses = uses + padded_words(tally)  # or every ID with a leading zero would seem unused
    usage = estimate_usage(uses if learn else {}, code.codewords if known is None else known)
    by_count = sorted(tally.failing.items(), key=lambda item: -item[1].count)
    counts = {text: seen.count for text, seen in by_count}
    model = Model(code, usage, counts, PRIOR, learn)
    ranked = {text: model.explain(text, at < in_full) for at, text in enumerate(counts)}
    others = siblings(code)
    failures = [
        Failure(
            text,
            seen.count,
            seen.locations,
            seen.reason,
            seen.why,
            ranked[text],
            [other.name for other in others if text in other and text not in code],
        )
        for text, seen in by_count
    ]
    return Diagnosis(
        code.name,
        tally.checked,
        tally.invalid,
        mix_of(failures),
        normalized({kind.name: kind.frequency for kind in (*DIGIT_ERRORS, DOUBLE)}),
        better_code,
        causes,
        failures,
        tally.unlisted,
        model.patterns,
        find_patterns(model, counts, ranked) if learn else [],
        find_siblings(code, counts) if learn else [],
    )


def mix_of(failures: Iterable[Failure]) -> dict[str, float]:
    """Give each kind's share of the explained rows, largest first."""
    rows: dict[str, float] = defaultdict(float)
    for failure in failures:
        count = failure.count
        for _, kind, probability in failure.explanations:
            rows[kind] += count * probability
    return normalized(dict(sorted(rows.items(), key=lambda item: -item[1])))
