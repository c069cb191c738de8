"""The truncation of any law that has a curve."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from rvcore._arguments.checks import INT64_MAX, require
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.composite import kind_of
from rvcore._laws.base.functions import Moments
from rvcore._laws.composite.recentred import moments_of
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.data.discrete import Discrete
from rvcore._numerics.inversion.roots import LARGEST

NO_MASS = "low and high must enclose a probability that can be told from zero"
# A logarithm this large has three digits left after its point.
LOWEST_LOG_MASS = -7e10
# How much of a tail's probability the interval must hold for a difference to keep its digits.
LEAST_SHARE = 2**-6
# It leaves room above underflow for the conditional law's own tails.
_LEAST_MASS = 1e-250
_LEAST_MASS_BY_DEFAULT = 0.5
# Nested rejections multiply their draws.
_MOST_DRAWS_BY_DEFAULT, _MOST_DRAWS = 8, 10_000


class Interval(NamedTuple):
    """What a law has from one bound to another, both included."""

    # Its probabilities under, in and over the interval.
    under: float
    mass: float
    over: float
    # Its lowest and highest value there.
    first: float
    last: float
    log_mass: float = math.nan
    breaks: float = 0

    @property
    def tail(self) -> float:
        """The lesser of those that hold the interval."""
        return self.mass + min(self.under, self.over)


def interval_of(dist: Any, low: float, high: float) -> Interval:
    """As the curve sees it."""
    found = np.empty(len(Interval._fields))
    run("curve_interval", dist._curve, low, high, found)
    return Interval(*found.tolist())


class Truncation:
    """The work of a `Truncated`, which its methods take as `law`."""

    # A simpler law that equals it.
    substitute: Any = None

    def __init__(self, dist: Any, low: Any, high: Any) -> None:
        self.dist, self._given_bounds = dist, (low, high)
        lowest, highest = dist.support()
        self.low, self.high = self._inward(max(low, lowest), min(high, highest))
        largest = INT64_MAX if dist._kernel.integer else LARGEST
        is_point = self.low == self.high and dist._density_name == "pdf"
        if is_point or max(self.low, -largest) > min(self.high, largest):
            raise self.empty()

    def _inward(self, low: float, high: float) -> tuple[float, float]:
        return float(low), float(high)

    def empty(self) -> ValueError:
        low, high = self._given_bounds
        return ValueError(f"{NO_MASS}, got {low!r} and {high!r} for {self.dist!r}")

    @cached_property
    def interval(self) -> Interval:
        return interval_of(self.dist, self.low, self.high)

    def checked(self) -> Self:
        *_, first, last, log_mass, breaks = self.interval
        if log_mass == -math.inf or first > last or (first == last and not breaks):
            raise self.empty()
        if log_mass < LOWEST_LOG_MASS:
            raise ValueError(
                f"low and high must not be so far out that the log probability, {log_mass:.3g}, "
                "loses its digits"
            )
        return self

    def support(self) -> tuple[Any, Any]:
        """Atoms and gaps may leave its ends further in than the bounds."""
        if self.dist._density_name == "pdf":
            return self.low, self.high
        first = self.low if math.isinf(self.low) else self.interval.first
        return first, self.high if math.isinf(self.high) else self.interval.last

    def default_method(self) -> str:
        least = max(_LEAST_MASS_BY_DEFAULT, self.dist._draws / _MOST_DRAWS_BY_DEFAULT)
        # Half of a symmetric law counts as half, however it rounds.
        return "rejection" if self.interval.mass >= least * (1 - 2**-46) else "inversion"

    def kernel(self, law: Reweighted, method: str) -> Prepared:
        dist = self.dist
        require(method != "robert", "dist", dist, "a Normal of some spread for method 'robert'")
        if method == "inversion":
            return self._inversion(law)
        mass, least = self.interval.mass, min(dist._draws / _MOST_DRAWS, 1)
        allowed = f"at least {least:g} for method 'rejection'"
        require(mass >= least, "the probability from low to high", mass, allowed)
        law._draws = math.ceil(dist._draws / mass)
        return law._wrapping("truncated_rejection", dist._kernel, mass)

    def _inversion(self, law: Reweighted) -> Prepared:
        if law._density_name == "pdf" and math.nextafter(self.low, math.inf) == self.high:
            # Values round to the nearer of the two floats.
            return Discrete([1, 1], values=law.support(), method="inversion")._kernel
        (under, mass, over, *_), tail = self.interval, self.interval.tail
        if mass >= max(_LEAST_MASS, LEAST_SHARE * tail):
            # The error that rounding leaves in a level that is scaled to the interval.
            noise = 2**-50 * (1 - math.frexp(tail)[1] * math.log(2)) * tail / mass
            if kernel := law._through_formula("truncated_inversion", noise, under, mass, over):
                return kernel
        return law._through_curve()

    def curve(self, law: Reweighted) -> Prepared:
        export = f"{kind_of(self.dist)}_truncated_curve"
        return law._confined(export, self.dist._curve, *map(float, law.support()))

    def evaluate(self, by_curve: Callable[[int, Any], Any], function: int, x: Any) -> Any:
        return by_curve(function, x)

    def moments(self, law: Reweighted) -> Moments:
        return moments_of(law)
