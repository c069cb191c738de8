"""Quotients of two gamma variates."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.parameters import positive
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation import lifetimes
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family
from rvcore._numerics.elementwise import (
    defined,
    greater,
)
from rvcore._numerics.wide import Wide


class _Quotient(ContinuousLaw):
    """``Gamma(p) / Gamma(q)`` times `_scale` over `_divisor`, whose ratio may overflow."""

    _p: Any
    _q: Any
    _scale: Any
    _divisor: Any = 1.0

    def _new_curve(self) -> Kernel:
        return self._confined("quotient_curve", self._p, self._q, self._scale, self._divisor)

    def support(self) -> tuple[Any, Any]:
        return 0.0, math.inf

    def _mean(self) -> Wide:
        return Wide(self._scale) / (self._q - 1) * (Wide(self._p) / self._divisor)

    def _variance(self) -> Wide:
        mean = self._mean()
        return mean * (Wide(self._q - 1) / self._p + 1) / (self._q - 2) * mean

    def mean(self) -> float:
        return defined(self._q > 1, lambda: self._mean().rounded(), math.inf)

    def var(self) -> float:
        return defined(self._q > 2, lambda: self._variance().rounded(), math.inf)

    def std(self) -> float:
        return defined(self._q > 2, lambda: self._variance().sqrt().rounded(), math.inf)


class PearsonVI(_Quotient):
    """Density ``z**(p - 1) / (scale B(p, q) (1 + z)**(p + q))`` for ``z = x / scale >= 0``.

    The default method is ``gamma-ratio``, on the gamma variates of Marsaglia and Tsang, "A simple
    method for generating gamma variables" (2000). ``beta`` is ``scale Y / (1 - Y)`` for a beta
    variate Y. As Y is itself made from that ratio, and 1 - Y would lose digits, both names give
    the same values.

    Parameters
    ----------
    p, q, scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.PearsonVI(3, 5, scale=2).mean()
    1.5
    """

    methods = ("gamma-ratio", "beta", "inversion")
    _families = (
        Family(
            {"p": SHAPE, "q": SHAPE, "scale": SCALE}, POSITIVE, starts=lifetimes.pearson_vi_starts
        ),
    )

    def __init__(
        self, p: Parameter, q: Parameter, scale: Parameter = 1, *, method: str = "auto"
    ) -> None:
        self._p, self._q, self._scale = positive("p", p), positive("q", q), positive("scale", scale)
        super().__init__({"p": self._p, "q": self._q, "scale": self._scale}, method)

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve
        # Cheng's handbook chapter gives both gammas the scale, which would cancel.
        return self._confined("pearson_vi", self._p, self._q, self._scale)


class F(_Quotient):
    """The ratio of two chi-squared variates, each over its degrees of freedom.

    The density is proportional to ``x**(dfnum/2 - 1) (dfden + dfnum x)**(-(dfnum + dfden)/2)``.
    The default method is ``gamma-ratio``, on the gamma variates of Marsaglia and Tsang, "A simple
    method for generating gamma variables" (2000).

    Parameters
    ----------
    dfnum, dfden : float
        Positive and finite.

    Examples
    --------
    >>> round(rv.F(5, 10).ppf(0.95), 3)
    3.326
    """

    methods = ("gamma-ratio", "inversion")
    _families = (
        Family(
            {"dfnum": SHAPE, "dfden": SHAPE},
            POSITIVE,
            starts=lifetimes.f_starts,
            moments=lifetimes.f_moments,
            moments_need="1 < mean < 2, and sd**2 > mean**2 (mean - 1) / (2 - mean)",
        ),
    )

    def __init__(self, dfnum: Parameter, dfden: Parameter, *, method: str = "auto") -> None:
        params = {"dfnum": positive("dfnum", dfnum), "dfden": positive("dfden", dfden)}
        self._p, self._q = (greater(df / 2, 5e-324) for df in params.values())
        self._scale, self._divisor = self._q, self._p
        super().__init__(params, method)

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve
        return self._confined("f", *self._params.values())
