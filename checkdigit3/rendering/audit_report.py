"""Audits side by side, for people."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from ..audit import Audit, Overlap
from ..values import counted
from .canvas import columns, draw
from .text import Screen, visible

_WORDS_SHOWN = 10
_KIND_WIDTH = len("jump-transposition")
_CELL_WIDTH = len("180/180")


def audit_report(audits: Sequence[Audit], overlaps: Sequence[Overlap], screen: Screen) -> str:
    return draw(_parts(audits, overlaps, screen), screen)


def _parts(
    audits: Sequence[Audit], overlaps: Sequence[Overlap], screen: Screen
) -> Iterator[RenderableType]:
    yield Text("Undetected errors, out of all that are possible", "bold")
    for group in _fitting(audits, screen.width):
        names = [visible(audit.name) for audit in group]
        table = columns(["", *names], right=names)
        for kind in group[0].errors:
            trials = [audit.errors[kind] for audit in group]
            cells = [
                Text(f"{len(missed)}/{possible}", "bold red" if missed else "")
                for possible, missed in trials
            ]
            table.add_row(kind, *cells)
        table.add_row("permutation-free", *("yes" if a.permutation_free else "no" for a in group))
        yield table
        yield ""
    if flawed := [audit for audit in audits if audit.gaps]:
        yield Text("Examples that go undetected", "bold")
        for audit in flawed:
            examples = (
                "{} {} as {}".format(kind, *audit.errors[kind].undetected[0]) for kind in audit.gaps
            )
            yield _item(f"{visible(audit.name)}: {', '.join(examples)}", screen)
    else:
        yield "No error of these kinds goes undetected."
    if len(audits) > 1:
        yield Text("\nShared words" if overlaps else "\nThe codes share no word.", "bold")
        for line in _shared(overlaps, len(audits)):
            yield _item(line, screen)


def _item(text: str, screen: Screen) -> str:
    """Indent a line of a list, and what wraps from it further."""
    width = screen.width or len(text) + 2
    return textwrap.fill(
        text, width, initial_indent="  ", subsequent_indent=" " * 6, break_on_hyphens=False
    )


def _fitting(audits: Sequence[Audit], width: int | None) -> Iterator[list[Audit]]:
    """Group the codes so that each table fits the screen."""
    group: list[Audit] = []
    for audit in audits:
        needed = sum(2 + max(len(each.name), _CELL_WIDTH) for each in [*group, audit])
        if group and width and _KIND_WIDTH + needed > width:
            yield group
            group = []
        group.append(audit)
    yield group


def _shared(overlaps: Sequence[Overlap], codes: int) -> Iterator[str]:
    pairs = [(" and ".join(overlap.codes), overlap.words) for overlap in overlaps]
    every_pair = len(pairs) == codes * (codes - 1) // 2
    if codes > 2 and every_pair and all(words == pairs[0][1] for _, words in pairs):
        pairs = [("every pair", pairs[0][1])]
    for names, words in pairs:
        more = len(words) - _WORDS_SHOWN
        rest = f" and {counted(more, 'other')}" if more > 0 else ""
        yield f"{visible(names)}: {' '.join(words[:_WORDS_SHOWN])}{rest}"
