"""Turn the tally of a batch into its diagnosis."""

from collections.abc import Container, Iterable, Mapping

from .._arguments import Ids, ids_in
from ..catalog import siblings
from ..mistakes import DIGIT_ERRORS, DOUBLE, UNRELATED
from .case import Case, Causes, Rows, having
from .causes import find_causes, find_unrelated
from .confusions import PRIOR
from .mix import Weights
from .model import Model, kinds_of, normalized, summed
from .patterns import find_patterns, find_siblings
from .results import Diagnosis, Failure
from .revision import revise
from .tally import MOST_JUNK, Tally
from .traits import TRAITS, Label
from .usage import estimate_usage

WELL_FORMED = ("checksum", "not-issued")
"""The reasons for which three digits fail. If no slip explains them, they are unrelated."""
UNEXPLAINED = "unexplained"


def explain(tally: Tally, *, known: Ids | None = None, learn: bool = True) -> Diagnosis:
    """Diagnose a batch. With `known`, no other ID is suggested."""
    issued = None if known is None else ids_in(known, tally.code)
    return explain_categories({None: tally}, issued, learn)[None]


def explain_categories(
    tallies: Mapping[str | None, Tally], known: Container[str] | None, learn: bool
) -> dict[str | None, Diagnosis]:
    """Diagnose each category of a table, with all its failures."""
    analyses = analyze(tallies, known, learn)
    return {name: one.diagnosis(listed=one.counts) for name, one in analyses.items()}


def analyze(
    tallies: Mapping[str | None, Tally], known: Container[str] | None, learn: bool
) -> dict[str | None, "Analysis"]:
    """Analyze each category of a table, allowing that a row may belong to one of the others.

    A batch without categories has one tally, whose name is None.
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
    analyses = {}
    for name, case in cases.items():
        others = {other: each for other, each in rows.items() if other != name}
        analyses[name] = Analysis(case, causes[name], usages[name], others)
    return analyses


def _rows_in_use(case: Case, causes: Causes) -> Rows:
    """Count the rows of each ID. One that lost its zeros, or has text added, is in use too."""
    rows = case.tally.valid.copy()
    for cause, values in causes.items():
        if TRAITS[cause.kind].teaches == "its ID" and not case.better_code:
            for text in values:
                if not case.may_lack_id(text) and (word := case.bare_id(text)):
                    rows[word] += case.failing[text]
    return rows


class Analysis:
    """The causes of a batch or category, and a model of the slips that they leave."""

    def __init__(
        self, case: Case, causes: Causes, usage: Weights, other_categories: Mapping[str, Weights]
    ) -> None:
        self.case = case
        self.counts = dict(case.failing.most_common())
        """The rows of each failing value, most frequent first."""
        self._other_categories = other_categories
        self._siblings = siblings(case.tally.code)
        self.cause_of = {text: cause.kind for cause, values in causes.items() for text in values}
        """The values that a cause accounts for. `unrelated` is an estimate, so it has none."""
        self.labels = _labels(case, self.cause_of)
        """What each value is called, where that takes no guess.

        A value with a cause is called by it, with one exception: under `not-ids`, a codeword is
        still called not issued. What it teaches, and when it is guessed at, follow its cause.
        """
        self._slips = _rows_that_teach(self.counts, self.labels | self.cause_of)
        elsewhere = normalized(summed(other_categories.values()))
        self._model = model = Model(case.tally.code, usage, elsewhere, PRIOR)
        if case.learn:
            model.learn(self._slips)
        left = having(case.failing, lambda text: text not in self.cause_of)
        not_issued = having(left, lambda text: self.labels.get(text) == "not-issued")
        self.slips_not_issued = having(not_issued, model.is_likely_slip)
        """The codewords that were not issued, and are likeliest to be a slip of one that was."""
        self.causes = list(causes)
        if case.learn:
            unrelated = model.unrelated_rows(self._slips)
            others = sum(rows for text, rows in unrelated.items() if text not in not_issued)
            self.causes += find_unrelated(case, causes, not_issued, self.slips_not_issued, others)
        self._revised = revised = revise(case, causes, model, usage)
        self._kinds = {
            text: kinds_of(revised[text]) if text in revised else model.kinds(text)
            for text in filter(model.is_explained, self.counts)
        }

    def failure(self, text: str) -> Failure:
        code, seen = self.case.tally.code, self.case.tally.failing[text]
        return Failure(
            value=text,
            count=seen.count,
            locations=seen.locations,
            reason=seen.reason,
            why=seen.why,
            explanations=self._revised.get(text) or self._model.explain(text),
            valid_in=[other.name for other in self._siblings if text in other and text not in code],
            valid_for=[name for name, other in self._other_categories.items() if text in other],
            cause=self.cause_of.get(text),
            bare_id=self.case.bare_id(text),
            lacks_id=self.labels.get(text) == "no-id",
        )

    def diagnosis(self, listed: Iterable[str]) -> Diagnosis:
        """Sum up all the rows. Only the `listed` values get a failure, which takes time."""
        case, tally, counts, kinds = self.case, self.case.tally, self.counts, self._kinds
        unexplained = [seen for text, seen in tally.failing.items() if text not in kinds]
        return Diagnosis(
            code=tally.code.name,
            checked=tally.checked,
            invalid=tally.invalid,
            mix=_mix(kinds, counts),
            usual_mix=normalized({kind.name: kind.frequency for kind in (*DIGIT_ERRORS, DOUBLE)}),
            better_code=case.better_code,
            causes=self.causes,
            failures=[self.failure(text) for text in listed],
            unlisted=tally.unlisted,
            patterns=self._model.patterns,
            findings=find_patterns(self._model, self._slips) if case.learn else [],
            siblings_in_use=find_siblings(tally.code, counts) if case.learn else [],
            explained=sum(counts[text] for text in kinds),
            distinct=len(counts),
            unrelated=sum(seen.count for seen in unexplained if seen.reason in WELL_FORMED),
            rows_by_kind=_rows_by_kind(tally, self.labels, kinds),
        )


def _rows_that_teach(counts: Mapping[str, int], labels: Mapping[str, Label]) -> dict[str, int]:
    """Give the rows of each value from which the model learns about slips."""
    slips = {text: rows for text, rows in counts.items() if text not in labels}
    once = [text for text, label in labels.items() if TRAITS[label].teaches == "as one row"]
    return slips | dict.fromkeys(once, 1)


def _labels(case: Case, cause_of: Mapping[str, Label]) -> dict[str, Label]:
    """Label each value by its cause, or else by what holds without one."""
    labels: dict[str, Label] = {}
    for text, seen in case.tally.failing.items():
        if seen.reason == "not-issued":
            labels[text] = "not-issued"
        elif case.is_called_no_id(text):
            labels[text] = "no-id"
    for text, cause in cause_of.items():
        if cause != "not-ids" or labels.get(text) != "not-issued":  # a codeword is of this code
            labels[text] = cause
    return labels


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
