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
from ..reading.items import IdRules
from ..reading.overlooked_ids import ids_kept_back
from ..reading.quoting import from_text_cell
from ..reading.request import ID_COLUMN, NAME_COLUMN, NeedsColumn, NoSuchColumn
from ..reading.sources import contents_of, read_bytes
from ..reading.stray_ids import codewords_among
from ..values import Verdict
from .inputs import check_column, check_paths
from .job import Job
from .options import IdOptions


class _Table(NamedTuple):
    data: bytes
    path: str
    id_column: str
    rule: Rule

    def beside(self, column: str) -> Iterator[tuple[Verdict, str]]:
        """Read another column in a pass of its own, so that no fault in it can stop a run."""
        layout = Layout(self.id_column, optional=column)
        of_first_cell = self.rule._replace(judge=lambda value, *_: self.rule.judge(value))
        with suppress(InputError):
            for batch in read_bytes(self.data, self.path, layout, of_first_cell):
                if batch.header and len(batch.header.columns) == 1:
                    return  # the table has no such column
                for _, _, entry in batch.records.rows():
                    if entry and entry.beside:
                        yield entry.verdict, entry.beside[0]


class Known(NamedTuple):
    ids: frozenset[str]
    tables: list[_Table]

    def pairs(self) -> Iterator[tuple[str, str]]:
        """Read each ID that has a name, and that name."""
        for table in self.tables:
            for verdict, cell in table.beside(NAME_COLUMN):
                if verdict.reason is None and (name := from_text_cell(cell)):
                    yield verdict.text, name

    def names(self) -> dict[str, str]:
        """Give the name of each ID that has just one."""
        from ..assignment import name_key

        found: dict[str, list[str]] = defaultdict(list)
        for word, name in self.pairs():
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
    check_paths("--known", paths)
    check_column("--known-column", options.known_column)
    if options.known_column is not None and not paths:
        raise CheckDigitError("--known-column needs --known")
    judge = codes.judge if isinstance(codes, Code) else codes.judge_in_any
    rule = Rule(partial(judge, pad=options.pad), advises_column=False)
    if assigning:
        rule = rule._replace(ids=assigning.ids)
    ids: set[str] = set()
    tables: list[_Table] = []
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
            tables.append(_Table(data, path, column, rule))
    if assigning and assigning.into:
        cells = (cell for table in tables for _, cell in table.beside(assigning.into))
        ids |= codewords_among(cells, assigning.ids)
    return Known(frozenset(ids), tables)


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
