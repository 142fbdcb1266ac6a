"""Tell columns that are lined up with spaces or tabs from cells that are empty."""

from ..batch import Header
from ..request import Rule
from ..stray_ids import could_be_id

_AS_SHAPE = bytes.maketrans(b"123456789\r\n", b"000000000\t\t")


def padding_of(header: Header, rule: Rule) -> str | None:
    """Give the space or tab of which the header has a run.

    A run of tabs is mostly a column with no name, so it counts only where a row may be skipped.
    """
    pad = header.delimiter
    if pad == " " or (pad == "\t" and header.raw and rule.skip_empty):
        return pad if pad * 2 in pad.join(header.cells).strip() else None
    return None


def is_shifted_by_spaces(cells: list[str], header: Header) -> bool:
    """Tell whether other cells than the header's are empty, and an unread one could be the ID."""
    has_values = len(cells) == len(header.cells) and all(cells[at] for at in header.columns)
    if has_values and not header.raw:  # the empty cells of the first row may be real
        return False
    end = max(header.columns) + 1
    is_shifted = list(map(bool, cells[:end])) != list(map(bool, header.cells[:end]))
    unread = (cell for at, cell in enumerate(cells) if at not in header.columns)
    return is_shifted and any(map(could_be_id, unread))


def has_three_digits_between_tabs(rows: bytes) -> bool:
    """Tell whether a cell is three digits. The scan asks this of many rows at once."""
    return b"\t000\t" in b"\t%b\t" % rows.translate(_AS_SHAPE, delete=b" \"'=")
