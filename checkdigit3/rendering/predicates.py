"""A code as a test that another system can run."""

import re
from typing import Literal

from ..errors import CheckDigitError
from ..lookup import Code
from ..values import DIGITS
from .keywords import KEYWORDS

Dialect = Literal["sqlite", "duckdb", "postgres", "mysql", "spark", "sqlserver"]

# Each engine's quotes, and what to compare. SQLite takes a misspelt name in double quotes for a
# string. MySQL overlooks trailing spaces, and some collations take 13² for 132. SQL Server
# overlooks them too, but there a test of length would reject every ID in a padded CHAR(5).
_ENGINES: dict[Dialect, tuple[tuple[str, str], str]] = {
    "sqlite": (("`", "`"), "{0}"),
    "duckdb": (('"', '"'), "{0}"),
    "postgres": (('"', '"'), "{0}"),
    "mysql": (("`", "`"), "CAST(CONVERT({0} USING utf8mb4) AS BINARY)"),
    "spark": (("`", "`"), "{0}"),
    "sqlserver": (("[", "]"), "{0} COLLATE Latin1_General_BIN2"),
}


def as_regex(code: Code) -> str:
    """Write an anchored POSIX extended regular expression."""
    branches = (
        f"{digit}({'|'.join(word[1:] for word in code if word[0] == digit)})" for digit in DIGITS
    )
    return f"^({'|'.join(branches)})$\n"


def is_plain(column: str) -> bool:
    """Tell whether every engine reads this name, written bare, as the column of that name."""
    return bool(re.fullmatch("[a-z][a-z0-9_]*", column)) and column not in KEYWORDS


def as_sql(code: Code, column: str, dialect: Dialect | None) -> str:
    """Write a predicate that is never NULL, so that a missing ID fails CHECK and matches NOT."""
    if not column or not column.isprintable():
        raise CheckDigitError(f"{column!r} cannot be the name of a SQL column")
    (opening, closing), test = _ENGINES[dialect or "postgres"]
    name = opening + column.replace(closing, closing * 2) + closing
    if dialect is None and is_plain(column):
        name = column
    words = ", ".join(f"'{word}'" for word in code)
    return f"({name} IS NOT NULL AND {test.format(name)} IN ({words}))\n"
