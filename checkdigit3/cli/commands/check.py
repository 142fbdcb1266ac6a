from typing import Annotated, Literal

from typer import Option

from ...errors import CheckDigitError
from ...rendering.text import summary
from ...rendering.verdicts import VerdictFormat, VerdictLines
from ..ids import id_rule, read_known
from ..intake import Intake
from ..options import CodeOptions, InputOptions, KnownOption, OutputOption, PadOption
from ..streams import Stream, say, stderr


def check(
    inputs: InputOptions,
    choice: CodeOptions,
    pad: PadOption = False,
    known: KnownOption = None,
    quiet: Annotated[
        bool, Option("-q", "--quiet", help="Print no results; the exit status tells.")
    ] = False,
    everything: Annotated[bool, Option("--all", help="Report valid values too.")] = False,
    only: Annotated[
        Literal["valid", "invalid"] | None,
        Option("--only", help="Pass these records through unchanged, with the header."),
    ] = None,
    format: Annotated[VerdictFormat, Option("--format", help="The form of the report.")] = "text",
    output: OutputOption = None,
) -> None:
    """Check IDs, and report each one that fails.

    A failure is printed as SOURCE:LINE: VALUE: why, as soon as it is read. A summary follows
    on stderr.

    Examples:
      checkdigit3 check 132 123
      checkdigit3 check -f ids.txt --format jsonl
      checkdigit3 check -f stock.csv -c id --only valid
    """
    if only and (everything or format != "text"):
        raise CheckDigitError("--only passes records through, so it takes no --all or --format")
    code = choice.load(quiet)
    rule = id_rule(code, inputs, pad, read_known(known, code, pad))
    intake = Intake(inputs, rule._replace(plain=()) if everything else rule, quiet)
    with intake.output(output) as out:
        if quiet and output is None:
            invalid = sum(len(batch.failures()) for batch in intake)
        elif only:
            invalid = _filter(intake, out, keep_valid=only == "valid")
        else:
            invalid = _report(intake, out, format, everything)
    if intake.checked and not quiet:
        say(summary(intake.checked, invalid, stderr().screen))
        if invalid and out.is_terminal and stderr().is_terminal and not only:
            say("Run diagnose in place of check to see what probably went wrong.")
    raise intake.exit(invalid)


def _report(intake: Intake, out: Stream, format: VerdictFormat, everything: bool) -> int:
    lines = VerdictLines(format, out.screen)
    out.text(lines.header)
    invalid = 0
    for batch in intake:
        failures = batch.failures()
        invalid += len(failures)
        out.text(lines.render(batch.source, batch.values() if everything else failures))
    return invalid


def _filter(intake: Intake, out: Stream, keep_valid: bool) -> int:
    from ..passthrough import Passthrough

    writer = Passthrough(out)
    invalid = 0
    for batch in intake:
        invalid += len(batch.failures())
        if not keep_valid:
            batch.plain = None
        records = [
            raw if verdict and (verdict.reason is None) == keep_valid else b""
            for raw, verdict in zip(batch.raws, batch.verdicts, strict=True)
        ]
        writer.write(batch, records)
    return invalid
