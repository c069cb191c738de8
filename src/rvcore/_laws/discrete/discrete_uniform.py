"""The uniform law on a range of integers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.types import Parameter
from rvcore._laws.base.affine import placed
from rvcore._laws.base.functions import floors
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation import bounded
from rvcore._laws.estimation.family import WHOLE, Family, Params


def _with_moments(mean: float, sd: float) -> Params:
    width = round(math.sqrt(12 * sd * sd + 1)) - 1
    low = round(mean - width / 2)
    return {"low": low, "high": low + width}


class DiscreteUniform(IntegerLaw):
    """Probability ``1 / (high - low + 1)`` for each integer from `low` to `high`, both included.

    The default method is ``lemire``, from Lemire, "Fast random integer generation in an interval"
    (2019), which is exact for any range. ``inversion`` reads a 53-bit uniform, so each of its
    probabilities is right to within about ``2**-53``, and it reaches at most ``2**53`` values.

    Parameters
    ----------
    low, high : int
        Any that fit in int64, with ``low <= high``.

    Examples
    --------
    >>> rv.DiscreteUniform(1, 10).ppf(0.376)
    4
    """

    _scipy_name = "randint"
    _families = (
        Family(
            {"low": WHOLE, "high": WHOLE},
            solve=bounded.ends,
            moments=_with_moments,
            moments_need="whole ends, mean -+ (sqrt(12 sd**2 + 1) - 1) / 2",
        ),
    )

    def __init__(self, low: Parameter, high: Parameter, *, method: str = "auto") -> None:
        self._low, self._high = self._checked(low=low, high=high)
        self._set_up(method)

    @cached_property
    def _from_zero(self) -> DiscreteUniform | None:
        """The same law moved to where floats keep its integers apart, if it needs that."""
        if self._batch_shape:
            return None
        width = self._high - self._low
        is_blurred = width < SPARSE_FLOATS <= max(-self._low, self._high)
        return DiscreteUniform(0, width) if is_blurred else None

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if (moved := self._from_zero) is None:
            return super()._evaluate(function, x)
        whole, rest = floors(x)
        inside = np.clip(whole, self._low, self._high) - self._low + rest / 2
        outside = [whole < self._low, whole > self._high]
        return moved._evaluate(function, np.select(outside, [-np.inf, np.inf], inside))

    def _support_formula(self) -> tuple[Any, Any]:
        return self._low, self._high

    def _mean_formula(self) -> float:
        if self._batch_shape:
            # The sum may wrap around, and floats may cancel.
            return (self._low // 2 + self._high // 2) + (self._low % 2 + self._high % 2) / 2
        return (self._low + self._high) / 2

    def _var_formula(self) -> float:
        width = self._high - self._low
        if self._batch_shape:
            # Where it wraps around in int64, it is still right without the sign.
            width = width.view(np.uint64).astype(np.float64)
        return width * (width + 2) / 12

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        low, high = shapes
        return placed(cls(low, high - 1), loc)
