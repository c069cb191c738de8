"""What the point processes share: the request for times, and single steps."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.checks import finite, integer, require
from rvcore._arguments.memory import require_room
from rvcore._arguments.types import Reals, Rng
from rvcore._bits.resolve import reader_of, without_seed
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._processes.arrivals.gaps import (
    exponential_gaps,
    first_times,
    ordered_uniforms,
    times_until,
)
from rvcore._processes.arrivals.sampler import ArrivalSampler
from rvcore._processes.process import Process

Step = tuple[Any, ...] | Callable[[float, Reader], float]

UNIT_INVERSION = exponential_gaps(1.0, inverts=True)
_UNIT_ZIGGURAT = exponential_gaps(1.0, inverts=False)


class ArrivalProcess(Process):
    def sample(
        self,
        *,
        until: float | None = None,
        count: int | None = None,
        start: float = 0,
        rng: Rng = None,
    ) -> Reals:
        """Arrival times after `start`, in ascending order.

        Parameters
        ----------
        until : float, optional
            Gives all the arrivals up to this time.
        count : int, optional
            Gives the first `count` arrivals. With `until` too, a Poisson process is conditioned on
            having exactly `count` arrivals in the interval.
        start : float
        rng : Generator, BitGenerator or seed, optional
        """
        if until is None and count is None:
            raise TypeError("give until or count, got neither")
        start, end = finite("start", start), math.inf
        if until is not None:
            end = finite("until", until)
            require(end >= start, "until", until, f"at least start, {start}")
            require(end - start < math.inf, "until", until, "a finite distance from start")
        if count is not None:
            count = integer("count", count)
            require_room(f"count={count}", count)
        reader = reader_of(rng)
        if count == 0:
            return np.empty(0)
        if count and end == start:
            raise never_reached(count, start, end)
        times = self._times(start, end, count, reader)
        if count and times[-1] == math.inf:
            raise never_reached(count, start, end)
        return times

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        """`until` is infinite if it was not given, and so are arrivals that never come."""
        raise NotImplementedError


def never_reached(count: int, start: float, until: float) -> ValueError:
    return ValueError(
        f"count must be a number of arrivals that the process reaches, got {count}: "
        f"the rate is zero or dies out between {start} and {until}"
    )


class PoissonArrivals(ArrivalProcess):
    """Unless `_times` is overridden, a process of rate 1 is run in the area under the rate.

    That is the inversion of Cinlar, "Introduction to stochastic processes" (1975).
    """

    methods = ("ziggurat", "inversion")
    _step: Step

    def next_arrival(self, t: float, *, rng: Rng = None) -> float:
        """The first arrival after `t`, or ``inf`` if none is left. `bind` is faster in a loop.

        Whatever the method, each gap is made from one uniform, and increases with it.
        """
        return self.bind(rng).next_arrival(t)

    def bind(self, rng: Rng = None) -> ArrivalSampler:
        """An object whose ``next_arrival(t)`` draws from `rng`: the fastest way to take steps."""
        rng = without_seed(rng)
        return ArrivalSampler(self, rng, reader_of(rng), self._step)

    @property
    def _unit_gaps(self) -> Prepared:
        return UNIT_INVERSION if self.method == "inversion" else _UNIT_ZIGGURAT

    def _area(self, start: float, until: float) -> float:
        """The expected number of arrivals."""
        raise NotImplementedError

    def _reach(self, areas: Reals, start: float, until: float) -> None:
        """Replaces ascending areas, measured from `start`, by the times that reach them."""
        raise NotImplementedError

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        if count and until == math.inf:
            times = first_times(self._unit_gaps, count, 0.0, reader)
        elif not (area := self._area(start, until)):
            if count:
                raise never_reached(count, start, until)
            return np.empty(0)
        elif count:
            require(area < math.inf, "until", until, "a time by which the mean count is finite")
            times = ordered_uniforms(self._unit_gaps, count, area, reader)
        else:
            times = times_until(self._unit_gaps, 0.0, area, area, reader)
        if len(times):
            self._reach(times, start, until)
            times[np.searchsorted(times, until) :] = until
        return times
