"""Moments of ``expit((Z - gamma) / delta)`` for a standard normal Z, integrated in logarithms."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.elementwise import has_array
from rvcore._numerics.gauss_legendre import gauss_rule

_NODES = 12
# Each integrand falls at least as fast as the normal density does, on both sides of its peak.
_REACH = 10
# With a peak beyond this, no scale brings a moment back into the floats.
_FARTHEST = 80
# Panels narrow towards the step at gamma: in units of delta, and then for the normal's own fall.
_ACROSS = np.array([-40, -30, -20, -12, -6, -2, 0, 2, 6, 12, 20, 30, 40])
_BEYOND = np.array([0.06, 0.12, 0.25, 0.5, 1])
_BLOCK = 256


def log_moments(gamma: Any, delta: Any) -> tuple[Any, Any]:
    """The logarithms of the mean and the standard deviation, for a gamma of at least 0."""
    pairs = np.stack(np.broadcast_arrays(gamma, delta), axis=-1)
    flat = pairs.reshape(-1, 2)
    with np.errstate(all="ignore"):
        for start in range(0, len(flat), _BLOCK):
            block = flat[start : start + _BLOCK]
            block[:, 0], block[:, 1] = _integrated(block[:, :1], block[:, 1:])
    mean, std = np.moveaxis(flat.reshape(pairs.shape), -1, 0)
    return (mean, std) if has_array(gamma, delta) else (float(mean), float(std))


def _integrated(gamma: Reals, delta: Reals) -> tuple[Reals, Reals]:
    z, log_weights = _rule(gamma, delta)
    log_mean = _log_total(log_weights + _log_expit((z - gamma) / delta))
    # The distance from the median, as a product in which nothing cancels.
    log_gap = (
        _log_expit((np.maximum(z, 0) - gamma) / delta)
        + _log_expit((gamma - np.minimum(z, 0)) / delta)
        + np.where(delta > 1e20, np.log(abs(z)) - np.log(delta), np.log(-np.expm1(-abs(z) / delta)))
    )
    log_square = _log_total(log_weights + 2 * log_gap)
    lean = (np.sign(z) * np.exp(log_weights + log_gap - log_square[:, None] / 2)).sum(axis=1)
    # Far below the floats, the logarithms are too large for their differences to mean anything.
    return log_mean, (log_square + np.where(log_square > -1e4, np.log1p(-lean * lean), 0)) / 2


def _rule(gamma: Reals, delta: Reals) -> tuple[Reals, Reals]:
    """Points for each row, and the logarithms of their normal probabilities."""
    top = _REACH + 2 * math.ceil(min(np.minimum(gamma, 2 / delta).max(), _FARTHEST) / 2)
    even = np.tile(np.arange(-_REACH, top + 1, 2.0), (len(gamma), 1))
    edges = np.sort(np.hstack([even, gamma + delta * _ACROSS, gamma + _BEYOND]).clip(-_REACH, top))
    nodes, weights = map(np.array, gauss_rule(_NODES))
    widths = np.diff(edges)[..., None]
    z = (edges[:, :-1, None] + widths * nodes).reshape(len(gamma), -1)
    return z, np.log(widths * weights).reshape(z.shape) - (z * z + math.log(2 * math.pi)) / 2


def _log_expit(x: Reals) -> Reals:
    return np.minimum(x, 0) - np.log1p(np.exp(-abs(x)))


def _log_total(logs: Reals) -> Reals:
    top = logs.max(axis=1, initial=-1e300)
    total: Reals = top + np.log(np.exp(logs - top[:, None]).sum(axis=1))
    return total
