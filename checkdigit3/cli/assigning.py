"""The cases of `assign`. None of them drops or moves an ID that was given out before."""

import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ..assignment import Register, name_key, next_ids
from ..errors import CheckDigitError, InputError
from ..reading import Layout
from ..reading.decoding import legible
from ..reading.items import Item, ItemTable
from ..reading.overlooked_ids import ids_in_doubt, refuse_hidden_ids, refuse_ids_in_another_column
from ..reading.request import ID_COLUMN, NAME_COLUMN, NoSuchColumn, column_number
from ..reading.stray_ids import codewords_in
from ..rendering.text import shown, shown_name, visible
from ..values import trim
from ..writing.drafts import Draft, Loss
from ..writing.items import add_names, write_items
from ..writing.losses import clear_out, compare, contents_of_target, freed, read_back, refusal
from ..writing.streams import Stream, note, say
from .job import Job
from .known import Known


class Run(NamedTuple):
    job: Job
    given: ItemTable
    known: Known


def count_ids(run: Run, out: Stream, count: int) -> list[str]:
    """Write IDs for no item in particular."""
    job, rules, known = run.job, run.given.rules, run.known.ids
    loss = None
    if isinstance(out, Draft):
        old = contents_of_target(out, rules, known)
        advice = ""
        if not old.is_register and rules.codewords.issuperset(old.at_risk):
            advice = "if its IDs were given out, add them to a list that you give as --known"
        loss = clear_out(out, old, advice, after=", and --count would give it out again")
        job.protect_references(out)
    code = rules.by_category[""]  # --by needs --column, and so items
    new = next_ids(code, count, known) if job.is_complete else []
    out.text("".join(f"{word}\n" for word in new))
    job.commit(out, loss)
    if new and isinstance(out, Draft):
        say(f"Gave out {' '.join(new)}")
    return new


def assign_ids(run: Run, out: Stream) -> list[str]:
    """Write the items with their IDs, and return the IDs that are new."""
    if isinstance(out, Draft) and any(batch.comments for batch in run.given.batches):
        run = _with_items_of(out, run)
    refuse_hidden_ids(run.given)
    _check_new_column(run.job, run.given)
    if not isinstance(out, Draft):
        return _print_items(run, out)
    if run.job.rewritten:
        return _fill_in_place(run, out)
    try:
        old = _register_in(out, run.given)
    except InputError as error:  # also if there is no such file yet
        return _make_register(run, out, unreadable=error.cause)
    if old is None:
        return _make_register(run, out)
    if run.given.is_list:
        return _add_to_register(run, out, old)
    return _replace_register(run, out, old)


def _print_items(run: Run, out: Stream) -> list[str]:
    register = _enter(run, run.given.items)
    new = register.fill()
    write_items(out, run.given, register)
    _note_lost_title("the output", run.given, run.given.as_written())
    _note_second_ids(run, register, new)
    return new


def _make_register(run: Run, draft: Draft, unreadable: str = "") -> list[str]:
    """The output is a new file, or one that is no register, or is `unreadable` as one."""
    given, layout = run.given, _layout_when_written(run.given)
    columns = f"{layout.column} and {layout.optional}"
    is_usual = (layout.column, layout.optional) == (NAME_COLUMN, ID_COLUMN)
    has_ids = any(item.word for item in given.items)  # which a list of its names would leave behind
    old = contents_of_target(draft, given.rules, run.known.ids)
    before, after, advice = f"it has no columns {columns}, and ", "", ""
    if unreadable:  # this may end in advice, so it comes last
        before, after = "", f", and the file cannot be read as a register: {unreadable}"
    elif old.is_register and not (is_usual or has_ids):
        advice = "to add to it, give the names one to a line, without --column or --into"
    elif not (old.is_register or layout.is_by_number):
        advice = (
            "if the file is a table of names and their IDs, give those columns the headings "
            + columns
        )
    loss = clear_out(draft, old, advice, before=before, after=after)
    if loss:
        run.job.protect_references(draft)
    register = _enter(run, given.items)
    new = register.fill()
    write_items(draft, given, register)
    written = read_back(draft, given, layout, register)
    return _commit(run, draft, written, loss, register, new)


def _add_to_register(run: Run, draft: Draft, old: ItemTable) -> list[str]:
    """A row of the register that has no ID gets one only if it is named."""
    issued = [item for item in old.items if item.word or item.is_broken]
    register = _enter(run, [*issued, *run.given.items], old)
    new = register.fill()
    add_names(draft, old, register)
    written = read_back(draft, run.given, old.layout, register)
    return _commit(run, draft, written, compare(draft, old, written), register, new)


def _fill_in_place(run: Run, draft: Draft) -> list[str]:
    """The output is one of the given tables."""
    given = run.given
    register = _enter(run, given.items)
    new = register.fill()
    write_items(draft, given, register)
    old = given.read_alike(draft.target, given.layout)
    written = read_back(draft, given, _layout_when_written(given), register)
    return _commit(run, draft, written, compare(draft, old, written), register, new)


def _replace_register(run: Run, draft: Draft, old: ItemTable) -> list[str]:
    """The items of a table get the IDs that they have in the register."""
    register = _enter(run, run.given.items, old)
    for item in old.items:
        keeps_its_id = item.word and item.name in register
        if (keeps_its_id or item.is_broken) and (fault := _fault(register, item)):
            raise refusal(draft, fault)
    new = register.fill()
    write_items(draft, run.given, register, old)
    written = read_back(draft, run.given, old.layout, register)
    return _commit(run, draft, written, compare(draft, old, written), register, new)


def _with_items_of(draft: Draft, run: Run) -> Run:
    """Read the input again: a line is no comment if the output has it as an item with an ID."""
    job, given = run.job, run.given

    def read(is_item: Callable[[str], bool]) -> ItemTable:
        batches = job.read_again(given.rules.for_items, given.layout._replace(is_item=is_item))
        return ItemTable(batches, given.layout, given.rules)

    try:
        old = _register_in(draft, read(lambda name: True))
    except CheckDigitError:  # if it matters, the usual reading will say so
        old = None
    if old is None:
        return run
    issued = {name_key(item.name) for item in old.items if item.word}
    return run._replace(given=read(lambda name: name_key(name) in issued))


def _check_new_column(job: Job, table: ItemTable) -> None:
    """Refuse to add a column of IDs beside another, or where a later run would not find it."""
    header, number = table.header, column_number(table.rules.column)
    if header is None:
        return
    after_last = len(header.cells) + 1
    if table.id_column(header) is None and number and (header.raw or number != after_last):
        advice = "name a new one" if header.raw else f"a new one would be --into {after_last}"
        raise CheckDigitError(f"--into {number}: the table has no such column; {advice}")
    refuse_ids_in_another_column(table)
    if not header.raw and number is None:
        job.warn(
            f"the table has no header, so a later run needs --into {after_last} to keep these IDs"
        )


def _register_in(draft: Draft, given: ItemTable) -> ItemTable | None:
    """Read the output file, if it has the columns that this run would write."""
    layout = _layout_when_written(given)
    try:
        old = given.read_alike(draft.target, layout)
        if given.is_list and given.layout.encoding and old.is_in_a_code_page():
            old = given.read_alike(draft.target, layout._replace(encoding=given.layout.encoding))
    except NoSuchColumn:
        return None
    if old.id_column(old.header) is None:
        return None
    refuse_hidden_ids(old)
    refuse_ids_in_another_column(old)
    return old


def _layout_when_written(table: ItemTable) -> Layout:
    """Say how a later run would read the output."""
    layout, header = table.layout, table.header
    if table.is_list:
        return Layout(NAME_COLUMN, optional=layout.optional)
    if header and not header.raw and table.id_column(header) is None:
        layout = layout._replace(optional=str(len(header.cells) + 1))
    if table.batches and table.batches[0].source.is_workbook:  # it is written as plain CSV
        layout = layout._replace(sheet=None, skip=0, delimiter=None, encoding=None)
    return layout


def _enter(run: Run, items: list[Item], old: ItemTable | None = None) -> Register:
    """Put items in a register in memory. If any is at fault, say so and end the run."""
    job, given = run.job, run.given
    tables = [old, given] if old else [given]
    taken = run.known.ids.union(*(table.reserved_words() for table in tables))
    for table in tables:
        for batch in table.batches:
            taken |= ids_in_doubt(batch, given.rules)
    register = Register(given.rules.by_category, taken)
    _note_comments(given)
    faults = [fault for item in items if (fault := _fault(register, item))]
    _warn_of_merged_names(job, register, [item for table in tables for item in table.items])
    for fault in faults:
        say(visible(fault))
    job.invalid = len(faults)
    if faults or not job.is_complete:
        say("No ID was given out, and nothing was written.")
        raise job.exit()
    return register


def _fault(register: Register, item: Item) -> str | None:
    """Enter an item, or else say why that cannot be done."""
    if item.fault:
        show = shown_name if item.fault.reason == "category" else shown
        return f"{item.place}: {show(item.fault.value)}: {item.fault.why}"
    clash = register.enter(item.name, item.category, item.word or "", item.place)
    return clash and f"{item.place}: {shown_name(item.name)}: {clash}"


def _warn_of_merged_names(job: Job, register: Register, items: list[Item]) -> None:
    """Warn where two spellings come to share an ID, as `1 mΩ` and `1 MΩ` would."""
    holders: dict[str, str] = {}
    for name, word in register.pairs().items():
        if holders.setdefault(word, name) != name:
            job.warn(f"'{name}' and '{holders[word]}' share the ID {word}")
    for item in items:
        if not item.word and item.name in register:
            first = register.first_spelling(item.name)
            if _spelling(first) != _spelling(item.name):
                job.warn(f"{item.place}: '{item.name}' is taken for '{first}', and shares its ID")


def _spelling(name: str) -> list[str]:
    return unicodedata.normalize("NFC", trim(name).removeprefix("'")).split()


def _commit(
    run: Run,
    draft: Draft,
    written: ItemTable,
    loss: Loss | None,
    register: Register,
    new: list[str],
) -> list[str]:
    """Replace the file, and only then tell of the IDs."""
    run.job.commit(draft, loss)
    for name, word in register.pairs().items():
        if word in new:
            say(f"Gave {word} to {shown_name(name)}")
    if run.given.is_list:
        for name in dict.fromkeys(item.name for item in run.given.items):
            if register.id_of(name) not in new:
                say(f"{shown_name(name)} already has {register.id_of(name)}")
    _note_lost_title(draft.target, run.given, written)
    _note_second_ids(run, register, new)
    return new


def _note_comments(given: ItemTable) -> None:
    for batch in given.batches:
        for line, text in batch.comments:
            if not codewords_in(legible(text), given.rules.ids):
                note(
                    f"{batch.source.name}:{line}: the line is taken for a comment, and gets no ID; "
                    "if it is an item, move it below the first row"
                )


def _note_lost_title(output: str, given: ItemTable, written: ItemTable) -> None:
    if words := freed(given, written):
        line = f"`Retired: {words}` above its header"
        if given.layout.has_header or (given.header and not given.header.raw):
            line = f"`# Retired: {words}` at its top"  # any other would be the header, or an item
        note(
            f"{output} lacks the title that reserved {words}; so that a later run does too, "
            f"put the line {line}"
        )


def _note_second_ids(run: Run, register: Register, new: list[str]) -> None:
    for word, name in dict.fromkeys(run.known.pairs()):
        if name in register and register.id_of(name) in new:
            item = shown_name(register.first_spelling(name))
            note(f"{item} got {register.id_of(name)}, though --known has {word} for it")
