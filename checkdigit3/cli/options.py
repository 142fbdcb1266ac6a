"""The options that commands share."""

import os
from typing import Annotated, NamedTuple

from typer import Argument, Option

from ..catalog import BUILT_IN, DEFAULT, get_code
from ..lookup import Code, Position
from ..writing.streams import warn

CODE = "NAME|FILE"
_CODE_VARIABLE = "CHECKDIGIT3_CODE"

OutputOption = Annotated[
    str | None,
    Option("-o", "--output", metavar="FILE", help="Write to this file, whole or not at all."),
]
PositionOption = Annotated[Position, Option("--position", help="Where the check digit goes.")]
RelabelOption = Annotated[
    str | None, Option("--relabel", metavar="DIGITS", help="Map each digit i to DIGITS[i].")
]


def last(given: list[str] | None) -> str | None:
    """Take the value that counts, of an option whose repeats are collected for a warning."""
    return given[-1] if given else None


def code_files(*names: str) -> list[str]:
    return [name for name in names if name not in BUILT_IN]


class IdOptions(NamedTuple):
    pad: Annotated[bool, Option("--pad", help="Put lost leading zeros back: 91 is 091.")] = False
    known: Annotated[
        list[str] | None,
        Option("--known", metavar="FILE", help="The IDs that were really issued, one to a line."),
    ] = None
    known_column: Annotated[
        str | None,
        Option("--known-column", metavar="NAME|NUMBER", help="Read --known from this column."),
    ] = None


class CodeOptions(NamedTuple):
    code: Annotated[
        str | None,
        Option(
            "--code",
            metavar=CODE,
            help=f"A built-in code or a code file; if not given, ${_CODE_VARIABLE} or {DEFAULT}.",
        ),
    ] = None
    relabel: RelabelOption = None

    @property
    def name(self) -> str:
        return (os.environ.get(_CODE_VARIABLE) or DEFAULT) if self.code is None else self.code

    def load(self, quiet: bool = False) -> Code:
        code = get_code(self.name)
        if self.relabel is None:
            return code
        from ..audit import lost_protections

        relabelled = code.relabel(self.relabel)
        if not quiet and (lost := lost_protections(code, relabelled)):
            warn(f"relabelled, {code.name} no longer detects every {' or '.join(lost)} error")
        return relabelled


class CategoryOptions(NamedTuple):
    by: Annotated[
        list[str] | None,
        Option("--by", metavar="NAME|NUMBER", help="The column that holds each row's category."),
    ] = None
    categories: Annotated[
        list[str] | None,
        Option(
            "--category",
            metavar="NAME=CODE",
            help="Use this built-in code or code file for a category. Repeatable.",
        ),
    ] = None


class InputOptions(NamedTuple):
    values: Annotated[
        list[str] | None,
        Argument(metavar="[VALUE]...", help="The values. Without any, --file or stdin is read."),
    ] = None
    files: Annotated[
        list[str] | None,
        Option("-f", "--file", metavar="FILE", help="Read this file; - is stdin. Repeatable."),
    ] = None
    columns: Annotated[
        list[str] | None,
        Option(
            "-c",
            "--column",
            metavar="NAME|NUMBER",
            help="Read this column of a table or workbook; numbers start at 1.",
        ),
    ] = None
    delimiter: Annotated[
        str | None,
        Option("--delimiter", metavar="CHAR", help="The table's delimiter, or the word tab."),
    ] = None
    header: Annotated[
        bool | None,
        Option(
            "--header/--no-header", show_default=False, help="Whether the table has a header row."
        ),
    ] = None
    sheets: Annotated[
        list[str] | None, Option("--sheet", metavar="NAME|NUMBER", help="The workbook's sheet.")
    ] = None
    skip_lines: Annotated[
        int,
        Option(
            "--skip-lines",
            metavar="N",
            show_default=False,
            help="Pass over the first N lines or sheet rows.",
        ),
    ] = 0
    encoding: Annotated[
        str | None,
        Option("--encoding", metavar="NAME", help="The file's encoding, such as cp1252."),
    ] = None
    strict: Annotated[
        bool, Option("--strict", help="Take each value as it is: no trimming or unwrapping.")
    ] = False
    allow_empty: Annotated[
        bool, Option("--allow-empty", help="Exit 0 when there are no IDs at all.")
    ] = False
    fail_on_warning: Annotated[
        bool, Option("--fail-on-warning", help="Exit 2 on any warning about the input.")
    ] = False
