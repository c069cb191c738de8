"""Checks of users' arguments. Each returns the clean value, or raises naming the parameter, its
value and what is allowed. Comparisons are written so that NaN fails."""

import math
import operator
from collections.abc import Collection, Iterator, ValuesView
from numbers import Rational
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.entries import (
    TEXT,
    TIMES,
    entry_name,
    has_unit,
    remedy_for,
    require_number_items,
    unmasked,
)
from rvcore._arguments.labels import axes_of, remember
from rvcore._arguments.types import Reals

INT64_MAX = 2**63 - 1
_LONGEST_SHOWN = 200


def shown(value: object) -> str:
    """Its repr on one short line, for a value that may be a whole data set."""
    try:
        text = repr(value)
    except ValueError:
        # Python refuses to print an integer of thousands of digits.
        return f"<{type(value).__name__} too long to show>"
    if hasattr(value, "shape") and "\n" in text:
        return f"<{type(value).__name__} of shape {value.shape}>"
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + " ..."


def require(holds: object, name: str, value: object, allowed: str) -> None:
    if type(holds) is np.ndarray and holds.ndim:
        if not holds.all():
            require_each(name, np.broadcast_to(np.asarray(value), holds.shape), holds, allowed)
    elif not holds:
        raise ValueError(f"{name} must be {allowed}, got {shown(value)}")


def require_each(name: str, values: NDArray[Any], holds: NDArray[np.bool], allowed: str) -> None:
    """Names the first entry at which `holds` is false."""
    if not holds.all():
        place = np.unravel_index(np.argmin(holds), np.shape(holds))
        found = values[place] if values.dtype.kind in "mM" else values.item(place)
        raise ValueError(f"{entry_name(name, place)} must be {allowed}, got {found!r}")


def real(name: str, value: Any) -> float:
    """Any one number but NaN."""
    if type(value) is float and value == value:
        return value
    if isinstance(value, float) or (type(value) is int and abs(value) <= INT64_MAX):
        value = float(value)
    else:
        if not isinstance(value, np.generic) and getattr(value, "ndim", 1) == 0:
            value = number_array(name, value)
        try:
            # `float` takes text, and drops a time's unit.
            if isinstance(value, TEXT + TIMES) or np.ndim(value) or np.iscomplexobj(value):
                raise TypeError
            value = float(value)
        except (TypeError, ValueError):
            found = shown(value) + remedy_for(value)
            raise TypeError(f"{name} must be one real number, got {found}") from None
        except OverflowError:
            raise ValueError(f"{name} must fit in a float, got {_size_of(value)}") from None
    require(not math.isnan(value), name, value, "a number")
    return float(value)


def _size_of(huge: Any) -> str:
    whole = int(huge)
    return f"about {'-' * (whole < 0)}10**{math.log10(abs(whole)):.0f}"


def finite(name: str, value: object) -> float:
    number = real(name, value)
    require(math.isfinite(number), name, number, "finite")
    return number


def positive(name: str, value: object) -> float:
    if type(value) is float and 0 < value < math.inf:
        return value
    number = real(name, value)
    require(0 < number < math.inf, name, value, "positive and finite")
    return number


def non_negative(name: str, value: object) -> float:
    number = real(name, value)
    require(0 <= number < math.inf, name, value, "non-negative and finite")
    return abs(number)


def probability(name: str, value: object) -> float:
    number = real(name, value)
    require(0 <= number <= 1, name, value, "from 0 to 1")
    return abs(number)


def integer(name: str, value: Any, low: float = 0, high: float = INT64_MAX) -> int:
    """A whole number from `low` to `high`; 1e6 counts as one."""
    try:
        whole = value if type(value) is int else operator.index(unmasked(name, value))
    except TypeError:
        number = real(name, value)
        require(number.is_integer(), name, value, "a whole number")
        whole = int(number)
    require(whole >= low, name, value, f"at least {low}")
    require(whole <= high, name, value, f"at most {high}")
    return whole


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool):
        raise TypeError(f"{name} must be True or False, got {shown(value)}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    if not (isinstance(value, str) and value in choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, got {shown(value)}")
    return str(value)


def aligned(array: NDArray[Any], dtype: type) -> NDArray[Any]:
    """A plain C-ordered array that compiled code can read, which may be `array` itself."""
    converted: NDArray[Any] = np.asarray(array, dtype, order="C")
    return converted if converted.flags.aligned else converted.copy()


def number_array(name: str, values: Any) -> NDArray[Any]:
    """An array of any shape and numeric type, or of objects that may be numbers."""
    unmasked(name, values)
    if has_unit(values):
        raise TypeError(f"{name} must have no unit, got {shown(values)}; pass its magnitude")
    try:
        array = np.asarray(values)
    except (TypeError, ValueError) as error:
        rows = " in rows of one length" if "sequence" in str(error) else ""
        raise _not_numbers(name, values, f"real numbers{rows}") from None
    if array.dtype.kind not in "biufO" or values is None:
        raise _not_numbers(name, values, "real numbers", remedy_for(array))
    if array.dtype.kind == "O":
        require_number_items(name, array)
    return array


def _not_numbers(name: str, values: object, wanted: str, remedy: str = "") -> TypeError:
    if isinstance(values, Iterator | ValuesView):
        remedy = "; make a list of it"
    return TypeError(f"{name} must hold {wanted}, got {shown(values)}{remedy}")


def real_array(name: str, values: Any) -> Reals:
    """A C-ordered float64 array of any shape, which may be `values` itself."""
    if type(values) is np.ndarray and values.dtype.kind == "f":
        return aligned(values, np.float64)
    array = np.asarray(values) if type(values) in (float, int) else number_array(name, values)
    try:
        return aligned(array, np.float64)
    except OverflowError:
        for place, item in np.ndenumerate(array):
            if isinstance(item, Rational):
                real(entry_name(name, place), item)
        raise
    except (TypeError, ValueError) as error:
        rows = " in rows of one length" if "sequence" in str(error) else ""
        raise _not_numbers(name, values, f"real numbers{rows}") from None


def real_vector(name: str, values: object, *, allow_empty: bool = False) -> Reals:
    array = real_array(name, values)
    if array.ndim != 1:
        found = f"shape {array.shape}" if array.ndim else f"the single number {values!r}"
        raise ValueError(f"{name} must be one-dimensional, like a list, got {found}")
    if not (array.size or allow_empty):
        raise ValueError(f"{name} must not be empty")
    return array


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """A read-only copy, for an immutable object to keep."""
    copy = array.copy()
    copy.flags.writeable = False
    return copy


def kept_array(name: str, values: object) -> Reals:
    return remember(frozen(real_array(name, values)), axes_of(values))


def kept_vector(name: str, values: object, *, allow_empty: bool = False) -> Reals:
    return remember(frozen(real_vector(name, values, allow_empty=allow_empty)), axes_of(values))
