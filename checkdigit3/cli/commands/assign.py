import os
from collections.abc import Iterable, Iterator
from typing import Annotated

from typer import Option

from ...assignment import Register, is_last_resort, next_ids
from ...errors import CheckDigitError
from ...reading import STDIN, Batch, Entry, Head, Layout, Rule
from ...reading.request import column_number
from ...reading.text.cells import as_text_cell
from ...rendering.text import shown, visible
from ...values import Verdict, counted, fold, trim
from ...writing.records import RecordWriter, new_cell, with_cell, with_filled
from ...writing.streams import Stream, say, warn
from ..job import Job
from ..known import read_issued
from ..options import CategoryOptions, CodeOptions, IdOptions, InputOptions, OutputOption
from ..scheme import Scheme
from ..usage import check_column, refuse_as_value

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
        str, Option("--into", metavar="NAME|NUMBER", help="The column of the IDs.")
    ] = "id",
    output: OutputOption = None,
) -> None:
    """Give items their IDs, once.

    The values are the names of items. With --column, the table is written back: the IDs that
    it has are checked and kept, and only its empty cells are filled. IDs in --known are never
    given out.

    Examples:
      checkdigit3 assign --count 3
      checkdigit3 assign bolt nut
      checkdigit3 assign -f items.csv -c item -o items.csv
    """
    check_column("--into", into)
    if count is not None and (count < 0 or inputs.values or inputs.files or inputs.columns):
        raise CheckDigitError("--count takes a number from 0, and no items")
    for name in inputs.values or ():
        if name == STDIN or os.path.isfile(name):
            refuse_as_value(name)
    job = Job(inputs, noun="items")
    scheme = Scheme(job, choice, categories)
    known = read_issued(job, ids, scheme.judge_in_any)
    if count is not None:
        with job.output(output) as out:
            new = next_ids(scheme.codes[""], count * job.is_whole, known)
            out.text("".join(f"{word}\n" for word in new))
    else:
        layout = scheme.layout._replace(optional=into)
        reading = job.read(_rule(scheme, ids.pad), layout)
        with job.output(output, in_place=bool(inputs.columns)) as out:
            batches = list(reading)
            if head := next((batch.head for batch in batches if batch.head), None):
                _mind_the_header(head, layout, job, into)
            register = Register(scheme.codes, known)
            _enter(batches, register, scheme, job)
            if job.invalid or not job.is_whole:
                say("No ID was given out, and nothing was written.")
                raise job.exit()
            new = register.fill()
            if inputs.columns:
                _write_table(out, batches, register, layout)
            else:
                _write_names(out, batches, register, into)
    if risky := list(filter(is_last_resort, new)):
        some = " ".join(risky[:_NAMED_IN_WARNING]) + " ..." * (len(risky) > _NAMED_IN_WARNING)
        warn(
            f"gave out {counted(len(risky), 'ID')} of last resort ({some}): a spreadsheet may drop "
            "a leading zero, and one triple may be mistyped as another"
        )
    raise job.exit()


def _rule(scheme: Scheme, pad: bool) -> Rule:
    """Judge a name, any category, and any ID. The text of a good verdict is the ID, if any."""
    judge_id = scheme.id_rule(pad, None).judge
    width = len(scheme.layout.beside)

    def judge(name: str, *beside: str) -> Verdict:
        category, word = beside[:width], "".join(beside[width:])
        if not fold(name):
            return Verdict(name, "", "empty", "the item has no name")
        verdict = judge_id(word, *category)
        if verdict.reason == "category":
            return verdict._replace(value=name)
        if not trim(word):
            return Verdict(name, "")
        return verdict if verdict.reason else Verdict(name, verdict.text)

    return Rule(judge, whole_rows=True)


def _entries(batches: Iterable[Batch]) -> Iterator[tuple[str, Entry]]:
    for batch in batches:
        for line, _, entry in batch.records.rows():
            if entry:
                yield f"{batch.source.name}:{line}", entry


def _enter(batches: list[Batch], register: Register, scheme: Scheme, job: Job) -> None:
    """Report each row that is invalid, or that clashes with an earlier one."""
    for place, entry in _entries(batches):
        fault: str | None = entry.why
        if not entry.reason:
            category = scheme.category_of(*entry.beside[:1]) or ""
            fault = register.enter(entry.value, category, entry.text, place)
            job.invalid += bool(fault)
        if fault:
            say(visible(f"{place}: {shown(entry.value)}: {fault}"))


def _mind_the_header(head: Head, layout: Layout, job: Job, into: str) -> None:
    """Where the column of IDs is new, a later run has to be able to find it."""
    if len(head.columns) > 1 + len(layout.beside):
        return
    number = column_number(into)
    if number is not None and (head.raw or number != len(head.cells) + 1):
        raise CheckDigitError(f"--into {number}: the table has no such column; name a new one")
    if not head.raw and number is None:
        place = len(head.cells) + 1
        job.doubt(f"the table has no header, so a later run needs --into {place} to keep these IDs")


def _write_names(out: Stream, batches: list[Batch], register: Register, into: str) -> None:
    names = [entry.value for _, entry in _entries(batches)]
    rows = [("name", as_text_cell(into)), *((as_text_cell(n), register.id_of(n)) for n in names)]
    out.text("".join(f"{name},{word}\n" for name, word in rows), exact=True)


def _write_table(out: Stream, batches: list[Batch], register: Register, layout: Layout) -> None:
    """Fill the column of the IDs, or add it."""
    at = 1 + len(layout.beside)
    has_ids = any(batch.head and batch.head.columns[at:] for batch in batches)
    writer = RecordWriter(out, None if has_ids else layout.optional)

    def record(head: Head | None, raw: bytes, entry: Entry | None) -> bytes:
        if head is None or entry is None or entry.text:
            return raw
        word = register.id_of(entry.value)
        if head.columns[at:]:
            return with_filled(head, raw, head.columns[at], word)
        return with_cell(head, raw, new_cell(head.delimiter, word))

    for batch in batches:
        rows = batch.records.rows()
        writer.write(batch, b"".join(record(batch.head, raw, entry) for _, raw, entry in rows))
