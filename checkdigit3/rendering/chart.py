"""The chart of a batch: every failing row, under its cause or its kind of error."""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text

from ..diagnosis.analysis import UNEXPLAINED
from ..diagnosis.model import summed
from ..diagnosis.reports import Report
from ..diagnosis.traits import TRAITS
from ..mistakes import CATEGORY, KINDS, UNRELATED
from ..values import counted
from .canvas import bar, columns
from .text import Screen, percent

_LEAST_SHARE = 0.01
_UNCATEGORIZED = "uncategorized"
_PHRASES: dict[str, str] = {
    **{name: kind.phrase for name, kind in KINDS.items()},
    **{name: traits.phrase for name, traits in TRAITS.items()},
    UNEXPLAINED: "a malformed value",
    _UNCATEGORIZED: "an empty or unlisted category",
}
_OTHER_LINES: list[str] = [name for name, traits in TRAITS.items() if not traits.is_slip]
_OTHER_LINES += [UNRELATED.name, CATEGORY.name, _UNCATEGORIZED, UNEXPLAINED]
_SLIP_LINES = [kind for kind in (*TRAITS, *KINDS) if kind not in _OTHER_LINES]


class _Line(NamedTuple):
    phrase: str
    rows: int
    style: str
    usual: float = 0
    """The rows that it would have in the usual mix, if it has a share of that."""


def chart(reports: Collection[Report], uncategorized: int, screen: Screen) -> Group:
    """Give each kind's rows, the slips first. They add up to all the invalid ones."""
    rows = _rounded(summed(one.diagnosis.rows_by_kind for one in reports))
    rows[_UNCATEGORIZED] = uncategorized
    # The rows of a cause are counted, so they are no estimate.
    is_estimated = any(rows[kind] for kind in _SLIP_LINES if kind not in TRAITS)
    if rows["lost-zeros"]:  # the slip has the same phrase, and another category may have it
        rows["lost-zeros"] += rows.pop("lost-zero", 0)
    total = rows.total()
    usual_mix = next(iter(reports)).diagnosis.usual_mix
    compared = sum(rows[kind] for kind in usual_mix)
    lines = _lines(rows, {kind: compared * share for kind, share in usual_mix.items()})
    has_usual = any(line.usual for line in lines)

    headings = ["error", "rows", "share", ""] + (["usual", ""] if has_usual else [])
    table = columns(headings, right={"rows", "share", "usual"})
    longest = max(max(line.rows, line.usual) for line in lines)
    length, usual_length = (12, 12) if screen.is_roomy else (7, 0)
    for phrase, count, style, usual in lines:
        cells: list[RenderableType] = [phrase, f"{count:,}", _share(count, total)]
        cells.append(bar(count / longest, length, screen, style))
        if usual:
            cells.append(Text(percent(usual / total), "dim"))
            cells.append(bar(usual / longest, usual_length, screen, "dim"))
        table.add_row(*cells)
    captions = ["The count for each kind of slip is an estimate."] if is_estimated else []
    if has_usual:
        typical = f"{compared:,} three-digit slips were typical human errors"
        if compared == 1:
            typical = "three-digit slip were a typical human error"
        captions.append(f"usual: the share if the {typical}.")
    headline = _headline(rows, sum(one.slips_not_issued for one in reports))
    return Group(Text(headline, "bold"), table, *(Text(line, "dim") for line in captions))


def _lines(rows: Counter[str], usual: Mapping[str, float]) -> list[_Line]:
    """A slip has a line of its own if it is common enough here, would usually be, or is a cause."""
    least = max(_LEAST_SHARE * rows.total(), 1)
    lines, rare = [], 0
    for kind in sorted(_SLIP_LINES, key=rows.__getitem__, reverse=True):
        if max(rows[kind], usual.get(kind, 0)) >= (1 if kind in TRAITS else least):
            lines.append(_Line(_PHRASES[kind], rows[kind], "cyan", usual.get(kind, 0)))
        else:
            rare += rows[kind]
    if rare:
        lines.append(_Line("rarer slips", rare, "cyan"))
    return lines + [
        _Line(_PHRASES[kind], rows[kind], "yellow") for kind in _OTHER_LINES if rows[kind]
    ]


def _headline(rows: Counter[str], slips_not_issued: int) -> str:
    total, most = rows.total(), max(rows.values())
    *others, last = (_PHRASES[kind] for kind, count in rows.items() if count == most)
    commonest = f"{last} ({_share(most, total)})"
    if others:
        commonest = f"a tie between {', '.join(others)} and {last} ({_share(most, total)} each)"
    slips = sum(rows[kind] for kind in _SLIP_LINES) + slips_not_issued
    return (
        f"Commonest in {counted(total, 'invalid row')}: {commonest}. "
        f"Counted as slips: {_share(slips, total)}."
    )


def _share(rows: int, total: int) -> str:
    """Counts, unlike chances, can be all or none."""
    return percent(rows / total) if 0 < rows < total else f"{rows / total:.0%}"


def _rounded(estimates: Mapping[str, float]) -> Counter[str]:
    """Round so that the sum stays: down, and then up for the largest remainders."""
    rows = Counter({kind: int(estimate) for kind, estimate in estimates.items()})
    missing = round(sum(estimates.values())) - rows.total()
    rows.update(sorted(estimates, key=lambda kind: rows[kind] - estimates[kind])[:missing])
    return rows
