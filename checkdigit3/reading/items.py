"""Read the items that `assign` is given, and those of the register that it writes to."""

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cached_property
from typing import NamedTuple

from ..categories import Categories
from ..lookup import Code
from ..values import Verdict, fold, trim
from .batch import Batch, Entry, Header, Source
from .cell_kinds import is_comment, name_of, starts_as_name
from .decoding import as_text, decoded, legible
from .request import ID_COLUMN, Layout, Rule
from .sources import read_file
from .stray_ids import codewords_among, codewords_in
from .text.tables import cells_of

_NO_NAME = "the item has no name"


class Item(NamedTuple):
    place: str
    name: str
    category: str = ""
    """Empty without categories, as `Register` takes it."""
    word: str | None = None
    """Its ID, if it has one already."""
    fault: Verdict | None = None
    """The failure of its name, category or ID."""
    is_remark: bool = False
    """It has neither a name nor an ID, like a row of totals."""

    @property
    def is_broken(self) -> bool:
        """Tell a fault that matters even in a row that is only passed through."""
        return self.fault is not None and not self.is_remark


class IdRules:
    """Where the IDs in a table are, and how they are judged."""

    def __init__(self, codes: Code | Categories, into: str | None, strict: bool, pad: bool) -> None:
        self.codes, self.strict, self.pad = codes, strict, pad
        self.into = into
        """The column of the IDs, if the user named it."""
        self.column = into or ID_COLUMN
        self.by_category = codes.codes if isinstance(codes, Categories) else {"": codes}
        self.codewords = {word for code in self.by_category.values() for word in code}
        short = {str(int(word)).zfill(size) for word in self.codewords for size in (1, 2) if pad}
        self.ids = self.codewords | short
        """The ways to write a codeword, which under --pad may have lost its zeros."""
        self.for_items = Rule(_judge_name, whole_rows=True, ids=self.ids)
        """The rule by which to read names."""

    def item(self, place: str, entry: Entry) -> Item:
        name, codes = entry.verdict.value, self.codes
        if entry.verdict.reason:
            is_remark = entry.verdict.why == _NO_NAME and not trim("".join(entry.beside))
            return Item(place, name, fault=entry.verdict, is_remark=is_remark)
        beside = list(entry.beside)
        category = ""
        if isinstance(codes, Categories):
            cell = beside.pop(0)
            category = codes.name_of(cell) or ""
            if not category:
                return Item(place, name, fault=codes.unlisted(name, cell))
        if not (beside and trim(beside[0])):
            return Item(place, name, category)
        code = self.by_category[category]
        verdict = code.judge(beside[0], strict=self.strict, pad=self.pad)
        if verdict.reason:
            return Item(place, name, category, fault=verdict)
        return Item(place, name, category, verdict.text)


def _judge_name(name: str, *_beside: str) -> Verdict:
    return Verdict(name, name) if fold(name) else Verdict(name, "", "empty", _NO_NAME)


def retiring_text(batch: Batch) -> str:
    """Give the header and all above it.

    With no header, a row may start with a comment too, since `# Retired: 219, 320` reads as one.
    """
    header = batch.header
    texts = [decoded(batch.above + (header.raw if header else b""))]
    if header and not header.raw:
        raws = (raw for _, raw, _ in batch.records.rows() if b"#" in raw or b"//" in raw)
        rows = (cells_of(raw, header) for raw in raws)
        for cells in filter(is_comment, filter(None, rows)):
            # Beside an item such as `#bolt`, the other cells are data.
            texts += map(legible, cells[:1] if starts_as_name(cells[0]) else cells)
    return "\n".join(texts)


class ItemTable:
    """A list of names, or a table of them in which the optional column may hold their IDs."""

    def __init__(self, batches: Iterable[Batch], layout: Layout, rules: IdRules) -> None:
        self.batches = list(batches)
        self.layout = layout
        self.is_list = layout.column is None
        self.rules = rules
        self.header = next((batch.header for batch in self.batches if batch.header), None)
        names = self.header.cells if self.header and self.header.raw else []
        self.column_names = list(map(name_of, names))
        self.items = [item for batch in self.batches for _, item in self.rows(batch) if item]

    def read_alike(self, path: str, layout: Layout) -> "ItemTable":
        """Read another table, whose IDs follow the same rules."""
        batches = read_file(path, layout, self.rules.for_items)
        return ItemTable(batches, layout, self.rules)

    def as_written(self) -> "ItemTable":
        """Leave out the titles that are not written: all but that of a first table in text."""

        def keeps_title(source: Source) -> bool:
            return source is self.batches[0].source and not (source.is_workbook or self.is_list)

        written = copy(self)  # its rows are the same, and need not be judged again
        written.batches = [
            one if keeps_title(one.source) else one._replace(above=b"") for one in self.batches
        ]
        return written

    def title_lines(self) -> list[str]:
        return [decoded(line) for batch in self.batches for line in batch.above.splitlines()]

    def rows(self, batch: Batch) -> Iterator[tuple[bytes, Item | None]]:
        """Give each record's bytes, and its item unless it is blank."""
        for line, raw, entry in batch.records.rows():
            yield raw, self.rules.item(f"{batch.source.name}:{line}", entry) if entry else None

    def id_column(self, header: Header | None) -> int | None:
        """Give the place of the column of IDs, or None if it has yet to be added."""
        if header and len(header.columns) > len(self.layout.columns):
            return header.columns[-1]
        return None

    def other_cells(self) -> Iterator[tuple[int, str]]:
        """Give each cell of the rows that is in none of the chosen columns, with its column."""
        for batch in self.batches:
            if header := batch.header:
                for _, raw, _ in batch.records.rows():
                    for at, cell in enumerate(cells_of(raw, header)):
                        if at not in header.columns:
                            yield at, legible(cell)

    def reserved_words(self) -> set[str]:
        """Find what is never given out, though it is not among the items' IDs.

        That is any ID in or above the header, and the column `id` if another was chosen.
        """
        tops = "\n".join(map(retiring_text, self.batches))
        return codewords_in(tops, self.rules.ids) | self._words_of_unchosen_id_column

    @cached_property
    def _words_of_unchosen_id_column(self) -> set[str]:
        if ID_COLUMN not in self.column_names:
            return set()
        column = self.column_names.index(ID_COLUMN)
        cells = (cell for at, cell in self.other_cells() if at == column)
        return codewords_among(cells, self.rules.ids)

    def is_in_a_code_page(self) -> bool:
        """Tell whether the table was read as UTF-8, but is not."""
        parts = [raw for batch in self.batches for raw, _ in self.rows(batch)]
        parts += [batch.above for batch in self.batches]
        parts.append(self.header.raw if self.header else b"")
        return any(as_text(part) != decoded(part) for part in parts)
