"""The uniform law on a range of integers."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import INT64_MAX, require
from rvcore._arguments.parameters import batch_shape_of, integer, limit
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.functions import floors
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.base.univariate import SPARSE_FLOATS
from rvcore._laws.estimation import bounded, counts
from rvcore._laws.estimation.family import WHOLE, Family

_EXPORTS = {"lemire": "bounded", "inversion": "discrete_uniform_inversion"}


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

    methods = tuple(_EXPORTS)
    _families = (
        Family(
            {"low": WHOLE, "high": WHOLE},
            solve=bounded.ends,
            moments=counts.discrete_uniform_moments,
            moments_need="whole ends, mean -+ (sqrt(12 sd**2 + 1) - 1) / 2",
        ),
    )

    def __init__(self, low: Parameter, high: Parameter, *, method: str = "auto") -> None:
        self._low = integer("low", low, -INT64_MAX - 1)
        self._high = integer("high", high, -INT64_MAX - 1)
        batch_shape_of(low=self._low, high=self._high)
        require(self._low <= self._high, "high", self._high, f"at least {limit('low', self._low)}")
        super().__init__({"low": self._low, "high": self._high}, method)

    def _build(self, method: str) -> Kernel:
        return self._unconfined(_EXPORTS[method], self._low, self._high)

    def _new_curve(self) -> Kernel:
        return self._confined("discrete_uniform_curve", self._low, self._high)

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

    def support(self) -> tuple[Any, Any]:
        return self._low, self._high

    def mean(self) -> float:
        if self._batch_shape:
            # The sum may wrap around, and floats may cancel.
            return (self._low // 2 + self._high // 2) + (self._low % 2 + self._high % 2) / 2
        return (self._low + self._high) / 2

    def var(self) -> float:
        width = self._high - self._low
        if self._batch_shape:
            # Where it wraps around in int64, it is still right without the sign.
            width = width.view(np.uint64).astype(np.float64)
        return width * (width + 2) / 12
