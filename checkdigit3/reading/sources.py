"""Open a source, and hand it to the reader for its kind."""

import io
import os
import select
import stat
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ..errors import InputError
from .blocks import whole_lines
from .decoding import ZIP, as_bytes, decoded, detect, transcode
from .lists import read_list
from .records import Batch, Layout, Rule
from .scanning import Scanner

STDIN = "-"
_SAMPLE = 1 << 12
_CHUNK = 1 << 18  # small enough that the bulk scan's arrays stay in the processor's cache


def source_name(path: str) -> str:
    return "<stdin>" if path == STDIN else path


def located(path: str, line: int | None, message: str) -> str:
    return f"{source_name(path)}{'' if line is None else f':{line}'}: {message}"


def read_arguments(values: Sequence[str], rule: Rule) -> Batch:
    batch = Batch()
    batch.source = "<args>"
    for line, value in enumerate(values, 1):
        raw = as_bytes(value)  # an ASCII locale leaves the bytes of other scripts undecoded
        batch.add(line, raw + b"\n", rule.judge(decoded(raw)))
    return batch


def read_file(path: str, layout: Layout, rule: Rule) -> Iterator[Batch]:
    """Yield the records of a file or of stdin as they arrive. Raise `InputError` to give up."""
    try:
        with io.FileIO(0 if path == STDIN else path, closefd=path != STDIN) as file:
            status = os.fstat(file.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else None
            for batch in _read(file, size, layout, rule):
                batch.source = source_name(path)
                yield batch
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def read_text(
    chunks: Iterable[bytes], layout: Layout, rule: Rule, scanner: Scanner, live: bool = False
) -> Iterator[Batch]:
    """Read a list or a table from chunks of UTF-8."""
    blocks = whole_lines(chunks, live)
    try:
        if layout.column is None:
            yield from read_list(blocks, rule, scanner)
        else:
            from .delimited import read_delimited

            yield from read_delimited(blocks, layout, rule, scanner)
    except InputError as error:
        if error.line is None and scanner.line > 1:
            error.line = scanner.line
        raise


def _read(file: io.FileIO, size: int | None, layout: Layout, rule: Rule) -> Iterator[Batch]:
    sample = b""
    ended = False
    while len(sample) < len(ZIP) and not (ended or sample.endswith((b"\n", b"\r"))):
        sample += (more := _some(file, _SAMPLE))
        ended = not more
    chunks = iter(()) if ended else iter(lambda: _some(file, _CHUNK), b"")
    if sample.startswith(ZIP):
        yield from _read_zip(file, chain([sample], chunks), layout, rule)
        return
    if layout.sheet is not None:
        raise InputError("is not a workbook, so --sheet does not apply")
    encoding, bom = detect(sample, layout.encoding)
    text = transcode(chain([sample.removeprefix(bom)], chunks), encoding)
    for batch in read_text(text, layout, rule, Scanner(rule.plain, size), live=size is None):
        batch.encoding, batch.bom = encoding, bom
        batch.progress = (file.tell(), size) if size else (0, None)
        yield batch


def _read_zip(
    file: io.FileIO, chunks: Iterable[bytes], layout: Layout, rule: Rule
) -> Iterator[Batch]:
    from tempfile import TemporaryFile

    from .workbook import read_workbook

    if file.seekable():
        yield from read_workbook(file, layout, rule)
        return
    with TemporaryFile() as copy:
        copy.writelines(chunks)
        yield from read_workbook(copy, layout, rule)


def _some(file: io.FileIO, most: int) -> bytes:
    """Return what has arrived, waiting only while nothing has. Empty means the end."""
    while (chunk := file.read(most)) is None:  # another program made the pipe non-blocking
        select.select([file], [], [])
    return chunk
