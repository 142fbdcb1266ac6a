"""Open a source, and hand it to the reader for its kind."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain
from typing import IO, cast

from ..errors import InputError
from .batch import Batch, Listed, Source
from .decoding import (
    WORKBOOK_ENDINGS,
    WORKBOOKS,
    ZIP,
    as_bytes,
    decoded,
    detect,
    is_json,
    refuse_markup,
    transcode,
)
from .request import Layout, NoSuchColumn, Rule

STDIN = "-"
ARGUMENTS = "<args>"
_SAMPLE = 1 << 12
_FIRST_CHUNK = 1 << 14
_CHUNK = 1 << 19


def source_name(path: str) -> str:
    return "<stdin>" if path == STDIN else path


def located(name: str, line: int | None, message: str) -> str:
    return f"{name}{'' if line is None else f':{line}'}: {message}"


def read_arguments(values: Sequence[str], rule: Rule) -> Batch:
    raws = list(map(as_bytes, values))  # an ASCII locale leaves other scripts' bytes undecoded
    entries = [rule.entry(decoded(raw)) for raw in raws]
    lines = range(1, len(raws) + 1)
    return Batch(Source(ARGUMENTS), None, Listed(lines, [raw + b"\n" for raw in raws], entries))


def read_file(path: str, layout: Layout, rule: Rule) -> Iterator[Batch]:
    """Yield the records of a file or of stdin as they arrive. Raise `InputError` to give up."""
    with _opened(path) as file:
        status = os.fstat(file.fileno())
        if stat.S_ISFIFO(status.st_mode) and sys.platform == "linux":
            import fcntl

            with suppress(OSError):  # a pipe holds 64 KiB, and larger blocks are scanned faster
                fcntl.fcntl(file, fcntl.F_SETPIPE_SZ, _CHUNK)
        size = status.st_size if stat.S_ISREG(status.st_mode) else None
        yield from _read(file, source_name(path), layout, rule, size)


def contents_of(path: str) -> bytes:
    """Take in a small source whole, so that even a pipe can be read in several ways."""
    with _opened(path) as file:
        return b"".join(iter(lambda: _some(file, _CHUNK), b""))


def read_bytes(data: bytes, path: str, layout: Layout, rule: Rule) -> Iterator[Batch]:
    return _read(io.BytesIO(data), source_name(path), layout, rule, len(data))


@contextmanager
def _opened(path: str) -> Iterator[IO[bytes]]:
    try:
        with nullcontext(_stdin()) if path == STDIN else io.FileIO(path) as file:
            yield file
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def _stdin() -> IO[bytes]:
    """Give Python's own unbuffered stream: only that reads Unicode from a Windows console."""
    if sys.stdin is None:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    return cast(IO[bytes], cast(io.BufferedReader, sys.stdin.buffer).raw)


def _read(
    file: IO[bytes], name: str, layout: Layout, rule: Rule, size: int | None
) -> Iterator[Batch]:
    from .text.reader import read_text

    start = b""
    ended = False
    while len(start) < len(ZIP) and not (ended or start.endswith((b"\n", b"\r"))):
        start += (more := _some(file, _FIRST_CHUNK))
        ended = not more
    chunks = iter(()) if ended else iter(lambda: _some(file, _CHUNK), b"")
    if start.startswith(WORKBOOKS):
        source = Source(name, is_workbook=True)
        yield from _read_workbook(file, chain([start], chunks), source, layout, rule)
        return
    if os.path.basename(name).startswith("~$") and name.lower().endswith(WORKBOOK_ENDINGS):
        raise InputError("is the lock file that Excel keeps beside an open workbook; leave it out")
    if layout.sheet is not None:
        raise InputError("is not a workbook, so --sheet does not apply")
    source = Source(name, *detect(start[:_SAMPLE], layout.encoding))
    refuse_markup(start[:_SAMPLE], source.encoding)
    text = transcode(chain([start.removeprefix(source.bom)], chunks), source.encoding)
    try:
        for batch in read_text(text, source, layout, rule, size):
            yield batch._replace(progress=(file.tell(), size)) if size else batch
    except NoSuchColumn:  # only now, so that no table is refused for how it starts
        if is_json(start[:_SAMPLE], source.encoding):
            raise NoSuchColumn("is JSON, which is not read; convert it to CSV") from None
        raise


def _read_workbook(
    file: IO[bytes], chunks: Iterable[bytes], source: Source, layout: Layout, rule: Rule
) -> Iterator[Batch]:
    from .workbook.reader import read_workbook

    if file.seekable():
        yield from read_workbook(file, source, layout, rule)
        return
    from tempfile import TemporaryFile

    with TemporaryFile() as copy:
        copy.writelines(chunks)
        yield from read_workbook(copy, source, layout, rule)


def _some(file: IO[bytes], most: int) -> bytes:
    """Return what has arrived, waiting only while nothing has. Empty means the end."""
    while (chunk := file.read(most)) is None:  # another program made the pipe non-blocking
        import select

        select.select([file], [], [])
    return chunk
