"""The log-logistic law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.gamma_products import product_mean, product_std
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import mean_and_sd
from rvcore._laws.estimation.unbounded import logistic


def _estimate(x: Reals, **fixed: float) -> Params | None:
    found = None if fixed else logistic(np.log(x))
    return found and {"shape": 1 / found["scale"], "scale": math.exp(found["loc"])}


def _starts(x: Reals, **fixed: float) -> list[Params]:
    centre, sd = mean_and_sd(np.log(x))
    return [{"shape": 1.8 / (sd or 1.0), "scale": math.exp(centre)}]


class LogLogistic(ContinuousLaw):
    """Distribution function ``1 / (1 + z**-shape)`` for ``z = x / scale >= 0``.

    This is the distribution of Fisk, "The graduation of income distributions" (1961), and SciPy's
    ``fisk``. Its method is ``inversion``: ``scale (U / (1 - U))**(1 / shape)``.

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite. `scale` is the median, and moments of order under `shape`
        exist.

    Examples
    --------
    >>> round(rv.LogLogistic(shape=2, scale=5).cdf(10), 6)
    0.8
    """

    _scipy_name = "fisk"
    _families = (Family({"shape": SHAPE, "scale": SCALE}, POSITIVE, _estimate, _starts),)

    def __init__(self, *, shape: Parameter, scale: Parameter = 1, method: str = "auto") -> None:
        self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)

    @property
    def _factors(self) -> Any:
        """X**shape is a ratio of two exponentials."""
        return (1, 1 / self._shape), (1, -1 / self._shape)

    def _mean_formula(self) -> float:
        return product_mean(self._scale, *self._factors)

    def _std_formula(self) -> float:
        return product_std(self._scale, *self._factors)
