"""Angles in radians."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Reals


def wrapped(angles: NDArray[Any], low: float, high: float) -> Reals:
    """The same angles on the turn from `low` to `high`. Those that are on it keep their digits."""
    x = np.array(angles, np.float64)
    strays = np.isfinite(x) & ((x < low) | (x > high))
    x[strays] = np.minimum(low + (x[strays] - low) % math.tau, high)
    return x
