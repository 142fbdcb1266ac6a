from typing import Annotated

from typer import Option

from ...lookup import read_pattern
from ...reading import Rule
from ...rendering.verdicts import VerdictLines
from ...values import Verdict
from ..ids import read_known
from ..intake import Intake
from ..options import CodeOptions, InputOptions, KnownOption, OutputOption, PadOption
from ..streams import stderr


def recover(
    inputs: InputOptions,
    choice: CodeOptions,
    pad: PadOption = False,
    known: KnownOption = None,
    any_order: Annotated[
        bool, Option("--any-order", help="Take the digits to be in unknown order.")
    ] = False,
    output: OutputOption = None,
) -> None:
    """Fill in an ID's unreadable digit.

    Write ? or _ for the digit. Each value gets one line, with every codeword that fits. The
    exit status is 1 if several fit, or none. The other digits are taken on trust.

    Examples:
      checkdigit3 recover 1_2
      checkdigit3 recover --any-order 321
    """
    code = choice.load()
    issued = read_known(known, code, pad)

    def judge(value: str) -> Verdict:
        """Give the fits as the text of the verdict, also when they are too many."""
        form = read_pattern(value, strict=inputs.strict, pad=pad)
        if form.reason:
            return form._replace(text="")
        fits = code.recover(form.text, any_order=any_order, known=issued)
        verdict = Verdict(value, " ".join(fits))
        if len(fits) == 1:
            return verdict
        kind = f"{code.name} codeword" if issued is None else "issued ID"
        why = f"{len(fits)} {kind}s fit" if fits else f"no {kind} fits"
        return verdict.failing("checksum", why)

    intake = Intake(inputs, Rule(judge, inputs.strict))
    messages = VerdictLines("text", stderr().screen)
    unsettled = 0
    with intake.output(output) as out:
        for batch in intake:
            out.text("".join(f"{one.text if one else ''}\n" for one in batch.verdicts))
            failures = batch.failures()
            stderr().text(messages.render(batch.source, failures))
            unsettled += len(failures)
    raise intake.exit(unsettled)
