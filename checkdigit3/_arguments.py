"""Read what a program hands over: one value or many, with the gaps that a data frame has."""

from collections.abc import Iterable
from typing import Any

from .errors import CheckDigitError
from .values import trim


def one_or_many(values: Any) -> Iterable[Any]:
    """A string is one value, and so is whatever cannot be iterated."""
    # pandas would give its headings, and polars its columns. Their names spare us the imports.
    if any(kind.__name__ in ("DataFrame", "LazyFrame") for kind in type(values).__mro__):
        raise CheckDigitError('give one column, such as frame["id"], not a whole data frame')
    try:
        return [values] if isinstance(values, str) else iter(values)
    except TypeError:
        return [values]


def is_gap(value: object) -> bool:
    """Tell None, NaN, and pandas' NA and NaT by how they print, since NA has no truth value."""
    if isinstance(value, str):
        return not trim(value)
    return str(value).lower() in ("none", "nan", "<na>", "nat")
