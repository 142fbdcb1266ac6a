from functools import partial
from typing import Annotated

from typer import Option

from ...errors import CheckDigitError
from ...reading import Batch, Head, Rule
from ...reading.cells import with_cell
from ...reading.header import fold
from ...rendering.verdicts import VerdictLines
from ..intake import Intake
from ..options import CodeOptions, InputOptions, OutputOption, PositionOption
from ..passthrough import Passthrough
from ..streams import stderr

_PAYLOADS = [*map(str, range(10)), *(f"{number:02}" for number in range(100))]


def encode(
    inputs: InputOptions,
    choice: CodeOptions,
    position: PositionOption = "last",
    into: Annotated[
        str | None,
        Option(
            "--into",
            metavar="NAME",
            help="The name of the column that --column adds; codeword if not given.",
        ),
    ] = None,
    output: OutputOption = None,
) -> None:
    """Add a check digit to payloads from 0 to 99.

    Output line n belongs to input line n: a blank or bad payload leaves an empty line. With
    --column, the table is written back with one more column.

    Examples:
      checkdigit3 encode 47
      seq 0 99 | checkdigit3 encode --position middle
      checkdigit3 encode -f stock.csv -c bin --into label
    """
    is_table = inputs.column is not None
    if into is not None and not (is_table and into.strip()):
        raise CheckDigitError("--into takes a name for the new column, and needs --column")
    code = choice.load()
    judge = partial(code.judge_payload, position=position, strict=inputs.strict)
    intake = Intake(inputs, Rule(judge, inputs.strict, () if is_table else _PAYLOADS))
    answers = "".join(code.encode(payload, position) + "\n" for payload in _PAYLOADS).encode()
    messages = VerdictLines("text", stderr().screen)
    bad = 0
    with intake.output(output) as out:
        table = Passthrough(out)
        for batch in intake:
            words = [one.text if one and not one.reason else "" for one in batch.verdicts]
            if batch.head:
                header = _header(batch, batch.head, into or "codeword")
                table.write(batch, _rows(batch, batch.head, words), header)
            else:
                lines = [f"{word}\n".encode() for word in words]
                out.write(batch.plain.translate(answers, lines) if batch.plain else b"".join(lines))
            failures = batch.failures()
            stderr().text(messages.render(batch.source, failures))
            bad += len(failures)
    raise intake.exit(bad)


def _header(batch: Batch, head: Head, name: str) -> bytes:
    if head.raw and fold(name) in map(fold, head.cells):
        raise CheckDigitError(
            f"{batch.source}: has a column {name!r}; name the new one with --into"
        )
    return head.raw and with_cell(head.raw, name, head)


def _rows(batch: Batch, head: Head, words: list[str]) -> list[bytes]:
    return [
        with_cell(raw, word, head) if verdict else raw
        for raw, verdict, word in zip(batch.raws, batch.verdicts, words, strict=True)
    ]
