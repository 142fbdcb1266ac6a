"""What a batch shows as a whole: its mix of errors beside the usual one, and its patterns."""

from collections.abc import Iterator

from ..diagnosis import Diagnosis
from ..diagnosis.confusions import PATTERNS
from ..diagnosis.model import normalized
from ..values import counted
from .layout import aligned, wrapped
from .text import Screen

_LEAST_ROWS = 10
_NOTABLE_EXCESS = 0.1


def percent(share: float) -> str:
    """Round a share, but never to a certainty."""
    return "<1%" if share < 0.005 else ">99%" if share >= 0.995 else f"{share:.0%}"


def bar(share: float, width: int, screen: Screen, style: str = "bar") -> str:
    return screen.paint(("▇" if screen.unicode else "#") * round(share * width), style)


def mix_chart(diagnosis: Diagnosis, screen: Screen) -> Iterator[str]:
    """Only the slips that leave three digits have a usual share."""
    usual = diagnosis.usual_mix
    explained = sum(failure.count for failure in diagnosis.failures if failure.explanations)

    def part(is_slip: bool) -> tuple[int, dict[str, float]]:
        mix = {kind: share for kind, share in diagnosis.mix.items() if (kind in usual) == is_slip}
        return round(explained * sum(mix.values())), normalized(mix)

    rows, mix = part(is_slip=True)
    if rows >= _LEAST_ROWS:
        yield wrapped(screen.paint(_headline(rows, mix, usual), "bold"), screen)
        table = [
            (
                kind,
                percent(here),
                bar(here, 12, screen),
                percent(norm),
                bar(norm, 12, screen, "dim"),
            )
            for kind, norm in sorted(usual.items(), key=lambda item: -mix.get(item[0], 0))
            if max(here := mix.get(kind, 0), norm) >= 0.01
        ]
        yield from aligned(("kind", ">here", "", ">usual", ""), table, screen)
        yield ""
    for name, share, chance in diagnosis.findings:
        fact = screen.paint(f"{percent(share)} of wrong digits are {PATTERNS[name].phrase}", "bold")
        yield wrapped(f"{fact}; chance gives {percent(chance)}.", screen) + "\n"
    rows, mix = part(is_slip=False)
    if rows >= _LEAST_ROWS:
        shares = ", ".join(f"{kind} {percent(share)}" for kind, share in mix.items())
        yield wrapped(f"Of {counted(rows, 'malformed value')}: {shares}.", screen) + "\n"


def _headline(rows: int, mix: dict[str, float], usual: dict[str, float]) -> str:
    kind = max(mix, key=lambda kind: mix[kind] - usual[kind])
    slips = counted(rows, "mistyped ID")
    if mix[kind] - usual[kind] < _NOTABLE_EXCESS:
        return f"The errors in {slips} are close to the usual mix."
    plural = f"{kind}s" if kind.endswith("transposition") else f"{kind} errors"
    norm = f"about {usual[kind]:.0%}" if usual[kind] >= 0.01 else "under 1%"
    return f"Of {slips}, {percent(mix[kind])} are {plural}; {norm} is usual."
