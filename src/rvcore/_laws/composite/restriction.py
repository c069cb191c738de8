"""What a law has in an interval."""

import contextlib
import math
from typing import Any, NamedTuple

import numpy as np

from rvcore._driver.routine import run
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.reweighted import listing_of
from rvcore._laws.composite.sparse_integers import UnresolvedError, blur_at, log_masses
from rvcore._laws.custom.numerical_inversion import NumericalInversion
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._numerics.special import portable

# It leaves room above underflow for the conditional law's own tails.
_LEAST_MASS = 1e-250
# How much of a tail's probability the interval must hold for a difference to keep its digits, and
# for it to keep enough where nothing better is known.
_LEAST_SHARE, _LEAST_USABLE_SHARE = 2**-6, 2**-18
# Further out, a table of a user's density has too few digits.
LEAST_TABULATED_MASS = 1e-9
_MOST_LISTED = 2**18
# A logarithm this large has three digits left after its point.
LOWEST_LOG_MASS = -7e10


class Restriction(NamedTuple):
    # The other law's probabilities under, in and over the interval.
    under: float
    mass: float
    over: float
    # The lowest and highest value there.
    first: float
    last: float
    # A simpler law that equals the restricted one, if one was built.
    law: Univariate[Any] | None = None

    @property
    def tail(self) -> float:
        """The lesser of those that hold the interval."""
        return self.mass + min(self.under, self.over)

    @property
    def keeps_its_digits(self) -> bool:
        return self.mass >= max(_LEAST_MASS, _LEAST_SHARE * self.tail)

    @property
    def noise(self) -> float:
        """The error that rounding leaves in a level that is scaled to the interval."""
        return 2**-50 * (1 - math.frexp(self.tail)[1] * math.log(2)) * self.tail / self.mass


def interval_of(dist: Any, low: float, high: float) -> tuple[Restriction, float, float]:
    """As the curve sees it, with its log probability and its number of breaks."""
    found = np.empty(8)
    breaks = run("curve_interval", dist._curve, 0, low, high, found)
    _, log_mass, _, under, mass, over, first, last = found.tolist()
    return Restriction(under, mass, over, first, last), log_mass, breaks


def restriction(dist: Any, low: float, high: float) -> Restriction | None:
    """None if the interval, which lies within the support, has no probability."""
    if listing := listing_of(dist):
        values, masses = listing._ordered.values, listing._ordered.at
        inside = (values >= low) & (values <= high)
        return _listed(values[inside], masses[inside], math.fsum(masses[inside].tolist()))
    given, log_mass, breaks = interval_of(dist, low, high)
    first, last = given.first, given.last
    if dist._kernel.integer:
        first, last = (
            end if x == float(end) or math.isinf(x) else int(x)
            for x, end in ((first, low), (last, high))
        )
        given = given._replace(first=first, last=last)
    if dist._calls_out:
        given = given._replace(first=low, last=high) if first > last else given
        return _of_a_function(dist, given, log_mass)
    if dist._kernel.integer and _is_blurred(dist, low, high):
        with contextlib.suppress(UnresolvedError):
            return _beyond_floats(dist, int(low), int(high))
        if isinstance(dist, IntegerLaw):
            return given._replace(first=low, last=high)
    if log_mass == -math.inf or first > last or (first == last and not breaks):
        return None
    if log_mass < LOWEST_LOG_MASS:
        raise ValueError(
            f"low and high must not be so far out that the log probability, {log_mass:.3g}, "
            "loses its digits"
        )
    return given


def _listed(values: Any, weights: Any, mass: float) -> Restriction | None:
    if not weights.any():
        return None
    law = Discrete(weights, values=values, method="inversion")
    return Restriction(0, mass, 0, *law.support(), law)


def _is_blurred(dist: Any, low: float, high: float) -> bool:
    """Whether rounding such ends to floats would move a billionth of the interval."""
    return high - low < 1e9 * max(blur_at(dist, low), blur_at(dist, high))


def rounded_share(dist: Any, low: float, high: float) -> float:
    """The share of the interval's probability that a curve may put on the wrong side of a bound."""
    if not (blur_at(dist, low) or blur_at(dist, high)):
        return 0
    lumps = [
        interval_of(dist, end - blur, end + blur)[1]
        for end, own in zip((low, high), dist.support(), strict=True)
        if end != own and (blur := blur_at(dist, end))
    ]
    if max(lumps, default=-math.inf) == -math.inf:
        return 0
    return math.exp(min(max(lumps) - interval_of(dist, low, high)[1], 0)) / 2


def _beyond_floats(dist: Any, low: int, high: int) -> Restriction | None:
    count = high - low + 1
    if isinstance(dist, DiscreteUniform):
        return Restriction(0, count * dist.pmf(low), 0, low, high, DiscreteUniform(low, high))
    if count > _MOST_LISTED or high >= 2**63 or low < -(2**63):
        raise UnresolvedError
    values = low + np.arange(count)
    heights = log_masses(dist, values)
    if (peak := heights.max()) == -math.inf:
        return None
    weights = portable("exp", heights - peak)
    return _listed(values, weights, portable("exp", peak) * math.fsum(weights.tolist()))


def _of_a_function(dist: Any, given: Restriction, log_mass: float) -> Restriction | None:
    """Its distribution function has few digits to spare, so a density is tabulated anew."""
    least_share = _LEAST_USABLE_SHARE if dist._depth else _LEAST_SHARE
    if dist._density_name != "pdf":
        return given if given.mass > _LEAST_USABLE_SHARE * given.tail else None
    if given.mass >= max(LEAST_TABULATED_MASS, least_share * given.tail):
        return given
    # A table of a SciPy law has logarithms where its density underflows.
    underflows = LOWEST_LOG_MASS < log_mass < math.log(1e-280)
    pdf = (lambda x: np.exp(dist.logpdf(x) - log_mass)) if underflows else dist.pdf
    try:
        law = NumericalInversion(pdf=pdf, domain=(given.first, given.last))
    except ValueError as error:
        error.add_note(f"in {dist!r} from low={given.first!r} to high={given.last!r}")
        raise
    return given._replace(mass=given.mass if underflows else law._area, law=law)
