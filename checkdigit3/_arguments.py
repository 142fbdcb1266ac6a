"""Read what a program hands over: one value or many, with the gaps that a data frame has."""

from collections.abc import Container, Iterable, Mapping
from typing import Any

from .errors import CheckDigitError
from .values import clean, is_digits, trim

Ids = Iterable[object] | Container[str]


def one_or_many(values: Any) -> Iterable[Any]:
    """A string is one value, and so is whatever cannot be iterated."""
    _refuse_data_frame(values)
    try:
        return [values] if isinstance(values, str) else iter(values)
    except TypeError:
        return [values]


def is_gap(value: object) -> bool:
    """Tell None, NaN, and pandas' NA and NaT by how they print, since NA has no truth value."""
    if isinstance(value, str):
        return not trim(value)
    return str(value).lower() in ("none", "nan", "<na>", "nat")


def without_gaps(values: object) -> list[Any]:
    return [one for one in one_or_many(values) if not is_gap(one)]


def ids_in(values: object) -> set[str]:
    """Read IDs without judging them, since some may be another code's. A number is padded.

    A mapping's values count too, unless its keys all look like IDs: `assign` returns IDs by name.
    """
    filled = without_gaps(values)
    words = {clean(one) if isinstance(one, str) else clean(str(one)).zfill(3) for one in filled}
    if isinstance(values, Mapping) and not all(is_digits(word, 3) for word in words):
        words |= ids_in(values.values())
    return words


def searchable(ids: Ids, code: Iterable[str]) -> Container[str]:
    """Give the IDs in a form that `in` can search: on a pandas Series, it would see only the index.

    A text, or a container that cannot be iterated, is searched as it is. A Series whose values
    are not all codewords may hold names or counts by ID, so its index (`keys`) counts too.
    """
    _refuse_data_frame(ids)
    if isinstance(ids, str) or (isinstance(ids, Container) and not isinstance(ids, Iterable)):
        return ids
    words = ids_in(ids)
    if hasattr(ids, "keys") and not words.issubset(code):
        words.update(ids.keys())
    return words


def _refuse_data_frame(values: object) -> None:
    """pandas would give its headings, and polars its columns. Going by name imports neither."""
    if any(kind.__name__ in ("DataFrame", "LazyFrame") for kind in type(values).__mro__):
        raise CheckDigitError('give one column, such as frame["id"], not a whole data frame')
