"""The failing values of a diagnosis: one in full, or many in a table."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from ..categories import ELSEWHERE
from ..diagnosis import Explanation, Location
from ..diagnosis.quoting import end_of
from ..diagnosis.statements import WORTH_NAMING, Statement
from ..mistakes import CATEGORY, KINDS, UNRELATED
from ..values import counted
from .canvas import bar, columns, width_of
from .text import Screen, percent, shown, visible

_MOST_EXPLANATIONS = 5
_LEAST_CHANCE = 0.03
_BAD, _MEANT = "bold red", "bold green"

Names = Mapping[str, str]
"""The name of each ID that has one."""


def in_full(
    failure: Statement,
    places: Sequence[Location],
    siblings_note: str,
    top: int | None,
    names: Names,
    screen: Screen,
) -> Group:
    """Show a value, with the places where it stands and any note on sibling codes."""
    verdict, *details = _sentences(failure, names)
    body: list[RenderableType] = [_sentence(detail) for detail in details]
    if failure.valid_for:
        categories = visible(" and ".join(failure.valid_for))
        body.append(Text(f"It is valid for {categories}, {ELSEWHERE}."))
    elif siblings_note:
        body.append(Text(siblings_note))
    if places:
        listed = ", ".join(map(_place, places))
        if more := failure.count - len(places):
            listed += f" and {counted(more, 'more row')}, not shown"
        body.append(Text(f"At {listed}", "dim"))
    if len(failure.explanations) > 1:
        body += _explanations(failure, top, names, screen)

    if screen.width:
        value = Text(shown(failure.value, screen.width // 3), _BAD)
        head: RenderableType = Rule(value, align="left", style="dim")
        body.insert(0, _sentence(verdict))
    else:  # a line for grep, which starts with the value
        head = Text.assemble(shown(failure.value), ": ", verdict)
    return Group(head, Padding.indent(Group(*body), 2)) if body else Group(head)


def in_brief(
    failures: Sequence[Statement],
    marks: Mapping[str, str],
    top: int | None,
    names: Names,
    screen: Screen,
) -> Table:
    """Give each value a row, with its likeliest kind and ID, or else its `top` explanations."""
    headings = ["value", "rows", "likeliest error", "likeliest ID"]
    rows = []
    for failure in failures:
        value = Text(shown(failure.value, 12), _BAD)
        value.append(marks.get(failure.value, ""))
        rows.append([value, Text(f"{failure.count:,}"), *_cells(failure, top, names)])
    if screen.is_roomy:
        places = [_place(failure.locations[0]) for failure in failures]
        if screen.width:
            room = max(screen.width - width_of(headings, rows), screen.width // 4)
            places = [end_of(place, room) for place in places]
        headings.append("first at")
        rows = [[*row, Text(place, "dim")] for row, place in zip(rows, places, strict=True)]
    table = columns(headings, right={"rows"})
    table.columns[-1].no_wrap = screen.is_roomy  # a place is cut to fit, so the others give way
    for row in rows:
        table.add_row(*row)
    return table


def _sentences(failure: Statement, names: Names) -> list[Text]:
    """Say what a value is or probably is, and then what else is known of it."""
    why = [Text(f"{visible(failure.why)}.")] if failure.why else []
    guesses = []
    if failure.explanations:
        guesses.append(Text.assemble(failure.guess.sentence, _likeliest_kind(failure)))
        if not failure.may_mean_any_id:
            guesses.append(_likeliest_id(failure, names))
    if fact := failure.fact.sentence:
        sentences = [Text.assemble((fact, "bold"), "."), *why, *guesses]
    else:
        sentences = [*guesses, *why]
    stated = failure.stated_id
    if stated.sentence:
        sentences.append(_with_id(stated.sentence, stated.word, names))
    return sentences


def _cells(failure: Statement, top: int | None, names: Names) -> tuple[Text, Text]:
    """Say the same in the two cells of a row that name errors and IDs."""
    fact, stated = failure.fact, failure.stated_id
    stated_cell = _with_id(stated.cell, stated.word, names)
    if not failure.is_guessed_in_table:
        return Text(fact.cell, "dim" if failure.is_unexplained else ""), stated_cell
    errors, ids, guessed = _guesses(failure, top, names)
    if fact.cell:
        errors = Text.assemble(f"{fact.cell}; ", errors)
    if stated.word and stated.word not in guessed:
        ids = Text.assemble(ids, "\n" if top else "; ", stated_cell)
    return errors, ids


def _with_id(wording: str, word: str, names: Names) -> Text:
    """Put the ID, with its style and any name, where the wording has `{}`."""
    return _named(word, names).join(map(Text, wording.split("{}")))


def _likeliest_kind(failure: Statement) -> Text:
    (kind, share), *others = failure.kinds
    phrase = (KINDS[kind].phrase, "bold")
    if not others:
        return Text.assemble("the only known error that fits is ", phrase, ".")
    text = Text.assemble("most likely ", phrase, f" ({percent(share)})")
    rival, chance = others[0]
    if chance >= WORTH_NAMING:
        text.append(f", or {KINDS[rival].phrase} ({percent(chance)})")
    return text.append(".")


def _likeliest_id(failure: Statement, names: Names) -> Text:
    tied, chance = failure.likeliest
    *words, last = (_meant(one, failure, names) for one in tied)
    if words:
        each = f" ({percent(chance)} each)."
        return Text.assemble("Likeliest ID: a tie of ", Text(", ").join(words), " and ", last, each)
    if len(failure.explanations) == 1:
        return Text.assemble("The only ID that fits: ", last, ", ", _slip(tied[0], failure), ".")
    how = f" ({percent(chance)}), with {KINDS[tied[0].error].phrase}."
    return Text.assemble("Likeliest ID: ", last, how)


def _explanations(
    failure: Statement, top: int | None, names: Names, screen: Screen
) -> Iterator[RenderableType]:
    """List the few that matter, and sum up the rest."""
    ranked = _ranked(failure)
    likely = sum(one.probability >= _LEAST_CHANCE for one in ranked)
    count = top or min(max(likely, 1), _MOST_EXPLANATIONS)
    if not top and len(ranked) == count + 1:  # a line about the rest would be no shorter
        count += 1
    listed = ranked[:count]
    if not top:
        listed += filter(failure.is_pointed_to, ranked[count:])
    is_cramped = bool(names) and not screen.is_roomy
    headings = ["meant", "slip", "error", "chance", ""]
    table = columns(["meant", "error", "chance"] if is_cramped else headings, right={"chance"})
    for one in listed:
        meant, slip = _meant(one, failure, names), _slip(one, failure)
        error, chance = KINDS[one.error].phrase, percent(one.probability)
        if is_cramped:
            table.add_row(meant, Text.assemble(error, "\n", slip), chance)
        else:
            length = 10 if screen.is_roomy else 4
            table.add_row(meant, slip, error, chance, bar(one.probability, length, screen))
    if screen.width:
        yield ""
    yield table
    if rest := [one for one in ranked if one not in listed]:
        others = counted(len(rest), "other")
        if len({one.error for one in rest}) == 1:
            others += f" with {KINDS[rest[0].error].phrase}"
        yield Text(f"and {others}: {percent(sum(one.probability for one in rest))} in all", "dim")


def _guesses(failure: Statement, top: int | None, names: Names) -> tuple[Text, Text, list[str]]:
    """Give the cell of errors, the cell of IDs, and the IDs that it names."""
    if top:
        best = _ranked(failure)[:top]
        errors = [Text(KINDS[one.error].phrase, no_wrap=True) for one in best]
        ids = [
            Text.assemble(_meant(one, failure, names), f" ({percent(one.probability)})")
            for one in best
        ]
        words = [one.intended for one in best if one.error != UNRELATED.name]
        return Text("\n").join(errors), Text("\n").join(ids), words
    kind, share = failure.kinds[0]
    error = Text(f"{KINDS[kind].phrase} ({percent(share)}){failure.guess.cell}")
    if failure.may_mean_any_id:
        return error, Text("any"), []
    (first, *tied), chance = failure.likeliest
    note = f" ({percent(chance)}, tie)" if tied else f" ({percent(chance)})"
    if first.error != kind:  # or the two cells would read as one claim
        note += f", with {KINDS[first.error].phrase}"
    return error, Text.assemble(_meant(first, failure, names), note), [first.intended]


def _ranked(failure: Statement) -> list[Explanation]:
    """Give the explanations, with one in place of all those of an unrelated number."""
    unrelated = [one for one in failure.explanations if one.error == UNRELATED.name]
    ranked = [one for one in failure.explanations if one.error != UNRELATED.name]
    if unrelated:
        ranked.append(unrelated[0]._replace(probability=sum(one.probability for one in unrelated)))
    return sorted(ranked, key=lambda one: -one.probability)


def _meant(explanation: Explanation, failure: Statement, names: Names) -> Text:
    if explanation.error == UNRELATED.name:
        return Text("any")
    word = _named(explanation.intended, names)
    if explanation.error == CATEGORY.name:
        return Text.assemble(word, f" as {visible(' or '.join(failure.valid_for))}")
    return word


def _named(word: str, names: Names) -> Text:
    return Text.assemble((word, "bold"), f" ({name})" if (name := names.get(word)) else "")


def _slip(explanation: Explanation, failure: Statement) -> Text:
    """Bracket the parts that differ, so that they show without colour too: `1[32] as 1[23]`."""
    if explanation.error in (UNRELATED.name, CATEGORY.name):
        return Text("no slip", "dim")
    meant, typed = explanation.intended, failure.value
    end = _common_start(meant[::-1], typed[::-1])[::-1]
    meant, typed = meant.removesuffix(end), typed.removesuffix(end)
    start = _common_start(meant, typed)
    right, wrong = f"[{meant.removeprefix(start)}]", f"[{typed.removeprefix(start)}]"
    return Text.assemble(start, (right, _MEANT), end, " as ", start, (wrong, _BAD), end)


def _common_start(one: str, other: str) -> str:
    while not other.startswith(one):
        one = one[:-1]
    return one


def _place(location: Location) -> str:
    return f"{visible(location.source)}:{location.line}"


def _sentence(text: Text) -> Text:
    """Start a text with a capital."""
    sentence = text.copy()  # which keeps the style of the first letter
    sentence.plain = text.plain[:1].upper() + text.plain[1:]
    return sentence
