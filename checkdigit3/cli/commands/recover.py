from typing import Annotated

from typer import Option

from ...lookup import read_pattern
from ...reading import Entry, Rule
from ...rendering.verdicts import VerdictLines
from ...values import Verdict
from ...writing.streams import stderr
from ..job import Job
from ..known import read_known
from ..options import CodeOptions, IdOptions, InputOptions, OutputOption, code_files


def recover(
    inputs: InputOptions,
    choice: CodeOptions,
    ids: IdOptions,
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
    job = Job(inputs)
    job.references += code_files(choice.name)
    code = choice.load()
    issued = read_known(job, ids, code.judge)

    def judge(value: str) -> Verdict:
        """Give the fits as the text of the verdict, also when they are too many."""
        form = read_pattern(value, strict=inputs.strict, pad=ids.pad)
        if form.reason:
            return form._replace(text="")
        fits = code.recover(form.text, any_order=any_order, known=issued)
        verdict = Verdict(value, " ".join(fits))
        if len(fits) == 1:
            return verdict
        kind = f"{code.name} codeword" if issued is None else "issued ID"
        why = f"{len(fits)} {kind}s fit" if fits else f"no {kind} fits"
        return verdict.failing("checksum", why)

    batches = job.read(Rule(judge))
    messages = VerdictLines("text", stderr().screen)
    with job.output(output, in_place=True) as out:
        for batch in batches:
            answers = batch.records.answers(_line)
            job.note_answers(batch, answers)
            out.text(answers)
            stderr().text(messages.render(batch))
    raise job.exit()


def _line(entry: Entry) -> bytes:
    """A record that could not be read at all has no fits, whatever its text."""
    return f"{entry.verdict.text if entry.verdict.reason in (None, 'checksum') else ''}\n".encode()
