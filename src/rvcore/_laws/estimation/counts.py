"""The search for a whole parameter of a law on the integers."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.optimise import best_whole

# With n this many times the mean, either binomial law is Poisson's for any sample in memory.
POISSON_LIMIT = 1e9
LARGEST_COUNT = 2**61


def best_count(x: Reals, law_at: Callable[[int], Any], low: float, high: float) -> int:
    points, counts = np.unique(x, return_counts=True)
    return best_whole(
        lambda n: float((counts * law_at(n).logpmf(points)).sum()),
        int(low),
        int(min(high, LARGEST_COUNT)),
    )
