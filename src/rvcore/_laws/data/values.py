"""The values of a table: numbers, which kernels look up themselves, or any other objects."""

from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.checks import INT64_MAX, frozen, real_array, require_each, shown
from rvcore._arguments.entries import TIMES, has_unit, is_missing, unmasked
from rvcore._arguments.mistakes import require_sequence
from rvcore._driver.prepared import Prepared

# Numbers from elsewhere, such as an IntEnum's members or fractions, keep their identity.
_PLAIN = ("builtins", "numpy")


def value_array(name: str, values: Any, *, observed: bool = False) -> NDArray[Any]:
    """A read-only vector: int64 or float64 if those hold the values, and otherwise unchanged.

    Nothing may be missing from numbers, times or what was `observed`.
    """
    require_sequence(name, values)
    array = _as_array(values if not observed and _is_of_objects(values) else unmasked(name, values))
    if array is None or array.ndim != 1 or array.dtype == object:
        array = _from_items(name, list(values if array is None else array))
    if array.dtype.kind == "f":
        array = array.astype(np.float64)
        require_each(name, array, ~np.isnan(array), "a number")
    elif array.dtype.kind in "iu" and array.max(initial=0) <= INT64_MAX:
        array = array.astype(np.int64)
    elif array.dtype.kind in "mM":
        require_each(name, array, ~np.isnat(array), "present")
    elif array.dtype == object and not set(map(type, array)) <= {str, tuple, int}:
        _heed_missing(name, array, observed)
    return frozen(array)


def _is_of_objects(column: Any) -> bool:
    """Whether it is a column of pandas or polars whose missing entries survive conversion."""
    is_column = hasattr(type(column), "isna") or hasattr(type(column), "is_null")
    return is_column and np.asarray(column).dtype == object


def _heed_missing(name: str, items: NDArray[Any], observed: bool) -> None:
    # None may stand for an outcome, such as no event.
    present = np.array([(item is None and not observed) or not is_missing(item) for item in items])
    if observed or any(isinstance(item, TIMES) for item in items):
        require_each(name, items, present, "present")
    elif not present.all():
        # As the first release did, for a count of the missing among other labels.
        i = int(present.argmin())
        message = (
            f"{name}[{i}] is missing, and is drawn as {items[i]!r}; write None if that is meant"
        )
        warn_caller(message, UserWarning)


def _as_array(values: Any) -> NDArray[Any] | None:
    """None for what must be read an item at a time, to keep its types, units or time zone."""
    if not hasattr(values, "__array__") or has_unit(values):
        return None
    is_zoned = getattr(getattr(values, "dtype", None), "time_zone", None) is not None
    return None if is_zoned else np.asarray(values)


def _from_items(name: str, items: list[Any]) -> NDArray[Any]:
    """Unlike np.array, it neither turns a mixture into text nor unpacks tuples."""
    types = set(map(type, items))
    if types <= {str, np.str_} or types <= {bool, np.bool}:
        return np.array(items)
    # NumPy counts its durations as integers.
    if types & {np.timedelta64, np.datetime64}:
        return np.fromiter(items, object, len(items))
    if all(issubclass(kind, Integral) and kind.__module__ in _PLAIN for kind in types):
        if min(items) >= -INT64_MAX - 1 and max(items) <= INT64_MAX:
            return np.array(items, np.int64)
    elif all(issubclass(kind, Real) and kind.__module__ in _PLAIN for kind in types):
        return real_array(name, items)
    return np.fromiter(items, object, len(items))


def is_numeric(values: NDArray[Any]) -> bool:
    return values.dtype in (np.int64, np.float64)


def not_numbers(values: NDArray[Any]) -> TypeError:
    """Names the value for whose sake all are kept as objects."""
    for i, item in enumerate(values if values.dtype == object else ()):
        if type(item) is int and not -INT64_MAX - 1 <= item <= INT64_MAX:
            return TypeError(f"this needs integers that fit in int64, got {shown(item)} at [{i}]")
    return TypeError(f"this needs values that are numbers, got {values.item(0)!r}")


def with_values(index: Prepared, values: NDArray[Any]) -> Prepared:
    """Draws ``values[i]``, where `index` draws i."""
    labels = None if is_numeric(values) else values
    table = values if labels is None else np.arange(len(values), dtype=np.int64)
    export = "integer_values" if table.dtype == np.int64 else "real_values"
    return Prepared(export, index, False, table, 0, labels=labels)
