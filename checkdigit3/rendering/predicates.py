"""A code as a test that another system can run."""

from ..errors import CheckDigitError
from ..lookup import Code
from ..values import DIGITS


def as_regex(code: Code) -> str:
    """Write an anchored POSIX extended regular expression."""
    branches = (
        f"{digit}({'|'.join(word[1:] for word in code if word[0] == digit)})" for digit in DIGITS
    )
    return f"^({'|'.join(branches)})$\n"


def as_sql(code: Code, column: str) -> str:
    """Write a predicate that is never NULL, so that a missing ID fails CHECK and matches NOT."""
    if not column or not column.isprintable():
        raise CheckDigitError(f"{column!r} cannot be the name of a SQL column")
    name = '"' + column.replace('"', '""') + '"'
    words = ", ".join(f"'{word}'" for word in code)
    return f"({name} IS NOT NULL AND {name} IN ({words}))\n"
