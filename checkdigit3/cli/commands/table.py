from typing import Annotated, Literal, assert_never, get_args

from typer import Option

from ...catalog import code_file
from ...errors import CheckDigitError
from ...lookup import Code, Position
from ...rendering import grids, page, predicates
from ...rendering.text import Screen
from ...writing.files import open_output
from ...writing.streams import Stream, warn
from ..options import (
    CodeOptions,
    ColorOption,
    OutputOption,
    PositionOption,
    code_files,
    default_format,
)

TableFormat = Literal["text", "markdown", "csv", "latex", "html", "list", "json", "regex", "sql"]


def table(
    choice: CodeOptions,
    position: PositionOption = "last",
    format: Annotated[
        TableFormat | None,
        Option(
            "--format",
            metavar="FORMAT",
            help=f"One of {', '.join(get_args(TableFormat))}; text if not given.",
        ),
    ] = None,
    column: Annotated[
        str, Option("-c", "--column", metavar="NAME", help="The column that sql tests.")
    ] = "id",
    dialect: Annotated[
        predicates.Dialect | None,
        Option(
            "--dialect",
            metavar="ENGINE",
            help=f"Write sql for one of {', '.join(get_args(predicates.Dialect))}.",
        ),
    ] = None,
    color: ColorOption = "auto",
    output: OutputOption = None,
) -> None:
    """Print a code, for people or for programs.

    A code is a set of 100 valid IDs, its codewords. In the formats text, markdown, csv, latex
    and html, the code is a grid in which to look up check digits. With --position middle, that
    grid is laid out as in Dunning's paper.

    --format list prints the codewords, and --format json prints a file for --code. --format
    regex and --format sql print a test with which other programs can check IDs.

    Examples:
      checkdigit3 table
      checkdigit3 table --format html -o table.html
      checkdigit3 table --format sql --column bin --dialect postgres
    """
    Stream.colour = color
    if dialect and format != "sql":
        raise CheckDigitError("--dialect needs --format sql")
    format = format or default_format(output, TableFormat)
    code = choice.load()
    is_code_file = format in ("json", "list")
    with open_output(output, () if is_code_file else code_files(choice.name)) as out:
        out.text(
            _render(code, position, format, column, dialect, out.report_screen),
            exact=format != "text",
        )
    if format == "sql" and dialect is None and not predicates.is_plain(column):
        dot = " A dot is part of the name, and does not name a table." if "." in column else ""
        warn(
            f"{column!r} is in double quotes, which MySQL, MariaDB and Spark read as a string, as "
            "SQLite does if no column has that name. Then no row is valid, so name your engine "
            f"with --dialect.{dot}"
        )


def _render(
    code: Code,
    position: Position,
    format: TableFormat,
    column: str,
    dialect: predicates.Dialect | None,
    screen: Screen,
) -> str:
    grid = grids.grid_of(code, position)
    match format:
        case "text":
            return grids.as_text(grid, screen)
        case "markdown":
            return grids.as_markdown(grid)
        case "csv":
            return grids.as_csv(grid)
        case "latex":
            return grids.as_latex(grid)
        case "html":
            return page.as_html(grid, code)
        case "list":
            return "".join(f"{word}\n" for word in code)
        case "json":
            return code_file(code)
        case "regex":
            return predicates.as_regex(code)
        case "sql":
            return predicates.as_sql(code, column, dialect)
    assert_never(format)
