"""A diagnosis as a report for people. A pipe gets the same lines, without rules and frames."""

from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.rule import Rule
from rich.text import Text

from ..categories import ELSEWHERE
from ..diagnosis import Diagnosis
from ..diagnosis.tally import Uncategorized
from ..values import counted
from .batch_findings import batch_findings
from .canvas import abridged, draw
from .failures import Names, in_brief, in_full, valid_in
from .text import Screen, left_out, not_diagnosed, visible

_MOST_IN_FULL = 3


class View(NamedTuple):
    """How much of a diagnosis to show."""

    everything: bool
    learned: bool
    top: int | None
    places: int
    """How many of the places where a value stands."""
    siblings: Container[str]
    """The sibling codes that are worth a mention even if the batch shows no sign of them."""
    names: Names


def report(
    diagnoses: Mapping[str | None, Diagnosis],
    uncategorized: Uncategorized | None,
    screen: Screen,
    view: View,
) -> str:
    """Write the report of each category. Without categories, the only name is None."""
    view = view._replace(names={word: abridged(name) for word, name in view.names.items()})
    sections: list[RenderableType] = []
    for name, diagnosis in diagnoses.items():
        if name is not None and diagnosis.invalid:
            sections.append(_category_heading(name, diagnosis, screen))
        sections += _sections(diagnosis, screen, view)
    if uncategorized:
        sections.append(not_diagnosed(uncategorized.rows, *uncategorized.first))
    if any(diagnosis.explained for diagnosis in diagnoses.values()):
        caution = "These are guesses, not corrections: confirm an ID at its source."
        sections.append(Text(caution, "dim"))
    return draw(_spaced(sections), screen)


def _category_heading(name: str, diagnosis: Diagnosis, screen: Screen) -> RenderableType:
    counts = f" ({diagnosis.code}): {diagnosis.invalid:,} of {diagnosis.checked:,} invalid"
    title = Text.assemble((visible(name), "bold"), visible(counts))
    if screen.width and title.cell_len < screen.width - 4:
        return Rule(title, characters="═" if screen.unicode else "=", style="blue")
    return title


def _sections(diagnosis: Diagnosis, screen: Screen, view: View) -> Iterator[RenderableType]:
    if view.learned and (findings := list(batch_findings(diagnosis, screen))):
        together = Group(*_spaced(findings))
        if screen.width:
            yield Panel(together, title="The batch", title_align="left", border_style="blue")
        else:
            yield together
    if view.everything or len(diagnosis.failures) <= _MOST_IN_FULL:
        for failure in diagnosis.failures:
            places = failure.locations[: view.places]
            siblings = [
                code
                for code in failure.valid_in
                if code in view.siblings or code in diagnosis.siblings_in_use
            ]
            yield in_full(failure, places, siblings, view.top, view.names, screen)
    else:
        yield from _brief_sections(diagnosis, screen, view)
    if diagnosis.unlisted:
        yield left_out(diagnosis.unlisted)


def _brief_sections(diagnosis: Diagnosis, screen: Screen, view: View) -> Iterator[RenderableType]:
    listed = diagnosis.failures
    in_use = diagnosis.siblings_in_use
    starred = [one.value for one in listed if one.valid_for or set(one.valid_in) & set(in_use)]
    table = in_brief(listed, starred, view.top, view.names, screen)
    if screen.width:
        title = Text("The commonest failures", "bold")
        yield Group(Rule(title, align="left", style="dim"), table)
    else:
        yield table

    notes: list[RenderableType] = []
    if categories := sorted({name for failure in listed for name in failure.valid_for}):
        names = visible(" or ".join(categories))
        notes.append(f"* Valid for {names}, {ELSEWHERE}.")
    elif starred:
        notes.append("* " + valid_in(" or ".join(in_use)))
    if hidden := diagnosis.distinct - len(listed):
        rows = diagnosis.invalid - diagnosis.unlisted - sum(failure.count for failure in listed)
        notes.append(f"Not shown: {counted(hidden, 'rarer value')} in {counted(rows, 'row')}.")
    advice = " shows every value, with its alternatives and places."
    yield Group(*notes, Text.assemble(("--all", "bold"), advice))


def _spaced(parts: list[RenderableType]) -> Iterator[RenderableType]:
    for at, part in enumerate(parts):
        if at:
            yield ""
        yield part
