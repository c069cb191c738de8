"""A law's formulas in high precision, and the shapes that several laws share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tests.support.precise import special as sp
from tests.support.precise.special import mp

ULPS = 4


@dataclass(frozen=True)
class Reference:
    """A law's two formulas, which are asked only for points of its support."""

    log_density: Callable
    # Gives (log cdf, log sf).
    tails: Callable
    low: Any = -math.inf
    high: Any = math.inf
    # The mode. It matters only where the whole law can lie between two floats.
    peak: Any = None
    # What is subtracted from x, or is beside x in such a difference.
    origin: Callable = lambda x: 0
    integer: bool = False

    def tails_at(self, x):
        if x >= self.high:
            return sp.ABOVE_ALL
        if x < self.low or (x == self.low and not self.integer):
            return sp.BELOW_ALL
        return self.tails(mp.floor(x) if self.integer else mp.mpf(x))

    def log_density_at(self, x):
        if not self.low <= x <= self.high or (self.integer and x != mp.floor(x)):
            return -mp.inf
        return self.log_density(mp.mpf(x))

    def rounding(self, x):
        """How far x may be moved to explain an error."""
        if self.integer:
            return 0 if abs(x) < 2**53 else ULPS * int(math.ulp(x))
        return ULPS * math.ulp(max(abs(x), abs(float(self.origin(x)))))


def placed(standard, loc, scale):
    def moved(z):
        return z if z is None else loc + scale * z

    return Reference(
        lambda x: standard.log_density((x - loc) / scale) - mp.log(scale),
        lambda x: standard.tails((x - loc) / scale),
        *map(moved, (standard.low, standard.high, standard.peak)),
        origin=lambda x: loc,
    )


def symmetric(log_density, log_upper):
    def tails(z):
        return sp.from_lower(log_upper(-z)) if z < 0 else sp.from_upper(log_upper(z))

    return Reference(log_density, tails, peak=0)


def between(low, high, log_density, tails, peak=None):
    def nearer_end(x):
        return low if x - low < high - x else high

    return Reference(log_density, tails, low, high, peak, nearer_end)


def counts(log_mass, tails, low, high=math.inf, peak=None):
    return Reference(log_mass, tails, low, high, peak and mp.floor(peak), integer=True)


def log_choose(n, k):
    return sp.log_gamma(n + 1) - sp.log_gamma(k + 1) - sp.log_gamma(n - k + 1)
