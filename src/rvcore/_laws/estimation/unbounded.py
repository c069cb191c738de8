"""Estimates of a location and a scale, each of which serves several laws."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.estimation.family import Params
from rvcore._laws.estimation.summaries import average, blocks, mean_and_sd, root_mean_square
from rvcore._numerics.optimise import concave_peak, crossing


def laplace(x: Reals, loc: float | None = None, scale: float | None = None) -> Params:
    centre = float(np.median(x)) if loc is None else loc
    return {"loc": centre, "scale": average(x, lambda block: np.abs(block - centre))}


def logistic(x: Reals, **fixed: float) -> Params | None:
    """The likelihood is concave in ``1 / scale`` and ``loc / scale``."""
    if fixed:
        return None
    mean, sd = mean_and_sd(x)
    y = (x - mean) / sd

    def slopes(point: Reals) -> tuple[Any, Any]:
        a, b = point
        t = np.tanh((a * y - b) / 2)
        bend = (1 - t * t) / 2
        cross = bend * y
        across = average(cross)
        hessian = [[-1 / a**2 - average(cross * y), across], [across, -average(bend)]]
        return [1 / a - average(t * y), average(t)], hessian

    peak = concave_peak(slopes, [math.pi / math.sqrt(3), 0.0], [True, False])
    return None if peak is None else {"loc": mean + sd * peak[1] / peak[0], "scale": sd / peak[0]}


def smallest_extreme(y: Reals, loc: float | None, rate: float | None) -> tuple[float, float]:
    """Both parameters of ``sf(y) = exp(-exp(rate (y - loc)))``, of which one may be given.

    It is the law of a Weibull variate's logarithm, and of a negated Gumbel variate.
    """
    if loc is not None:
        unit = root_mean_square(y, loc)
        z = (y - loc) / unit

        def score(step: float) -> float:
            w = math.exp(step) * z
            return 1 - average(w * np.expm1(w))

        return loc, math.exp(crossing(score)) / unit
    top = float(y.max())
    if rate is None:
        rate = _extreme_rate(y, top)
    return top + math.log(average(y, lambda block: np.exp(rate * (block - top)))) / rate, rate


def _extreme_rate(y: Reals, top: float) -> float:
    """Newton's method on the profile's score, which is monotone, kept inside a bracket."""
    mean, sd = mean_and_sd(y)
    z, centre = (y - top) / sd, (mean - top) / sd
    rate, low, high = math.pi / math.sqrt(6), 0.0, math.inf
    for _ in range(200):
        sums = np.zeros(3)
        for block in blocks(z):
            weights = np.exp(rate * block)
            weighted = weights * block
            sums += weights.sum(), weighted.sum(), (weighted * block).sum()
        first, second = (sums[1:] / sums[0]).tolist()
        score = 1 / rate + centre - first
        step = score / (1 / rate**2 + second - first**2)
        if abs(step) < 1e-7 * rate:
            return float((rate + step) / sd)
        low, high = (rate, high) if score > 0 else (low, rate)
        rate = rate + step if low < rate + step < high else (low + high) / 2
    raise ArithmeticError


def gumbel(x: Reals, loc: float | None = None, scale: float | None = None) -> Params:
    place, rate = smallest_extreme(-x, loc and -loc, scale and 1 / scale)
    return {"loc": -place, "scale": 1 / rate}
