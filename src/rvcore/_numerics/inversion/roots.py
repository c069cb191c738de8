"""Bisection of the floats, which finds a quantile or an edge to the last bit."""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from rvcore._arguments.checks import INT64_MAX
from rvcore._arguments.types import Integers, Reals

LARGEST = sys.float_info.max


class Tails(NamedTuple):
    """A law as P(X <= x) and P(X > x), both for vectors of any x, and the ends of its support."""

    cdf: Callable[[Reals], Reals]
    sf: Callable[[Reals], Reals]
    low: float
    high: float

    def levels(self, x: Reals, upper: Any) -> Reals:
        """The cdf, or where `upper` holds the cdf less 1: each keeps its digits in its tail."""
        levels = np.empty(x.shape)
        for rows, sign, tail in ((~upper, 1, self.cdf), (upper, -1, self.sf)):
            at = x[rows]
            if at.size:
                levels[rows] = sign * tail(at.ravel()).reshape(at.shape)
        return levels


def signed_levels(below: Reals, above: Reals) -> Reals:
    """The values of `Tails.levels` at these quantiles. The negative ones are in the upper half."""
    return np.where(below <= above, below, -above)


def ordinal(x: Any) -> Integers:
    """Numbers the floats in order."""
    bits = np.asarray(x, np.float64).view(np.int64)
    return np.where(bits < 0, -(bits & INT64_MAX), bits)


def from_ordinal(k: Integers) -> Reals:
    return np.copysign(np.abs(k).view(np.float64), k)


def lowest_floats(holds: Callable[[Reals, Integers], Any], starts: Reals, ends: Reals) -> Reals:
    """From each start, the first float at which `holds` has become true, or else the end.

    It is given a row of points for each search that is still open, and the places of those. A few
    searches get many points a step, since a call costs more than its points.
    """
    probes = min(31, max(1, 256 // max(1, len(starts))))
    steps = np.arange(1, probes + 1, dtype=np.uint64)
    low, high = ordinal(starts), ordinal(ends)
    while (rows := np.flatnonzero(low < high)).size:
        width = (high[rows] - low[rows]).view(np.uint64)[:, None]
        offsets = np.minimum(np.maximum(width // (probes + 1), 1) * steps, width) - 1
        at = low[rows, None] + offsets.view(np.int64)
        high[rows] = np.where(holds(from_ordinal(at), rows), at, high[rows, None]).min(axis=1)
        low[rows] = np.where(at < high[rows, None], at + 1, low[rows, None]).max(axis=1)
    return from_ordinal(high)


def real_quantiles(tails: Tails, targets: Reals) -> Reals:
    """The lowest finite floats that reach these signed levels."""
    return lowest_floats(
        lambda x, rows: tails.levels(x, targets[rows] < 0) >= targets[rows, None],
        np.full(targets.shape, max(tails.low, -LARGEST)),
        np.full(targets.shape, min(tails.high, LARGEST)),
    )
