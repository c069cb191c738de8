"""Checks of a law's parameters, each of which is one number or an array with one for each element.

An array comes back as a read-only copy. The checks of one number are those of checks.py.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments import checks
from rvcore._arguments.checks import INT64_MAX, real_array, require, require_each
from rvcore._arguments.labels import axes_of, remember, require_paired
from rvcore._arguments.types import Reals

_LARGEST = math.nextafter(math.inf, 0)


def is_many(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "shape", ()) != ()


def _kept(array: NDArray[Any], given: object) -> NDArray[Any]:
    array.flags.writeable = False
    return remember(array, axes_of(given))


def _within(name: str, values: object, bound: float, allowed: str) -> Reals:
    # Adding 0 makes the copy, and clears the sign of -0.0.
    array = _kept(real_array(name, values) + 0.0, values)
    if array.size and not (array.min() >= -bound and array.max() <= bound):
        require_each(name, array, abs(array) <= bound, allowed)
    return array


def real(name: str, value: object) -> Any:
    if type(value) is float and value == value:
        return value
    return (
        _within(name, value, math.inf, "a number") if is_many(value) else checks.real(name, value)
    )


def finite(name: str, value: object) -> Any:
    if type(value) is float and math.isfinite(value):
        return value
    return (
        _within(name, value, _LARGEST, "finite") if is_many(value) else checks.finite(name, value)
    )


def _if_integers(name: str, values: object) -> NDArray[Any] | None:
    array = checks.number_array(name, values)
    return array if array.dtype.kind in "iu" else None


def integer(name: str, value: Any, low: float = 0, high: float = INT64_MAX) -> Any:
    if not is_many(value):
        return checks.integer(name, value, low, high)
    array = _if_integers(name, value)
    if array is None:
        array = real_array(name, value)
        require_each(name, array, array == np.floor(array), "a whole number")
        require_each(name, array, array < 2.0**63, f"at most {high}")
    if array.size and not (array.min() >= low and array.max() <= high):
        require_each(name, array, array >= low, f"at least {low}")
        require_each(name, array, array <= high, f"at most {high}")
    return _kept(array.astype(np.int64, order="C"), value)


def whole_or_real(name: str, value: Any, check: Callable[[str, object], Any]) -> Any:
    """Integers stay integers, so that they keep their low bits beyond 2**53."""
    if not is_many(value):
        number = check(name, value)
        return int(value) if isinstance(value, int | np.integer) else number
    is_whole = _if_integers(name, value) is not None
    return integer(name, value, -INT64_MAX - 1) if is_whole else check(name, value)


def gives_rate(name: str, scale: object, rate: object) -> bool:
    if (scale is None) == (rate is None):
        raise TypeError(f"give either {name} or rate, got {name}={scale!r} and rate={rate!r}")
    return scale is None


def reciprocal(rate: Any) -> Any:
    require(rate > 1 / _LARGEST, "rate", rate, "large enough for its reciprocal to be finite")
    return 1 / rate


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    if len(distinct := set(shapes.values()) - {()}) == 1:
        return distinct.pop()
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"the parameters' shapes must broadcast together, but {listed}") from None


def batch_shape_of(**parameters: object) -> tuple[int, ...]:
    """Raises unless they broadcast together."""
    shapes = {name: each.shape for name, each in parameters.items() if type(each) is np.ndarray}
    if not shapes:
        return ()
    require_paired(**parameters)
    return common_shape(shapes)


def limit(name: str, value: object) -> str:
    """How a message names another parameter."""
    return name if type(value) is np.ndarray else f"{name} ({value!r})"
