"""Chart the mix of errors in a batch beside the usual mix."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from ..diagnosis import Diagnosis
from ..diagnosis.summary import mix_of
from ..values import counted
from .canvas import columns
from .text import Screen

_LEAST_ROWS = 10
_NOTABLE_EXCESS = 0.1


def percent(share: float) -> str:
    """Round a share, but never to a certainty."""
    return "<1%" if share < 0.005 else ">99%" if share >= 0.995 else f"{share:.0%}"


def bar(share: float, width: int, screen: Screen, style: str = "cyan") -> Text:
    return Text(("▇" if screen.unicode else "#") * round(share * width), style)


def mix_chart(diagnosis: Diagnosis, screen: Screen) -> Iterator[RenderableType]:
    """Verhoeff counted only slips that keep the length, so only those have a usual share."""
    usual = diagnosis.usual_mix
    explained = [failure for failure in diagnosis.failures if failure.explanations]
    slips = [failure for failure in explained if failure.explanations[0].error in usual]
    rows = sum(failure.count for failure in slips)
    if rows >= _LEAST_ROWS:
        mix = mix_of(slips)
        yield Text(_headline(rows, mix, usual), "bold")
        table = columns("kind", ">here", "", ">usual", "")
        for kind in sorted(usual, key=lambda kind: -mix.get(kind, 0)):
            here = mix.get(kind, 0)
            if max(here, usual[kind]) >= 0.01:
                bars = bar(here, 12, screen), bar(usual[kind], 12, screen, "dim")
                table.add_row(kind, percent(here), bars[0], percent(usual[kind]), bars[1])
        yield table
        yield ""
    malformed = [failure for failure in explained if failure.explanations[0].error not in usual]
    rows = sum(failure.count for failure in malformed)
    if rows >= _LEAST_ROWS:
        shares = ", ".join(f"{kind} {percent(share)}" for kind, share in mix_of(malformed).items())
        yield f"Of {counted(rows, 'malformed value')}: {shares}.\n"


def _headline(rows: int, mix: dict[str, float], usual: dict[str, float]) -> str:
    kind = max(mix, key=lambda kind: mix[kind] - usual[kind])
    slips = counted(rows, "mistyped ID")
    if mix[kind] - usual[kind] < _NOTABLE_EXCESS:
        return f"The errors in {slips} are close to the usual mix."
    plural = f"{kind}s" if kind.endswith("transposition") else f"{kind} errors"
    norm = f"about {usual[kind]:.0%}" if usual[kind] >= 0.01 else "under 1%"
    return f"Of {slips}, {percent(mix[kind])} are {plural}; {norm} is usual."
