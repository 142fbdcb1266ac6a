"""Turn the tally of a batch into its diagnosis."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from ..catalog import siblings
from ..errors import Reason
from ..mistakes import DIGIT_ERRORS, DOUBLE, UNRELATED
from ..values import is_digits
from .case import Case, Cause, Causes, Rows, having
from .causes import find_causes, find_unrelated
from .confusions import PRIOR
from .mix import Weights
from .model import Explanation, Model, kinds_of, normalized, summed
from .patterns import Finding, find_patterns, find_siblings
from .revision import revise
from .tally import MOST_JUNK, Location, Tally
from .traits import TRAITS, CauseKind
from .usage import estimate_usage

WELL_FORMED = ("checksum", "not-issued")
"""The reasons for which three digits fail. If no slip explains them, they are unrelated."""
UNEXPLAINED = "unexplained"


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
    valid_for: list[str] = field(default_factory=list)
    """The other categories of the table in which it would pass."""
    cause: CauseKind | None = None
    """The kind of the cause that accounts for it."""
    bare_id: str | None = None
    """The ID that it is with its zeros put back, or its digits alone, if that would pass."""
    lacks_id: bool = False
    """It stands where an ID is missing, whether or not such rows are enough for a cause."""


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
    explained: int = 0
    """The failing rows that have an explanation."""
    distinct: int = 0
    """The number of distinct failing values, not counting the unlisted ones."""
    unrelated: int = 0
    """The failing rows of three digits that have no explanation, and so are unrelated numbers."""
    rows_by_kind: dict[str, float] = field(default_factory=dict)
    """All failing rows, estimated: under their cause, their kind of error, or `unexplained`."""


def explain(tally: Tally, *, known: Collection[str] | None = None, learn: bool = True) -> Diagnosis:
    """Diagnose a batch. With `known`, no other ID is suggested."""
    return explain_categories({None: tally}, known, learn)[None]


def explain_categories(
    tallies: Mapping[str | None, Tally],
    known: Collection[str] | None,
    learn: bool,
    most: int | None = None,
) -> dict[str | None, Diagnosis]:
    """Diagnose each category of a table, allowing that a row may belong to one of the others.

    A batch without categories has one tally, whose name is None. With `most`, only so many of
    the most frequent failures are listed.
    """
    cases = {name: Case(tallies, name, known, learn) for name in tallies}
    causes = {name: find_causes(case) if learn else {} for name, case in cases.items()}
    usages: dict[str | None, Weights] = {}
    rows: dict[str, Weights] = {}  # for each category, the rows that each ID is expected to have
    for name, tally in tallies.items():
        words = [word for word in tally.code if known is None or word in known]
        counts = _rows_in_use(cases[name], causes[name]) if learn else Rows()
        usages[name] = estimate_usage(counts, words)
        if name is not None:
            size = counts.total() + 1
            rows[name] = {word: size * share for word, share in normalized(usages[name]).items()}
    diagnoses = {}
    for name, case in cases.items():
        others = {other: each for other, each in rows.items() if other != name}
        diagnoses[name] = _explain(case, causes[name], usages[name], others, most)
    return diagnoses


def _rows_in_use(case: Case, causes: Causes) -> Rows:
    """Count the rows of each ID. One that lost its zeros, or has text added, is in use too."""
    rows = case.tally.valid.copy()
    for cause, values in causes.items():
        if TRAITS[cause.kind].teaches == "its ID" and not case.better_code:
            for text in values:
                if not case.lacks_id(text) and (word := case.bare_id(text)):
                    rows[word] += case.failing[text]
    return rows


def _explain(
    case: Case,
    causes: Causes,
    usage: Weights,
    other_categories: Mapping[str, Weights],
    most: int | None,
) -> Diagnosis:
    tally, code = case.tally, case.tally.code
    counts = dict(case.failing.most_common())
    cause_of = {text: cause.kind for cause, values in causes.items() for text in values}
    labels: dict[str, CauseKind] = dict.fromkeys(_without_id(case), "no-id")
    labels |= cause_of
    slips = {text: rows for text, rows in counts.items() if text not in labels}
    slips |= {text: 1 for text, kind in labels.items() if TRAITS[kind].teaches == "as one row"}
    model = Model(code, usage, normalized(summed(other_categories.values())), PRIOR)
    named = list(causes)
    if case.learn:
        model.learn(slips)
        named += find_unrelated(case, causes, model.unrelated_rows(slips))
    revised = revise(case, causes, model, usage)
    kinds = {
        text: kinds_of(revised[text]) if text in revised else model.kinds(text)
        for text in filter(model.is_explained, counts)
    }
    family = siblings(code)
    failures = [
        Failure(
            value=text,
            count=counts[text],
            locations=tally.failing[text].locations,
            reason=tally.failing[text].reason,
            why=tally.failing[text].why,
            explanations=revised.get(text) or model.explain(text),
            valid_in=[other.name for other in family if text in other and text not in code],
            valid_for=[name for name, other in other_categories.items() if text in other],
            cause=cause_of.get(text),
            bare_id=case.bare_id(text),
            lacks_id=labels.get(text) == "no-id",
        )
        for text in list(counts)[:most]
    ]
    unexplained = [seen for text, seen in tally.failing.items() if text not in kinds]
    return Diagnosis(
        code=code.name,
        checked=tally.checked,
        invalid=tally.invalid,
        mix=_mix(kinds, counts),
        usual_mix=normalized({kind.name: kind.frequency for kind in (*DIGIT_ERRORS, DOUBLE)}),
        better_code=case.better_code,
        causes=named,
        failures=failures,
        unlisted=tally.unlisted,
        patterns=model.patterns,
        findings=find_patterns(model, slips) if case.learn else [],
        siblings_in_use=find_siblings(code, counts) if case.learn else [],
        explained=sum(counts[text] for text in kinds),
        distinct=len(counts),
        unrelated=sum(seen.count for seen in unexplained if seen.reason in WELL_FORMED),
        rows_by_kind=_rows_by_kind(tally, labels, kinds),
    )


def _without_id(case: Case) -> Iterator[str]:
    """Give the values that are no ID, even if they are few. A lone 0 may still be a slip."""
    for text, rows in having(case.failing, case.lacks_id).items():
        if not is_digits(text) or (case.learn and rows > 1):
            yield text


def _mix(kinds: Mapping[str, Weights], counts: Mapping[str, int]) -> Weights:
    """Give each kind's share of the explained rows, largest first."""
    totals = summed(_times(counts[text], shares) for text, shares in kinds.items())
    return normalized(dict(sorted(totals.items(), key=lambda item: -item[1])))


def _rows_by_kind(tally: Tally, labels: Mapping[str, str], kinds: Mapping[str, Weights]) -> Weights:
    """Share out every failing row. Those past the cap are taken to be like the junk before it."""
    parts = []
    for text, seen in tally.failing.items():
        rows = seen.count + (tally.unlisted / MOST_JUNK if tally.is_junk(text) else 0.0)
        if text in labels:
            parts.append({labels[text]: rows})
        elif text in kinds:
            parts.append(_times(rows, kinds[text]))
        else:
            parts.append({UNRELATED.name if seen.reason in WELL_FORMED else UNEXPLAINED: rows})
    return dict(summed(parts))


def _times(rows: float, shares: Weights) -> Weights:
    return {kind: rows * share for kind, share in shares.items()}
