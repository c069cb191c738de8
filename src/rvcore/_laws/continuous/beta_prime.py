"""Quotients of two gamma variates."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import mean_and_sd
from rvcore._numerics.elementwise import defined, greater
from rvcore._numerics.wide import Wide


def _pearson_vi_starts(x: Reals, **fixed: float) -> list[Params]:
    centre, sd = mean_and_sd(np.log(x))
    shape = 0.5 + 2 / (sd or 1.0) ** 2
    pairs = (shape, shape), (shape / 2, 10 * shape), (10 * shape, shape / 2)
    return [{"p": p, "q": q, "scale": math.exp(centre) * q / p} for p, q in pairs]


def _f_starts(x: Reals, **fixed: float) -> list[Params]:
    """It has no scale, so only long tails reach data that are far from 1."""
    near = [{"dfnum": 2 * s["p"], "dfden": 2 * s["q"]} for s in _pearson_vi_starts(x)]
    return [*near, {"dfnum": 1.0, "dfden": 1.0}]


def _f_with_moments(mean: float, sd: float) -> Params:
    dfden = 2 * mean / (mean - 1)
    return {"dfnum": (dfden - 2) / ((sd / mean) ** 2 * (dfden - 4) / 2 - 1), "dfden": dfden}


class _BetaPrime(ContinuousLaw):
    """``Gamma(p) / Gamma(q)`` times `_scale` over `_divisor`, whose ratio may overflow."""

    _p: Any
    _q: Any
    _scale: Any
    _divisor: Any = 1.0

    def _mean(self) -> Wide:
        return Wide(self._scale) / (self._q - 1) * (Wide(self._p) / self._divisor)

    def _variance(self) -> Wide:
        mean = self._mean()
        return mean * (Wide(self._q - 1) / self._p + 1) / (self._q - 2) * mean

    def _mean_formula(self) -> float:
        return defined(self._q > 1, lambda: self._mean().rounded(), math.inf)

    def _var_formula(self) -> float:
        return defined(self._q > 2, lambda: self._variance().rounded(), math.inf)

    def _std_formula(self) -> float:
        return defined(self._q > 2, lambda: self._variance().sqrt().rounded(), math.inf)


class PearsonVI(_BetaPrime):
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

    _scipy_name = "betaprime"
    _families = (
        Family({"p": SHAPE, "q": SHAPE, "scale": SCALE}, POSITIVE, starts=_pearson_vi_starts),
    )

    def __init__(
        self, p: Parameter, q: Parameter, scale: Parameter = 1, *, method: str = "auto"
    ) -> None:
        self._p, self._q, self._scale = self._checked(p=p, q=q, scale=scale)
        self._set_up(method)


class F(_BetaPrime):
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

    _scipy_name = "f"
    _families = (
        Family(
            {"dfnum": SHAPE, "dfden": SHAPE},
            POSITIVE,
            starts=_f_starts,
            moments=_f_with_moments,
            moments_need="1 < mean < 2, and sd**2 > mean**2 (mean - 1) / (2 - mean)",
        ),
    )

    def __init__(self, dfnum: Parameter, dfden: Parameter, *, method: str = "auto") -> None:
        self._p, self._q = (
            greater(df / 2, 5e-324) for df in self._checked(dfnum=dfnum, dfden=dfden)
        )
        self._scale, self._divisor = self._q, self._p
        self._row = self._p, self._q, self._scale, self._divisor
        self._set_up(method)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return tuple(self._params.values())
