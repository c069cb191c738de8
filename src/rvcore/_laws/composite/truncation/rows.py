"""A truncation with a parameter for each element, which is drawn through its curve's quantiles."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.composite import kind_of
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.truncation.functions import LEAST_TABULATED_MASS
from rvcore._laws.composite.truncation.generic import LOWEST_LOG_MASS, NO_MASS, Truncation
from rvcore._laws.composite.truncation.integers import warn_if_misplaced
from rvcore._laws.composite.truncation.mixed import low_beyond_touching
from rvcore._numerics.elementwise import as_real, greater, lesser


class RowsTruncation(Truncation):
    def __init__(self, dist: Any, low: Any, high: Any) -> None:
        self.dist, self.low, self.high = dist, as_real(low), as_real(high)

    def support(self) -> tuple[Any, Any]:
        lowest, highest = self.dist._ends()
        low, high = greater(self.low, lowest), lesser(self.high, highest)
        return (np.ceil(low), np.floor(high)) if self.dist._kernel.integer else (low, high)

    def default_method(self) -> str:
        return "inversion"

    def curve(self, law: Reweighted) -> Prepared:
        """Raises unless every row has some probability."""
        dist, start, shape = self.dist, self.low, law._batch_shape
        if not dist._density_name and not dist._calls_out:
            start = low_beyond_touching(dist, start, self.high, shape)
        curve = law._confined(f"{kind_of(dist)}_truncated_curve", dist._curve, start, self.high)
        least = LEAST_TABULATED_MASS if dist._calls_out else LOWEST_LOG_MASS
        if (row := run("first_slight_row", curve, math.prod(shape), least)) >= 0:
            place = [int(i) for i in np.unravel_index(row, shape)]
            low, high = (np.broadcast_to(end, shape).item(row) for end in (self.low, self.high))
            raise ValueError(f"{NO_MASS}, got {low!r} and {high!r} for the element {place}")
        return curve

    def evaluate(self, by_curve: Callable[[int, Any], Any], function: int, x: Any) -> Any:
        if self.dist._kernel.integer:
            size = np.maximum(np.abs(self.low), np.abs(self.high))
            if np.any(sparse := (size >= SPARSE_FLOATS) & (size < math.inf)):
                gaps = np.spacing(np.where(sparse, size, 1))
                shares = gaps / np.maximum(self.high - self.low, gaps)
                warn_if_misplaced(np.max(shares, where=sparse, initial=0))
        return by_curve(function, x)
