"""A law, given that it lies in an interval."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.checks import INT64_MAX, require
from rvcore._arguments.parameters import limit, real, whole_or_real
from rvcore._arguments.types import Parameter, ScipyLaw
from rvcore._driver.kernel import Kernel
from rvcore._driver.routine import run
from rvcore._laws.base.composite import kind_of
from rvcore._laws.base.functions import LOGPMF, PMF, Moments
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import SPARSE_FLOATS, Univariate
from rvcore._laws.composite.recentred import moments_of
from rvcore._laws.composite.restriction import (
    LEAST_TABULATED_MASS,
    LOWEST_LOG_MASS,
    Restriction,
    restriction,
    rounded_share,
)
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.touching import (
    Strand,
    low_beyond_touching,
    mixed_restriction,
    truncated_strands,
)
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.data.discrete import Discrete
from rvcore._numerics.elementwise import as_real, greater, lesser
from rvcore._numerics.inversion.roots import LARGEST

_LEAST_MASS_BY_DEFAULT = 0.5
# Nested rejections multiply their draws.
_MOST_DRAWS_BY_DEFAULT, _MOST_DRAWS = 8, 10_000
_MOST_MISPLACED = 1e-6


class Truncated(Reweighted):
    """The distribution of X given ``low <= X <= high``. Values outside are left out.

    A ``Normal`` uses ``robert``, from Robert, "Simulation of truncated normal variables" (1995),
    which is exact on any interval. Other distributions use ``rejection`` if the interval holds half
    the probability or more, and otherwise ``inversion``. ``rejection`` needs a probability of 1e-4.

    ``inversion`` rescales the uniform where `dist` has a quantile in closed form. Otherwise its
    u-error in the truncated distribution is at most 1e-10, however narrow the interval. Where the
    interval's probability underflows, the bound is 1.5e-14 times that probability's logarithm if
    this is more. Beyond a logarithm of -7e10, only ``robert`` works, and the formulas raise.

    Beyond 2**53, where floats skip integers, an interval of up to 262,144 integers is listed. For
    any other, the formulas and ``inversion`` warn if rounding its bounds may misplace over a
    millionth of its probability.

    A distribution that holds a function of yours and has no ``pdf`` refuses an interval whose
    probability is under 4e-6 of the lesser tail that holds it.

    Parameters
    ----------
    dist : Distribution
        Any distribution of numbers that has a ``cdf``.
    low, high : float or array
        Both are included. The interval must have some probability.

    Examples
    --------
    >>> round(rv.Truncated(rv.Normal(), 100, 101).mean(), 6)
    100.009998
    >>> rv.Truncated(rv.Poisson(3), low=1).support()
    (1, inf)
    """

    methods = ("inversion", "rejection", "robert")

    def __init__(
        self,
        dist: Univariate[Any] | ScipyLaw,
        low: Parameter = -math.inf,
        high: Parameter = math.inf,
        *,
        method: str = "auto",
    ) -> None:
        start, end = whole_or_real("low", low, real), whole_or_real("high", high, real)
        dist = self._adopt(dist, low=getattr(start, "shape", ()), high=getattr(end, "shape", ()))
        require(start <= end, "high", end, f"at least {limit('low', start)}")
        self._params = {"dist": dist, "low": start, "high": end}
        self._is_normal = isinstance(dist, Normal) and self._density_name == "pdf"
        self._low: Any
        self._high: Any
        if self._batch_shape:
            self._low, self._high = as_real(start), as_real(end)
            self._require_mass_in_every_row()
        else:
            self._low, self._high = self._within_support(start, end)
            if self._density_name != "pdf":
                # Atoms and gaps may leave the ends further in.
                given = self._given
                self._low = self._low if math.isinf(self._low) else given.first
                self._high = self._high if math.isinf(self._high) else given.last
        super().__init__(self._params, method)

    def _warn_if_blurred(self) -> None:
        if self._is_integer and (share := self._misplaced) > _MOST_MISPLACED:
            warn_caller(
                f"low and high fall where floats skip integers, so up to {share:.1g} of the "
                "probability of this Truncated may be misplaced"
            )

    @lazy
    def _misplaced(self) -> float:
        low, high = self._low, self._high
        if not self._batch_shape:
            is_exact = self._given.law is not None or low == high
            return 0 if is_exact else rounded_share(self._dist, low, high)
        size = np.maximum(np.abs(low), np.abs(high))
        sparse = (size >= SPARSE_FLOATS) & (size < math.inf)
        gaps = np.spacing(np.where(sparse, size, 1))
        return float(np.max(np.where(sparse, gaps / np.maximum(high - low, gaps), 0), initial=0))

    def _require_mass_in_every_row(self) -> None:
        low, high = self._low, self._high
        if self._is_normal:
            # `robert` is exact however far out the interval is.
            require(low < high, "high", high, f"greater than {limit('low', low)}")
            return
        # Making the curve checks them.
        _ = self._curve

    def _within_support(self, low: float, high: float) -> tuple[float, float]:
        lowest, highest = self._dist.support()
        low, high = max(low, lowest), min(high, highest)
        if self._is_integer:
            low = math.ceil(low) if math.isfinite(low) else low
            high = math.floor(high) if math.isfinite(high) else high
        else:
            low, high = float(low), float(high)
        largest = INT64_MAX if self._is_integer else LARGEST
        if max(low, -largest) > min(high, largest) or (low == high and self._density_name == "pdf"):
            raise self._empty()
        return low, high

    def _empty(self) -> ValueError:
        return ValueError(
            f"low and high must enclose a probability that can be told from zero, got "
            f"{self._params['low']!r} and {self._params['high']!r} for {self._dist!r}"
        )

    @lazy
    def _given(self) -> Restriction:
        if self._density_name or self._calls_out:
            found = restriction(self._dist, self._low, self._high)
        else:
            found = mixed_restriction(self._dist, self._low, self._high, Truncated)
        if found is None:
            raise self._empty()
        return found

    @lazy
    def _strands(self) -> list[Strand]:
        return truncated_strands(self, Truncated)

    @lazy
    def _exact(self) -> Univariate[Any] | None:
        """A list keeps integers apart that its curve, which works in floats, does not."""
        if self._batch_shape or not self._is_integer:
            return None
        return self._given.law if max(-self._low, self._high) >= SPARSE_FLOATS else None

    @lazy
    def _moments(self) -> Moments:
        if (law := self._exact) is not None:
            return Moments(law.mean(), law.std(), 0.0)
        return moments_of(self)

    def _default_method(self) -> str:
        if self._is_normal:
            return "robert"
        if self._batch_shape:
            return "inversion"
        least = max(_LEAST_MASS_BY_DEFAULT, self._dist._draws / _MOST_DRAWS_BY_DEFAULT)
        # Half of a symmetric law counts as half, however it rounds.
        return "rejection" if self._given.mass >= least * (1 - 2**-46) else "inversion"

    def _build(self, method: str) -> Kernel:
        dist = self._dist
        if method == "robert":
            require(self._is_normal, "dist", dist, "a Normal of some spread for method 'robert'")
            return self._confined("truncated_normal", dist.mean(), dist.std(), *self.support())
        if method == "inversion":
            kernel = self._inversion()
            self._warn_if_blurred()
            return kernel
        mass, least = self._given.mass, min(dist._draws / _MOST_DRAWS, 1)
        allowed = f"at least {least:g} for method 'rejection'"
        require(mass >= least, "the probability from low to high", mass, allowed)
        self._draws = math.ceil(dist._draws / mass)
        return self._wrapping("truncated_rejection", dist._kernel, mass)

    def _inversion(self) -> Kernel:
        given = self._given
        if given.law is not None:
            return given.law._inverter
        if self._density_name == "pdf" and math.nextafter(self._low, math.inf) == self._high:
            # Values round to the nearer of the two floats.
            return Discrete([1, 1], values=self.support(), method="inversion")._kernel
        if given.keeps_its_digits:
            shares = given.under, given.mass, given.over
            if kernel := self._through_formula("truncated_inversion", given.noise, *shares):
                return kernel
        return self._through_curve()

    def _default_for_elements(self) -> Kernel:
        normal = self._dist
        return self._confined("truncated_normal", normal._mean, normal._sd, self._low, self._high)

    def _new_curve(self) -> Kernel:
        if not self._batch_shape and (law := self._given.law) is not None:
            return law._curve
        export = f"{kind_of(self._dist)}_truncated_curve"
        start, end = as_real(self._low), as_real(self._high)
        if self._batch_shape and not self._density_name and not self._calls_out:
            start = low_beyond_touching(self._dist, start, end, self._batch_shape)
        curve = self._confined(export, self._dist._curve, start, end)
        if self._batch_shape:
            least = LEAST_TABULATED_MASS if self._calls_out else LOWEST_LOG_MASS
            if (row := run("first_slight_row", curve, math.prod(self._batch_shape), least)) >= 0:
                place = [int(i) for i in np.unravel_index(row, self._batch_shape)]
                low, high = (
                    np.broadcast_to(end, self._batch_shape).item(row)
                    for end in (self._low, self._high)
                )
                raise ValueError(
                    "low and high must enclose a probability that can be told from zero, "
                    f"got {low!r} and {high!r} for the element {place}"
                )
        return curve

    def support(self) -> tuple[float, float]:
        if self._is_normal or not self._batch_shape:
            return self._low, self._high
        lowest, highest = self._dist._ends()
        low, high = greater(self._low, lowest), lesser(self._high, highest)
        return (np.ceil(low), np.floor(high)) if self._is_integer else (low, high)

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if function in (PMF, LOGPMF) and not self._batch_shape and self._given.law is not None:
            return getattr(self._given.law, "pmf" if function == PMF else "logpmf")(x)
        if (law := self._exact) is not None:
            return law._evaluate(function, x)
        self._warn_if_blurred()
        return super()._evaluate(function, x)

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        if self._batch_shape or (law := self._given.law) is None:
            self._warn_if_blurred()
            return super()._quantiles(function, q)
        return law._quantiles(function, q)
