"""The times at which a user's cumulative rate reaches given levels."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._driver.reader import Reader
from rvcore._processes.arrivals.base import UNIT_INVERSION
from rvcore._processes.arrivals.time_function import BLOCK, TimeFunction

# A level that is not reached within this time is taken never to be.
_HORIZON = 1e60
# Beyond this, a level has too few digits left for a gap of mean 1.
_HIGHEST_LEVEL = 2.0**48


def _tolerance(level: Any) -> Any:
    """In expected arrivals: enough for rounding, and for an inverse that is a fine table."""
    return 1e-3 + 1e-9 * abs(level)


class CumulativeRate:
    def __init__(self, cumulative: Any, inverse: Any) -> None:
        self._cumulative = TimeFunction("cumulative", cumulative)
        self._inverse = None if inverse is None else TimeFunction("inverse", inverse)

    def area(self, start: float, until: float) -> float:
        return max(self._level_after(start, self._level(start), until) - self._level(start), 0.0)

    def step(self, t: float, reader: Reader) -> float:
        level = self._level(t) + UNIT_INVERSION.sample(reader)
        if self._inverse is None:
            low, arrival = self._bracket(t, level)
            while low < (middle := low / 2 + arrival / 2) < arrival:
                if self._cumulative.at(middle) < level:
                    low = middle
                else:
                    arrival = middle
        else:
            with np.errstate(all="ignore"):
                arrival = self._inverse.at(level, lenient=True)
                image = self._cumulative.at(max(arrival, t), lenient=True)
            if not abs(image - level) <= _tolerance(level):
                arrival = self._missed(t, level, arrival)
        return max(arrival, math.nextafter(t, math.inf))

    def reach(self, areas: Reals, start: float, until: float) -> None:
        """Replaces ascending areas, measured from `start`, by the times that reach them."""
        areas += self._level(start)
        for done in range(0, len(areas), BLOCK):
            levels = areas[done : done + BLOCK]
            times = self._inverted(levels, start, until)
            # Rounding in a user's function must not put times out of order.
            np.maximum.accumulate(np.clip(times, start, until), out=levels)
            start = float(levels[-1])
            if start == math.inf:
                areas[done:] = math.inf
                return

    def _inverted(self, levels: Reals, start: float, until: float) -> Reals:
        if self._inverse is None:
            end = until if until < math.inf else self._bracket(start, float(levels[-1]))[1]
            if end == math.inf:
                return np.full_like(levels, end)
            return self._bisected(levels, start, end)
        times = self._inverse(levels, lenient=True)
        images = self._cumulative(np.maximum(times, start), lenient=True)
        if not (hit := abs(images - levels) <= _tolerance(levels)).all():
            place = int(np.argmin(hit))
            times[place:] = self._missed(start, levels.item(place), times.item(place))
        return times

    def _bisected(self, levels: Reals, start: float, end: float) -> Reals:
        grid = np.linspace(start, end, len(levels) + 2)
        heights = self._cumulative(grid)
        peaks = np.maximum.accumulate(heights)
        if (fallen := heights < peaks - _tolerance(peaks)).any():
            raise ValueError(f"cumulative must never decrease, but does by t = {grid[fallen][0]}")
        cells = np.clip(np.searchsorted(peaks, levels), 1, len(grid) - 1)
        low, high = grid[cells - 1], grid[cells]
        while True:
            middle = low / 2 + high / 2
            if not ((low < middle) & (middle < high)).any():
                return high
            short = self._cumulative(middle) < levels
            low, high = np.where(short, middle, low), np.where(short, high, middle)

    def _bracket(self, start: float, level: float) -> tuple[float, float]:
        """Times on either side of the level. The second is ``inf`` if it is never reached."""
        low, height, width = start, self._level(start), max(2.0**-10, math.ulp(start))
        while width < _HORIZON:
            height = self._level_after(low, height, start + width)
            if height >= level:
                return low, start + width
            low, width = start + width, 2 * width
        return low, math.inf

    def _missed(self, start: float, level: float, answer: float) -> float:
        """An inverse may give anything for a level that is never reached, but for no other."""
        if self._bracket(start, level)[1] < math.inf:
            raise ValueError(f"inverse must undo cumulative, got {answer} at {level}")
        return math.inf

    def _level(self, t: float) -> float:
        level = self._cumulative.at(t)
        if not abs(level) <= _HIGHEST_LEVEL:
            raise ValueError(
                f"times stop advancing: cumulative must be within 2**48 of 0, got {level} at {t=}"
            )
        return level

    def _level_after(self, earlier: float, height: float, t: float) -> float:
        level = self._cumulative.at(t)
        if level < height - _tolerance(height):
            raise ValueError(
                f"cumulative must never decrease, got {height} at {earlier} and {level} at {t}"
            )
        return level
