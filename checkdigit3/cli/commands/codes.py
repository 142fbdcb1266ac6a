from typing import Annotated

from typer import Argument, Exit

from ...catalog import BUILT_IN, get_code
from ...rendering.text import shown
from ...values import read_digits
from ...writing.files import open_output
from ...writing.streams import complain
from ..options import OutputOption


def codes(
    values: Annotated[
        list[str] | None,
        Argument(metavar="[ID]...", help="List only the codes in which all of these are valid."),
    ] = None,
    output: OutputOption = None,
) -> None:
    """List the built-in codes.

    A code is a set of 100 valid IDs. On a terminal each code has a description; in a pipe there
    are only the names. If you give IDs, only the codes that accept all of them are listed, and the
    exit status is 1 if there is no such code.

    Examples:
      checkdigit3 codes
      checkdigit3 codes 123 019
    """
    ids = values or []
    names = [name for name in BUILT_IN if all(map(get_code(name).is_valid, ids))]
    width = max(map(len, BUILT_IN))
    with open_output(output) as out:
        for name in names:
            out.text(f"{name:{width}}  {BUILT_IN[name]}\n" if out.is_terminal else f"{name}\n")
    if not names:
        for value in ids:
            if why := read_digits(value, strict=False, lengths=(3,)).why:
                complain(f"{shown(value)}: {why}")
        complain("no built-in code accepts all of these IDs")
        raise Exit(1)
