from typing import Annotated, Literal

from typer import Option

from ...diagnosis import Diagnosis, Tally, explain
from ...rendering import documents
from ...rendering.text import left_out, summary
from ..ids import id_rule, read_known
from ..intake import Intake
from ..options import CodeOptions, InputOptions, KnownOption, OutputOption, PadOption
from ..streams import say, stderr, warn


def diagnose(
    inputs: InputOptions,
    choice: CodeOptions,
    pad: PadOption = False,
    known: KnownOption = None,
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
    code = choice.load()
    issued = read_known(known, code, pad)
    intake = Intake(inputs, id_rule(code, inputs, pad, issued))
    tally = Tally(code)
    with intake.output(output) as out:
        for batch in intake:
            tally.add(batch.source, batch.lines, batch.verdicts)
            if batch.plain:
                tally.valid.update(batch.plain.counts())
        diagnosis = explain(tally, known=issued, learn=not no_learn)
        if format == "text":
            from ...rendering.diagnosis_report import report

            out.text(report(diagnosis, out.screen, everything=everything, learned=not no_learn))
        elif format == "json":
            out.text(documents.diagnosis_json(diagnosis))
        else:
            out.text(documents.diagnosis_csv(diagnosis))
            _warn_of_what_csv_lacks(diagnosis)
    if diagnosis.checked:
        say(summary(diagnosis.checked, diagnosis.invalid, stderr().screen))
    raise intake.exit(diagnosis.invalid)


def _warn_of_what_csv_lacks(diagnosis: Diagnosis) -> None:
    for cause in diagnosis.causes:
        warn(cause.message)
    if diagnosis.unlisted:
        warn(left_out(diagnosis.unlisted))
