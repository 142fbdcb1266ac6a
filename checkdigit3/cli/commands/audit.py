from typing import Annotated, Literal

from typer import Argument, Option

from ...audit import audit as audit_code
from ...audit import overlaps
from ...rendering.documents import audit_json
from ...writing.files import open_output
from ...writing.streams import Stream
from ..options import (
    CODE,
    FORMAT_HELP,
    CodeOptions,
    ColorOption,
    OutputOption,
    RelabelOption,
    code_files,
    default_format,
)

AuditFormat = Literal["text", "json"]

_PUBLISHED = ["dunning", "verhoeff-irregular", "verhoeff-block", "luhn", "damm", "verhoeff-d5"]


def audit(
    names: Annotated[
        list[str] | None,
        Argument(
            metavar=f"[{CODE}]...", help="The codes; by default the published and common ones."
        ),
    ] = None,
    code: Annotated[
        str | None, Option("--code", metavar=CODE, help="The same as naming the code.")
    ] = None,
    relabel: RelabelOption = None,
    format: Annotated[AuditFormat | None, Option("--format", help=FORMAT_HELP)] = None,
    color: ColorOption = "auto",
    output: OutputOption = None,
) -> None:
    """Count the errors that codes miss.

    Every error of each kind is tried on each of a code's 100 valid IDs. The report shows the
    codes side by side, with examples and with the IDs that they share.

    Examples:
      checkdigit3 audit
      checkdigit3 audit dunning disjoint-1 --format json
    """
    Stream.colour = color
    format = format or default_format(output, AuditFormat)
    chosen = list(names or [])
    if code is not None:
        chosen.append(code)
    chosen = chosen or _PUBLISHED
    codes = [CodeOptions(name, relabel).load() for name in chosen]
    audits, shared = list(map(audit_code, codes)), overlaps(codes)
    with open_output(output, code_files(*chosen)) as out:
        if format == "json":
            out.text(audit_json(audits, shared))
        else:
            from ...rendering.audit_report import audit_report

            out.text(audit_report(audits, shared, out.report_screen))
