"""Feed a command its input, report what cannot be read, and work out the exit status."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from ..errors import InputError
from ..reading import STDIN, Batch, Rule, located, read_arguments, read_file, source_name
from .inputs import layout_of, paths_of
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
        self._layout = layout_of(options)
        self._paths = paths_of(options, rule)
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
                complain(located(path, error.line, str(error)))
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
                    warn(located(path, line, warning))
                yield batch
                progress.update(f"{self.checked:,} read, in {batch.source}", *batch.progress)


class _Incomplete(Exception):
    """Abandons the output file."""
