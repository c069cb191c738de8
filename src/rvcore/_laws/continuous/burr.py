"""The Burr law, type XII."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.gamma_products import product_mean, product_std
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import mean_and_sd


def _starts(x: Reals, **fixed: float) -> list[Params]:
    """Near the log-logistic law, and towards its limits, which are Weibull's and Pareto's."""
    centre, sd = mean_and_sd(np.log(x))
    sd = sd or 1.0
    return [
        {"c": 1.8 / sd, "k": 1.0, "scale": math.exp(centre)},
        {"c": 1.3 / sd, "k": 20.0, "scale": math.exp(centre + 2.7 * sd)},
        {"c": 20 / sd, "k": 0.05, "scale": float(x.min())},
    ]


class Burr(ContinuousLaw):
    """Density ``c k z**(c - 1) / (1 + z**c)**(k + 1) / scale`` for ``z = x / scale >= 0``.

    This is type XII of Burr, "Cumulative frequency functions" (1942), and SciPy's ``burr12``.
    The default method, ``ziggurat``, is ``scale (exp(E / k) - 1)**(1 / c)``, where E is an
    exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    c, k, scale : float
        Positive and finite. Moments of order under ``c k`` exist.

    Examples
    --------
    >>> round(rv.Burr(2, 3).sf(1), 6)
    0.125
    """

    _scipy_name = "burr12"
    _families = (Family({"c": SHAPE, "k": SHAPE, "scale": SCALE}, POSITIVE, starts=_starts),)

    def __init__(
        self, c: Parameter, k: Parameter, scale: Parameter = 1, *, method: str = "auto"
    ) -> None:
        self._c, self._k, self._scale = self._checked(c=c, k=k, scale=scale)
        self._set_up(method)

    @property
    def _factors(self) -> Any:
        """X**c is an exponential over a gamma variate of shape k."""
        return (1, 1 / self._c), (self._k, -1 / self._c)

    def _mean_formula(self) -> float:
        return product_mean(self._scale, *self._factors)

    def _std_formula(self) -> float:
        return product_std(self._scale, *self._factors)
