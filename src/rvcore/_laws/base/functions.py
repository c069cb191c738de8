"""Calls a curve's functions, and checks their arguments."""

import functools
from collections.abc import Callable
from types import MethodType
from typing import Any, NamedTuple, Protocol, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import real_array, require_each
from rvcore._arguments.mistakes import showing_usage
from rvcore._arguments.types import Integers, Number, Numbers, Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run

# As in _c/curves/routines.c.
CDF, SF, LOGCDF, LOGSF, PDF, LOGPDF, PMF, LOGPMF, PPF, ISF = range(10)

_NO_ROWS = np.empty(0, np.int64)
_LEAST_TABULATED = 512


def points(x: ArrayLike) -> Reals:
    array = real_array("x", x)
    require_each("x", array, ~np.isnan(array), "a number")
    return array


def floors(x: ArrayLike) -> tuple[Integers, Reals]:
    """The int64 at or under each point, or else the lowest, and the sign of the point less that.

    Integers keep the low bits that `points` rounds away.
    """
    rounded, given = points(x), np.asarray(x)
    if given.dtype.kind == "i":
        return given.astype(np.int64), np.zeros(given.shape)
    if given.dtype.kind == "u":
        whole = np.minimum(given.astype(np.uint64), 2**63 - 1).astype(np.int64)
        return whole, np.asarray(given >= 2**63, np.float64)
    near = np.floor(rounded).clip(-(2.0**63), np.nextafter(2.0**63, 0))
    whole = np.where(rounded >= 2.0**63, 2**63 - 1, near.astype(np.int64))
    return whole, np.sign(rounded - near)


def probabilities(q: ArrayLike, name: str = "q") -> Reals:
    array = real_array(name, q)
    if not (array.min(initial=0) >= 0 and array.max(initial=1) <= 1):
        require_each(name, array, (array >= 0) & (array <= 1), "from 0 to 1")
    return array


def evaluated(curve: Prepared, function: int, checked: Reals, rows: Integers = _NO_ROWS) -> Reals:
    values = checked.copy()
    run("evaluate_curve", curve, function, values, values.size, rows)
    return values


def quantiles(curve: Prepared, function: int, levels: Reals) -> Reals:
    """Where many levels fall on few integers, each integer's tail is computed only once."""
    if curve.integer and levels.size >= _LEAST_TABULATED:
        ends = np.array([levels.min(), levels.max()])
        if ends[0] > 0 and ends[1] < 1:
            low, high = sorted(evaluated(curve, function, ends).tolist())
            if high - low < levels.size / 2 and max(-low, high) < 2.0**53:
                sign, tail = (1, CDF) if function == PPF else (-1, SF)
                steps = sign * evaluated(curve, tail, low + np.arange(high - low))
                return low + np.searchsorted(np.maximum.accumulate(steps), sign * levels)
    return evaluated(curve, function, levels)


class Moments(NamedTuple):
    mean: Any
    std: Any
    # Absolute, for either.
    error: Any


def curve_moments(curve: Prepared, batch_shape: tuple[int, ...] = ()) -> Moments:
    found = np.empty((*batch_shape, 3))
    run("curve_moments", curve, found.size // 3, found)
    return Moments(*(np.moveaxis(found, -1, 0) if batch_shape else found.tolist()))


def unwrapped(values: Any) -> Any:
    """A Python number for one point."""
    return values if values.ndim else values.item()


def exponential_of(logarithm: Any) -> Any:
    with np.errstate(all="ignore"):
        return unwrapped(np.exp(logarithm))


class Pointwise(Protocol):
    @overload
    def __call__(self, x: Number) -> float: ...
    @overload
    def __call__(self, x: Numbers) -> Reals: ...
    @overload
    def __call__(self, x: ArrayLike) -> float | Reals: ...


def pointwise(method: Callable[..., Any]) -> Pointwise:
    """Tells a type checker that the method gives a float for a number, and else an array."""
    return method


class _Offered:
    def __init__(self, method: Callable[..., Any]) -> None:
        self._method, self._kind = showing_usage(method), method.__name__.removeprefix("log")
        functools.update_wrapper(self, method)  # type: ignore[arg-type]

    def __get__(self, law: Any, kind: Any = None) -> Any:
        if law is None:
            if kind._density_name in ("pdf", "pmf") and kind._density_name != self._kind:
                raise AttributeError(f"{kind.__name__} has no {self._kind}")
            return self._method.__get__(None, kind)
        if law._density_name != self._kind:
            raise AttributeError(law._lacks_density(self._kind))
        return MethodType(self._method, law)


def if_offered(method: Callable[..., Any]) -> Pointwise:
    """A law has either `pdf` or `pmf`, or neither, and `hasattr` tells which."""
    return cast(Pointwise, _Offered(method))


def constant_curve(value: float) -> Prepared:
    export = "discrete_uniform_curve" if isinstance(value, int) else "uniform_curve"
    return Prepared(export, value, value)
