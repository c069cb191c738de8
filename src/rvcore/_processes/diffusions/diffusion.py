"""What the diffusions share: a grid of times."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import real_vector, require
from rvcore._arguments.types import QmcEngine, Reals, Rng, Size
from rvcore._driver.routine import run
from rvcore._processes.process import Process, empty_paths

MOST_DEVIATIONS = 40
"""A normal variate is never seen this far out."""


class Diffusion(Process):
    _last_time = math.inf

    def _reach(self, time: float) -> float:
        """A bound on the size of the path up to `time`, or of its Gaussian exponent."""
        raise NotImplementedError

    def _fill(self, paths: Reals, times: Reals, rng: Any) -> None:
        """Writes the paths at checked times. Either array may be empty."""
        raise NotImplementedError

    def _fill_as_given(self, paths: Reals, times: Reals, given: ArrayLike, rng: Any) -> None:
        """For a process that must know how the `given` times were rounded."""
        self._fill(paths, times, rng)

    def sample(
        self, times: ArrayLike, *, size: Size | None = None, rng: Rng | QmcEngine = None
    ) -> Reals:
        """The values at `times` of `size` independent paths, with time as the last axis.

        Paths begin at time 0, whether or not it is listed. The times may be unevenly spaced and
        may repeat, but must not decrease. If the class has the method ``inversion``, `rng` may
        be a QMC engine with a dimension for each time.
        """
        grid = real_vector("times", times, allow_empty=True)
        if grid.size:
            if grid[-1] > self._last_time and (narrow := narrow_floats(times)):
                # The duration itself may have been rounded up.
                with np.errstate(over="ignore"):
                    end = narrow.dtype.type(self._last_time)
                grid = np.where((grid == end) & (grid < math.inf), self._last_time, grid)
            self._check_times(grid)
        paths = empty_paths(size, grid.size)
        self._fill_as_given(paths, grid, times, rng)
        return paths

    def _check_times(self, times: Reals) -> None:
        require(times[0] >= 0, "times[0]", times.item(0), "non-negative")
        j = int(run("first_disorder", times, times.size))
        if j < times.size:
            allowed = f"at least the time before it, {times.item(j - 1)!r}"
            require(False, f"times[{j}]", times.item(j), allowed)
        name, last = f"times[{j - 1}]", times.item(-1)
        require(last < math.inf, name, last, "finite")
        if last > self._last_time:
            require(False, name, last, f"at most the duration, {self._last_time!r}")
        if not self._reach(last) < math.inf:
            raise ValueError(f"{self!r} could overflow a float by {name} = {last!r}")


def narrow_floats(times: ArrayLike) -> np.finfo[Any] | None:
    """Their type's limits, if it is coarser than float64."""
    dtype = np.asarray(times).dtype
    return np.finfo(dtype) if dtype.kind == "f" and dtype.itemsize < 8 else None


def brownian_reach(drift: float, sigma: float, time: float) -> float:
    return abs(drift) * time + sigma * math.sqrt(time) * MOST_DEVIATIONS
