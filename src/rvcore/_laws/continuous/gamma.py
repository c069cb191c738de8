"""The gamma law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.parameters import gives_rate, reciprocal
from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import average, average_log
from rvcore._numerics.elementwise import sqrt
from rvcore._numerics.optimise import crossing
from rvcore._numerics.special import special
from rvcore._numerics.wide import Wide


def log_gap(x: Reals, mean: float) -> float:
    """``log(mean) - mean(log(x))``."""
    gap = math.log(mean) - average_log(x)
    if gap > 1e-3:
        return gap

    def terms(block: Reals) -> Reals:
        d = (block - mean) / mean
        return np.where(np.abs(d) < 1e-4, d * d * (1 / 2 - d * (1 / 3 - d / 4)), d - np.log1p(d))

    return average(x, terms)


def gamma_estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    if scale is not None:
        target = average(x, np.log) - math.log(scale)
        return {"shape": math.exp(crossing(lambda t: float(special.digamma(np.exp(t))) - target))}
    mean = average(x)
    if shape is None:
        gap = log_gap(x, mean)
        # The root of the first two terms of the series for log(shape) - digamma(shape).
        shape = (3 + math.sqrt(9 + 12 * gap)) / (12 * gap)
        for _ in range(50 if shape < 1e4 else 0):
            excess = math.log(shape) - float(special.digamma(shape)) - gap
            step = excess / (shape * float(special.zeta(2, shape)) - 1)
            shape *= math.exp(step)
            if abs(step) < 1e-8:
                break
    return {"shape": shape, "scale": mean / shape}


class GammaLaw(ContinuousLaw):
    """The formulas that the gamma law shares with its special cases."""

    _shape: Any
    _scale: Any

    def _mean_formula(self) -> float:
        return self._shape * self._scale

    def _var_formula(self) -> float:
        return (Wide(self._shape) * self._scale * self._scale).rounded()

    def _std_formula(self) -> float:
        return sqrt(self._shape) * self._scale


class Gamma(GammaLaw):
    """Density ``x**(shape - 1) exp(-x / scale) / (gamma(shape) scale**shape)`` for ``x >= 0``.

    The default method is from Marsaglia and Tsang, "A simple method for generating gamma
    variables" (2000). ``ahrens-dieter`` takes shapes up to 1, ``cheng`` from 1 up, and ``fishman``
    from 1 to 1e6.

    Parameters
    ----------
    shape : float
        Positive and finite.
    scale, rate : float
        At most one of them, by name: positive and finite. ``rate = 1 / scale``; the default is 1.

    Examples
    --------
    >>> service = rv.Gamma(2.5, scale=2.0)
    >>> service.mean(), service.sample(3, rng=1).shape
    (5.0, (3,))
    """

    _scipy_name = "gamma"
    _families = (
        Family(
            {"shape": SHAPE, "scale": SCALE},
            POSITIVE,
            gamma_estimate,
            moments=lambda mean, sd: {"shape": (mean / sd) ** 2, "scale": sd * (sd / mean)},
            rate_of="scale",
        ),
    )

    def __init__(
        self,
        shape: Parameter,
        *,
        scale: Parameter | None = None,
        rate: Parameter | None = None,
        method: str = "auto",
    ) -> None:
        if rate is not None and gives_rate("scale", scale, rate):
            shape, rate = self._checked(shape=shape, rate=rate)
            self._row = self._shape, self._scale = shape, reciprocal(rate)
        else:
            scale = 1.0 if scale is None else scale
            self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)
