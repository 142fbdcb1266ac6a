"""Write items with the IDs that a register has for them."""

from ..assignment import Register
from ..errors import CheckDigitError
from ..reading import Batch, Header
from ..reading.decoding import as_bytes
from ..reading.items import Item, ItemTable
from ..reading.quoting import as_text_cell
from ..reading.request import NAME_COLUMN
from .records import (
    SEP_LINE,
    RecordWriter,
    line_end_of,
    new_cell,
    new_record,
    with_cell,
    with_filled,
)
from .streams import Stream


def write_items(
    out: Stream, given: ItemTable, register: Register, old: ItemTable | None = None
) -> None:
    """`old` is the table that they replace, whose title may have to stay."""
    if given.is_list:
        _write_names(out, given, register)
    else:
        _write_table(out, given, register, _title_to_keep(old, given) if old else b"")


def _title_to_keep(old: ItemTable, given: ItemTable) -> bytes:
    """Give the old title, if it stands in for one that keeps IDs back but is not written."""
    written = given.as_written()
    if old.reserved_words().isdisjoint(given.reserved_words() - written.reserved_words()):
        return b""
    written_anyway = written.title_lines()
    lines = [line.encode() for line in old.title_lines() if line not in written_anyway]
    records = (raw for batch in given.batches for raw, _ in given.rows(batch))
    end = line_end_of((given.header and given.header.raw) or next(records, b""))
    # A line such as `sep=;` names a delimiter that the new table may not have.
    return b"".join(line + end for line in lines if not SEP_LINE.match(line))


def _write_names(out: Stream, names: ItemTable, register: Register) -> None:
    """Write a new register, of two columns."""
    rows = [f"{NAME_COLUMN},{as_text_cell(names.rules.column)}\n"]
    rows += [f"{as_text_cell(item.name)},{register.id_of(item.name)}\n" for item in names.items]
    out.text("".join(rows), exact=True)


def _write_table(out: Stream, table: ItemTable, register: Register, title: bytes) -> None:
    """Write a table back, with its column of IDs filled or added."""
    has_column = any(table.id_column(batch.header) is not None for batch in table.batches)
    writer = RecordWriter(out, None if has_column else table.rules.column, title)
    for batch in table.batches:
        writer.write(batch, b"".join(_with_ids(table, batch, register)))


def _with_ids(table: ItemTable, batch: Batch, register: Register) -> list[bytes]:
    def record(header: Header | None, raw: bytes, item: Item | None) -> bytes:
        if header is None or item is None or item.word or item.name not in register:
            return raw
        word, column = register.id_of(item.name), table.id_column(header)
        if column is None:
            return with_cell(header, raw, new_cell(header, word))
        return with_filled(header, raw, column, word)

    return [record(batch.header, raw, item) for raw, item in table.rows(batch)]


def add_names(out: Stream, table: ItemTable, register: Register) -> None:
    """Write a table back, and then a row in its own style for each name that it lacks."""
    header = table.header
    assert header
    writer = RecordWriter(out)
    records: list[bytes] = []
    for batch in table.batches:
        writer.write(batch, b"")  # any title, and the header
        records += _with_ids(table, batch, register)
    end = len(records)
    while header.is_markdown and end and records[end - 1].isspace():
        end -= 1  # below a blank line, a row would render as a paragraph
    writer.append(b"".join(records[:end]))
    listed = {register.id_of(item.name) for item in table.items if item.name in register}
    is_in_a_code_page = table.is_in_a_code_page()
    for name, word in register.pairs().items():
        if word not in listed:
            row = new_record(header, name, word)
            data = _in_code_page(row) if is_in_a_code_page else as_bytes(row)
            writer.append(data + writer.line_end)
    writer.append(b"".join(records[end:]))


def _in_code_page(row: str) -> bytes:
    try:
        return row.encode("cp1252")
    except UnicodeEncodeError as error:
        raise CheckDigitError(
            f"the register is not UTF-8, and Windows-1252 has no {row[error.start]!r}; "
            "save it as UTF-8, or name its encoding with --encoding"
        ) from None
