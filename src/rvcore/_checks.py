"""Checks of users' arguments. Each returns the clean value, or raises naming the parameter, its
value and what is allowed. Comparisons are written so that NaN fails."""

import math
import operator
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._types import Reals

INT64_MAX = 2**63 - 1


def require(holds: object, name: str, value: object, allowed: str) -> None:
    if not holds:
        raise ValueError(f"{name} must be {allowed}, got {value!r}")


def require_each(name: str, values: NDArray[Any], holds: NDArray[np.bool], allowed: str) -> None:
    """Names the first entry at which `holds` is false."""
    if not holds.all():
        place = np.unravel_index(np.argmin(holds), np.shape(holds))
        entry = f"{name}[{', '.join(map(str, place))}]" if place else name
        raise ValueError(f"{entry} must be {allowed}, got {values.item(place)!r}")


def real(name: str, value: Any) -> float:
    """Any one number but NaN."""
    if type(value) is not float:
        try:
            if isinstance(value, str | bytes) or np.ndim(value) or np.iscomplexobj(value):
                raise TypeError
            value = float(value)
        except (TypeError, ValueError):
            raise TypeError(f"{name} must be one real number, got {value!r}") from None
        except OverflowError:
            raise ValueError(f"{name} must fit in a float, got {value!r}") from None
    require(not math.isnan(value), name, value, "a number")
    return float(value)


def finite(name: str, value: object) -> float:
    number = real(name, value)
    require(math.isfinite(number), name, number, "finite")
    return number


def positive(name: str, value: object) -> float:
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


def scale_or_rate(
    name: str, scale: object, rate: object, default: float | None = None
) -> tuple[float, dict[str, float]]:
    """The scale, given as `name` or as its reciprocal, and the argument that gave it."""
    if scale is None and rate is None:
        scale = default
    if (scale is None) == (rate is None):
        raise TypeError(f"give either {name} or rate, got {name}={scale!r} and rate={rate!r}")
    if rate is None:
        number = positive(name, scale)
        return number, {name: number}
    number = positive("rate", rate)
    require(1 / number < math.inf, "rate", rate, "large enough for its reciprocal to be finite")
    return 1 / number, {"rate": number}


def integer(name: str, value: Any, low: int = 0, high: int = INT64_MAX) -> int:
    """A whole number from `low` to `high`; 1e6 counts as one."""
    try:
        whole = operator.index(value)
    except TypeError:
        number = real(name, value)
        require(number.is_integer(), name, value, "a whole number")
        whole = int(number)
    require(whole >= low, name, value, f"at least {low}")
    require(whole <= high, name, value, f"at most {high}")
    return whole


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool):
        raise TypeError(f"{name} must be True or False, got {value!r}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    if not (isinstance(value, str) and value in choices):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, got {value!r}")
    return str(value)


def real_array(name: str, values: Any) -> Reals:
    """A C-ordered float64 array of any shape, which may be `values` itself."""
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO" or values is None:
            raise TypeError(f"got {array.dtype if array.ndim else repr(values)}")
        return np.require(array, np.float64, ["C", "A", "E"])
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must hold real numbers: {error}") from None


def real_vector(name: str, values: object, *, allow_empty: bool = False) -> Reals:
    array = real_array(name, values)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, got shape {array.shape}")
    if not (array.size or allow_empty):
        raise ValueError(f"{name} must not be empty")
    return array


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """A read-only copy, for an immutable object to keep."""
    copy = array.copy()
    copy.flags.writeable = False
    return copy
