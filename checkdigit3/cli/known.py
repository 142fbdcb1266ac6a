"""The files of --known: lists of IDs, or tables that may also have their names."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

from ..categories import Categories
from ..errors import CheckDigitError, InputError
from ..lookup import Code
from ..reading import Batch, Layout, Rule, located, source_name
from ..reading.hidden import ids_kept_back
from ..reading.items import IdRules
from ..reading.quoting import from_text_cell
from ..reading.request import ID_COLUMN, NAME_COLUMN, NeedsColumn, NoSuchColumn
from ..reading.sources import contents_of, read_bytes
from ..reading.stray_ids import codewords_among
from ..values import Verdict
from .inputs import check_column
from .job import Job
from .options import IdOptions


class Known(NamedTuple):
    ids: frozenset[str]
    pairs: list[tuple[str, str]]
    """Each ID that has a name, and that name."""

    def names(self) -> dict[str, str]:
        """Give the name of each ID that has just one."""
        from ..assignment import name_key

        found: dict[str, list[str]] = defaultdict(list)
        for word, name in self.pairs:
            found[word].append(name)
        return {word: each[0] for word, each in found.items() if len(set(map(name_key, each))) == 1}


def read_files(
    job: Job,
    paths: list[str],
    options: IdOptions,
    codes: Code | Categories,
    assigning: IdRules | None = None,
) -> Known:
    """One bad entry stops the run, since every result rests on these files.

    When `assigning`, so does anything that was passed over and could be an ID.
    """
    check_column("--known-column", options.known_column)
    if options.known_column is not None and not paths:
        raise CheckDigitError("--known-column needs --known")
    judge = codes.judge if isinstance(codes, Code) else codes.judge_in_any
    rule = Rule(partial(judge, pad=options.pad), advises_column=False)
    if assigning:
        rule = rule._replace(ids=assigning.ids)
    ids: set[str] = set()
    pairs: list[tuple[str, str]] = []
    for path in paths:
        job.references.append(path)
        name = f"--known {source_name(path)}"
        try:
            data = contents_of(path)
            column = options.known_column or _column_of(data, path, rule)
            for batch in read_bytes(data, path, Layout(column), rule):
                for warning in batch.warnings:
                    job.warn(located(name, warning.line, warning.message))
                if assigning:
                    ids |= ids_kept_back(batch, assigning)
                ids.update(_ids(batch, name))
        except NeedsColumn:
            raise CheckDigitError(f"{name}: {NeedsColumn('--known-column')}") from None
        except InputError as error:
            raise CheckDigitError(located(name, error.line, error.cause)) from None
        if column:
            for verdict, cell in _beside(data, path, Layout(column, optional=NAME_COLUMN), rule):
                if verdict.reason is None and (item := from_text_cell(cell)):
                    pairs.append((verdict.text, item))
        if column and assigning and assigning.into:
            beside = _beside(data, path, Layout(column, optional=assigning.into), rule)
            ids |= codewords_among((cell for _, cell in beside), assigning.ids)
    return Known(frozenset(ids), pairs)


def _column_of(data: bytes, path: str, rule: Rule) -> str | None:
    """Give the column id for a table that has one. What starts with an ID is a list."""
    with suppress(NeedsColumn):
        lines = chain.from_iterable(map(Batch.verdicts, read_bytes(data, path, Layout(), rule)))
        _, first = next(lines, (0, None))
        if first is None or first.reason is None:
            return None
    try:
        next(read_bytes(data, path, Layout(ID_COLUMN), rule), None)
    except NoSuchColumn:
        return None
    return ID_COLUMN


def _ids(batch: Batch, name: str) -> Iterator[str]:
    advice = "" if batch.header else "; list one ID to a line, or use --known-column"
    for line, verdict in batch.verdicts():
        if verdict.reason is None:
            yield verdict.text
        elif not (batch.header and verdict.reason == "empty"):
            fault = f"{verdict.value[:40]!r}: {verdict.why}{advice}"
            raise CheckDigitError(located(name, line, fault))


def _beside(data: bytes, path: str, layout: Layout, rule: Rule) -> Iterator[tuple[Verdict, str]]:
    """Read the optional column apart from the IDs, so that no fault in it can stop a run."""
    of_first_cell = rule._replace(judge=lambda value, *_: rule.judge(value))
    with suppress(InputError):
        for batch in read_bytes(data, path, layout, of_first_cell):
            if batch.header and len(batch.header.columns) == 1:
                return  # the table has no such column
            for _, _, entry in batch.records.rows():
                if entry and entry.beside:
                    yield entry.verdict, entry.beside[0]
