"""Check that the input options make sense together, and work out which files to read and how."""

import os
import re
import sys
from typing import NoReturn

from ..errors import CheckDigitError
from ..reading import STDIN, Layout, Rule
from ..reading.request import column_number
from ..rendering.text import shown
from ..values import is_digits
from ..writing.streams import note, stdin_is_terminal
from .options import InputOptions, last

_FILE_ENDING = r"\w\.[A-Za-z][A-Za-z0-9]{1,4}$"


def with_arguments_placed(options: InputOptions) -> InputOptions:
    """With --column, take the arguments for files. They follow --file, as `-f *.csv` has them."""
    if not (options.columns and options.values):
        return options
    for value in options.values:
        if is_digits(value) and not os.path.exists(value):
            raise CheckDigitError(f"{value}: with --column, arguments are files, as for --file")
    return options._replace(values=None, files=[*(options.files or []), *options.values])


def paths_of(options: InputOptions, rule: Rule) -> list[str]:
    check_paths("--file", options.files or [])
    for value in options.values or ():
        # Three digits are a value even if they fail and a file has that name.
        is_file = not is_digits(value, 3) and (value == STDIN or os.path.exists(value))
        if is_file and rule.judge(value).reason:
            refuse_as_value(value)
        elif re.search(_FILE_ENDING, value) and rule.judge(value).reason:
            note(f"there is no file {shown(value)}, so it is taken as a value")
    if options.files or options.values:
        return options.files or []
    if sys.stdin is None or stdin_is_terminal():
        raise CheckDigitError(
            "no input: give values as arguments, name a file with --file, or pipe them in "
            "(--file - reads what you type)"
        )
    return [STDIN]


def layout_of(options: InputOptions, by: str | None = None) -> Layout:
    column, delimiter, sheet = last(options.columns), options.delimiter, last(options.sheets)
    if column is None and (delimiter is not None or sheet is not None or options.header):
        raise CheckDigitError("--delimiter, --sheet and --header need --column")
    if column is None and by is not None:
        raise CheckDigitError("--by needs --column")
    for flag, name in (("--column", column), ("--by", by)):
        check_column(flag, name)
        if name is not None and options.header is False and column_number(name) is None:
            raise CheckDigitError(f"with --no-header, columns have no names; give {flag} a number")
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
    if options.skip_lines < 0:
        raise CheckDigitError("--skip-lines takes a number from 0")
    beside = () if by is None else (by,)
    return Layout(
        column, delimiter, options.header, sheet, options.encoding, options.skip_lines, beside
    )


def check_column(flag: str, column: str | None) -> None:
    if column is not None and (not column.strip() or column_number(column) == 0):
        raise CheckDigitError(f"{flag} takes a name, or a number from 1")


def check_paths(flag: str, paths: list[str]) -> None:
    if "" in paths:  # as from a variable that is not set
        raise CheckDigitError(f"{flag} takes the name of a file, unlike ''")


def refuse_as_value(path: str, or_else: str = "") -> NoReturn:
    raise CheckDigitError(f"{path} is a file, not a value; read it with --file {path}{or_else}")
