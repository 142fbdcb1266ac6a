"""The options that commands share."""

import os
from functools import partial
from typing import Annotated, Literal, NamedTuple, get_args

from typer import Argument, Option

from ..catalog import BUILT_IN, DEFAULT, get_code
from ..lookup import Code, Position
from ..writing.streams import Colour, note, warn

CODE = "NAME|FILE"
_CODE_VARIABLE = "CHECKDIGIT3_CODE"
_FORMAT_OF_ENDING = {"md": "markdown", "tex": "latex", "htm": "html", "ndjson": "jsonl"}
# For an ending that a command has no format for, the format that is nearest, if it has that one.
_NEAREST_FORMAT = {"pdf": "html", "docx": "html", "png": "html", "json": "jsonl", "html": "text"}
# Each group of shared options has its own heading in the help, after the command's own.
_input_option = partial(Option, rich_help_panel="Input")
_layout_option = partial(Option, rich_help_panel="Layout of a file, where it is not detected")
_id_option = partial(Option, rich_help_panel="IDs")
_code_option = partial(Option, rich_help_panel="Code")

OutputOption = Annotated[
    str | None,
    Option(
        "-o", "--output", metavar="FILE", help="Write to this file; an error leaves it as it was."
    ),
]
FORMAT_HELP = "The form of the report; text if not given."
ColorOption = Annotated[
    Colour,
    Option("--color", help="When to colour the text; choose always for less -R or a CI log."),
]
SkipEmptyOption = Annotated[
    bool, Option("--skip-empty", help="Skip rows whose ID cell is empty, such as totals.")
]
PositionOption = Annotated[Position, Option("--position", help="Where the check digit goes.")]
RelabelOption = Annotated[
    str | None,
    _code_option(
        "--relabel",
        metavar="DIGITS",
        help="Make another code, whose IDs have these ten digits in place of 0 to 9.",
    ),
]


def last(given: list[str] | None) -> str | None:
    """Take the value that counts, of an option whose repeats are collected for a warning."""
    return given[-1] if given else None


def code_files(*names: str) -> list[str]:
    return [name for name in names if name not in BUILT_IN]


class IdOptions(NamedTuple):
    pad: Annotated[bool, _id_option("--pad", help="Put lost leading zeros back: 91 is 091.")] = (
        False
    )
    known: Annotated[
        list[str] | None,
        _id_option(
            "--known",
            metavar="FILE",
            help="The IDs that were given out: a table with the column id, or one to a line.",
        ),
    ] = None
    known_column: Annotated[
        str | None,
        _id_option(
            "--known-column",
            metavar="NAME|NUMBER",
            help="Read --known from this column, instead of id.",
        ),
    ] = None


class CodeOptions(NamedTuple):
    code: Annotated[
        str | None,
        _code_option(
            "--code",
            metavar=CODE,
            help=f"The set of valid IDs; if not given, ${_CODE_VARIABLE} or {DEFAULT}.",
        ),
    ] = None
    relabel: RelabelOption = None

    @property
    def name(self) -> str:
        return (os.environ.get(_CODE_VARIABLE) or DEFAULT) if self.code is None else self.code

    def load(self) -> Code:
        code = get_code(self.name)
        if self.relabel is None:
            return code
        from ..audit import lost_protections

        relabelled = code.relabel(self.relabel)
        if lost := lost_protections(code, relabelled):
            warn(f"relabelled, {code.name} no longer detects every {' or '.join(lost)} error")
        return relabelled


class CategoryOptions(NamedTuple):
    by: Annotated[
        list[str] | None,
        _code_option(
            "--by", metavar="NAME|NUMBER", help="The column that holds each row's category."
        ),
    ] = None
    categories: Annotated[
        list[str] | None,
        _code_option(
            "--category",
            metavar="NAME=CODE",
            help="With --by, check the category NAME against CODE. Repeatable.",
        ),
    ] = None


class InputOptions(NamedTuple):
    values: Annotated[
        list[str] | None,
        Argument(
            metavar="[VALUE|FILE]...",
            help="The values or, with --column, the files. With none, --file or stdin is read.",
        ),
    ] = None
    files: Annotated[
        list[str] | None,
        _input_option(
            "-f", "--file", metavar="FILE", help="Read this file; - is stdin. Repeatable."
        ),
    ] = None
    columns: Annotated[
        list[str] | None,
        _input_option(
            "-c",
            "--column",
            metavar="NAME|NUMBER",
            help="Read this column of a table or workbook; numbers start at 1.",
        ),
    ] = None
    strict: Annotated[
        bool,
        _input_option(
            "--strict", help="Take each value as it is: remove no spaces, quotes or final .0."
        ),
    ] = False
    allow_empty: Annotated[
        bool, _input_option("--allow-empty", help="Exit 0 when there are no IDs at all.")
    ] = False
    fail_on_warning: Annotated[
        bool, _input_option("--fail-on-warning", help="Exit 2 on any warning about the input.")
    ] = False
    delimiter: Annotated[
        str | None,
        _layout_option(
            "--delimiter", metavar="CHAR", help="The table's delimiter, or the word tab."
        ),
    ] = None
    header: Annotated[
        bool | None,
        _layout_option(
            "--header/--no-header", show_default=False, help="Whether the table has a header row."
        ),
    ] = None
    sheets: Annotated[
        list[str] | None,
        _layout_option("--sheet", metavar="NAME|NUMBER", help="The workbook's sheet."),
    ] = None
    skip_lines: Annotated[
        int,
        _layout_option(
            "--skip-lines",
            metavar="N",
            show_default=False,
            help="Skip the first N lines or sheet rows.",
        ),
    ] = 0
    encoding: Annotated[
        str | None,
        _layout_option("--encoding", metavar="NAME", help="The file's encoding, such as cp1252."),
    ] = None


def default_format(output: str | None, formats: object) -> Literal["text"]:
    """Note it if the output is named like another format. The command's own are a `Literal`."""
    ending = os.path.splitext(output or "")[1][1:].lower()
    format, offered = _FORMAT_OF_ENDING.get(ending, ending), get_args(formats)
    if format in offered and format != "text":
        note(f"{output} gets plain text; for {format}, add --format {format}")
    elif nearest := _NEAREST_FORMAT.get(format):
        nearest = nearest if nearest in offered else "text"
        advice = f"--format {nearest}, in a .{'txt' if nearest == 'text' else nearest} file"
        if (format, nearest) == ("pdf", "html"):
            advice += ", which a browser prints as a PDF"
        note(f"{output} gets plain text; there is no {format} format, and the nearest is {advice}")
    return "text"
