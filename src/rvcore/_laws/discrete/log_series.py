"""The logarithmic series law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.checks import require
from rvcore._arguments.parameters import real
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation import counts
from rvcore._laws.estimation.family import FROM_ONE, PROBABILITY, Family
from rvcore._numerics.elementwise import (
    defined,
    has_array,
    sqrt,
    where,
)
from rvcore._numerics.special import portable


class LogSeries(IntegerLaw):
    """Probability ``p**k / (-k log(1 - p))`` for k = 1, 2, 3, ...

    The default method is ``kemp``, a mixture of geometric distributions, from Kemp, "Efficient
    generation of logarithmically distributed pseudo-random variables" (1981).

    Parameters
    ----------
    p : float
        At least 0 and below 1. At 0 the value is always 1.

    Examples
    --------
    >>> round(rv.LogSeries(0.8).pmf(1), 4)
    0.4971
    """

    methods = ("kemp", "inversion")
    _families = (Family({"p": PROBABILITY}, FROM_ONE, counts.log_series),)

    def __init__(self, p: Parameter, *, method: str = "auto") -> None:
        number = real("p", p)
        require((number >= 0) & (number < 1), "p", number, "at least 0 and below 1")
        self._p = number if has_array(number) else abs(number)
        super().__init__({"p": self._p}, method)

    def _build(self, method: str) -> Kernel:
        return self._curve if method == "inversion" else self._unconfined("log_series", self._p)

    def _new_curve(self) -> Kernel:
        return self._confined("log_series_curve", self._p)

    def support(self) -> tuple[Any, Any]:
        return 1, where(self._p > 0, math.inf, 1)

    def mean(self) -> float:
        at_one = defined(self._p > 0, lambda: self._p / -portable("log1p", -self._p), 1.0)
        return at_one / (1 - self._p)

    def var(self) -> float:
        return self.mean() * self.sf(1) / (1 - self._p)

    def std(self) -> float:
        # The variance tends to p / 2, which may be subnormal.
        return where(self._p < 1e-100, sqrt(2 * self._p) / 2, sqrt(self.var()))
