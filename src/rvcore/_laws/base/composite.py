"""What laws built from others share."""

from __future__ import annotations

import math
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.mistakes import require_one_law, wrong_law
from rvcore._arguments.parameters import common_shape
from rvcore._driver.elements import ElementKernel, column_of
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.elements import broadcast, by_row
from rvcore._laws.base.foreign import adopted
from rvcore._laws.base.functions import LOGCDF, LOGPMF, LOGSF, Moments, curve_moments, points
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._numerics.accuracy import warn_if_inexact
from rvcore._numerics.expectation import mean_of, std_of, variance_of
from rvcore._numerics.spread import square

# Each level of nesting takes room on the C stack.
MOST_DEPTH = 32
# The table of a sum leaves out masses under 1e-300, which over this logarithm cost no digits.
LEAST_TABULATED_LOG = -640.0


def part(
    name: str, dist: object, *, with_cdf: bool = False, elementwise: bool = False
) -> Univariate[Any]:
    """Checks a law of numbers that another is built from, which may be `elementwise`.

    Keep the result: a SciPy law comes back as rvcore's.
    """
    dist = adopted(name, dist)
    if getattr(type(dist), "_is_mutable", False):
        raise TypeError(
            f"{name} must be a law that cannot change, got a {type(dist).__name__}; "
            "Discrete(d.weights) is a fixed copy of one"
        )
    if not isinstance(dist, Univariate) or dist._kernel.labels is not None:
        raise wrong_law(name, dist, "an rvcore distribution of single numbers")
    if not elementwise:
        require_one_law(name, dist, "this use")
    if with_cdf and not dist._has_cdf:
        raise TypeError(f"{name} must have a distribution function, got {dist!r}")
    return dist


def density_name(*parts: Univariate[Any]) -> str | None:
    """``"pdf"`` or ``"pmf"``, if all the parts have it."""
    names = {each._density_name for each in parts}
    return names.pop() if len(names) == 1 else None


def require_cdf(dist: Univariate[Any]) -> None:
    if not dist._has_cdf:
        raise ValueError(f"method 'inversion' needs a distribution function, and {dist!r} has none")


def kind_of(*parts: Univariate[Any]) -> str:
    """The first word of the names of the exports that combine them."""
    return "integer" if all(each._kernel.integer for each in parts) else "real"


class Composite(Univariate[Any]):
    """Which formulas it has depends on its parts. `support` may be wider than the true one."""

    _holds_a_rejection = False
    # Whether it is or holds a sum of integers, whose curve is a table without the far tails.
    _holds_a_sum = False
    # Whether an integer beyond int64 is an error. Else it is drawn as the largest int64.
    _may_overflow = False

    def _nest(self, *parts: Univariate[Any]) -> None:
        depth, draws = 0, 1
        for each in parts:
            depth, draws = max(depth, each._depth), max(draws, each._draws)
            if isinstance(each, Composite):
                self._holds_a_sum |= each._holds_a_sum
                self._may_overflow |= each._may_overflow or each._holds_a_sum
            if each._is_live or each._calls_out:
                self._is_live |= each._is_live
                self._calls_out |= each._calls_out
                self._holds_a_rejection |= each._follows_a_density
        self._depth, self._draws = depth + 1, draws
        if depth >= MOST_DEPTH:
            raise ValueError(f"laws must be nested at most {MOST_DEPTH} deep")

    def _join(self, parts: dict[str, Univariate[Any]], **shapes: tuple[int, ...]) -> list[Any]:
        """Nests the parts, and returns them with the rows that they and the shapes broadcast to."""
        self._nest(*parts.values())
        shapes |= {name: each._batch_shape for name, each in parts.items()}
        if not any(shapes.values()):
            return list(parts.values())
        self._batch_shape = common_shape(shapes)
        return [broadcast(each, self._batch_shape) for each in parts.values()]

    def _through_images(
        self, export: str, inner: Prepared, to_real: bool, *numbers: Any
    ) -> Prepared:
        """A kernel of _c/kernels/composite/images.c."""
        shape = self._batch_shape
        if not shape:
            return self._confined(export, inner, to_real, *numbers)
        kernel = Prepared(export, by_row(inner), to_real, *(column_of(x, shape) for x in numbers))
        return ElementKernel(shape, kernel, kernel.integer, self._ends)

    @property
    def _follows_a_density(self) -> bool:
        return self._holds_a_rejection and self._method != "inversion"

    def _inverting(self) -> Self:
        try:
            return super()._inverting()
        except ValueError:
            # Floats may be too coarse for its integers, while its parts invert.
            return self._with_parts_in_step()

    def _lacks(self, what: str) -> TypeError:
        return TypeError(f"this {type(self).__name__} has no known {what}; it can only be sampled")

    def _new_curve(self) -> Prepared:
        raise self._lacks("distribution function")

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        found = super()._evaluate(function, x)
        if self._holds_a_sum and function in (LOGCDF, LOGSF, LOGPMF):
            return self._with_far_tails(function, x, found)
        return found

    def _with_far_tails(self, function: int, x: ArrayLike, found: Any) -> Any:
        if np.min(found, initial=0) >= LEAST_TABULATED_LOG:
            return found
        (low, high), at = self.support(), points(x)
        # A gap in the midst of the law is no far tail.
        tail = np.minimum(super()._evaluate(LOGCDF, x), super()._evaluate(LOGSF, x))
        if np.any((np.maximum(found, tail) < LEAST_TABULATED_LOG) & (at > low) & (at < high)):
            warn_caller(
                f"a log probability under {LEAST_TABULATED_LOG:g} may be too low, since this "
                f"{type(self).__name__} holds a Sum whose table ends there"
            )
        return found

    @lazy
    def _moments(self) -> Moments:
        return curve_moments(self._curve, self._batch_shape)

    def _checked_moments(self, what: str) -> Moments:
        if self._calls_out:
            raise self._lacks("moments with both your function and a parameter for each element")
        found = self._moments
        values = np.ravel(found.mean if what == "the mean" else found.std)
        if not values.size:
            return found
        with np.errstate(all="ignore"):
            spread = found.std
            if not np.isfinite(spread).all() and np.isfinite(values).any():
                spread = np.where(np.isfinite(spread), spread, self.isf(0.25) - self.ppf(0.25))
            scales = np.maximum(np.abs(values), np.ravel(spread))
            worst = np.argmax(np.nan_to_num(np.ravel(found.error) / scales))
        if math.isfinite(values[worst]):
            warn_if_inexact(what, values.item(worst), np.ravel(found.error)[worst], scales[worst])
        return found

    @property
    def _needs_probing(self) -> bool:
        if not self._has_cdf:
            raise self._lacks("moments")
        return self._calls_out and not self._batch_shape

    def _probed(self) -> tuple[Any, ...]:
        """The law whose quantiles are then integrated, and any function of them."""
        return (self,)

    def _mean_formula(self) -> float:
        if self._needs_probing:
            return mean_of(*self._probed())
        return self._checked_moments("the mean").mean

    def _var_formula(self) -> float:
        return variance_of(*self._probed()) if self._needs_probing else square(self.std())

    def _std_formula(self) -> float:
        if self._needs_probing:
            return std_of(*self._probed())
        return self._checked_moments("the standard deviation").std
