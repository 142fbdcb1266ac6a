from functools import cache
from typing import Annotated

from typer import Option

from ...lookup import read_pattern
from ...reading import Entry, Rule
from ...values import Verdict
from ..ids import load_code, read_known
from ..job import Job
from ..options import CodeOptions, IdOptions, InputOptions, OutputOption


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

    Write ? or _ for the digit. Each value gets one line, with every valid ID that fits. The
    exit status is 1 if several fit, or none. The other two digits are assumed to be right.

    Examples:
      checkdigit3 recover 1_2
      checkdigit3 recover --any-order 321
    """
    job = Job(inputs)
    code = load_code(job, choice)
    known = read_known(job, ids, code)
    issued = known.ids if known else None

    @cache
    def fits(pattern: str) -> list[str]:
        return code.recover(pattern, any_order=any_order, known=issued)

    def judge(value: str) -> Verdict:
        verdict = read_pattern(value, strict=inputs.strict, pad=ids.pad)
        if verdict.reason:
            return verdict
        count = len(fits(verdict.text))
        if count == 1:
            return verdict
        kind = f"{code.name} codeword" if known is None else "issued ID"
        return verdict.failing("checksum", f"{count} {kind}s fit" if count else f"no {kind} fits")

    def line(entry: Entry) -> bytes:
        is_pattern = entry.verdict.reason in (None, "checksum")
        words = fits(entry.verdict.text) if is_pattern else []
        return f"{' '.join(words)}\n".encode()

    batches = job.read(Rule(judge))
    with job.output(output, in_place=True) as out:
        loss = job.write_answers(batches, line, out)
        job.commit(out, loss)
    raise job.exit()
