"""The logarithmic series law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation.family import FROM_ONE, PROBABILITY, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import defined, sqrt, where
from rvcore._numerics.optimise import crossing
from rvcore._numerics.special import portable, special


def _estimate(x: Reals) -> Params:
    """The mean is ``expm1(s) / s``, for ``s = -log(1 - p)``."""
    mean = average(x)
    if mean == 1:
        return {"p": 0.0}
    step = crossing(lambda t: float(special.exprel(math.exp(t))) - mean, 32)
    return {"p": -math.expm1(-math.exp(step))}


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

    _scipy_name = "logser"
    _families = (Family({"p": PROBABILITY}, FROM_ONE, _estimate),)

    def __init__(self, p: Parameter, *, method: str = "auto") -> None:
        (self._p,) = self._checked(p=p)
        self._set_up(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return 1, where(self._p > 0, math.inf, 1)

    def _mean_formula(self) -> float:
        at_one = defined(self._p > 0, lambda: self._p / -portable("log1p", -self._p), 1.0)
        return at_one / (1 - self._p)

    def _var_formula(self) -> float:
        return self.mean() * self.sf(1) / (1 - self._p)

    def _std_formula(self) -> float:
        # The variance tends to p / 2, which may be subnormal.
        return where(self._p < 1e-100, sqrt(2 * self._p) / 2, sqrt(self.var()))
