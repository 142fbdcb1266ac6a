import sys
from collections.abc import Iterable
from itertools import groupby
from typing import Annotated, Literal

from typer import Option

from ...catalog import DEFAULT, siblings
from ...diagnosis import Diagnosis, Tally
from ...diagnosis.summary import explain_briefly
from ...diagnosis.tally import MOST_LOCATIONS, Location, Strays
from ...errors import CheckDigitError
from ...lookup import Code
from ...memo import Memo
from ...reading import Batch, sightings
from ...rendering import documents
from ...rendering.diagnosis_report import LOCATIONS_SHOWN, MOST_IN_BRIEF, View, report
from ...rendering.text import left_out
from ...writing.streams import warn
from ..job import Job
from ..known import read_known
from ..options import CategoryOptions, CodeOptions, IdOptions, InputOptions, OutputOption
from ..scheme import Scheme


def diagnose(
    inputs: InputOptions,
    choice: CodeOptions,
    categories: CategoryOptions,
    ids: IdOptions,
    no_learn: Annotated[
        bool, Option("--no-learn", help="Diagnose each value alone, ignoring the batch.")
    ] = False,
    everything: Annotated[
        bool, Option("--all", help="Show every failing value in full, however many.")
    ] = False,
    top: Annotated[
        int | None,
        Option("--top", metavar="N", help="Keep each value's N likeliest explanations."),
    ] = None,
    format: Annotated[
        Literal["text", "json", "csv"], Option("--format", help="The form of the report.")
    ] = "text",
    output: OutputOption = None,
) -> None:
    """Say what probably went wrong with IDs.

    Give it the whole batch, valid rows too: it learns which IDs are in use and which errors
    are common. Each distinct failing value is reported once, the most frequent first.

    Examples:
      checkdigit3 diagnose 123
      checkdigit3 diagnose -f stock.csv -c id
      checkdigit3 diagnose -f ids.txt --format json
    """
    if top is not None and top < 1:
        raise CheckDigitError("--top takes a number from 1")
    job = Job(inputs)
    scheme = Scheme(job, choice, categories)
    scheme.warn_of_shared_words()
    issued = read_known(job, ids, scheme.judge_in_any)
    batches = job.read(scheme.id_rule(ids.pad, issued), scheme.layout)
    is_brief = format == "text" and not everything
    places, in_full = (
        (LOCATIONS_SHOWN, MOST_IN_BRIEF) if is_brief else (MOST_LOCATIONS, sys.maxsize)
    )
    with job.output(output) as out:
        tallies, strays = _count(batches, scheme, places)
        reports = {
            name: explain_briefly(tally, _own(issued, tally.code), not no_learn, in_full)
            for name, tally in tallies.items()
        }
        if format == "text":
            view = View(everything, not no_learn, top, _likely_siblings(scheme))
            out.text(report(reports, strays, out.screen, view))
        elif format == "json":
            out.text(documents.diagnoses_json(reports, strays, top))
        else:
            out.text(documents.diagnoses_csv(reports, top), exact=True)
            _warn_of_what_csv_lacks(reports, strays)
    job.summarize()
    raise job.exit()


def _count(
    batches: Iterable[Batch], scheme: Scheme, places: int
) -> tuple[dict[str, Tally], Strays]:
    """Tally each category apart, and count the rows that have none."""
    tallies = {name: Tally(code) for name, code in scheme.codes.items()}

    def find(beside: tuple[str, ...]) -> Tally | None:
        name = scheme.category_of(*beside)
        return None if name is None else tallies[name]

    tally_of = Memo(find, lambda beside: sum(map(len, beside)))
    strays, first = 0, None
    for source, listed, counted in sightings(batches, places):
        for entry, rows in counted:
            if tally := tally_of[entry.beside]:
                tally.add_unlocated(entry, rows)
            else:
                strays += rows
        for tally, run in groupby(listed, lambda located: tally_of[located[1].beside]):
            lines, entries = zip(*run, strict=True)
            if tally:
                tally.add(source, lines, entries)
            else:
                strays, first = strays + len(lines), first or Location(source, lines[0])
    return tallies, Strays(strays, first)


def _own(issued: frozenset[str] | None, code: Code) -> list[str] | None:
    return None if issued is None else [word for word in code if word in issued]


def _likely_siblings(scheme: Scheme) -> list[str]:
    """To choose one of a family by its name is a sign that others of it are in use."""
    code = scheme.codes.get("")
    return [other.name for other in siblings(code)] if code and code.name != DEFAULT else []


def _warn_of_what_csv_lacks(reports: dict[str, Diagnosis], strays: Strays) -> None:
    for name, diagnosis in reports.items():
        start = name and f"{name}: "
        for cause in diagnosis.causes:
            warn(start + cause.message)
        if diagnosis.unlisted:
            warn(start + left_out(diagnosis.unlisted))
    if strays.rows:
        warn(documents.uncategorized(strays))
