"""Give items their IDs, without dropping or moving any that were given out before.

An output file that holds IDs is a register. Names are added to it, and a table replaces it only
if it keeps every pair. The draft is then read as the next run would read it, to prove that.
"""

import os
import shlex
import unicodedata

from ..assignment import Register
from ..errors import CheckDigitError, InputError
from ..reading import Layout, read_file
from ..reading.decoding import decoded
from ..reading.items import ITEM_RULE, Item, ItemTable
from ..reading.looks import THREE_DIGITS, name_of
from ..reading.request import NAME_COLUMN, column_number
from ..rendering.text import shown
from ..values import trim
from .drafts import Draft
from .items import add_names, write_names, write_table
from .streams import Stream


class Assignment:
    """One run of `assign`. Report its `warnings` and `faults`; if there are no faults, `write`."""

    def __init__(
        self, given: ItemTable, known: frozenset[str], out: Stream, is_in_place: bool
    ) -> None:
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.loss: str | None = None
        self._given = given
        self._out = out
        self._layout = _layout_when_written(given)
        self._old: ItemTable | None = None
        """The register in the output file, unless that is among the given tables."""
        if isinstance(out, Draft) and not is_in_place:
            self._old = self._read_register(out.target)
            if self._old is None:
                columns = f"{self._layout.column} and {given.id_name}"
                self.loss = refuse_to_drop_ids(
                    out, f"it is not a register of the columns {columns}"
                )
        self._tables = [table for table in (self._old, given) if table]
        for table in self._tables:
            table.refuse_hidden_ids()

        taken = known.union(*(table.reserved_words() for table in self._tables))
        self.register = Register(given.rules.by_category, taken)
        if self._old and given.is_list:
            for item in self._old.items:
                if item.word or item.fault:  # the other rows get an ID only if they are named
                    self._enter(item)
        for item in given.items:
            self._enter(item)
        self._warn_of_merged_names()
        self._check_new_column()

    def write(self) -> dict[str, str]:
        """Return the names that got new IDs, with those."""
        given, old, out, register = self._given, self._old, self._out, self.register
        if old and isinstance(out, Draft) and not given.is_list:
            self._keep_pairs(old, out)
        new = register.fill()
        if not given.is_list:
            write_table(out, given, register)
        elif old:
            add_names(out, old, register)
        else:
            write_names(out, given, register)
        if isinstance(out, Draft):
            self._read_back(out)
        return {name: word for name, word in register.pairs().items() if word in new}

    def _read_register(self, path: str) -> ItemTable | None:
        """Read the output file, if it is laid out as this run would write it."""
        try:
            old = self._given.read_alike(path, self._layout)
            encoding = self._given.layout.encoding
            if encoding and self._given.is_list and old.is_in_a_code_page():
                self._layout = self._layout._replace(encoding=encoding)
                old = self._given.read_alike(path, self._layout)
        except InputError:
            return None
        if old.header is None or old.id_column(old.header) is None:
            return None
        if self._given.is_list:
            return old if len(list(filter(trim, old.header.cells))) == 2 else None
        return old if any(item.word or item.fault for item in old.items) else None

    def _enter(self, item: Item) -> None:
        if item.fault:
            self.faults.append(f"{item.place}: {shown(item.fault.value)}: {item.fault.why}")
        elif clash := self.register.enter(item.name, item.category, item.word or "", item.place):
            self.faults.append(f"{item.place}: {shown(item.name)}: {clash}")

    def _warn_of_merged_names(self) -> None:
        """Warn where two spellings come to share an ID, as `1 mΩ` and `1 MΩ` would."""
        holders: dict[str, str] = {}
        for name, word in self.register.pairs().items():
            if holders.setdefault(word, name) != name:
                self.warnings.append(f"{name!r} and {holders[word]!r} share the ID {word}")
        for item in (item for table in self._tables for item in table.items):
            if not item.word and item.name in self.register:
                first = self.register.first_spelling(item.name)
                if _spelling(first) != _spelling(item.name):
                    self.warnings.append(
                        f"{item.place}: {item.name!r} is taken for {first!r}, and shares its ID"
                    )

    def _check_new_column(self) -> None:
        """Refuse to add a column of IDs beside another, or where a later run would not find it."""
        table, header = self._given, self._given.header
        if header is None:
            return
        number = column_number(table.id_name)
        is_new = table.id_column(header) is None
        if is_new and number is not None and (header.raw or number != len(header.cells) + 1):
            raise CheckDigitError(f"--into {number}: the table has no such column; name a new one")
        is_chosen = table.into is not None and (header.raw or number is not None)
        has_ids = any(item.word for item in table.items)
        if not (is_chosen or has_ids) and (other := table.other_column_of_ids()):
            new = table.id_name if header.raw else str(len(header.cells) + 1)
            raise CheckDigitError(
                f"column {other} looks like IDs, so none was given out; keep them with --into "
                f"{shlex.quote(other)} or, if they are no IDs, say --into {shlex.quote(new)}"
            )
        if not header.raw and number is None:
            self.warnings.append(
                f"the table has no header, so a later run needs --into {len(header.cells) + 1} "
                "to keep these IDs"
            )

    def _keep_pairs(self, old: ItemTable, draft: Draft) -> None:
        """Give the items the IDs that they have in the register that they are to replace."""
        for item in old.items:
            if item.fault:
                raise _refusal(draft, f"{item.place}: {shown(item.fault.value)}: {item.fault.why}")
            if item.name not in self.register:
                if item.word:
                    raise _refusal(draft, f"{item.name!r} would lose its ID, {item.word}")
                self.loss = "drops rows that have no ID"
            elif item.word:
                clash = self.register.enter(item.name, item.category, item.word, item.place)
                if clash:
                    raise _refusal(draft, f"{item.place}: {item.name!r} {clash}")
        if set(old.column_names) - {*self._given.column_names, name_of(old.id_name), ""}:
            self.loss = "drops other columns"

    def _read_back(self, draft: Draft) -> None:
        try:
            written = self._given.read_alike(draft.path, self._layout)
            written.refuse_hidden_ids()
            is_sound = self._holds_every_pair(written)
        except CheckDigitError:
            is_sound = False
        if not is_sound:
            raise CheckDigitError(
                f"{draft.target} was not written: a later run would not find these IDs in it. "
                "Give the table a header and name its columns, or simplify unusual names"
            )

    def _holds_every_pair(self, table: ItemTable) -> bool:
        found = Register(table.rules.by_category)
        for item in table.items:
            if item.fault or (item.word and found.enter(item.name, item.category, item.word)):
                return False
        pairs = self.register.pairs()
        return len(found.pairs()) == len(pairs) and all(
            name in found and found.id_of(name) == word for name, word in pairs.items()
        )


def refuse_to_drop_ids(draft: Draft, why: str) -> str | None:
    """Let a draft replace a file that is no register, unless something in it could be an ID.

    `why` says why this run cannot keep such an ID.
    """
    if not os.path.exists(draft.target):
        return None
    loss = None
    try:
        for batch in read_file(draft.target, Layout(), ITEM_RULE):
            for line, raw, entry in batch.records.rows():
                if found := THREE_DIGITS.search(decoded(raw)):
                    raise _refusal(draft, f"{found[0]}, on line {line}, may be an ID, and {why}")
                if entry:
                    loss = "drops all that it held"
    except InputError as error:
        raise _refusal(draft, f"it may hold IDs, and cannot be read ({error})") from None
    return loss


def _refusal(draft: Draft, cause: str) -> CheckDigitError:
    path = shlex.quote(draft.target)
    return CheckDigitError(
        f"{draft.target} was not written: {cause}. To keep its IDs, add the new items to it and "
        f"run `checkdigit3 assign -f {path} -c COLUMN -o {path}`; or name another --output, and "
        f"give this file as --known"
    )


def _layout_when_written(table: ItemTable) -> Layout:
    """Say how a later run would read the output."""
    layout, header = table.layout, table.header
    if table.is_list:
        return Layout(NAME_COLUMN, optional=layout.optional)
    if header and not header.raw and table.id_column(header) is None:
        layout = layout._replace(optional=str(len(header.cells) + 1))
    if table.batches and table.batches[0].source.is_workbook:  # it is written as plain CSV
        layout = layout._replace(sheet=None, skip=0, delimiter=None, encoding=None)
    return layout


def _spelling(name: str) -> list[str]:
    return unicodedata.normalize("NFC", trim(name).removeprefix("'")).split()
