"""The Weibull law."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.gamma_products import product_mean, product_std
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.unbounded import smallest_extreme


def _estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    place, shape = smallest_extreme(np.log(x), None if scale is None else math.log(scale), shape)
    return {"shape": shape, "scale": math.exp(place)}


class Weibull(ContinuousLaw):
    """Density ``shape z**(shape - 1) exp(-z**shape) / scale`` for ``z = x / scale >= 0``.

    The default method, ``ziggurat``, is ``scale E**(1 / shape)``, where E is an
    exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite.

    Examples
    --------
    >>> rv.Weibull(shape=0.5, scale=3).mean()
    6.0
    """

    _scipy_name = "weibull_min"
    _families = (Family({"shape": SHAPE, "scale": SCALE}, POSITIVE, _estimate),)

    def __init__(self, *, shape: Parameter, scale: Parameter = 1, method: str = "auto") -> None:
        self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return product_mean(self._scale, (1, 1 / self._shape))

    def _std_formula(self) -> float:
        return product_std(self._scale, (1, 1 / self._shape))
