"""Read what a program hands over: one value or many, with the gaps that a data frame has."""

from collections.abc import Container, Iterable, Iterator, Mapping
from typing import Any

from .errors import CheckDigitError
from .values import clean, is_digits, trim

Ids = Iterable[object] | Container[str]


def one_or_many(values: Any) -> Iterable[Any]:
    parts = _parts(values)
    return [values] if parts is None else parts


def _parts(given: Any) -> Iterator[Any] | None:
    """Give None for one value: a string, or whatever cannot be iterated."""
    _refuse_data_frame(given)
    try:
        return None if isinstance(given, str) else iter(given)
    except TypeError:
        return None


def is_gap(value: object) -> bool:
    """Tell None, NaN, and pandas' NA and NaT by how they print, since NA has no truth value."""
    if isinstance(value, str):
        return not trim(value)
    return str(value).lower() in ("none", "nan", "<na>", "nat")


def without_gaps(values: object) -> list[Any]:
    return [one for one in one_or_many(values) if not is_gap(one)]


def ids_in(given: Ids, codewords: Container[str]) -> set[str]:
    """Find all that may be an ID, in any shape. To find one too many does no harm.

    Nothing is judged, since some IDs may be another code's. A text, or a container that cannot be
    iterated, is searched with `in`.

    >>> sorted(ids_in([("bolt", 91), {"107": None}], {"091", "107"}))
    ['091', '107']
    """
    try:
        found = _values_in(given, codewords)
    except RecursionError:
        raise CheckDigitError("the IDs are nested without end; give a list of them") from None
    if isinstance(given, str) or (isinstance(given, Container) and not isinstance(given, Iterable)):
        found.update(word for number in range(1000) if (word := f"{number:03}") in given)
    return found


def _values_in(given: Any, codewords: Container[str]) -> set[str]:
    """Collect the values at any depth, and the keys of a mapping or the index of a Series."""
    if isinstance(given, bytes):
        given = given.decode(errors="replace")
    if (parts := _parts(given)) is None:
        text = clean(str(given))
        return {text.zfill(3)} if is_digits(text) else set()
    values = given.values() if isinstance(given, Mapping) else parts
    found = {word for value in values for word in _values_in(value, codewords)}
    if hasattr(given, "keys") and not _has_row_numbers(given, found, codewords):
        found |= _values_in(list(given.keys()), codewords)
    return found


def _has_row_numbers(table: Any, values: set[str], codewords: Container[str]) -> bool:
    """Tell whether the keys only number the rows, as pandas does, perhaps with some left out."""
    from numbers import Integral

    keys = set(table.keys())
    if not all(isinstance(key, Integral) for key in keys):
        return False
    if keys == set(range(len(keys))):
        return True
    holds_ids = bool(values) and all(word in codewords for word in values)
    if isinstance(table, Mapping) and not holds_ids:
        return False  # these may be names or counts by ID, with one ID that lost a digit
    return any(key < 100 and f"{key:03}" not in codewords for key in keys)


def _refuse_data_frame(values: object) -> None:
    """pandas would give its headings, and polars its columns. Going by name imports neither."""
    if any(kind.__name__ in ("DataFrame", "LazyFrame") for kind in type(values).__mro__):
        raise CheckDigitError('give one column, such as frame["id"], not a whole data frame')
