"""A diagnosis as a report for people."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.padding import Padding
from rich.text import Text

from ..diagnosis import Diagnosis, Explanation, Failure, Location
from ..diagnosis.summary import mix_of
from ..mistakes import KINDS
from ..values import counted
from .canvas import columns, draw
from .mix_chart import bar, mix_chart, percent
from .text import Screen, left_out, shown, visible

_MOST_IN_FULL = 3
_MOST_IN_BRIEF = 12
_LOCATIONS_SHOWN = 3
_TIE = 0.005
_ROOM_FOR_PLACES = 72


def report(diagnosis: Diagnosis, screen: Screen, *, everything: bool, learned: bool) -> str:
    if not diagnosis.invalid:
        return ""
    return draw(_parts(diagnosis, screen, everything, learned), screen)


def _parts(
    diagnosis: Diagnosis, screen: Screen, everything: bool, learned: bool
) -> Iterator[RenderableType]:
    failures = diagnosis.failures
    for cause in diagnosis.causes:
        yield Text(visible(cause.message) + "\n", "bold yellow")
    if learned:
        yield from mix_chart(diagnosis, screen)
    if everything or len(failures) <= _MOST_IN_FULL:
        for failure in failures:
            yield from _in_full(failure, screen, everything)
    else:
        yield from _in_brief(diagnosis, screen)
    if diagnosis.unlisted:
        yield left_out(diagnosis.unlisted)
    if any(failure.explanations for failure in failures):
        yield Text("These are guesses, not corrections: confirm an ID at its source.", "dim")


def _in_full(failure: Failure, screen: Screen, everything: bool) -> Iterator[RenderableType]:
    yield Text.assemble((shown(failure.value), "bold red"), ": ", _lead(failure))
    locations = failure.locations if everything else failure.locations[:_LOCATIONS_SHOWN]
    places = ", ".join(map(_place, locations))
    if more := failure.count - len(locations):
        places += f" and {counted(more, 'more row')}, not shown"
    details: list[RenderableType] = [Text(f"At {places}", "dim")]
    if failure.explanations and failure.reason != "checksum":
        details.append(visible(failure.why[0].upper() + failure.why[1:] + "."))
    if len(failure.explanations) > 1:
        table = columns("meant", "slip", "kind", ">chance", "")
        for one in failure.explanations:
            meant, typed = _marked(one.intended, failure.value)
            slip = Text.assemble(meant, " as ", typed)
            chance = one.probability
            table.add_row(one.intended, slip, one.error, percent(chance), bar(chance, 10, screen))
        totals = (f"{kind} {share:.0%}" for kind, share in mix_of([failure]).items())
        details += [table, "Total per kind: " + ", ".join(totals)]
    if failure.valid_in:
        codes = " and ".join(failure.valid_in)
        details.append(f"Valid in {codes}, so it may belong to another category.")
    for detail in details:
        yield Padding.indent(detail, 2)
    yield ""


def _lead(failure: Failure) -> Text:
    if not failure.explanations:
        return Text(f"{visible(failure.why)}. No known kind of error explains it.")
    best, *others = tied = _tied(failure)
    phrase, chance = KINDS[best.error].phrase, percent(best.probability)
    if others:
        ways = {2: "two", 3: "three"}.get(len(tied), len(tied))
        words = ", ".join(one.intended for one in tied[:-1]) + f" and {tied[-1].intended}"
        cause = f", with {phrase}" if all(one.error == best.error for one in tied) else ""
        return Text.assemble(f"a {ways}-way tie of ", (words, "bold"), f"{cause} ({chance} each).")
    if len(failure.explanations) == 1:
        meant, typed = _marked(best.intended, failure.value)
        start = "the only known slip that fits is "
        return Text.assemble(
            start, (best.intended, "bold"), f" with {phrase}: ", meant, " as ", typed, "."
        )
    return Text.assemble("most likely ", (best.intended, "bold"), f", with {phrase} ({chance}).")


def _tied(failure: Failure) -> list[Explanation]:
    best = failure.explanations[0].probability
    return [one for one in failure.explanations if best - one.probability < _TIE]


def _in_brief(diagnosis: Diagnosis, screen: Screen) -> Iterator[RenderableType]:
    failures = diagnosis.failures[:_MOST_IN_BRIEF]
    roomy = (screen.width or _ROOM_FOR_PLACES) >= _ROOM_FOR_PLACES
    table = columns("value", ">rows", "likeliest", ">chance", *["first at"] * roomy)
    for failure in failures:
        guess, chance = Text(f"unexplained ({failure.reason})", "dim"), ""
        if failure.explanations:
            best, *others = tied = _tied(failure)
            chance = percent(best.probability)
            if others:
                guess = Text("tie: " + ", ".join(one.intended for one in tied))
            else:
                meant = _marked(best.intended, failure.value)[0]
                guess = Text.assemble(meant, " " * (8 - len(meant)), KINDS[best.error].phrase)
        value = Text(shown(failure.value, 12), "bold red")
        value.append("*" * bool(failure.valid_in))
        place = _place(failure.locations[0])
        place = place if len(place) <= 18 or not screen.width else "..." + place[-15:]
        table.add_row(value, f"{failure.count:,}", guess, chance, *[Text(place, "dim")] * roomy)
    yield table
    yield ""
    if any(failure.valid_in for failure in failures):
        yield "* Valid in a sibling code, so it may belong to another category."
    hidden = diagnosis.failures[len(failures) :]
    if hidden:
        rows = counted(sum(failure.count for failure in hidden), "row")
        yield f"Not shown: {counted(len(hidden), 'rarer value')} in {rows}."
    yield Text.assemble(("--all", "bold"), " shows every value, with its alternatives and places.")


def _place(location: Location) -> str:
    return f"{visible(location.source)}:{location.line}"


def _marked(meant: str, typed: str) -> tuple[Text, Text]:
    """Bracket the part of each that differs, so that it shows without colour too."""
    end = _agreeing(meant[::-1], typed[::-1])
    start = _agreeing(meant[: len(meant) - end], typed[: len(typed) - end])

    def mark(text: str, style: str) -> Text:
        stop = len(text) - end
        return Text.assemble(text[:start], (f"[{text[start:stop]}]", style), text[stop:])

    return mark(meant, "bold green"), mark(typed, "bold red")


def _agreeing(one: str, other: str) -> int:
    """Count the leading characters that are the same."""
    return [*map(str.__eq__, one, other), False].index(False)
