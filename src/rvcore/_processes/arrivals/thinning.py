"""Lewis and Shedler, "Simulation of nonhomogeneous Poisson processes by thinning" (1979)."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._laws.continuous.uniform import Uniform
from rvcore._processes.arrivals.base import UNIT_INVERSION, never_reached
from rvcore._processes.arrivals.gaps import (
    exponential_gaps,
    require_resolution,
    require_room_for,
    write_times,
)
from rvcore._processes.arrivals.time_function import BLOCK, TimeFunction

# After this many rejections in a row, the rate is taken to have died out.
MOST_REJECTIONS = 2**22
_SINGLE_STEPS = 256
# A rate computed to equal its bound may round above it.
_SLACK = 1 + 2**-50
_UNIFORM: Prepared = Uniform()._kernel


class Thinning:
    def __init__(self, rate: Any, max_rate: float, *, inverts: bool) -> None:
        self._rate, self._max_rate = TimeFunction("rate", rate), max_rate
        self._gaps = exponential_gaps(1 / max_rate, inverts=inverts)
        self._inverted_gaps = exponential_gaps(1 / max_rate, inverts=True)

    def step(self, t: float, reader: Reader) -> float:
        """Each candidate takes a uniform for its gap, and then one for its test."""
        require_resolution(self._max_rate, t)
        now = t
        for _ in range(_SINGLE_STEPS):
            now += float(UNIT_INVERSION.sample(reader)) / self._max_rate
            if now == math.inf:
                return now
            rate = self._rate.at(now)
            if not 0 <= rate <= self._max_rate * _SLACK:
                raise self._out_of_bounds(rate, now)
            if _UNIFORM.sample(reader) * self._max_rate < rate:
                break
        else:
            blocks = self._accepted(self._inverted_gaps, now, math.inf, 1, reader)
            now = float(next(blocks, [math.inf])[0])
        return max(now, math.nextafter(t, math.inf))

    def times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        if count is None:
            require_room_for(self._max_rate * (until - start))
        times, done = np.empty(count or 0), 0
        for block in self._accepted(self._gaps, start, until, count, reader):
            if done + len(block) > len(times):
                times.resize(done + done // 8 + len(block), refcheck=False)
            times[done : done + len(block)] = block
            done += len(block)
        if count is None:
            times.resize(done, refcheck=False)
        elif done < count:
            raise never_reached(count, start, until)
        elif until < math.inf:
            times.sort()
        return times

    def _accepted(
        self, gaps: Prepared, start: float, until: float, count: int | None, reader: Reader
    ) -> Iterator[Reals]:
        """Blocks of arrivals. Given both `until` and `count`, they are independent and unsorted."""
        conditioned = count is not None and until < math.inf
        wanted = math.inf if count is None else count
        now, rejections, highest = start, 0, 0.0
        while wanted:
            # Few candidates beyond the last arrival, where the rate may not be defined.
            length = int(min(BLOCK, max(wanted, rejections // 4)))
            if conditioned:
                candidates = np.minimum(
                    start + (until - start) * _UNIFORM.sample(reader, length), until
                )
            else:
                require_resolution(self._max_rate, now)
                candidates = np.empty(length)
                end = min(until, np.finfo(float).max)
                candidates = candidates[: write_times(gaps, candidates, now, float(end), reader)]
                if not len(candidates):
                    return
                now = float(candidates[-1])
            rates = self._rate(candidates)
            tests = _UNIFORM.sample(reader, len(rates)) * self._max_rate
            kept = np.flatnonzero(tests < rates)[: int(min(wanted, length))]
            wanted -= len(kept)
            used = rates if wanted else rates[: kept[-1] + 1]
            if used.min() < 0 or used.max() > self._max_rate * _SLACK:
                place = np.argmax((used < 0) | (used > self._max_rate * _SLACK))
                raise self._out_of_bounds(used.item(place), candidates.item(place))
            if len(kept):
                rejections, highest = 0, 0.0
                yield candidates[kept]
            elif count is not None:
                rejections, latest = rejections + length, float(rates.max())
                highest = max(highest, latest)
                if rejections >= MOST_REJECTIONS:
                    self._require_decay(latest, highest)
                    return
            if len(candidates) < length:
                return

    def _require_decay(self, latest: float, highest: float) -> None:
        if latest > highest / 2:
            raise ValueError(
                f"max_rate must be near the rate's maximum, got {self._max_rate}: the rate is "
                f"about {latest:.3g}, and {MOST_REJECTIONS} candidates in a row were rejected"
            )

    def _out_of_bounds(self, rate: float, t: float) -> ValueError:
        return ValueError(
            f"rate must be non-negative and at most max_rate, {self._max_rate}, "
            f"got {rate} at t = {t}"
        )
