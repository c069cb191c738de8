"""Estimates for laws between two ends."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.estimation.family import Params
from rvcore._laws.estimation.likelihood import require_inside, require_spread
from rvcore._numerics.optimise import summit

# Ends are sought up to 900 times the data's range away.
_REACH = 30.0


def ends(x: Reals, low: Any = None, high: Any = None) -> Params:
    require_inside(x, *_or_infinite(low, high), "to lie between the fixed ends")
    return {"low": float(x.min()), "high": float(x.max())}


def _or_infinite(low: float | None, high: float | None) -> tuple[float, float]:
    return -math.inf if low is None else low, math.inf if high is None else high


class Enclosure:
    """The distinct data, mapped so that they and a fixed mode span 0 to 1."""

    def __init__(self, x: Reals, name: str, fixed: Params) -> None:
        require_spread(x, f"to fit {name}")
        low, high = _or_infinite(fixed.get("low"), fixed.get("high"))
        require_inside(x, low, high, "to lie between the fixed ends")
        mode = fixed.get("mode", x.item(0))
        if not low <= mode <= high:
            raise ValueError(f"mode must be from low ({low!r}) to high ({high!r}), got {mode!r}")
        points, counts = np.unique(x, return_counts=True)
        self.first, self.last = min(points.item(0), mode), max(points.item(-1), mode)
        self.width, self.name, self.points = self.last - self.first, name, points
        self.y, self.shares = (points - self.first) / self.width, counts / len(x)
        self.held = {
            key: value if key == "shape" else (value - self.first) / self.width
            for key, value in fixed.items()
        }

    def ends_at(self, steps: Reals) -> tuple[float, float]:
        """Squares let an end reach the data."""
        return self.held.get("low", -(steps[0] ** 2)), self.held.get("high", 1 + steps[1] ** 2)

    def best(self, height: Callable[[Reals], float], starts: list[Any]) -> Reals:
        usable = [start for start in starts if height(np.array(start)) > -math.inf]
        if not usable:
            raise ValueError(
                f"no {self.name} fits the data: one lies on a fixed end, where the density is 0"
            )
        return summit(height, usable, _REACH)

    def restored(self, low: float, mode: float, high: float) -> Params:
        low, high = self.first + low * self.width, self.last + (high - 1) * self.width
        mode = self.last if mode == 1 else min(max(self.first + mode * self.width, low), high)
        # Rounding must not put an end on the data, unless the mode is there.
        if low == self.first < mode:
            low = math.nextafter(low, -math.inf)
        if high == self.last > mode:
            high = math.nextafter(high, math.inf)
        return {"low": low, "mode": mode, "high": high}
