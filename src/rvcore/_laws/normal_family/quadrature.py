"""Gauss-Legendre integrals of smooth positive functions, where a difference would cancel."""

from collections.abc import Callable
from functools import cache

import numpy as np

from rvcore._types import Reals

# Intervals taken at a time, which bounds the memory.
_BATCH = 1024


@cache
def _rule(order: int) -> tuple[Reals, Reals]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def average(function: Callable[[Reals], Reals], start: Reals, width: Reals, order: int) -> Reals:
    """The function's mean over each interval from `start` to ``start + width``."""
    nodes, weights = _rule(order)
    means = np.empty(len(start))
    for first in range(0, len(start), _BATCH):
        batch = slice(first, first + _BATCH)
        values = function(start[batch, None] + width[batch, None] * nodes)
        means[batch] = (weights * values).sum(axis=1)
    return means
