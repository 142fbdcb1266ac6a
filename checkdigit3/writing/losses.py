"""Hold the draft of a register against the file that it is to replace.

What the old file kept from being given out, the new one has to keep. Any other text that it
drops is a loss, which calls for a backup.
"""

import os
from collections import Counter
from collections.abc import Container, Iterator
from itertools import zip_longest
from typing import NamedTuple

from ..assignment import Register, name_key
from ..errors import CheckDigitError, InputError
from ..reading import Layout, read_file
from ..reading.cell_kinds import loose_cells, name_of
from ..reading.decoding import decoded, legible
from ..reading.items import IdRules, ItemTable
from ..reading.overlooked_ids import refuse_hidden_ids
from ..reading.request import ID_COLUMN, NAME_COLUMN
from ..reading.stray_ids import THREE_DIGITS, codewords_among, codewords_in
from ..reading.text.tables import cells_of
from ..values import clean, is_digits
from .drafts import Draft, Loss


def refusal(draft: Draft, cause: str, advice: str = "") -> CheckDigitError:
    message = f"{draft.target} was not written: {cause}"
    return CheckDigitError(f"{message}; {advice}" if advice else message)


def read_back(draft: Draft, given: ItemTable, layout: Layout, register: Register) -> ItemTable:
    """Read a draft as the next run would, and prove that it has every pair and no other."""
    try:
        new = given.read_alike(draft.path, layout)
        refuse_hidden_ids(new)
    except CheckDigitError:
        pass
    else:
        pairs = {(name_key(name), word) for name, word in register.pairs().items()}
        if _pairs(new) == pairs and not any(item.is_broken for item in new.items):
            return new
    raise refusal(draft, "a later run would not find these IDs in it")


def compare(draft: Draft, old: ItemTable, new: ItemTable) -> Loss | None:
    """Refuse a draft that frees an ID of the old register. Return any other loss."""
    pairs = _pairs(new)
    for item in old.items:
        if item.word and (name_key(item.name), item.word) not in pairs:
            cause = f"'{item.name}' would lose its ID, {item.word}"
            or_else = f"to add new items that have no IDs yet, {_how_to_add(old)}"
            raise refusal(draft, cause, f"give the table a row for it or, {or_else}")
    if words := freed(old, new):
        cause = f"it keeps {words} from being given out, and the table does not"
        raise refusal(draft, cause, "give the table a row with each such ID, under any new name")
    return _loss(old, new)


def _how_to_add(old: ItemTable) -> str:
    """Only a register of the usual columns takes a list of names."""
    header = old.header
    if header and [name_of(header.cells[at]) for at in header.columns] == [NAME_COLUMN, ID_COLUMN]:
        return "give their names alone, one to a line, without --column"
    return "put their rows in that file, and give it as the input"


def freed(old: ItemTable, new: ItemTable) -> str:
    """List the IDs that the old table keeps back without an item, and the new one would not."""
    issued = {item.word for item in new.items}
    return " ".join(sorted(old.reserved_words() - new.reserved_words() - issued))


def _pairs(table: ItemTable) -> set[tuple[str, str]]:
    return {(name_key(item.name), item.word) for item in table.items if item.word}


def _loss(old: ItemTable, new: ItemTable) -> Loss | None:
    """A text is replaced, and not dropped, if the new table has as many cells in its place."""
    before, after = list(_cells(old)), list(_cells(new))
    kept = set(after)
    lost = [(place, text) for place, text in before if text and (place, text) not in kept]
    vanished = Counter(place for place, _ in before) - Counter(place for place, _ in after)
    if dropped := [text for place, text in lost if place is None or place in vanished]:
        return Loss(f"drops other columns or text, such as '{dropped[0][:40]}'")
    if replaced := [text for _, text in lost]:
        return Loss(f"replaces cells, such as '{replaced[0][:40]}'", is_update=True)
    return None


def _cells(table: ItemTable) -> Iterator[tuple[tuple[str, str] | None, str]]:
    """Give each cell's place and text. In a row, the place is the item and the column's name."""
    for batch in table.batches:
        yield from ((None, clean(cell)) for cell in loose_cells(decoded(batch.above)))
        for raw, item in table.rows(batch):
            if item and batch.header:
                cells = cells_of(raw, batch.header)
                for cell, column in zip_longest(cells, table.column_names, fillvalue=""):
                    yield (name_key(item.name), column), clean(legible(cell))
    yield from ((None, name) for name in table.column_names)


class Contents(NamedTuple):
    """What is in a file that the draft is to replace whole."""

    at_risk: dict[str, int]
    """What may be IDs that would be freed, each with its first line."""
    is_register: bool
    is_empty: bool


def contents_of_target(draft: Draft, rules: IdRules, known: Container[str]) -> Contents:
    """An ID that is `known` is not at risk, unless it has a name here."""
    if not os.path.exists(draft.target):
        return Contents({}, is_register=False, is_empty=True)
    try:
        batches = read_file(draft.target, Layout(), rules.for_items)
        lines = [
            (at, decoded(raw)) for one in batches for at, raw, entry in one.records.rows() if entry
        ]
    except InputError as error:
        cause = f"it may hold IDs, and cannot be read ({error.cause})"
        raise refusal(draft, cause) from None
    cells = {name_of(cell) for _, text in lines for cell in loose_cells(text)}
    is_register = {NAME_COLUMN, ID_COLUMN} <= cells
    at_risk: dict[str, int] = {}
    for at, text in lines:
        numbers = THREE_DIGITS.findall(text)
        words = codewords_among([*numbers, *loose_cells(text)], rules.ids)
        if ID_COLUMN in cells or is_digits(clean(text)):  # they may be retired, or of another code
            words.update(numbers, codewords_in(text, rules.ids))
        for word in sorted(words):
            if is_register or word not in known:
                at_risk.setdefault(word, at)
    return Contents(at_risk, is_register, is_empty=not lines)


def clear_out(
    draft: Draft, old: Contents, advice: str, *, before: str = "", after: str = ""
) -> Loss | None:
    """Let a draft replace a file if no ID is at risk.

    A refusal names such an ID. What stands `before` or `after` it says why it could not be kept.
    """
    if old.at_risk:
        word, at = next(iter(old.at_risk.items()))
        raise refusal(draft, f"{before}{word}, on line {at}, may be an ID{after}", advice)
    return None if old.is_empty else Loss("drops all that it held")
