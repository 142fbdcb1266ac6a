"""The options that commands share."""

from typing import Annotated, NamedTuple

from typer import Argument, Option

from ..catalog import DEFAULT, get_code
from ..lookup import Code, Position
from .streams import warn

CODE = "NAME|FILE"

OutputOption = Annotated[
    str | None,
    Option("-o", "--output", metavar="FILE", help="Write to this file, whole or not at all."),
]
PositionOption = Annotated[Position, Option("--position", help="Where the check digit goes.")]
RelabelOption = Annotated[
    str | None, Option("--relabel", metavar="DIGITS", help="Map each digit i to DIGITS[i].")
]
KnownOption = Annotated[
    str | None,
    Option("--known", metavar="FILE", help="The IDs that were really issued, one to a line."),
]
PadOption = Annotated[bool, Option("--pad", help="Put lost leading zeros back: 91 is 091.")]


class CodeOptions(NamedTuple):
    code: Annotated[
        str,
        Option(
            "--code",
            metavar=CODE,
            envvar="CHECKDIGIT3_CODE",
            help="A built-in code or a code file.",
        ),
    ] = DEFAULT
    relabel: RelabelOption = None

    def load(self, quiet: bool = False) -> Code:
        code = get_code(self.code)
        if self.relabel is None:
            return code
        from ..audit import lost_protections

        relabelled = code.relabel(self.relabel)
        if not quiet and (lost := lost_protections(code, relabelled)):
            warn(f"relabelled, {code.name} no longer detects every {' or '.join(lost)} error")
        return relabelled


class InputOptions(NamedTuple):
    values: Annotated[
        list[str] | None,
        Argument(metavar="[VALUE]...", help="The values. Without any, --file or stdin is read."),
    ] = None
    files: Annotated[
        list[str] | None,
        Option("-f", "--file", metavar="FILE", help="Read this file; - is stdin. Repeatable."),
    ] = None
    column: Annotated[
        str | None,
        Option(
            "-c",
            "--column",
            metavar="NAME|NUMBER",
            help="Read this column of a CSV, TSV or xlsx file; numbers start at 1.",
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
    sheet: Annotated[
        str | None, Option("--sheet", metavar="NAME|NUMBER", help="The workbook's sheet.")
    ] = None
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
