"""Read the items that `assign` is given, and find the IDs that it might overlook."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..categories import Categories
from ..errors import CheckDigitError, InputError
from ..lookup import Code
from ..values import Verdict, clean, fold, trim
from .batch import Batch, Entry, Header
from .decoding import as_bytes, as_text, decoded
from .looks import DELIMITERS, THREE_DIGITS, looks_like_id, name_of
from .quoting import in_quotes
from .request import ID_COLUMN, MAY_BE_IN_USE, Layout, Rule
from .sources import ARGUMENTS, located, read_file
from .text.cells import Splitter


def _judge_name(name: str, *_beside: str) -> Verdict:
    return Verdict(name, name) if fold(name) else Verdict(name, "", "empty", "the item has no name")


ITEM_RULE = Rule(_judge_name, whole_rows=True)


class Item(NamedTuple):
    place: str
    name: str
    category: str = ""
    """Empty without categories, as `Register` takes it."""
    word: str | None = None
    """Its ID, if it has one already."""
    fault: Verdict | None = None
    """The failure of its name, category or ID."""


class IdRules(NamedTuple):
    """How the IDs in a table are judged."""

    codes: Code | Categories
    strict: bool
    pad: bool

    @property
    def by_category(self) -> dict[str, Code]:
        return self.codes.codes if isinstance(self.codes, Categories) else {"": self.codes}

    def is_codeword(self, text: str) -> bool:
        return any(clean(text) in code for code in self.by_category.values())


class ItemTable:
    """A list of names, or a table of them in which `layout.optional` may hold their IDs."""

    def __init__(
        self, batches: Iterable[Batch], layout: Layout, rules: IdRules, into: str | None
    ) -> None:
        self.batches = list(batches)
        self.layout = layout
        self.is_list = layout.column is None
        self.into = into
        """The column of the IDs, if the user named it."""
        self.id_name = into or ID_COLUMN
        self.rules = rules
        self.header = next((batch.header for batch in self.batches if batch.header), None)
        names = self.header.cells if self.header and self.header.raw else []
        self.column_names = list(map(name_of, names))
        self.items = [item for batch in self.batches for _, item in self.rows(batch) if item]

    def read_alike(self, path: str, layout: Layout) -> "ItemTable":
        """Read another table, whose IDs follow the same rules."""
        return ItemTable(read_file(path, layout, ITEM_RULE), layout, self.rules, self.into)

    def rows(self, batch: Batch) -> Iterator[tuple[bytes, Item | None]]:
        """Give each record's bytes, and its item unless it is blank."""
        for line, raw, entry in batch.records.rows():
            yield raw, self._item(f"{batch.source.name}:{line}", entry) if entry else None

    def id_column(self, header: Header | None) -> int | None:
        """Give the place of the column of IDs, or None if it has yet to be added."""
        if header and len(header.columns) > len(self.layout.columns):
            return header.columns[-1]
        return None

    def reserved_words(self) -> set[str]:
        """Find what may be in use though it is not among the items' IDs.

        That is any number in or above the header, and the column `id` if another was chosen.
        """
        words = set()
        for batch in self.batches:
            top = batch.above + (batch.header.raw if batch.header else b"")
            words.update(THREE_DIGITS.findall(decoded(top)))
            if ID_COLUMN in self.column_names:
                column = self.column_names.index(ID_COLUMN)
                words.update(clean(cell) for at, cell in self._other_cells(batch) if at == column)
        return words

    def is_in_a_code_page(self) -> bool:
        """Tell whether the table was read as UTF-8, but is not."""
        parts = [raw for batch in self.batches for raw, _ in self.rows(batch)]
        parts += [batch.above for batch in self.batches]
        parts.append(self.header.raw if self.header else b"")
        return any(as_text(part) != decoded(part) for part in parts)

    def refuse_hidden_ids(self) -> None:
        """Raise an error if something that could be an issued ID was not read as one."""
        for batch in self.batches:
            try:
                self._refuse_hidden_ids_in(batch)
            except InputError as error:
                raise CheckDigitError(located(batch.source.name, error.line, str(error))) from None

    def other_column_of_ids(self) -> str | None:
        """Name a column, besides the chosen ones, in which half the numbers are codewords."""
        codewords, others = Counter[int](), Counter[int]()
        for batch in self.batches:
            for at, cell in self._other_cells(batch):
                if self.rules.is_codeword(cell):
                    codewords[at] += 1
                elif re.search(r"\d", cell) and not self.rules.is_codeword(clean(cell).zfill(3)):
                    others[at] += 1  # 91 counts for neither: it may have been 091
        for at in sorted(codewords):
            if codewords[at] >= others[at]:
                is_named = at < len(self.column_names) and self.column_names[at]
                return self.column_names[at] if is_named else str(at + 1)
        return None

    def _item(self, place: str, entry: Entry) -> Item:
        name, codes = entry.verdict.value, self.rules.codes
        if entry.verdict.reason:
            return Item(place, name, fault=entry.verdict)
        beside = list(entry.beside)
        category = ""
        if isinstance(codes, Categories):
            cell = beside.pop(0)
            category = codes.name_of(cell) or ""
            if not category:
                return Item(place, name, fault=codes.unlisted(name, cell))
        if not (beside and trim(beside[0])):
            return Item(place, name, category)
        code = self.rules.by_category[category]
        verdict = code.judge(beside[0], strict=self.rules.strict, pad=self.rules.pad)
        if verdict.reason:
            return Item(place, name, category, fault=verdict)
        return Item(place, name, category, verdict.text)

    def _refuse_hidden_ids_in(self, batch: Batch) -> None:
        for warning in batch.warnings:
            if warning.hides_ids:
                remedy = "mend that, or use --skip-lines or --sheet to say that it holds no ID"
                raise InputError(f"{MAY_BE_IN_USE}; {remedy}", warning.line)
        header, at = batch.header, self.id_column(batch.header)
        if header and header.raw:
            heads_ids = at is not None and looks_like_id(header.cells[at])
            if heads_ids or (self.layout.is_header_guessed and self._has_codeword(header.raw)):
                raise InputError(f"the header holds an ID, and {MAY_BE_IN_USE}; see --no-header")
        if self.layout.is_by_number and self._has_codeword(batch.above):
            raise InputError(f"the lines above the table hold an ID, and {MAY_BE_IN_USE}")
        if batch.source.name == ARGUMENTS or batch.source.is_workbook:
            return
        for line, raw, entry in batch.records.rows():
            item = self._item("", entry) if entry else None
            if item and not (item.word or item.fault) and self._is_name_and_id(item.name, raw):
                raise InputError(
                    f"{item.name[:40]!r} looks like a name and its ID, so no ID was given out; "
                    "read it with --column and one delimiter, or put the name in quotes",
                    line,
                )

    def _has_codeword(self, raw: bytes) -> bool:
        return any(map(self.rules.is_codeword, re.split(f"[{DELIMITERS}\r\n]", decoded(raw))))

    def _is_name_and_id(self, name: str, raw: bytes) -> bool:
        """Tell a row such as `bolt,107` that was not split, and so passes for a new name."""
        if self.rules.is_codeword(name) or in_quotes(name) in decoded(raw):
            return False
        return self._has_codeword(as_bytes(name))

    def _other_cells(self, batch: Batch) -> Iterator[tuple[int, str]]:
        header = batch.header
        if header and header.delimiter:
            for _, raw, _ in batch.records.rows():
                cells = Splitter([raw], header.delimiter).record(0)[0] or []
                yield from ((at, cell) for at, cell in enumerate(cells) if at not in header.columns)
