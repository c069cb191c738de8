"""What converting a column to an array would hide: missing entries, text, times and units."""

import datetime as dt
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.caller import warn_caller

TEXT = (str, bytes, bytearray)
TIMES = (dt.date, dt.time, dt.timedelta, np.datetime64, np.timedelta64)
_NUMBERS = frozenset({float, int, bool, np.float64, np.int64})
_FOR_DURATIONS = "; divide durations by a unit, as in x / np.timedelta64(1, 'm')"
_FOR_TIMESTAMPS = "; count timestamps from a start, as in (x - start) / np.timedelta64(1, 'm')"
_FOR_TEXT = "; convert text to numbers first"


def entry_name(name: str, place: tuple[Any, ...]) -> str:
    return f"{name}[{', '.join(map(str, place))}]" if place else name


def is_missing(item: object) -> bool:
    """None, NaN, either NaT, pandas' NA, or a masked entry."""
    if isinstance(item, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(item != item)
    return item is None or type(item).__name__ in ("NAType", "NaTType", "MaskedConstant")


def unmasked(name: str, values: Any) -> Any:
    """`values`, unless it marks an entry as missing: conversion would fill that in."""
    if type(values) is np.ndarray:
        return values
    masked = sys.modules.get("numpy.ma")
    if isinstance(values, list | tuple):
        if masked and not set(map(type, values)) <= _NUMBERS:
            for i, item in enumerate(values):
                if isinstance(item, list | tuple | masked.MaskedArray):
                    unmasked(f"{name}[{i}]", item)
    elif masked and isinstance(values, masked.MaskedArray):
        if values.dtype.names is None:
            _refuse_any(name, masked.getmaskarray(values), "present, not masked")
    elif (missing := _marked_missing(values)) is not None:
        _refuse_any(name, np.asarray(missing), "present, not missing")
    return values


def _marked_missing(table: Any) -> Any:
    """Where a nullable type of polars, Arrow or pandas has no entry. A float's NaN is no mark."""
    kind = type(table)
    if hasattr(kind, "is_null"):
        return table.is_null()
    if hasattr(kind, "get_columns"):
        return np.transpose([column.is_null() for column in table.get_columns()])
    if not hasattr(kind, "isna"):
        return None
    if hasattr(kind, "columns"):
        nullable = [hasattr(dtype, "na_value") for dtype in table.dtypes]
        return table.isna().to_numpy() & nullable if any(nullable) else None
    return table.isna() if hasattr(table.dtype, "na_value") else None


def _refuse_any(name: str, missing: NDArray[Any], allowed: str) -> None:
    if missing.any():
        place = np.unravel_index(missing.argmax(), missing.shape)
        raise ValueError(f"{entry_name(name, place)} must be {allowed}")


def has_unit(values: object) -> bool:
    """Whether it is a quantity of pint, Astropy or the like."""
    return type(values) is not np.ndarray and any(
        "Quantity" in kind.__name__ or kind.__name__ == "unyt_array"
        for kind in type(values).__mro__
    )


def remedy_for(given: object) -> str:
    kind = given.dtype.kind if isinstance(given, np.ndarray) else "O"
    if kind == "M" or isinstance(given, dt.date | np.datetime64):
        return _FOR_TIMESTAMPS
    if kind == "m" or isinstance(given, TIMES):
        return _FOR_DURATIONS
    return _FOR_TEXT if kind in "SUT" or isinstance(given, TEXT) else ""


def require_number_items(name: str, objects: NDArray[Any]) -> None:
    """NumPy would count a time in its own unit, and make None a NaN.

    It also parses numerals. The first release let it, so those get only a warning.
    """
    if set(map(type, objects.flat)) <= _NUMBERS:
        return
    numeral = None
    for place, item in np.ndenumerate(objects):
        if not isinstance(item, float | np.floating) and is_missing(item):
            raise ValueError(f"{entry_name(name, place)} must be present, got {item!r}")
        if is_numeral(item):
            numeral = numeral or f"{item!r} at {entry_name(name, place)}"
        elif (
            isinstance(item, (*TEXT, *TIMES, np.complexfloating))
            or has_unit(item)
            or type(item).__name__ == "Period"
        ):
            where = f" at {entry_name(name, place)}" if place else ""
            raise TypeError(f"{name} must hold real numbers, got {item!r}{where}{remedy_for(item)}")
    if numeral:
        message = f"{name} holds text, such as {numeral}, which a later release will refuse"
        warn_caller(message + _FOR_TEXT, FutureWarning)


def is_numeral(item: object) -> bool:
    if not isinstance(item, TEXT):
        return False
    try:
        float(item)
    except ValueError:
        return False
    return True
