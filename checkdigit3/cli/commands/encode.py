from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Annotated

from typer import Option

from ...errors import CheckDigitError
from ...reading import Batch, Entry, Rule
from ...reading.decoding import as_bytes
from ...rendering.verdicts import VerdictLines
from ...writing.records import RecordWriter, cell_edges, with_cell
from ...writing.streams import Stream, stderr
from ..ids import load_codes, warn_of_shared_words
from ..job import Job
from ..options import (
    CategoryOptions,
    CodeOptions,
    InputOptions,
    OutputOption,
    PositionOption,
)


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
    """Turn numbers from 0 to 99 into IDs, by adding a check digit.

    Such a number is called a payload. Each line of input gives one line of output, which is
    empty if the payload is blank or invalid. With --column, the output is the input table with
    one more column.

    Examples:
      checkdigit3 encode 47
      seq 0 99 | checkdigit3 encode --position middle
      checkdigit3 encode -f stock.csv -c bin --into label
    """
    is_table = bool(inputs.columns)
    if into is not None and not (is_table and into.strip()):
        raise CheckDigitError("--into takes a name for the new column, and needs --column")
    job = Job(inputs, categories.by)
    codes = load_codes(job, choice, categories)
    warn_of_shared_words(codes)
    judge = partial(codes.judge_payload, position=position, strict=inputs.strict)
    batches = job.read(Rule(judge, whole_rows=is_table))
    with job.output(output, in_place=True) as out:
        loss = None
        if is_table:
            _add_column(batches, into or "codeword", out)
        else:
            loss = job.write_answers(batches, _line, out)
        job.commit(out, loss)
    raise job.exit()


def _add_column(batches: Iterable[Batch], name: str, out: Stream) -> None:
    writer = RecordWriter(out, name)
    failures = VerdictLines("text", stderr().screen)
    for batch in batches:
        records = b""
        if header := batch.header:
            records = batch.records.extended(_cell(*cell_edges(header)), partial(with_cell, header))
        writer.write(batch, records)
        stderr().text(failures.render(batch))


def _codeword(entry: Entry) -> str:
    return "" if entry.verdict.reason else entry.verdict.text


def _line(entry: Entry) -> bytes:
    return f"{_codeword(entry)}\n".encode()


@cache
def _cell(before: str, after: str) -> Callable[[Entry], bytes]:
    """Give the same function each time, since the scan remembers its results."""
    return lambda entry: as_bytes(before + _codeword(entry) + after)
