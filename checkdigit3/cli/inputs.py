"""Check the input options, and work out which files to read and how."""

import os
import sys

from ..errors import CheckDigitError
from ..reading import STDIN, Layout, Rule
from ..reading.header import column_number
from ..values import is_digits
from .options import InputOptions


def paths_of(options: InputOptions, rule: Rule) -> list[str]:
    for value in options.values or ():
        # Three digits are a value even if they fail and a file has that name.
        is_value = is_digits(value, 3)
        if not is_value and (value == STDIN or os.path.exists(value)) and rule.judge(value).reason:
            raise CheckDigitError(f"{value} is a file, not a value; read it with --file {value}")
    if options.values and options.column is not None:
        raise CheckDigitError("--column reads a table, not arguments; give the table with --file")
    if options.files or options.values:
        return options.files or []
    if sys.stdin is None or sys.stdin.isatty():
        raise CheckDigitError(
            "no input: give values as arguments, name a file with --file, or pipe them in "
            "(--file - reads what you type)"
        )
    return [STDIN]


def layout_of(options: InputOptions) -> Layout:
    column, delimiter = options.column, options.delimiter
    if column is None:
        if delimiter is not None or options.sheet is not None or options.header:
            raise CheckDigitError("--delimiter, --sheet and --header need --column")
    elif not column.strip() or column_number(column) == 0:
        raise CheckDigitError("--column takes a name, or a number from 1")
    elif options.header is False and column_number(column) is None:
        raise CheckDigitError("with --no-header, columns have no names; give --column a number")
    if delimiter in ("tab", "\\t"):
        delimiter = "\t"
    if delimiter is not None and (
        len(delimiter) != 1 or delimiter in '"\r\n' or delimiter.isalnum()
    ):
        raise CheckDigitError("--delimiter takes tab, or one character such as ; that is no quote")
    if options.encoding is not None:
        try:
            "0".encode(options.encoding)
        except (LookupError, UnicodeError):
            raise CheckDigitError(f"{options.encoding!r} is not a known text encoding") from None
    return Layout(column, delimiter, options.header, options.sheet, options.encoding)
