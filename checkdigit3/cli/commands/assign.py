import os
from typing import Annotated

from typer import Option

from ...assignment import is_last_resort, next_ids
from ...categories import Categories
from ...errors import CheckDigitError
from ...lookup import Code
from ...reading import STDIN
from ...reading.items import ITEM_RULE, IdRules, ItemTable
from ...reading.request import ID_COLUMN
from ...rendering.text import shown, visible
from ...values import counted
from ...writing.drafts import Draft
from ...writing.register import Assignment, refuse_to_drop_ids
from ...writing.streams import say, stderr, warn
from ..ids import load_codes
from ..inputs import check_column, refuse_as_value
from ..job import Job
from ..known import read_all_known
from ..options import CategoryOptions, CodeOptions, IdOptions, InputOptions, OutputOption

_NAMED_IN_WARNING = 5


def assign(
    inputs: InputOptions,
    choice: CodeOptions,
    categories: CategoryOptions,
    ids: IdOptions,
    count: Annotated[
        int | None,
        Option("--count", metavar="N", help="Print N new IDs, for no item in particular."),
    ] = None,
    into: Annotated[
        str | None,
        Option("--into", metavar="NAME|NUMBER", help="The column of the IDs; id if not given."),
    ] = None,
    output: OutputOption = None,
) -> None:
    """Give items their IDs, once.

    The values are the names of items, and --output is the register that they are added to.
    With --column, the table is written back: the IDs that it has are checked and kept, and only
    its empty cells are filled. IDs in --known are never given out.

    Examples:
      checkdigit3 assign bolt nut -o register.csv
      checkdigit3 assign -f items.csv -c item -o items.csv
      checkdigit3 assign --count 3
    """
    check_column("--into", into)
    if count is not None and (count < 0 or inputs.values or inputs.files or inputs.columns):
        raise CheckDigitError("--count takes a number from 0, and no items")
    job = Job(inputs, categories.by, noun="items")
    for name in job.options.values or ():
        if name == STDIN or os.path.isfile(name):
            refuse_as_value(name)
    codes = load_codes(job, choice, categories)
    if count is not None and isinstance(codes, Code):  # --by needs --column, and so items
        words = _assign_count(job, codes, ids, count, output)
    else:
        words = _assign_to_items(job, codes, ids, into, output)
    if risky := list(filter(is_last_resort, words)):
        some = " ".join(risky[:_NAMED_IN_WARNING])
        if len(risky) > _NAMED_IN_WARNING:
            some += " ..."
        warn(
            f"gave out {counted(len(risky), 'ID')} of last resort ({some}): a spreadsheet may drop "
            "a leading zero, and one triple may be mistyped as another"
        )
    raise job.exit()


def _assign_to_items(
    job: Job, codes: Code | Categories, ids: IdOptions, into: str | None, output: str | None
) -> list[str]:
    layout = job.layout._replace(optional=into or ID_COLUMN)
    rules = IdRules(codes, job.options.strict, ids.pad)
    batches = job.read(ITEM_RULE, layout.optional)
    with job.output(output, layout.column is not None, ids.known or ()) as out:
        known = read_all_known(job, ids, codes).ids
        items = ItemTable(batches, layout, rules, into)
        assignment = Assignment(items, known, out, is_in_place=bool(job.rewritten))
        for warning in assignment.warnings:
            job.warn(warning)
        for fault in assignment.faults:
            say(visible(fault))
        job.invalid = len(assignment.faults)
        if job.invalid or not job.is_complete:
            say("No ID was given out, and nothing was written.")
            raise job.exit()
        given = assignment.write()
        job.commit(out, assignment.loss)
    if isinstance(out, Draft):
        for name, word in given.items():
            say(f"Gave {word} to {shown(name)}")
        if items.is_list and stderr().is_terminal:
            for item in items.items:
                if (word := assignment.register.id_of(item.name)) not in given.values():
                    say(f"{shown(item.name)} already has {word}")
    return list(given.values())


def _assign_count(
    job: Job, code: Code, ids: IdOptions, count: int, output: str | None
) -> list[str]:
    job.references += ids.known or []
    with job.output(output, also_locked=ids.known or ()) as out:
        known = read_all_known(job, ids, code).ids
        loss = None
        if isinstance(out, Draft):
            loss = refuse_to_drop_ids(out, "--count would give it out again")
        words = next_ids(code, count, known) if job.is_complete else []
        out.text("".join(f"{word}\n" for word in words))
        job.commit(out, loss)
    if words and isinstance(out, Draft):
        say(f"Gave out {' '.join(words)}")
    return words
