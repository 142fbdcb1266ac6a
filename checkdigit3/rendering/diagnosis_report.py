"""A diagnosis as a report for people. A pipe gets the same lines, without rules and frames."""

from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.rule import Rule
from rich.text import Text

from ..categories import ELSEWHERE
from ..diagnosis import Diagnosis
from ..diagnosis.case import MAY_BE_REORDERED
from ..diagnosis.confusions import PATTERNS
from ..diagnosis.reports import Report, last_lines
from ..diagnosis.tally import Uncategorized
from ..values import counted
from .canvas import abridged, draw
from .chart import chart
from .failures import Names, in_brief, in_full
from .text import Screen, left_out, not_diagnosed, percent, visible

_LEAST_CHARTED = 10
_MARKS = "*+"
_BY_FREQUENCY, _BY_NEED = "The commonest failures", "The failures, first those left to decide"


class View(NamedTuple):
    """How much of a diagnosis to show."""

    learned: bool
    top: int | None
    places: int
    """How many of the places where a value stands."""
    siblings: Container[str]
    """The sibling codes that are worth a mention even if the batch shows no sign of them."""
    names: Names


def draw_reports(
    reports: Mapping[str | None, Report],
    uncategorized: Uncategorized | None,
    screen: Screen,
    view: View,
) -> Iterator[str]:
    """Give each part as it is drawn. Without categories, the only report has the name None."""
    view = view._replace(names={word: abridged(name) for word, name in view.names.items()})
    for at, section in enumerate(_sections(reports, uncategorized, screen, view)):
        yield draw(["", section] if at else [section], screen)


def _sections(
    reports: Mapping[str | None, Report],
    uncategorized: Uncategorized | None,
    screen: Screen,
    view: View,
) -> Iterator[RenderableType]:
    diagnoses = {name: report.diagnosis for name, report in reports.items()}
    in_no_category = uncategorized.rows if uncategorized else 0
    invalid = in_no_category + sum(diagnosis.invalid for diagnosis in diagnoses.values())
    batch: list[RenderableType] = []
    if view.learned and invalid >= _LEAST_CHARTED:
        batch = [chart(reports.values(), in_no_category, screen)]
    if None in diagnoses:
        batch = [*_headlines(reports[None]), *batch, *_patterns(diagnoses[None])]
    if batch:
        yield _framed(batch, screen)
    for name, diagnosis in diagnoses.items():
        if name is not None and diagnosis.invalid:
            yield _category_heading(name, diagnosis, screen)
            yield from (*_headlines(reports[name]), *_patterns(diagnosis))
        yield from _failures(reports[name], screen, view)
    if uncategorized:
        yield not_diagnosed(uncategorized.rows, *uncategorized.first)
    if lines := last_lines(reports.values()):
        yield Text("\n".join(lines), "dim")


def _framed(parts: list[RenderableType], screen: Screen) -> RenderableType:
    together = Group(parts[0], *(Group("", part) for part in parts[1:]))
    if not screen.width:
        return together
    return Panel(together, title="The batch", title_align="left", border_style="blue")


def _headlines(report: Report) -> list[Text]:
    return [Text(visible(line), "bold") for line in report.headlines]


def _patterns(diagnosis: Diagnosis) -> Iterator[Text]:
    for pattern, share, chance in diagnosis.findings:
        fact = f"{percent(share)} of wrong digits are {PATTERNS[pattern].phrase}"
        yield Text.assemble((fact, "bold"), f"; chance gives {percent(chance)}.")


def _category_heading(name: str, diagnosis: Diagnosis, screen: Screen) -> RenderableType:
    counts = f" ({diagnosis.code}): {diagnosis.invalid:,} of {diagnosis.checked:,} invalid"
    title = Text.assemble((visible(name), "bold"), visible(counts))
    if screen.width and title.cell_len < screen.width - 4:
        return Rule(title, characters="═" if screen.unicode else "=", style="blue")
    return title


def _failures(report: Report, screen: Screen, view: View) -> Iterator[RenderableType]:
    diagnosis = report.diagnosis
    if report.is_in_full:
        for failure in report.statements:
            places = failure.locations[: view.places]
            siblings = [
                code
                for code in failure.valid_in
                if code in view.siblings or code in diagnosis.siblings_in_use
            ]
            note = _valid_in(siblings, " and ", report) if siblings else ""
            yield in_full(failure, places, note, view.top, view.names, screen)
    else:
        yield from _brief_sections(report, screen, view)
    if diagnosis.unlisted:
        yield left_out(diagnosis.unlisted)


def _brief_sections(report: Report, screen: Screen, view: View) -> Iterator[RenderableType]:
    diagnosis, listed = report.diagnosis, report.statements
    marks: dict[str, str] = {}
    notes: list[RenderableType] = []
    for mark, (values, note) in zip(_MARKS, _footnotes(report), strict=False):
        marks |= dict.fromkeys(values, mark)
        notes.append(f"{mark} {note}")
    table = in_brief(listed, marks, view.top, view.names, screen)
    if screen.width:
        title = Text(_BY_FREQUENCY if report.is_by_frequency else _BY_NEED, "bold")
        yield Group(Rule(title, align="left", style="dim"), table)
    else:
        yield table

    if report.register_note:
        notes.append(report.register_note)
    if hidden := diagnosis.distinct - len(listed):
        rows = diagnosis.invalid - diagnosis.unlisted - sum(failure.count for failure in listed)
        rest = counted(hidden, "rarer value" if report.is_rest_rarer else "other value")
        notes.append(f"Not shown: {rest} in {counted(rows, 'row')}.")
    advice = Text.assemble(
        ("--all", "bold"),
        " shows every value, with its alternatives and places. ",
        ("--rows", "bold"),
        " lists each failing row, with its cells.",
    )
    yield Group(*notes, advice)


def _footnotes(report: Report) -> Iterator[tuple[list[str], str]]:
    """Give the values that another category accepts, and those that only another code does."""
    misfiled = [one for one in report.statements if one.valid_for]
    if categories := sorted({name for one in misfiled for name in one.valid_for}):
        note = f"Valid for {visible(' or '.join(categories))}, {ELSEWHERE}."
        yield [one.value for one in misfiled], note
    in_use = set(report.diagnosis.siblings_in_use)
    others = [one for one in report.statements if not one.valid_for]
    foreign = [one for one in others if in_use.intersection(one.valid_in)]
    if codes := sorted(in_use & {code for one in foreign for code in one.valid_in}):
        yield [one.value for one in foreign], _valid_in(codes, " or ", report)


def _valid_in(codes: list[str], joiner: str, report: Report) -> str:
    note = f"Valid in {joiner.join(codes)}, so it may belong to another category"
    if report.reorderings.intersection(codes):
        note += f", or its {MAY_BE_REORDERED}"
    return f"{note}."
