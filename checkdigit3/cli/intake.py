"""Feed a command its input, report what cannot be read, and work out the exit status."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

import typer

from ..errors import CheckDigitError, InputError
from ..lookup import Code
from ..reading import Batch, Layout, Rule, read_arguments, read_file, source_name
from ..reading.header import column_number
from ..reading.sources import STDIN
from ..values import Verdict
from .options import InputOptions
from .output import open_output
from .progress import Progress
from .streams import Stream, complain, warn


class Intake:
    """The input of one run. A source that cannot be read is reported, and the rest go on."""

    def __init__(self, options: InputOptions, rule: Rule, quiet: bool = False) -> None:
        self.checked = 0
        self._options = options
        self._rule = rule
        self._quiet = quiet
        self._layout = _layout(options)
        self._paths = _paths(options, rule)
        self._incomplete = False
        self._output: os.stat_result | None = None

    def __iter__(self) -> Iterator[Batch]:
        if self._options.values:
            self.checked += len(self._options.values)
            yield read_arguments(self._options.values, self._rule)
        empty = []
        for path in self._paths:
            before = self.checked
            try:
                yield from self._read(path)
            except InputError as error:
                complain(_located(path, error.line, str(error)))
                self._incomplete = True
            else:
                empty += [source_name(path)] * (self.checked == before)
        if empty and not self._options.allow_empty:
            if not self.checked:
                complain(f"no IDs in {', '.join(empty)} (--allow-empty accepts that)")
                self._incomplete = True
            elif not self._quiet:
                warn(f"no IDs in {', '.join(empty)}")

    @contextmanager
    def output(self, path: str | None) -> Iterator[Stream]:
        """Open the output. A file is kept only if all the input could be read."""
        with suppress(_Incomplete), open_output(path) as out:
            if out.descriptor is not None:
                self._output = os.fstat(out.descriptor)
            yield out
            if self._incomplete:
                if path and path != STDIN:
                    complain(f"{path} was not written")
                raise _Incomplete

    def exit(self, invalid: int) -> typer.Exit:
        return typer.Exit(2 if self._incomplete else 1 if invalid else 0)

    def _read(self, path: str) -> Iterator[Batch]:
        with suppress(OSError):  # the reader reports a file that is not there
            status = os.stat(0 if path == STDIN else path)
            is_output = self._output and os.path.samestat(status, self._output)
            if is_output and stat.S_ISREG(status.st_mode):
                raise InputError("is also the output; to rewrite a file, use --output")
        is_typed = path == STDIN and os.isatty(0)
        with Progress(not (self._quiet or is_typed)) as progress:
            for batch in read_file(path, self._layout, self._rule):
                self.checked += batch.size()
                for line, warning in () if self._quiet else batch.warnings:
                    warn(_located(path, line, warning))
                yield batch
                progress.update(f"{self.checked:,} read, in {batch.source}", *batch.progress)


class _Incomplete(Exception):
    """Abandons the output file."""


def id_rule(code: Code, options: InputOptions, pad: bool, known: frozenset[str] | None) -> Rule:
    """Judge values as IDs."""
    judge = partial(code.judge, strict=options.strict, pad=pad, known=known)
    return Rule(judge, options.strict, [word for word in code if known is None or word in known])


def read_known(path: str | None, code: Code, pad: bool) -> frozenset[str] | None:
    """Read the list of issued IDs. One bad entry stops the run, since all verdicts rest on it."""
    if path is None:
        return None
    verdicts: set[Verdict] = set()
    try:
        for batch in read_file(path, Layout(), Rule(partial(code.judge, pad=pad))):
            for line, verdict in batch.failures():
                cause = verdict.why.partition("; ")[0]  # the advice on --column does not apply
                raise InputError(f"{verdict.value[:40]!r}: {cause}; list one ID to a line", line)
            verdicts.update(filter(None, batch.verdicts))
        if not verdicts:
            raise InputError("no IDs")
    except InputError as error:
        raise CheckDigitError(f"--known {_located(path, error.line, str(error))}") from None
    return frozenset(verdict.text for verdict in verdicts)


def _located(path: str, line: int | None, message: str) -> str:
    return f"{source_name(path)}{'' if line is None else f':{line}'}: {message}"


def _paths(options: InputOptions, rule: Rule) -> list[str]:
    for value in options.values or ():
        # Three digits are a value even if they fail and a file has that name.
        is_value = value.isdecimal() and len(value) == 3
        if not is_value and (value == STDIN or os.path.exists(value)) and rule.judge(value).reason:
            raise CheckDigitError(f"{value} is a file, not a value; read it with --file {value}")
    if options.values and options.column is not None:
        raise CheckDigitError("--column reads a table, not arguments; give the table with --file")
    if options.files or options.values:
        return options.files or []
    if sys.stdin is None or sys.stdin.isatty():
        raise CheckDigitError(
            "no input: give values as arguments, name a file with --file, or pipe them in "
            "(--file - reads what you type)"
        )
    return [STDIN]


def _layout(options: InputOptions) -> Layout:
    column, delimiter = options.column, options.delimiter
    if column is None:
        if delimiter is not None or options.sheet is not None or options.header:
            raise CheckDigitError("--delimiter, --sheet and --header need --column")
    elif not column.strip() or column_number(column) == 0:
        raise CheckDigitError("--column takes a name, or a number from 1")
    elif options.header is False and column_number(column) is None:
        raise CheckDigitError("with --no-header, columns have no names; give --column a number")
    if delimiter in ("tab", "\\t"):
        delimiter = "\t"
    if delimiter is not None and (
        len(delimiter) != 1 or delimiter in '"\r\n' or delimiter.isalnum()
    ):
        raise CheckDigitError("--delimiter takes tab, or one character such as ; that is no quote")
    if options.encoding is not None:
        try:
            "0".encode(options.encoding)
        except (LookupError, UnicodeError):
            raise CheckDigitError(f"{options.encoding!r} is not a known text encoding") from None
    return Layout(column, delimiter, options.header, options.sheet, options.encoding)
