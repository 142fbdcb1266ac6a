from collections.abc import Iterable, Iterator
from functools import partial
from typing import Annotated, Literal

from typer import Option

from ...errors import CheckDigitError
from ...reading import Batch, Entry, Rule
from ...rendering.verdicts import VerdictFormat, VerdictLines
from ...values import WHY_EMPTY, counted
from ...writing.drafts import Loss
from ...writing.streams import Stream, note, say, stderr
from ..ids import load_codes, read_known, warn_of_shared_words
from ..job import Job
from ..options import (
    FORMAT_HELP,
    CategoryOptions,
    CodeOptions,
    ColorOption,
    IdOptions,
    InputOptions,
    OutputOption,
    SkipEmptyOption,
    default_format,
)


def check(
    inputs: InputOptions,
    choice: CodeOptions,
    categories: CategoryOptions,
    ids: IdOptions,
    quiet: Annotated[
        bool, Option("-q", "--quiet", help="Print only warnings and errors; the exit status tells.")
    ] = False,
    everything: Annotated[bool, Option("--all", help="Report valid values too.")] = False,
    only: Annotated[
        Literal["valid", "invalid"] | None,
        Option(
            "--only", help="Print only the valid or the invalid rows, unchanged, under the header."
        ),
    ] = None,
    skip_empty: SkipEmptyOption = False,
    format: Annotated[VerdictFormat | None, Option("--format", help=FORMAT_HELP)] = None,
    color: ColorOption = "auto",
    output: OutputOption = None,
) -> None:
    """Check IDs, and report each one that fails.

    A failure is printed as SOURCE:LINE: VALUE: why, as soon as it is read. A summary follows
    on stderr.

    Examples:
      checkdigit3 check 132 123
      checkdigit3 check -f ids.txt --format jsonl
      checkdigit3 check -c id stock.csv --only valid
      checkdigit3 check -f stock.csv -c id --by kind --category bolt=dunning
    """
    Stream.colour = color
    format = format or default_format(None if only or quiet else output, VerdictFormat)
    if only and (everything or format != "text"):
        raise CheckDigitError("--only passes records through, so it takes no --all or --format")
    job = Job(inputs, categories.by, quiet)
    codes = load_codes(job, choice, categories)
    warn_of_shared_words(codes)
    known = read_known(job, ids, codes)
    issued = known.ids if known else None
    is_silent = quiet and output is None
    judge = partial(codes.judge, strict=inputs.strict, pad=ids.pad, known=issued)
    batches = job.read(Rule(judge, whole_rows=bool(only) and not is_silent, skip_empty=skip_empty))
    if not (skip_empty or quiet):
        batches = _noting_empty_cells(batches)
    with job.output(output, in_place=bool(only)) as out:
        loss = None
        if is_silent:
            for _ in batches:
                pass
        elif only:
            loss = _pass_through(job, batches, out, valid=only == "valid")
        else:
            lines = VerdictLines(format, out.report_screen)
            out.text(lines.header)
            for batch in batches:
                out.text(lines.render(batch, everything), exact=format != "text")
        job.commit(out, loss)
    job.summarize()
    if job.invalid and out.is_terminal and stderr().is_terminal and not (only or quiet):
        say("Run diagnose in place of check to see what probably went wrong.")
    raise job.exit()


def _noting_empty_cells(batches: Iterable[Batch]) -> Iterator[Batch]:
    """Give the batches, and at their end name --skip-empty if empty cells of a table failed."""
    has_empty = False
    for batch in batches:
        if batch.header and batch.records.invalid and not has_empty:
            has_empty = b"e" in batch.records.answers(_mark_if_empty)
        yield batch
    if has_empty:
        note("some ID cells are empty; if those rows need no ID, --skip-empty skips them")


def _mark_if_empty(entry: Entry) -> bytes:
    """A row that is short of the cell is not marked: it may have its ID in another column."""
    _, text, reason, why = entry.verdict
    return b"e" if why == WHY_EMPTY or (reason == "category" and not text) else b"\n"


def _pass_through(job: Job, batches: Iterable[Batch], out: Stream, valid: bool) -> Loss | None:
    """Write the valid records, or the invalid ones. Return any loss."""
    from ...writing.records import RecordWriter

    writer = RecordWriter(out)
    kept = total = 0  # of the records of the file that is replaced
    for batch in batches:
        records = batch.records
        writer.write(batch, records.only(valid, writer.ends_in_cr))
        if batch.source.name in job.rewritten:
            total += records.size + records.skipped
            kept += records.size - records.invalid if valid else records.invalid
    loss = Loss(f"drops {total - kept:,} of {counted(total, 'record')}")
    return loss if kept < total / 2 else None
