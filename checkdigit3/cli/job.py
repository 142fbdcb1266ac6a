"""One run of a command that reads input: what it has read, its warnings, and its exit status."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import typer

from ..errors import InputError
from ..reading import (
    ARGUMENTS,
    STDIN,
    Batch,
    Entry,
    Layout,
    Rule,
    located,
    read_arguments,
    read_file,
    source_name,
)
from ..reading.batch import Answer
from ..reading.sources import contents_of, read_bytes
from ..rendering.text import summary, visible
from ..rendering.verdicts import VerdictLines
from ..values import Verdict, clean, is_digits
from ..writing.drafts import Draft, Loss
from ..writing.files import is_same_file, open_draft, open_workbook_draft, protect
from ..writing.progress import Progress
from ..writing.streams import Stream, complain, note, say, stderr, stdin_is_terminal, warn
from .inputs import layout_of, paths_of, with_arguments_placed
from .options import InputOptions, last

_VALID, _MAY_BE_TITLE = b"v", b"t"


class Job:
    """Reads the inputs and opens the output. A file that cannot be read does not stop the rest."""

    def __init__(
        self,
        options: InputOptions,
        by: list[str] | None = None,
        quiet: bool = False,
        noun: str = "IDs",
    ) -> None:
        self.options = with_arguments_placed(options)
        self.quiet = Stream.hides_notes = quiet
        self.layout = layout_of(self.options, last(by))
        self.checked = 0
        self.invalid = 0
        self.skipped = 0
        self.is_complete = True
        """False once some of the job could not be done, which makes the exit status 2."""
        self.references: list[str] = []
        """The code files and lists of issued IDs that the run rests on."""
        self.rewritten: set[str] = set()
        """The names under which the output file is also read."""
        self.verdict_on: Callable[[Entry], Verdict] = lambda entry: entry.verdict
        """How a row fares. `assign` also judges the cells beside its value."""
        self._paths: list[str] = []
        self._held: list[tuple[str, bytes]] | None = None
        self._hints: list[str] = []
        self._noun = noun
        self._output: int | None = None
        self.warn_of_repeats("--column", options.columns, "checked")
        self.warn_of_repeats("--sheet", options.sheets, "checked")
        self.warn_of_repeats("--by", by)

    def warn(self, message: str) -> None:
        """Warn about the input, which under --fail-on-warning fails the job."""
        if self.options.fail_on_warning:
            self.is_complete = False
        warn(message)

    def warn_of_repeats(self, flag: str, given: list[str] | None, use: str = "used") -> None:
        *earlier, used = given or [""]
        if dropped := [repr(name) for name in dict.fromkeys(earlier) if name != used]:
            verb = "was" if len(dropped) == 1 else "were"
            self.warn(f"{', '.join(dropped)} {verb} not {use}: only the last {flag} counts")

    def read(self, rule: Rule, hold: bool = False) -> Iterator[Batch]:
        """Check the usage now, and give the batches as they are asked for."""
        self._paths = paths_of(self.options, rule)
        self._held = [] if hold else None
        return self._batches(rule._replace(strict=self.options.strict), self.layout)

    def read_again(self, rule: Rule, layout: Layout) -> Iterator[Batch]:
        """Read in another way the sources that were held, without counts or warnings."""
        for path, data in self._held or ():
            yield from read_bytes(data, path, layout, rule._replace(strict=self.options.strict))

    @contextmanager
    def output(
        self,
        path: str | None,
        in_place: bool = False,
        also_locked: Iterable[str] = (),
        is_workbook: bool = False,
    ) -> Iterator[Stream]:
        """Open the output. A file is written only by `commit`.

        It may replace a source only if the command works `in_place`.
        """
        sources = _files(self._paths)
        opening = open_workbook_draft(path) if is_workbook else open_draft(path, also_locked)
        with opening as out:
            self._output = out.descriptor
            if isinstance(out, Draft):
                self.rewritten = {
                    source_name(path)
                    for path, file in zip(self._paths, sources, strict=True)
                    if is_same_file(out.target, file)
                }
                if not (in_place and self.rewritten):
                    protect(sources + _files(self.references), out.target)
            yield out

    def protect_references(self, draft: Draft) -> None:
        """Refuse to replace a file that the run has read since it opened the output."""
        protect(_files(self.references), draft.target, advice="")

    def commit(self, out: Stream, loss: Loss | None = None) -> None:
        """Keep an output file, if the whole job could be done.

        `loss` is what it loses of the file that it replaces, which then gets a backup.
        """
        if not isinstance(out, Draft):
            return
        if self.is_complete:
            out.commit(loss, self.options.fail_on_warning)
        else:
            complain(f"{out.target} was not written")

    def write_answers(self, batches: Iterable[Batch], answer: Answer, out: Stream) -> Loss | None:
        """Write one line for each record, and the failures to stderr. Return any loss."""
        failures = VerdictLines("text", stderr().screen)
        loss = None
        for batch in batches:
            answers = batch.records.answers(answer)
            out.text(answers)
            stderr().text(failures.render(batch))
            if batch.source.name in self.rewritten:
                loss = _loss(batch, answers) or loss
        return loss

    def summarize(self) -> None:
        if (self.checked or self.skipped) and not self.quiet:
            say(summary(self.checked, self.invalid, stderr().screen, self.skipped))

    def exit(self) -> typer.Exit:
        if not self.quiet:
            for hint in self._hints:
                say(visible(hint))
        if not self.is_complete:
            return typer.Exit(2)
        return typer.Exit(1 if self.invalid else 0)

    def _batches(self, rule: Rule, layout: Layout) -> Iterator[Batch]:
        if self.options.values:
            yield self._counted(read_arguments(self.options.values, rule))
        empty = [ARGUMENTS] if self.options.values and not self.checked else []
        for path in self._paths:
            before = self.checked
            try:
                yield from self._read(path, rule, layout)
            except InputError as error:
                complain(located(source_name(path), error.line, str(error)))
                self.is_complete = False
            else:
                if self.checked == before:
                    empty.append(source_name(path))
        if empty and not self.options.allow_empty:
            if self.checked:
                self.warn(f"no {self._noun} in {', '.join(empty)}")
            else:
                complain(f"no {self._noun} in {', '.join(empty)} (--allow-empty accepts that)")
                self.is_complete = False

    def _read(self, path: str, rule: Rule, layout: Layout) -> Iterator[Batch]:
        if self._output is not None and is_same_file(self._output, *_files([path])):
            raise InputError("is also the output; to rewrite a file, use --output")
        is_typed = path == STDIN and stdin_is_terminal()
        hint, first_sign, size, invalid = "", b"", 0, 0
        with Progress(not (self.quiet or is_typed)) as progress:
            for batch in self._open(path, rule, layout):
                hint = hint or batch.hint
                if layout.is_by_number and not first_sign:
                    first_sign = batch.records.answers(self._sign).lstrip()[:1]
                size += batch.records.size
                invalid += batch.records.invalid
                yield self._counted(batch)
                progress.update(f"{self.checked:,} read, in {batch.source.name}", *batch.progress)
        if hint and invalid > size / 2:
            self._hints.append(f"Most lines of {source_name(path)} fail; {hint}.")
        if first_sign == _MAY_BE_TITLE:
            note(
                f"{source_name(path)}: if the first lines are a title, name the column, or skip "
                "them with --skip-lines, which acts on every file of a run"
            )

    def _open(self, path: str, rule: Rule, layout: Layout) -> Iterator[Batch]:
        if self._held is None:
            return read_file(path, layout, rule)
        data = contents_of(path)
        self._held.append((path, data))
        return read_bytes(data, path, layout, rule)

    def _sign(self, entry: Entry) -> bytes:
        """Say whether a row is valid, or fails as a title would. A wrong number is neither."""
        value, _, reason, _ = self.verdict_on(entry)
        if reason is None:
            return _VALID
        return b"\n" if reason == "checksum" or is_digits(clean(value)) else _MAY_BE_TITLE

    def _counted(self, batch: Batch) -> Batch:
        self.checked += batch.records.size
        self.invalid += batch.records.invalid
        self.skipped += batch.records.skipped
        for warning in batch.warnings:
            advice = f"; {warning.option_advice}" if warning.option_advice else ""
            self.warn(located(batch.source.name, warning.line, warning.message + advice))
        return batch


def _loss(batch: Batch, answers: bytes) -> Loss | None:
    """Say what is lost if these lines take the place of the batch."""
    if batch.header and (len(batch.header.cells) > 1 or batch.warnings):
        return Loss("drops the other columns")
    answered = [line for line in answers.splitlines() if line]
    if len(answered) < batch.records.size or batch.above.strip():
        return Loss("blanks lines that it could not answer")
    return None


def _files(paths: Iterable[str]) -> list[str | int]:
    return [0 if path == STDIN else path for path in paths]
