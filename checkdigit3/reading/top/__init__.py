"""Where a table starts, in text or on a sheet. The rules apply in this order.

A *comment* starts with `#` or `//` and a letter. A *word* is a cell that cannot be a value, as
`123`, `O91` and `NULL` can. A *usual heading* is a word such as `part id`, with no three digits. A
*sentence* has a space after its delimiter, though the rows have none. The words that *name IDs*,
such as `id` and `label`, are listed in `_HEADING_WORDS` of `../cell_kinds.py`.

1. Blank rows and drawn rules are passed over. Of the others, the first 100 are searched.
2. With a column's name, the header is the first row that has it. For `assign`, so is a first line
   that is a comment and ends in the heading of IDs, above three digits, except under `--no-header`
   or `--into N`. Only 3 and 8 to 10 then apply.
3. A comment is split by the table's delimiter, that of the first other row with all the columns.
   But one in which `assign` has put an ID or its heading sets the delimiter, if that suits the row.
   While the header is sought, this holds only above the first row that is no comment.
4. Comments at the top of a table are passed over, down to the first that is a row. A comment
   a. is a row if a chosen cell is three digits, or if the output of `assign` has it as an item;
   b. is a row if it has another number there, unless it is a sentence such as `# May 1, 2026`;
   c. is no row if it is a sentence, or one cell of several words, or does not start as `#tag` does;
   d. is no row if it has a word that would make it the header, but fails 6a to 6c;
   e. is else a row, unless it is one cell, and neither an item of `assign` nor beside an empty ID.
5. `--header` or `--no-header` says what the first row with the column is. Or else the header is the
   first row with a word there, above the first value. It gives way to a later word if it is one
   cell above several, or has two of these signs: a comment; one of several words; a sentence;
   another delimiter or fewer cells than the row below.
6. A comment that rule 5 takes for the header stays it if it is the last one or if, under
   `--header`, the row below them has no word in the column. Yet the table starts below them if it
   a. lacks a chosen column;
   b. is one cell that names no IDs, above a usual heading that cannot be an item;
   c. has fewer cells than that row, unless it heads a register's IDs or the row is like `132,00`.
7. Under `assign --into N`, a guessed header with a number in that column is a row. With no header,
   the first row that has the column gives the table's width.
8. A line above the header is a title if it is a comment, or a blank row parts it from the header.
   Any other that looks like a row, and fails, is an error.
9. A cell that is passed over and may be an ID gets a warning. Of all these, the gravest is given.
10. So does a guessed heading that is neither usual nor one comment of several words, and a heading
    of three digits below other lines.

>>> from checkdigit3 import get_code
>>> def top(column, *lines):
...     rows = [TextRow(at, at + 1, line.split(","), ",") for at, line in enumerate(lines)]
...     found = find_top(rows, Layout(column), Rule(get_code().judge))
...     header = found.header_row and found.header_row.text
...     first = lines[found.last_row.end if found.last_row else 0]
...     return header, first, [each.message for each in found.warnings]
>>> top("id", "Total,250", "", "name,id", "bolt,107")  # rules 2, 8 and 9
('name,id', 'bolt,107', ['250 was not checked: the header is taken to be line 3'])
>>> top("2", "# in May", "#tag,123", "bolt,107")  # 4c, then 4a
(None, '#tag,123', [])
>>> top("1", "# id,name", "107,bolt"), top("1", "# id", "107,bolt")  # 6, and 6c
(('# id,name', '107,bolt', []), (None, '107,bolt', []))
>>> top("1", "washer 123", "107")  # 5 and 10
('washer 123', '107', ['washer 123 was not checked: the header is taken to be line 1'])
"""

from collections.abc import Callable, Iterable
from itertools import takewhile, tee
from typing import NamedTuple

from ..batch import Header, InputWarning
from ..cell_kinds import TextRow
from ..request import Layout, Rule
from .search import ROWS_SEARCHED, find_header
from .titles import review_top

__all__ = ["ROWS_SEARCHED", "Top", "find_top"]


class Top(NamedTuple):
    header: Header
    """The table's layout. Its reader adds the bytes of the header."""
    header_row: TextRow | None
    above: list[TextRow]
    """The titles and comments."""
    warnings: list[InputWarning]

    @property
    def last_row(self) -> TextRow | None:
        """The first row of data is the one after this, or else the very first."""
        return self.header_row or (self.above[-1] if self.above else None)

    @property
    def comments(self) -> list[tuple[int, str]]:
        return [] if self.header_row else [(row.start + 1, row.text) for row in self.above]


def find_top(
    rows: Iterable[TextRow],
    layout: Layout,
    rule: Rule,
    split_above: Callable[[TextRow], Iterable[TextRow]] | None = None,
) -> Top | None:
    """Read no more rows than it takes. Return None if all are blank.

    If the rows have different delimiters, `split_above` gives those above a header, split as it is.
    """
    rows, again = tee(rows)
    found = find_header(rows, layout)
    if found is None:
        return None
    row = found.row
    header = Header(b"", row.cells, found.columns, row.delimiter, named=found.named)
    if not found.is_header:
        return Top(header, None, found.above, review_top(found, [], layout, rule))
    above = split_above(row) if split_above else takewhile(lambda one: one != row, again)
    return Top(header, row, found.above, review_top(found, list(above), layout, rule))
