from contextlib import ExitStack, closing
from functools import partial
from typing import Annotated, Literal

from typer import Option

from ...catalog import DEFAULT, siblings
from ...categories import Categories
from ...diagnosis import Diagnosis
from ...diagnosis.analysis import analyze, explain_categories
from ...diagnosis.tally import MOST_LOCATIONS, Uncategorized
from ...errors import CheckDigitError
from ...lookup import Code
from ...reading import Rule
from ...reading.decoding import WORKBOOK_ENDINGS
from ...reading.tallying import tally_batches
from ...rendering.text import left_out, not_diagnosed
from ...writing.streams import Stream, stderr, warn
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

ReportFormat = Literal["text", "json", "csv", "xlsx"]

_PLACES_IN_BRIEF = 3


def diagnose(
    inputs: InputOptions,
    choice: CodeOptions,
    categories: CategoryOptions,
    ids: IdOptions,
    rows: Annotated[
        bool, Option("--rows", help="List each failing row, with its cells and its likeliest ID.")
    ] = False,
    no_learn: Annotated[
        bool, Option("--no-learn", help="Diagnose each value alone, ignoring the other rows.")
    ] = False,
    everything: Annotated[
        bool, Option("--all", help="Show the guesses and places of every invalid value.")
    ] = False,
    top: Annotated[
        int | None,
        Option("--top", metavar="N", help="Show each value's N likeliest guesses."),
    ] = None,
    skip_empty: SkipEmptyOption = False,
    format: Annotated[
        ReportFormat | None, Option("--format", help=f"{FORMAT_HELP} xlsx needs --rows.")
    ] = None,
    color: ColorOption = "auto",
    output: OutputOption = None,
) -> None:
    """Say what probably went wrong with IDs.

    Give it the whole file, valid rows too: it learns which IDs are in use and which errors
    are common. The report names any cause of many failures, and then each different invalid
    value once. To correct a file, list its failing rows with --rows.

    Examples:
      checkdigit3 diagnose 123
      checkdigit3 diagnose -f stock.csv -c id
      checkdigit3 diagnose -f ids.txt --format json
      checkdigit3 diagnose -f stock.csv -c id --rows
      checkdigit3 diagnose -f stock.csv -c id --rows --format xlsx -o fix.xlsx
    """
    Stream.colour = color
    _check_usage(rows, everything, top, format, output)
    offered = Literal["text", "csv"] if rows else Literal["text", "json", "csv"]
    format = format or default_format(output, offered)
    job = Job(inputs, categories.by)
    codes = load_codes(job, choice, categories)
    warn_of_shared_words(codes)
    known = read_known(job, ids, codes)
    issued, names = (known.ids, known.names()) if known else (None, {})
    judge = partial(codes.judge, strict=inputs.strict, pad=ids.pad, known=issued)
    batches = job.read(Rule(judge, whole_failing_rows=rows, skip_empty=skip_empty))
    is_brief = rows or (format == "text" and not everything)
    places = _PLACES_IN_BRIEF if is_brief else MOST_LOCATIONS
    with job.output(output, is_workbook=format == "xlsx") as out, ExitStack() as stack:
        if rows:
            from ..rows import RowListing

            listing = stack.enter_context(closing(RowListing(format, codes)))
            batches = listing.failing.taken_from(batches)
        tallies, uncategorized = tally_batches(batches, codes, places)
        # A pager shares the terminal with stderr, where a later line would push its first page up.
        may_be_paged = color == "always" and stderr().is_terminal and not out.is_terminal
        if may_be_paged:
            job.summarize()
        if rows:
            listing.write(analyze(tallies, issued, not no_learn), names, out)
        elif format != "text":
            from ...rendering.documents import diagnoses_csv, diagnoses_json

            diagnoses = explain_categories(tallies, issued, not no_learn)
            if format == "json":
                out.text(diagnoses_json(diagnoses, uncategorized, top, names))
            else:
                out.text(diagnoses_csv(diagnoses, top), exact=True)
                _warn_of_what_csv_lacks(diagnoses, uncategorized)
        elif job.invalid:
            from ...diagnosis.reports import reports
            from ...rendering.diagnosis_report import View, draw_reports

            is_lone_argument = job.checked == 1 and bool(job.options.values)
            view = View(
                learned=not no_learn,
                top=top,
                places=0 if is_lone_argument else places,
                siblings=_likely_siblings(codes),
                names=names,
            )
            stated = reports(analyze(tallies, issued, not no_learn), everything)
            for part in draw_reports(stated, uncategorized, out.report_screen, view):
                out.text(part)
        job.commit(out)
    if not may_be_paged:
        job.summarize()
    raise job.exit()


def _check_usage(
    rows: bool, everything: bool, top: int | None, format: ReportFormat | None, output: str | None
) -> None:
    if top is not None and top < 1:
        raise CheckDigitError("--top takes a number from 1")
    if format == "xlsx" and not rows:
        raise CheckDigitError("--format xlsx is a table of the failing rows, so it needs --rows")
    if rows and (everything or top):
        raise CheckDigitError(
            f"--rows lists every failing row with its likeliest IDs, so it takes no "
            f"{'--all' if everything else '--top'}; to see more of each value, leave --rows out"
        )
    if rows and format == "json":
        raise CheckDigitError(
            "--rows is a table, so it takes no --format json; for a program, use --format csv"
        )
    if rows and format != "xlsx" and (output or "").lower().endswith(WORKBOOK_ENDINGS):
        raise CheckDigitError(
            f"{output}: the output is text, not a workbook; for a workbook, give --format xlsx"
        )


def _likely_siblings(codes: Code | Categories) -> list[str]:
    """To choose one of a family by its name is a sign that others of it are in use."""
    if isinstance(codes, Code) and codes.name != DEFAULT:
        return [other.name for other in siblings(codes)]
    return []


def _warn_of_what_csv_lacks(
    diagnoses: dict[str | None, Diagnosis], uncategorized: Uncategorized | None
) -> None:
    for name, diagnosis in diagnoses.items():
        start = "" if name is None else f"{name}: "
        for cause in diagnosis.causes:
            warn(start + cause.message)
        if diagnosis.unlisted:
            warn(start + left_out(diagnosis.unlisted))
    if uncategorized:
        warn(not_diagnosed(uncategorized.rows, *uncategorized.first))
