import os
from typing import Annotated

from typer import Option

from ...assignment import is_last_resort, next_ids
from ...errors import CheckDigitError
from ...reading import STDIN
from ...reading.items import DEFAULT_ID_COLUMN, ITEM_RULE, IdRules, ItemTable
from ...rendering.text import shown, visible
from ...values import counted
from ...writing.drafts import Draft
from ...writing.register import Assignment, refuse_to_drop_ids
from ...writing.streams import say, stderr, warn
from ..inputs import check_column, refuse_as_value
from ..job import Job
from ..known import read_issued
from ..options import CategoryOptions, CodeOptions, IdOptions, InputOptions, OutputOption
from ..scheme import Scheme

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
    job = Job(inputs, noun="items")
    for name in job.options.values or ():
        if name == STDIN or os.path.isfile(name):
            refuse_as_value(name)
    scheme = Scheme(job, choice, categories)
    if count is None:
        words = _assign_to_items(job, scheme, ids, into, output)
    else:
        words = _assign_count(job, scheme, ids, count, output)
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
    job: Job, scheme: Scheme, ids: IdOptions, into: str | None, output: str | None
) -> list[str]:
    layout = scheme.layout._replace(id_column=into or DEFAULT_ID_COLUMN)
    rules = IdRules(scheme.categories or scheme.codes[""], job.options.strict, ids.pad)
    batches = job.read(ITEM_RULE, layout)
    with job.output(output, in_place=layout.column is not None) as out:
        known = read_issued(job, ids, scheme.judge_in_any, needs_all=True)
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
    if isinstance(out, Draft):
        for name, word in given.items():
            say(f"Gave {word} to {shown(name)}")
        if items.is_list and stderr().is_terminal:
            for item in items.items:
                if (word := assignment.register.id_of(item.name)) not in given.values():
                    say(f"{shown(item.name)} already has {word}")
    return list(given.values())


def _assign_count(
    job: Job, scheme: Scheme, ids: IdOptions, count: int, output: str | None
) -> list[str]:
    known = read_issued(job, ids, scheme.judge_in_any, needs_all=True)
    with job.output(output) as out:
        if isinstance(out, Draft):
            refuse_to_drop_ids(out, "--count would give it out again")
        words = next_ids(scheme.codes[""], count, known) if job.is_complete else []
        out.text("".join(f"{word}\n" for word in words))
    if words and isinstance(out, Draft):
        say(f"Gave out {' '.join(words)}")
    return words
