"""The Poisson process with a constant rate."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.checks import non_negative
from rvcore._arguments.types import Reals
from rvcore._driver.reader import Reader
from rvcore._processes.arrivals.base import UNIT_INVERSION, PoissonArrivals, never_reached
from rvcore._processes.arrivals.gaps import (
    exponential_gaps,
    first_times,
    ordered_uniforms,
    require_resolution,
    require_room_for,
    times_until,
)


class PoissonProcess(PoissonArrivals):
    """Arrivals with independent exponential gaps of mean ``1 / rate``.

    The default method draws the gaps from `Exponential`'s ziggurat; ``inversion`` makes each from
    one uniform.

    Parameters
    ----------
    rate : float
        Arrivals per unit of time: non-negative and finite.

    Examples
    --------
    >>> rv.PoissonProcess(2).sample(until=10, count=3, rng=1).shape
    (3,)
    """

    def __init__(self, rate: float, *, method: str = "auto") -> None:
        self._rate = non_negative("rate", rate)
        super().__init__({"rate": self._rate}, method)
        self._step = ("poisson_next_arrival", UNIT_INVERSION, self._rate)

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        rate = self._rate
        if not rate or 1 / rate == math.inf:
            if count:
                raise never_reached(count, start, until)
            return np.empty(0)
        gaps = exponential_gaps(1 / rate, inverts=self.method == "inversion")
        if count is None:
            expected = rate * (until - start)
            require_room_for(expected)
            require_resolution(rate, start, until)
            return times_until(gaps, start, until, expected, reader)
        if until == math.inf:
            require_resolution(rate, start)
            return first_times(gaps, count, start, reader)
        times = ordered_uniforms(self._unit_gaps, count, until - start, reader)
        times += start
        times[np.searchsorted(times, until) :] = until
        return times
