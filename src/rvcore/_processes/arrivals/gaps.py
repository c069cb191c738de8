"""Arrival times as running sums of independent gaps."""

import math
from collections.abc import Callable

import numpy as np

from rvcore._arguments.memory import require_room
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._processes.process import empty_paths

# Arrivals after which their pace is trusted to predict how many are to come.
_PILOT = 2**20
# As in kernels/processes/clock.h.
_LEAST_ROUNDINGS = 16


def exponential_gaps(mean: float, *, inverts: bool) -> Prepared:
    return Prepared("exponential_inversion" if inverts else "exponential", mean)


def require_resolution(rate: float, *times: float) -> None:
    t = max(times, key=abs)
    if abs(t) * math.ulp(1) * _LEAST_ROUNDINGS * rate > 1:
        raise ValueError(f"times stop advancing: a rate of {rate} is too high for floats near {t}")


def require_room_for(expected: float) -> None:
    require_room(f"at this rate, a sample up to until, of about {expected:.3g} arrivals,", expected)


def write_times(gaps: Prepared, out: Reals, start: float, until: float, reader: Reader) -> int:
    """Fills `out` until it is full or a time passes `until`, and counts the times written."""
    return int(run("arrival_times", gaps, gaps.integer, out, len(out), start, until, reader=reader))


def first_times(gaps: Prepared, count: int, start: float, reader: Reader) -> Reals:
    times = empty_paths(None, count)
    write_times(gaps, times, start, math.inf, reader)
    return times


def times_until(
    gaps: Prepared, start: float, until: float, expected: float, reader: Reader
) -> Reals:
    def write(out: Reals, now: float) -> int:
        return write_times(gaps, out, now, until, reader)

    return written_until(write, start, until, expected)


def written_until(
    write: Callable[[Reals, float], int], start: float, until: float, expected: float
) -> Reals:
    """`write(out, now)` acts as `write_times` does. The array grows if `expected` is too low."""
    require_room_for(expected)
    times = np.empty(int(expected + 4 * math.sqrt(expected)) + 16)
    done, now = 0, start
    while (done := done + write(times[done:], now)) == len(times):
        before, now = now, float(times[-1])
        projected = done * ((until - start) / (now - start)) if now > start else math.inf
        if done >= _PILOT:
            if now == before:
                raise ValueError(f"times stop advancing at {now}: the gaps are zero or too small")
            require_room_for(projected)
        times.resize(int(min(2 * done, 1.02 * projected)) + 1024, refcheck=False)
    times.resize(done, refcheck=False)
    return times


def ordered_uniforms(unit_gaps: Prepared, count: int, width: float, reader: Reader) -> Reals:
    """On [0, width], as running sums of exponentials over their total (Cheng, 1998)."""
    sums = first_times(unit_gaps, count + 1, 0.0, reader)
    total = float(sums[-1])
    sums.resize(count, refcheck=False)
    sums /= total or 1.0
    sums *= width
    return sums
