"""The triangular law."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.bounded import Enclosure
from rvcore._laws.estimation.family import LOCATION, Family, Params
from rvcore._numerics.elementwise import hypot


def _estimate(x: Reals, **fixed: float) -> Params:
    """Between two observations the likelihood is convex in the mode, so the best mode is one of
    them. Running sums try them all, for each pair of ends."""
    data = Enclosure(x, "Triangular", fixed)
    y, shares = data.y, data.shares
    modes = np.array([data.held["mode"]]) if "mode" in fixed else y
    before, upto = np.searchsorted(y, modes), np.searchsorted(y, modes, "right")

    def side(distances: Reals, weights: Reals, counts: Any, peaks: Reals) -> Reals:
        logs = np.append(0, np.cumsum(weights * np.log(distances)))[counts]
        return np.where(counts, logs - np.append(0, np.cumsum(weights))[counts] * np.log(peaks), 0)

    def heights(steps: Reals) -> Reals:
        low, high = data.ends_at(steps)
        rise = side(y - low, shares, before, modes - low)
        fall = side(high - y[::-1], shares[::-1], len(y) - upto, high - modes)
        return np.asarray(rise + fall - math.log(high - low))

    gaps = itertools.product((0.0, 0.1, 0.4), repeat=2)
    steps = data.best(lambda point: float(heights(point).max()), list(gaps))
    low, high = data.ends_at(steps)
    return data.restored(low, modes.item(np.argmax(heights(steps))), high)


class Triangular(ContinuousLaw):
    """A density that rises in a line from `low` to `mode`, and falls in a line to `high`.

    The default method is inversion. ``convolution``, the mean of two uniforms, needs the mode to
    be in the middle.

    Parameters
    ----------
    low, mode, high : float
        Finite and in this order, with a finite difference. Equal ends give a constant.

    Examples
    --------
    >>> rv.Triangular(0, 1, 2).sample(rng=rv.Replay([0.125]))
    0.5
    """

    _scipy_name = "triang"
    _families = (Family({"low": LOCATION, "mode": LOCATION, "high": LOCATION}, solve=_estimate),)

    def __init__(
        self, low: Parameter, mode: Parameter, high: Parameter, *, method: str = "auto"
    ) -> None:
        self._low, self._mode, self._high = self._checked(low=low, mode=mode, high=high)
        self._set_up(method)

    @property
    def _rise(self) -> Any:
        return self._mode - self._low

    @property
    def _fall(self) -> Any:
        return self._high - self._mode

    def _row_for(self, method: str) -> tuple[Any, ...]:
        # With no width, any triangle serves: its values are confined to the one point.
        return self._row if self._density_name == "pdf" else (0, 0.5, 1)

    def _mean_formula(self) -> float:
        return self._mode + (self._fall - self._rise) / 3

    def _std_formula(self) -> float:
        return hypot(self._rise / 6, self._fall / 6, (self._high - self._low) / 6)

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (c,) = shapes
        return cls(loc, loc + c * scale, loc + scale)
