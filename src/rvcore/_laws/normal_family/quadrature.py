"""Gauss-Legendre integrals of smooth positive functions, where a difference would cancel."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from rvcore._types import Reals


@cache
def _rule(order: int) -> list[tuple[float, float]]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return list(zip((nodes + 1) / 2, weights / 2, strict=True))


def average(function: Callable[[Reals], Reals], start: Any, width: Any, order: int) -> Any:
    """The function's mean over each interval from `start` to ``start + width``."""
    return sum(weight * function(start + node * width) for node, weight in _rule(order))
