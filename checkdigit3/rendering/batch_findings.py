"""What a batch shows as a whole: causes for the whole file, its mix of errors, and its patterns."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from ..diagnosis import Diagnosis
from ..diagnosis.confusions import PATTERNS
from ..diagnosis.model import normalized
from ..mistakes import CATEGORY, FORM_ERRORS, KINDS, UNRELATED
from ..values import counted
from .canvas import bar, columns
from .text import Screen, percent, visible

_LEAST_ROWS = 10
_NOTABLE_EXCESS = 0.1
_NOTABLE_SHARE = 0.15
_LEAST_SHARE = 0.01


def batch_findings(diagnosis: Diagnosis, screen: Screen) -> Iterator[RenderableType]:
    """Give each finding, the weightiest first."""
    for cause in diagnosis.causes:
        yield Text(visible(cause.message), "bold")
    if diagnosis.explained < _LEAST_ROWS:
        return
    rows = {kind: diagnosis.explained * share for kind, share in diagnosis.mix.items()}

    if (misfiled := rows.get(CATEGORY.name, 0) / diagnosis.invalid) >= _NOTABLE_SHARE:
        yield Text(f"About {misfiled:.0%} of the failures look like {CATEGORY.phrase}.", "bold")
    slips = {kind: count for kind, count in rows.items() if kind in diagnosis.usual_mix}
    # Among many failures that are no slip, a few seeming slips are only the doubt about those.
    no_slips = rows.get(UNRELATED.name, 0) + rows.get(CATEGORY.name, 0)
    if round(sum(slips.values())) >= max(_LEAST_ROWS, no_slips / 3):
        yield _mix_chart(slips, diagnosis.usual_mix, screen)
    for pattern, share, chance in diagnosis.findings:
        fact = f"{percent(share)} of wrong digits are {PATTERNS[pattern].phrase}"
        yield Text.assemble((fact, "bold"), f"; chance gives {percent(chance)}.")
    malformed = {kind.name: rows[kind.name] for kind in FORM_ERRORS if kind.name in rows}
    if (count := round(sum(malformed.values()))) >= _LEAST_ROWS:
        ranked = sorted(normalized(malformed).items(), key=lambda item: -item[1])
        shares = ", ".join(
            f"{KINDS[kind].phrase} {percent(share)}"
            for kind, share in ranked
            if share >= _LEAST_SHARE
        )
        yield Text(f"Of {counted(count, 'malformed value')}: {shares}.")


def _mix_chart(rows: dict[str, float], usual: dict[str, float], screen: Screen) -> Group:
    """Set the slips that leave three digits beside their usual shares."""
    mix = dict.fromkeys(usual, 0.0) | normalized(rows)
    slips = counted(round(sum(rows.values())), "mistyped ID")
    most = max(mix, key=lambda kind: mix[kind] - usual[kind])
    if mix[most] - usual[most] < _NOTABLE_EXCESS:
        headline = f"The errors in {slips} are close to the usual mix."
    else:
        norm = f"about {usual[most]:.0%}" if usual[most] >= 0.01 else "under 1%"
        headline = f"Of {slips}, {percent(mix[most])} have {KINDS[most].phrase}; {norm} is usual."

    chart = columns(["error", "here", "", "usual", ""], right={"here", "usual"})
    width = 12 if screen.is_roomy else 5
    for kind in sorted(mix, key=mix.__getitem__, reverse=True):
        if max(mix[kind], usual[kind]) >= _LEAST_SHARE:
            chart.add_row(
                KINDS[kind].phrase,
                percent(mix[kind]),
                bar(mix[kind], width, screen),
                percent(usual[kind]),
                bar(usual[kind], width, screen, "dim"),
            )
    return Group(Text(headline, "bold"), chart)
