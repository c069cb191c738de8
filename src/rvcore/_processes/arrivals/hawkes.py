"""The Hawkes process with an exponential kernel."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.checks import non_negative, positive, require
from rvcore._arguments.types import Reals
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._processes.arrivals.base import ArrivalProcess, never_reached
from rvcore._processes.arrivals.gaps import (
    exponential_gaps,
    require_resolution,
    require_room_for,
    written_until,
)
from rvcore._processes.process import empty_paths

_UNIT_GAPS = exponential_gaps(1.0, inverts=False)


class HawkesProcess(ArrivalProcess):
    """Arrivals that excite more: each adds ``jump * exp(-decay * t)`` to the rate, t later.

    It begins at ``start`` with no history, and its mean rate rises to
    ``rate / (1 - jump / decay)``. `sample` takes ``until`` or ``count``, but not both.

    ``dassios-zhao`` is exact, and takes O(1) time an arrival: "Exact simulation of Hawkes process
    with exponentially decaying intensity" (2013).

    Parameters
    ----------
    rate : float
        The background rate: non-negative and finite.
    jump : float
        Non-negative, and less than `decay`. Otherwise the mean rate would grow without bound.
    decay : float
        Positive and finite.

    Examples
    --------
    >>> rv.HawkesProcess(rate=1, jump=0.8, decay=2).sample(count=5, rng=1).shape
    (5,)
    """

    methods = ("dassios-zhao",)

    def __init__(self, rate: float, jump: float, decay: float, *, method: str = "auto") -> None:
        rate, jump = non_negative("rate", rate), non_negative("jump", jump)
        decay = positive("decay", decay)
        require(jump < decay, "jump", jump, f"less than decay ({decay!r}), or the process explodes")
        super().__init__({"rate": rate, "jump": jump, "decay": decay}, method)
        self._constants = rate, jump, decay

    def _mean_rate(self, duration: float) -> float:
        """Roughly, over that time from the start. It sizes the blocks of draws, so it is
        plain arithmetic."""
        rate, jump, decay = self._constants
        return rate * (1 + jump / (decay - jump + 2 / duration))

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        rate, jump, _ = self._constants
        if count and until < math.inf:
            raise ValueError(
                f"a HawkesProcess takes until or count, not both, got {until=} and {count=}"
            )
        if not rate or until == start:
            if count:
                raise never_reached(count, start, until)
            return np.empty(0)
        excitation = np.zeros(1)

        def write(out: Reals, now: float) -> int:
            arguments = *self._constants, excitation, out, len(out), now, until
            return int(run("hawkes_times", _UNIT_GAPS, *arguments, reader=reader))

        if count is None:
            pace = self._mean_rate(until - start)
            require_room_for(pace * (until - start))
            require_resolution(pace + jump, start, until)
            return written_until(write, start, until, pace * (until - start))
        require_resolution(rate + jump, start)
        times = empty_paths(None, count)
        write(times, start)
        if start < (last := times.item(-1)) < math.inf:
            require_resolution(self._mean_rate(last - start) + jump, start, last)
        return times
