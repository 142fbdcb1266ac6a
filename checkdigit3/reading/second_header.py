"""Notice another header among the rows, as joined files have."""

from collections.abc import Sequence

from ..errors import InputError
from ..values import trim
from .batch import Header, InputWarning
from .cell_kinds import looks_like_name, name_of


def second_header(
    cells: Sequence[str], line: int, header: Header
) -> InputError | InputWarning | None:
    """Give the error for a row of names that has the column in another place, if this is one.

    The rows below it would be read from the wrong column. But far down, a row of words that
    shares few of the header's names is likelier to be data, and only gets a warning.
    """
    named, filled = header.named, list(filter(trim, cells))
    if named is None or len(filled) < 2 or not all(map(looks_like_name, filled)):
        return None
    names = list(map(name_of, cells))
    places = [at for at, name in enumerate(names) if name == name_of(named.name)]
    if not places or places == [named.place]:
        return None
    first_names = set(filter(None, map(name_of, header.cells)))
    if line > named.last_searched and len(first_names.intersection(names)) <= len(first_names) / 2:
        risk = "if it is a second header, the rows below it were read from the wrong one"
        return InputWarning(line, f"the row has {named.name!r} in another column; {risk}")
    return InputError(
        f"lines {named.line} and {line} could each be the header, with {named.name!r} in different "
        "columns",
        line,
        f"for the second, use --skip-lines {line - 1}, and for the first, a column's number",
    )
