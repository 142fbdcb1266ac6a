from collections.abc import Callable
from functools import cache, partial
from typing import Annotated

from typer import Option

from ...errors import CheckDigitError
from ...reading import Batch, Entry
from ...rendering.verdicts import VerdictLines
from ...writing.records import RecordWriter, new_cell, with_cell
from ...writing.streams import stderr
from ..job import Job
from ..options import (
    CategoryOptions,
    CodeOptions,
    InputOptions,
    OutputOption,
    PositionOption,
)
from ..scheme import Scheme


def encode(
    inputs: InputOptions,
    choice: CodeOptions,
    categories: CategoryOptions,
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
    is_table = bool(inputs.columns)
    if into is not None and not (is_table and into.strip()):
        raise CheckDigitError("--into takes a name for the new column, and needs --column")
    job = Job(inputs)
    scheme = Scheme(job, choice, categories)
    scheme.warn_of_shared_words()
    batches = job.read(scheme.payload_rule(position)._replace(whole_rows=is_table), scheme.layout)
    messages = VerdictLines("text", stderr().screen)
    with job.output(output, in_place=True) as out:
        table = RecordWriter(out, into or "codeword")
        for batch in batches:
            if is_table:
                table.write(batch, _with_codewords(batch))
            else:
                answers = batch.records.answers(_line)
                job.note_answers(batch, answers)
                out.write(answers)
            stderr().text(messages.render(batch))
    raise job.exit()


def _codeword(entry: Entry) -> str:
    return "" if entry.verdict.reason else entry.verdict.text


def _line(entry: Entry) -> bytes:
    return f"{_codeword(entry)}\n".encode()


@cache
def _cell(delimiter: str | None) -> Callable[[Entry], bytes]:
    return lambda entry: new_cell(delimiter, _codeword(entry))


def _with_codewords(batch: Batch) -> bytes:
    header = batch.header
    return (
        batch.records.extended(_cell(header.delimiter), partial(with_cell, header))
        if header
        else b""
    )
