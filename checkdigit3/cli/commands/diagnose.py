from functools import partial
from typing import Annotated, Literal

from typer import Option

from ...diagnosis import Diagnosis, Tally, explain
from ...diagnosis.tally import MOST_LOCATIONS
from ...reading import Rule, sightings
from ...rendering import documents
from ...rendering.text import left_out
from ...writing.streams import warn
from ..job import Job
from ..known import read_known
from ..options import CodeOptions, IdOptions, InputOptions, OutputOption, code_files


def diagnose(
    inputs: InputOptions,
    choice: CodeOptions,
    ids: IdOptions,
    no_learn: Annotated[
        bool, Option("--no-learn", help="Diagnose each value alone, ignoring the batch.")
    ] = False,
    everything: Annotated[
        bool, Option("--all", help="Show every failing value in full, however many.")
    ] = False,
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
    job = Job(inputs)
    job.references += code_files(choice.code)
    code = choice.load()
    issued = read_known(job, ids, partial(code.judge, pad=ids.pad))
    batches = job.read(Rule(partial(code.judge, strict=inputs.strict, pad=ids.pad, known=issued)))
    tally = Tally(code)
    with job.output(output) as out:
        for source, listed, counted in sightings(batches, MOST_LOCATIONS):
            for entry, rows in counted:
                tally.add_unlocated(entry, rows)
            tally.add(source, [line for line, _ in listed], [entry for _, entry in listed])
        diagnosis = explain(tally, known=issued, learn=not no_learn)
        if format == "text":
            from ...rendering.diagnosis_report import report

            out.text(report(diagnosis, out.screen, everything=everything, learned=not no_learn))
        elif format == "json":
            out.text(documents.diagnosis_json(diagnosis))
        else:
            out.text(documents.diagnosis_csv(diagnosis), exact=True)
            _warn_of_what_csv_lacks(diagnosis)
    job.summarize()
    raise job.exit()


def _warn_of_what_csv_lacks(diagnosis: Diagnosis) -> None:
    for cause in diagnosis.causes:
        warn(cause.message)
    if diagnosis.unlisted:
        warn(left_out(diagnosis.unlisted))
