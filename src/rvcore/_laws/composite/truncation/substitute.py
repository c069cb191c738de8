"""A truncation that equals a simpler law, as that of a list of values is a shorter list."""

import math
from collections.abc import Callable
from typing import Any

from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import ISF, LOGPMF, PMF, PPF, Moments
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.truncation.generic import Interval, Truncation
from rvcore._laws.data.discrete import Discrete


class Substituted(Truncation):
    def __init__(self, cut: Truncation, substitute: Any, mass: float) -> None:
        self.dist, self.low, self.high, self.substitute = cut.dist, cut.low, cut.high, substitute
        self.interval = Interval(0, mass, 0, *substitute.support())
        low, high = self.support()
        # A list keeps integers apart that its curve, which works in floats, does not.
        self._is_huge = cut.dist._kernel.integer and max(-low, high) >= SPARSE_FLOATS

    def _inversion(self, law: Reweighted) -> Prepared:
        return self.substitute._inverter

    def curve(self, law: Reweighted) -> Prepared:
        return self.substitute._curve

    def evaluate(self, by_curve: Callable[[int, Any], Any], function: int, x: Any) -> Any:
        if function in (PPF, ISF):
            return self.substitute._quantiles(function, x)
        if function in (PMF, LOGPMF):
            return self.substitute.pmf(x) if function == PMF else self.substitute.logpmf(x)
        return self.substitute._evaluate(function, x) if self._is_huge else by_curve(function, x)

    def moments(self, law: Reweighted) -> Moments:
        if self._is_huge:
            return Moments(self.substitute.mean(), self.substitute.std(), 0.0)
        return super().moments(law)


def listed(cut: Truncation, values: Any, weights: Any, unit: float = 1) -> Truncation:
    """`unit` is the probability of a weight of 1."""
    if not weights.any():
        raise cut.empty()
    mass = unit * math.fsum(weights.tolist())
    return Substituted(cut, Discrete(weights, values=values, method="inversion"), mass)


def of_a_list(cut: Truncation, listing: Discrete) -> Truncation:
    values, masses = listing._ordered.values, listing._ordered.at
    inside = (values >= cut.low) & (values <= cut.high)
    return listed(cut, values[inside], masses[inside])
