"""What stationary series in discrete time share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from rvcore._arguments.checks import integer, real_array, require_each
from rvcore._arguments.types import Reals, Rng, Size
from rvcore._bits.resolve import reader_of
from rvcore._driver.reader import Reader
from rvcore._processes.process import Process, empty_paths


class Series(Process, ABC):
    _dtype: DTypeLike = np.float64

    def sample(self, steps: int, *, size: Size | None = None, rng: Rng = None) -> NDArray[Any]:
        """`steps` values, stationary from the first on.

        `size` is the number or shape of independent paths. Time is the last axis.
        """
        length, reader = integer("steps", steps), reader_of(rng)
        paths = empty_paths(size, length, self._dtype)
        if paths.size:
            self._fill(paths, length, paths.size // length, reader)
        return paths

    @abstractmethod
    def _fill(self, out: NDArray[Any], steps: int, paths: int, reader: Reader) -> None: ...


def lag_sizes(lags: ArrayLike) -> Reals:
    """Checks lags, and drops their signs."""
    given = real_array("lags", lags)
    require_each("lags", given, np.isfinite(given) & (given == np.floor(given)), "a whole number")
    return np.asarray(np.abs(given))
