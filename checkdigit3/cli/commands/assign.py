import os
import shlex
from typing import Annotated

from typer import Option

from ...assignment import is_last_resort
from ...errors import CheckDigitError
from ...reading import STDIN
from ...reading.items import IdRules, ItemTable
from ...values import counted
from ...writing.streams import note, warn
from ..assigning import Run, assign_ids, count_ids
from ..ids import load_codes
from ..inputs import check_column, refuse_as_value
from ..job import Job
from ..known import read_files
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

    The values are the names of the items. They are added to the file that --output names. That
    file is a register: a table with the columns name and id.

    With --column, the input is a table that has the names in that column, and the output is the
    same table with its IDs. The IDs that it already has are checked and kept, and only the empty
    ID cells are filled.

    No ID in a --known file is given out.

    Examples:
      checkdigit3 assign bolt nut -o register.csv
      checkdigit3 assign -f items.csv -c item -o items.csv
      checkdigit3 assign --count 3
    """
    check_column("--into", into)
    if count is not None and (count < 0 or inputs.values or inputs.files or inputs.columns):
        raise CheckDigitError("--count takes a number from 0, and no items")
    job = Job(inputs, categories.by, noun="items")
    names = job.options.values or []
    _refuse_files_as_names(names)
    if any(len(name.strip().splitlines()) > 1 for name in names):
        note("an argument of several lines is one name; for a name to a line, pipe it to --file -")
    rules = IdRules(load_codes(job, choice, categories), into, job.options.strict, ids.pad)
    job.layout = job.layout._replace(optional=rules.column)
    job.verdict_on = lambda entry: rules.item("", entry).fault or entry.verdict
    batches = job.read(rules.for_items, hold=job.layout.is_by_number) if count is None else ()
    with job.output(output, in_place=True, also_locked=ids.known or ()) as out:
        if job.rewritten and job.layout.column is None:
            advice = "if it is a table, say which column has the names with --column"
            raise CheckDigitError(f"{output} is an input, and would be lost; {advice}")
        known = read_files(job, ids.known or [], ids, rules.codes, assigning=rules)
        run = Run(job, ItemTable(batches, job.layout, rules), known)
        words = assign_ids(run, out) if count is None else count_ids(run, out, count)
    if risky := list(filter(is_last_resort, words)):
        some = " ".join(risky[:_NAMED_IN_WARNING])
        if len(risky) > _NAMED_IN_WARNING:
            some += " ..."
        warn(
            f"gave out {counted(len(risky), 'ID')} of last resort ({some}): a spreadsheet may drop "
            "a leading zero, and one triple may be mistyped as another"
        )
    raise job.exit()


def _refuse_files_as_names(names: list[str]) -> None:
    for name in names:
        if name == STDIN or (os.path.exists(name) and not os.path.isdir(name)):
            pipe = f"`echo {shlex.quote(name)} |` before the command, and `--file -` in its place"
            may_be_name = os.path.isfile(name)
            refuse_as_value(name, f" or, to add that name, put {pipe}" if may_be_name else "")
