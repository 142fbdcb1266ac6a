"""Decide what a report for people says of a batch, and which of its values it shows."""

from collections.abc import Collection, Iterable, Mapping
from typing import Literal, NamedTuple

from ..catalog import siblings
from .analysis import Analysis
from .not_ids import several_codes
from .quoting import stale_register
from .results import Diagnosis
from .statements import Statement, statement

_VALUES_IN_FULL, _VALUES_IN_BRIEF = 3, 12
_LEAST_FOR_DOUBT, _LEAST_BESIDE_NO_ID = 10, 5


class Report(NamedTuple):
    """What is said of a batch, or of one category."""

    diagnosis: Diagnosis
    """It lists no failures: the statements take their place."""
    statements: list[Statement]
    is_in_full: bool
    """Each statement gets a section, instead of a row in a table."""
    is_by_frequency: bool
    """The statements are of the most frequent values, in that order."""
    is_rest_rarer: bool
    """Each value that has no statement is rarer than all those that have one."""
    headlines: list[str]
    slips_not_issued: int
    """The rows that were not issued, and are likeliest to be a slip."""
    reorderings: set[str]
    """The sibling codes whose words are this code's with their digits in another order."""
    is_unaided: bool
    """There is learning, but no valid row, register or cause to guide a guess."""
    register_note: str


def reports(analyses: Mapping[str | None, Analysis], everything: bool) -> dict[str | None, Report]:
    """Report on each category: on `everything`, or else on a few values."""
    # --pad would pass a 0 that is called no ID, in whichever category and however far down.
    may_pad = not any(
        label == "no-id" and analysis.case.bare_id(text)
        for analysis in analyses.values()
        for text, label in analysis.labels.items()
    )
    return {name: _report(one, everything, may_pad) for name, one in analyses.items()}


def last_lines(reports: Collection[Report]) -> list[str]:
    """Say what the guesses of all categories are worth, and what would make them surer."""
    rows = sum(
        one.count
        for report in reports
        for one in report.statements
        if (one.explanations if report.is_in_full else one.is_guessed_in_table)
    )
    lines = ["These are guesses, not corrections: confirm an ID at its source."] if rows else []
    if rows > 1 and all(report.is_unaided for report in reports):
        lines.append(
            "For surer guesses, include the valid rows, or give the issued IDs with --known."
        )
    return lines


def headlines(analysis: Analysis, after_doubt: str = "") -> list[str]:
    """Give the message of each cause, and then any word of doubt."""
    doubts = [doubt + after_doubt for doubt in _doubts(analysis)]
    return [*(cause.message for cause in analysis.causes), *doubts]


def register_note(analysis: Analysis, listed: Iterable[str]) -> str:
    """Give what a table has no room to say of a codeword, unless a cause has said it."""
    failing = analysis.case.tally.failing
    is_said = any(cause.kind == "unrelated" for cause in analysis.causes)
    reasons = (failing[text].reason for text in listed if text not in analysis.cause_of)
    if is_said or "not-issued" not in reasons:
        return ""
    return f"The {stale_register('an unissued ID')}."


def _report(analysis: Analysis, everything: bool, may_pad: bool) -> Report:
    listed = list(analysis.counts) if everything else _in_brief(analysis)
    statements = [statement(text, analysis, everything, may_pad) for text in listed]
    case = analysis.case
    has_cause = any(cause.kind != "no-id" for cause in analysis.causes)
    fewest_rows = min((one.count for one in statements), default=0)
    rest = analysis.counts.keys() - listed
    return Report(
        diagnosis=analysis.diagnosis(listed=()),
        statements=statements,
        is_in_full=everything or len(listed) <= _VALUES_IN_FULL,
        is_by_frequency=listed == list(analysis.counts)[: len(listed)],
        is_rest_rarer=all(analysis.counts[text] < fewest_rows for text in rest),
        headlines=headlines(analysis, after_doubt=" --rows shows those rows."),
        slips_not_issued=analysis.slips_not_issued.total(),
        reorderings={
            other.name for other in siblings(case.tally.code) if case.is_reordering(other)
        },
        register_note=register_note(analysis, listed),
        is_unaided=case.learn and case.known is None and not (case.tally.valid or has_cause),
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

    It is `named` if it is called a repeated mistake or not issued, and `stray` if no cause accounts
    for it. The cause of a repeated mistake does not say which ID was meant; any other settles it.
    """
    if cause := analysis.cause_of.get(text):
        return "named" if cause == "copied" else None
    return "named" if analysis.labels.get(text) == "not-issued" else "stray"


def _doubts(analysis: Analysis) -> list[str]:
    """Question the options if most rows fail, and no cause says why. Rows with no ID stay out.

    Numbers that count up do not say why: those of a wrong column may do so too.
    """
    case, tally = analysis.case, analysis.case.tally
    kinds = [cause.kind for cause in analysis.causes if cause.kind != "counted-up"]
    is_beside_no_id = kinds == ["no-id"] and case.may_be_right_column()  # or it names --column
    if not case.learn or (kinds and not is_beside_no_id) or tally.invalid < _LEAST_FOR_DOUBT:
        return []
    lacking = sum(case.failing[text] for text, kind in analysis.cause_of.items() if kind == "no-id")
    failing, rows = tally.invalid - lacking, tally.checked - lacking
    if failing < _LEAST_BESIDE_NO_ID or failing <= rows / 2:
        return []
    flag = "--code" if case.category is None else "--category"
    return [
        f"{failing:,} of {rows:,} {'other rows' if lacking else 'rows'} fail. Unless this is a "
        f"list of rejects, make sure of --column and {flag}.{several_codes(case)}"
    ]
