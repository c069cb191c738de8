"""A law, given that it lies in an interval."""

from __future__ import annotations

import math
from typing import Any

from numpy.typing import ArrayLike

from rvcore._arguments.checks import require
from rvcore._arguments.parameters import limit, real, whole_or_real
from rvcore._arguments.types import Parameter, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import Moments
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.reweighted import Reweighted, listing_of
from rvcore._laws.composite.truncation.functions import of_a_function
from rvcore._laws.composite.truncation.generic import Truncation
from rvcore._laws.composite.truncation.integers import IntegerTruncation, of_integers
from rvcore._laws.composite.truncation.mixed import of_mixed
from rvcore._laws.composite.truncation.normal import NormalRows, NormalTruncation, plain_normal_rows
from rvcore._laws.composite.truncation.rows import RowsTruncation
from rvcore._laws.composite.truncation.substitute import of_a_list
from rvcore._laws.continuous.normal import Normal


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
        if type(dist) is Normal and (state := plain_normal_rows(dist, low, high, method)):
            self.__dict__.update(state)
            return
        start, end = whole_or_real("low", low, real), whole_or_real("high", high, real)
        dist = self._adopt(dist, low=getattr(start, "shape", ()), high=getattr(end, "shape", ()))
        require(start <= end, "high", end, f"at least {limit('low', start)}")
        cut = self._best_truncation(start, end)
        self._support = cut.support()
        if self._batch_shape or not self._is_live:
            self._cut = cut
        super().__init__({"dist": dist, "low": start, "high": end}, method)

    def _best_truncation(self, low: Any, high: Any) -> Truncation:
        dist = self._dist
        if self._density_name == "pdf" and isinstance(dist, Normal):
            return (NormalRows if self._batch_shape else NormalTruncation)(dist, low, high)
        if self._batch_shape:
            return RowsTruncation(dist, low, high)
        cut = (IntegerTruncation if self._is_integer else Truncation)(dist, low, high)
        if listing := listing_of(dist):
            return of_a_list(cut, listing)
        if self._calls_out:
            return of_a_function(cut)
        if self._is_integer:
            return of_integers(cut)
        return cut.checked() if self._density_name else of_mixed(cut)

    @lazy
    def _cut(self) -> Truncation:
        """For a law that has put it off, or whose density may have changed."""
        return self._best_truncation(*self._support)

    def _default_method(self) -> str:
        return self._cut.default_method()

    def _build(self, method: str) -> Prepared:
        return self._cut.kernel(self, method)

    def _new_curve(self) -> Prepared:
        return self._cut.curve(self)

    @lazy
    def _moments(self) -> Moments:
        return self._cut.moments(self)

    def _support_formula(self) -> tuple[float, float]:
        return self._support

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        return self._cut.evaluate(super()._evaluate, function, x)

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        return self._cut.evaluate(super()._quantiles, function, q)
