"""Quantiles for moments, which need more digits in a tail than draws do."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.inversion.roots import Tails, signed_levels


class Sharpened:
    """As much of a law as `mean_of` reads."""

    def __init__(self, dist: Any) -> None:
        self._dist, self._kernel, self._deepest_octaves = dist, dist._kernel, dist._deepest_octaves
        self.cdf, self.sf = dist.cdf, dist.sf

    def support(self) -> tuple[float, float]:
        ends: tuple[float, float] = self._dist.support()
        return ends

    def ppf(self, q: Reals) -> Any:
        return self._quantile(q, 1 - q)

    def isf(self, q: Reals) -> Any:
        return self._quantile(1 - q, q)

    def _quantile(self, below: Reals, above: Reals) -> Any:
        return self._dist._quantile(below, above)


class CorrectedTable(Sharpened):
    """Asks a table again, for the level less what it missed by. That squares its error."""

    def _quantile(self, below: Reals, above: Reals) -> Any:
        return corrected(self._dist._tabulated, self._dist._tails, below, above)


def corrected(
    table: Callable[[Reals, Reals], Reals], tails: Tails, below: Reals, above: Reals
) -> Reals:
    targets = signed_levels(below, above)
    miss = tails.levels(table(below, above), targets < 0) - targets
    # A larger miss is an atom, or the rounding of x.
    miss[~(np.abs(miss) < 1e-5 * np.abs(targets))] = 0
    return table(below - miss, above + miss)


class InterpolatedLevels(Sharpened):
    """Reads a quantile function between the levels near 1 that floats can state."""

    def __init__(self, dist: Any) -> None:
        super().__init__(dist)
        # A formula in u - 0.5 or 1 - u knows a low level no better than a high one.
        deep, deeper = dist._function(np.ldexp(1.0, [-60, -90]), lenient=True)
        self._deepest_octaves = (42 if deep == deeper or not math.isfinite(deep) else 990, 42)

    def support(self) -> tuple[float, float]:
        """A formula's value at 0 or 1 may be finite only by rounding, as the tangent's is."""
        return -math.inf, math.inf

    def _quantile(self, below: Reals, above: Reals) -> Any:
        x = self._dist._function(below)
        # `below` was rounded by this many steps of the levels.
        steps = np.where(above < 2.0**-10, (1 - below - above) * 2.0**53, 0)
        if (rounded := steps != 0).any() and not self._kernel.integer:
            beside = self._dist._function(below[rounded] + np.sign(steps[rounded]) * 2.0**-53)
            moves = np.abs(steps[rounded]) * (beside - x[rounded])
            # A function with steps has no values between them.
            x[rounded] += np.where(np.abs(moves) < 0.01 * np.abs(beside), moves, 0)
        return x


def sharpened(dist: Any) -> Any:
    view = getattr(dist, "_sharpened", None)
    return view(dist) if view else dist
