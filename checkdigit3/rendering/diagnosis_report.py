"""A diagnosis as a report for people."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from ..categories import ELSEWHERE
from ..diagnosis import Diagnosis, Explanation, Failure, Location
from ..diagnosis.summary import mix_of
from ..diagnosis.tally import Strays
from ..mistakes import KINDS
from ..values import counted
from .documents import uncategorized
from .layout import aligned, wrapped
from .mix_chart import bar, mix_chart, percent
from .text import Screen, left_out, shown, visible

MOST_IN_BRIEF = 12
LOCATIONS_SHOWN = 3
_MOST_IN_FULL = 3
_MOST_EXPLANATIONS = 5
_LEAST_CHANCE = 0.03
_RIVAL_KIND = 0.15
_TIE = 0.005
_ROOM_FOR_PHRASES = 72
_INDENT = "  "


class View(NamedTuple):
    """How much of a diagnosis to show."""

    everything: bool
    learned: bool
    top: int | None
    siblings: Container[str]
    """The sibling codes that are worth a mention even if the batch shows no sign of them."""


def report(reports: Mapping[str, Diagnosis], strays: Strays, screen: Screen, view: View) -> str:
    """Write the report of each category, or the only one, whose name is empty."""
    lines: list[str] = []
    for name, diagnosis in reports.items():
        if name and diagnosis.invalid:
            counts = f" ({diagnosis.code}): {diagnosis.invalid:,} of {diagnosis.checked:,} invalid"
            lines += [""] * bool(lines and lines[-1])
            lines.append(wrapped(screen.paint(visible(name), "heading") + visible(counts), screen))
        lines += _lines(diagnosis, screen, view)
    if strays.rows:
        lines.append(wrapped(visible(uncategorized(strays)), screen))
    if any(failure.explanations for each in reports.values() for failure in each.failures):
        caution = "These are guesses, not corrections: confirm an ID at its source."
        lines.append(wrapped(screen.paint(caution, "dim"), screen))
    return "".join(line + "\n" for line in lines)


def _lines(diagnosis: Diagnosis, screen: Screen, view: View) -> Iterator[str]:
    for cause in diagnosis.causes:
        yield wrapped(screen.paint(visible(cause.message), "cause"), screen) + "\n"
    if view.learned:
        yield from mix_chart(diagnosis, screen)
    if view.everything or len(diagnosis.failures) <= _MOST_IN_FULL:
        for failure in diagnosis.failures:
            yield from _in_full(failure, diagnosis, screen, view)
    else:
        yield from _in_brief(diagnosis, screen)
    if diagnosis.unlisted:
        yield wrapped(left_out(diagnosis.unlisted), screen)


def _in_full(failure: Failure, diagnosis: Diagnosis, screen: Screen, view: View) -> Iterator[str]:
    value = screen.paint(shown(failure.value), "bad")
    yield wrapped(f"{value}: {_likeliest_kind(failure, screen)}", screen)
    if failure.explanations:
        yield wrapped(_likeliest_id(failure, screen), screen, _INDENT)
    locations = failure.locations if view.everything else failure.locations[:LOCATIONS_SHOWN]
    places = ", ".join(map(_place, locations))
    if more := failure.count - len(locations):
        places += f" and {counted(more, 'more row')}, not shown"
    yield wrapped(screen.paint(f"At {places}", "dim"), screen, _INDENT)
    if failure.explanations and (failure.reason != "checksum" or ELSEWHERE in failure.why):
        yield wrapped(visible(f"{failure.why[0].upper()}{failure.why[1:]}."), screen, _INDENT)
    if len(failure.explanations) > 1:
        yield from _explanations(failure, screen, view.top)
    in_use = diagnosis.siblings_in_use
    codes = [name for name in failure.valid_in if name in view.siblings or name in in_use]
    if codes and ELSEWHERE not in failure.why:
        yield wrapped(_valid_in(" and ".join(codes)), screen, _INDENT)
    yield ""


def _explanations(failure: Failure, screen: Screen, top: int | None) -> Iterator[str]:
    """List the few that matter, and sum up the rest."""
    likely = sum(one.probability >= _LEAST_CHANCE for one in failure.explanations)
    count = top or min(max(likely, 1), _MOST_EXPLANATIONS)
    rows = [
        (word, _slip(word, failure.value, screen), kind, percent(chance), bar(chance, 10, screen))
        for word, kind, chance in failure.explanations[:count]
    ]
    yield from aligned(("meant", "slip", "kind", ">chance", ""), rows, screen, _INDENT)
    if rest := failure.explanations[count:]:
        is_alike = all(one.error == rest[0].error for one in rest)
        others = counted(len(rest), "other") + f" with {KINDS[rest[0].error].phrase}" * is_alike
        share = percent(sum(one.probability for one in rest))
        yield wrapped(screen.paint(f"and {others}: {share} in all", "dim"), screen, _INDENT)


def _likeliest_kind(failure: Failure, screen: Screen) -> str:
    if not failure.explanations:
        return f"{visible(failure.why)}. No known kind of error explains it."
    (kind, share), *others = mix_of([failure]).items()
    phrase = screen.paint(KINDS[kind].phrase, "bold")
    if not others:
        return f"the only known slip that fits is {phrase}."
    rival, chance = others[0]
    second = f", or {KINDS[rival].phrase} ({percent(chance)})" if chance >= _RIVAL_KIND else ""
    return f"most likely {phrase} ({percent(share)}){second}."


def _likeliest_id(failure: Failure, screen: Screen) -> str:
    tied, chance = _leading(failure)
    *words, last = (screen.paint(one.intended, "bold") for one in tied)
    if words:
        return f"Likeliest ID: a tie of {', '.join(words)} and {last} ({percent(chance)} each)."
    if len(failure.explanations) == 1:
        return f"The only ID that fits: {last}, {_slip(tied[0].intended, failure.value, screen)}."
    return f"Likeliest ID: {last} ({percent(chance)}), with {KINDS[tied[0].error].phrase}."


def _leading(failure: Failure) -> tuple[list[Explanation], float]:
    """Give the best explanation of each ID that is likeliest over all kinds, and its chance."""
    totals: dict[str, float] = defaultdict(float)
    firsts: dict[str, Explanation] = {}
    for one in failure.explanations:
        totals[one.intended] += one.probability
        firsts.setdefault(one.intended, one)
    best = max(totals.values())
    return [one for word, one in firsts.items() if best - totals[word] < _TIE], best


def _in_brief(diagnosis: Diagnosis, screen: Screen) -> Iterator[str]:
    failures = diagnosis.failures[:MOST_IN_BRIEF]
    in_use = diagnosis.siblings_in_use
    stars = [
        ELSEWHERE in one.why or any(name in in_use for name in one.valid_in) for one in failures
    ]
    rows = []
    for failure, is_starred in zip(failures, stars, strict=True):
        value = screen.paint(shown(failure.value, 12) + "*" * is_starred, "bad")
        place = _place(failure.locations[0])
        place = place if len(place) <= 18 or not screen.width else "..." + place[-15:]
        rows.append(
            (value, f"{failure.count:,}", *_guesses(failure, screen), screen.paint(place, "dim"))
        )
    yield from aligned(
        ("value", ">rows", "likeliest error", "likeliest ID", "first at"), rows, screen
    )
    yield ""
    if any(stars):
        yield wrapped("* " + _valid_in(" or ".join(in_use) or "another code in use"), screen)
    if hidden := diagnosis.failures[len(failures) :]:
        count = counted(sum(failure.count for failure in hidden), "row")
        yield wrapped(f"Not shown: {counted(len(hidden), 'rarer value')} in {count}.", screen)
    advice = " shows every value, with its alternatives and places."
    yield wrapped(screen.paint("--all", "bold") + advice, screen)


def _guesses(failure: Failure, screen: Screen) -> tuple[str, str]:
    """Give the likeliest kind and the likeliest ID, each with its chance."""
    is_roomy = (screen.width or _ROOM_FOR_PHRASES) >= _ROOM_FOR_PHRASES
    if not failure.explanations:
        return screen.paint("unexplained" + f" ({failure.reason})" * is_roomy, "dim"), ""
    kind, share = next(iter(mix_of([failure]).items()))
    (best, *others), chance = _leading(failure)
    word = f"{screen.paint(best.intended, 'bold')} ({percent(chance)}{', tie' * bool(others)})"
    return f"{KINDS[kind].phrase if is_roomy else kind} ({percent(share)})", word


def _valid_in(codes: str) -> str:
    return f"Valid in {codes}, so it may belong to another category."


def _place(location: Location) -> str:
    return f"{visible(location.source)}:{location.line}"


def _slip(meant: str, typed: str, screen: Screen) -> str:
    """Bracket the part of each that differs, so that it shows without colour too."""
    end = _agreeing(meant[::-1], typed[::-1])
    start = _agreeing(meant[: len(meant) - end], typed[: len(typed) - end])

    def mark(text: str, style: str) -> str:
        stop = len(text) - end
        return text[:start] + screen.paint(f"[{text[start:stop]}]", style) + text[stop:]

    return f"{mark(meant, 'meant')} as {mark(typed, 'bad')}"


def _agreeing(one: str, other: str) -> int:
    """Count the leading characters that are the same."""
    return [*map(str.__eq__, one, other), False].index(False)
