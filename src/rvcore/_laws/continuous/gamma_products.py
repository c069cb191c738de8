"""Moments of a product of powers of independent gamma variates.

A factor ``(a, h)`` is ``G**h`` for G of shape a, whose mean is ``gamma(a + h) / gamma(a)``. Where h
is small beside a, differences of log-gamma cancel, so its derivatives are integrated instead.
"""

import itertools
import math
from typing import Any

import numpy as np

from rvcore._numerics.elementwise import defined, where
from rvcore._numerics.gauss_legendre import gauss_rule
from rvcore._numerics.special import special
from rvcore._numerics.wide import Wide

Factor = tuple[Any, Any]

_SMALL_STEP = 0.1
_NODES = 8


def product_mean(scale: Any, *factors: Factor) -> Any:
    with np.errstate(all="ignore"):
        return _moment(1, factors, Wide.exp(sum(_log_mean(*factor) for factor in factors)) * scale)


def product_std(scale: Any, *factors: Factor) -> Any:
    with np.errstate(all="ignore"):
        log_mean = sum(_log_mean(*factor) for factor in factors)
        exact = sum((_log_spread(*factor) for factor in factors), Wide(0))
        spread = exact.rounded()
        # 1 - exp(-spread), as a multiple of the spread, which may underflow.
        share = exact * where(spread > 1e-17, -np.expm1(-spread) / spread, 1.0)
        return _moment(2, factors, Wide.exp(log_mean + spread / 2) * share.sqrt() * scale)


def power_excess(h: Any) -> Wide:
    """``(E[X**h] - 1) / h`` for a standard exponential X, and h over -1."""
    with np.errstate(all="ignore"):
        y = where(h < 1e300, _log_mean(1, h), math.inf)
        return Wide.exp(where(y < 700, 0.0, y)) * where(y < 700, np.expm1(y), 1.0) / h


def _moment(order: int, factors: tuple[Factor, ...], value: Wide) -> Any:
    """`value`, where the moment of that order exists."""
    # Here log-gamma overflows. So does one factor's moment, while a quotient's vanishes.
    is_steep = abs(factors[0][1]) > 1e300
    found = where(is_steep, 0.0 if factors[1:] else math.inf, value.rounded())
    for a, h in factors:
        found = where(a + order * h > 0, found, math.inf)
    return found


def _log_mean(a: Any, h: Any) -> Any:
    def integrated() -> Any:
        points = ((a + h * node, weight) for node, weight in zip(*gauss_rule(_NODES), strict=True))
        # One step of the recurrence keeps a tiny x from overflowing.
        return sum(weight * (h * special.digamma(x + 1) - h / x) for x, weight in points)

    plain = special.gammaln(a + h) - special.gammaln(a)
    return defined(abs(h) <= _SMALL_STEP * a, integrated, plain)


def _log_spread(a: Any, h: Any) -> Wide:
    """log(E[X**2] / E[X]**2)."""
    is_small = abs(h) <= _SMALL_STEP * a
    # It is negative only where there is no such moment.
    plain = Wide(where(is_small, 0.0, abs(_log_mean(a, 2 * h) - 2 * _log_mean(a, h))))
    if not np.any(is_small):
        return plain
    rule = list(zip(*gauss_rule(_NODES), strict=True))
    # Far below 0, zeta would add a term for each integer on its way up.
    step = where(is_small, h, 0.0)
    smooth = pole = 0.0
    for (s, v), (t, w) in itertools.product(rule, rule):
        x = a + step * (s + t)
        smooth, pole = smooth + v * w * special.zeta(2, x + 1), pole + v * w * (a / x) ** 2
    return (Wide(pole) / a / a + smooth) * step * step + plain
