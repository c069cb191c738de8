"""Moments of the indicators of one category, picked by weight, times a factor."""

import math

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.wide import Wide


def wide_total(weights: Reals) -> Wide:
    power = math.frexp(weights.max(initial=0))[1]
    with np.errstate(under="ignore"):
        return Wide(np.ldexp(weights, -power).sum(), power)


def share_mean(weights: Reals, factor: Wide) -> Wide:
    return Wide(weights) / wide_total(weights) * factor


def share_variance(weights: Reals, factor: Wide) -> Wide:
    """p (1 - p). For the largest share the others are summed, since 1 - p may cancel."""
    rest, top = Wide(1 - share_mean(weights, Wide(1)).rounded()), weights.argmax()
    others = wide_total(np.delete(weights, top)) / wide_total(weights)
    rest.fraction[top], rest.power[top] = others.fraction, others.power
    return share_mean(weights, factor) * rest


def share_covariance(weights: Reals, factor: Wide) -> Reals:
    products = share_mean(weights, factor) * weights[:, None] / wide_total(weights)
    # The diagonal is replaced, and rounding must not make the rest asymmetric.
    cov = -np.triu(products.rounded(), 1)
    return np.asarray(cov + cov.T + np.diag(share_variance(weights, factor).rounded()))
