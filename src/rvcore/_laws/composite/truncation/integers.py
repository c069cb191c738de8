"""The truncation of a law on the integers, which floats skip beyond 2**53."""

import contextlib
import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from rvcore._arguments.caller import warn_caller
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.sparse_integers import UnresolvedError, blur_at, log_masses
from rvcore._laws.composite.truncation.generic import Interval, Truncation, interval_of
from rvcore._laws.composite.truncation.substitute import Substituted, listed
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._numerics.special import portable

_MOST_LISTED = 2**18
_MOST_MISPLACED = 1e-6


def warn_if_misplaced(share: float) -> None:
    if share > _MOST_MISPLACED:
        warn_caller(
            f"low and high fall where floats skip integers, so up to {share:.1g} of the "
            "probability of this Truncated may be misplaced"
        )


class IntegerTruncation(Truncation):
    def _inward(self, low: float, high: float) -> tuple[float, float]:
        first = low if math.isinf(low) else math.ceil(low)
        return first, high if math.isinf(high) else math.floor(high)

    @cached_property
    def interval(self) -> Interval:
        found = interval_of(self.dist, self.low, self.high)
        first, last = (
            end if x == float(end) or math.isinf(x) else int(x)
            for x, end in ((found.first, self.low), (found.last, self.high))
        )
        return found._replace(first=first, last=last)

    @cached_property
    def _misplaced(self) -> float:
        """The share of the probability that the curve may put on the wrong side of a bound."""
        dist, (low, high) = self.dist, self.support()
        lumps = [
            interval_of(dist, end - blur, end + blur).log_mass
            for end, own in zip((low, high), dist.support(), strict=True)
            if low != high and end != own and (blur := blur_at(dist, end))
        ]
        if max(lumps, default=-math.inf) == -math.inf:
            return 0
        return math.exp(min(max(lumps) - interval_of(dist, low, high).log_mass, 0)) / 2

    def _inversion(self, law: Reweighted) -> Prepared:
        kernel = super()._inversion(law)
        warn_if_misplaced(self._misplaced)
        return kernel

    def evaluate(self, by_curve: Callable[[int, Any], Any], function: int, x: Any) -> Any:
        warn_if_misplaced(self._misplaced)
        return by_curve(function, x)


def of_integers(cut: Truncation) -> Truncation:
    """They are listed if rounding the bounds to floats would move a billionth of the interval."""
    dist, low, high = cut.dist, cut.low, cut.high
    if not high - low < 1e9 * max(blur_at(dist, low), blur_at(dist, high)):
        return cut.checked()
    low, high, count = int(low), int(high), int(high - low) + 1
    if isinstance(dist, DiscreteUniform):
        return Substituted(cut, DiscreteUniform(low, high), count * dist.pmf(low))
    if count <= _MOST_LISTED and low >= -(2**63) and high < 2**63:
        with contextlib.suppress(UnresolvedError):
            values = low + np.arange(count)
            heights = log_masses(dist, values)
            if (peak := heights.max()) == -math.inf:
                raise cut.empty()
            return listed(cut, values, portable("exp", heights - peak), portable("exp", peak))
    if not isinstance(dist, IntegerLaw):
        return cut.checked()
    cut.interval = cut.interval._replace(first=low, last=high)
    return cut
