"""A user's distribution function: checked, and scaled to its domain."""

import math

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.inversion.roots import Tails, real_quantiles
from rvcore._numerics.inversion.survey import scan_points
from rvcore._numerics.user_function import UserFunction

# What rounding may do to a value near 1.
_ROUNDING = 2.0**-50
_SEED_TAILS = np.ldexp(1.0, [-2, -3, -5, -10, -18, -28, -42])
_SEED_LEVELS = np.concatenate([[0.5], _SEED_TAILS, -_SEED_TAILS])
_ADVICE = "give a domain if the formula does not hold there"


class GivenCdf:
    """A finite end of the domain truncates the law. `noise` is the rounding error of `cdf`."""

    def __init__(
        self, cdf: UserFunction, low: float, high: float, anchors: Reals, tolerance: float
    ) -> None:
        self._function, self._slack = cdf, max(0.1 * tolerance, _ROUNDING)
        self._tolerance = tolerance
        x = np.union1d(scan_points(low, high, anchors, 8), anchors)
        y = cdf(x, lenient=True)
        if (known := ~np.isnan(y)).sum() < 2:
            raise ValueError(f"cdf must return a number, got nan at {x[~known].item(0)!r}")
        unknown = x[~known]
        x, y = self._rising_part(x[known], y[known], low)
        self._check(x, y)
        self._refuse_cut_end(x, y, unknown)
        for end, at, limit in ((low, 0, 0), (high, -1, 1)):
            if math.isinf(end) and abs(y[at] - limit) > self._slack:
                raise ValueError(
                    f"cdf must tend to {limit} at {end}, got {y.item(at)!r} at {x.item(at)!r}"
                )
        self._ends = x.item(0), x.item(-1)
        self._base, self._mass = y.item(0), y.item(-1) - y.item(0)
        if not self._mass * tolerance > _ROUNDING * y[-1]:
            raise ValueError(
                f"cdf must rise enough over the domain for a tolerance of {tolerance:g}, but it "
                f"goes from {y.item(0)!r} to {y.item(-1)!r}; give the pdf alone"
            )
        self.noise = _ROUNDING * y.item(-1) / self._mass

    def _rising_part(self, x: Reals, y: Reals, low: float) -> tuple[Reals, Reals]:
        """Leaves out what lies beyond 0 and 1, where a formula may overflow into nonsense."""
        within = (y > 0.01) & (y < 0.99)
        centre = (
            np.argmin(np.where(within, np.abs(x), np.inf)) if within.any() else np.argmax(y >= 0.5)
        )
        zeros = np.flatnonzero((y[:centre] <= 2.0**-70) & (y[:centre] >= -self._slack))
        ones = np.flatnonzero(np.abs(y[centre:] - 1) <= 2.0**-53)
        first = zeros[-1] if len(zeros) and math.isinf(low) else 0
        last = centre + ones[0] if len(ones) else len(x)
        return x[first : last + 1], y[first : last + 1]

    def _refuse_cut_end(self, x: Reals, y: Reals, unknown: Reals) -> None:
        """NaN may lie beyond the points `x` only where the cdf is done, or at the very end."""
        hair = 1e-15 * (x[-1] - x[0])
        before, after = unknown[unknown < x[0] - hair][::-1], unknown[unknown > x[-1] + hair]
        for beyond, rest in ((before, y[0]), (after, 1 - y[-1])):
            if len(beyond) > 1 and rest > self._slack:
                raise ValueError(
                    f"cdf must return a number, got nan at {beyond.item(0)!r}; {_ADVICE}"
                )

    def _check(self, x: Reals, y: Reals) -> None:
        if (outside := (y < -self._slack) | (y > 1 + self._slack)).any():
            i = np.argmin(np.where(outside, np.abs(np.abs(x) - 1), np.inf))
            raise ValueError(
                f"cdf must be from 0 to 1, got {y.item(i)!r} at {x.item(i)!r}; {_ADVICE}"
            )
        if (falls := np.maximum.accumulate(y) - y).max() > self._slack:
            i = np.argmax(falls)
            top = np.argmax(y[:i])
            raise ValueError(
                f"cdf must not decrease, got {y.item(top)!r} at {x.item(top)!r} and "
                f"{y.item(i)!r} at {x.item(i)!r}; {_ADVICE}"
            )

    def cdf(self, x: Reals) -> Reals:
        y: Reals = self._function(np.clip(x, *self._ends))
        return np.clip((y - self._base) / self._mass, 0, 1)

    def sf(self, x: Reals) -> Reals:
        return 1 - self.cdf(x)

    def watched_tails(self, low: float, high: float) -> Tails:
        """For fitting a table: they raise at a fall, which no table can follow."""

        def cdf(x: Reals) -> Reals:
            y = self.cdf(x)
            falls = np.where(x[1:] > x[:-1], y[:-1] - y[1:], 0)
            if falls.max(initial=0) > 2 * self._tolerance:
                pair = np.clip(x[np.argmax(falls) :][:2], *self._ends)
                self._check(pair, self._function(pair))
            return y

        return Tails(cdf, lambda x: 1 - cdf(x), low, high)

    def seeds(self) -> tuple[Reals, float]:
        """Edges that span the law at spread-out levels, and the median."""
        quantiles = real_quantiles(Tails(self.cdf, self.sf, *self._ends), _SEED_LEVELS)
        edges = np.union1d(quantiles, self._ends)
        # The scan may have stepped over the whole law.
        share = np.arange(64) / 64
        x = np.sort(np.outer(edges[:-1], 1 - share) + np.outer(edges[1:], share), axis=None)
        x = np.clip(x, *self._ends)
        self._check(x, self._function(x))
        return edges, quantiles.item(0)
