"""One order statistic of many draws."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.checks import integer
from rvcore._arguments.types import ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import CDF, Moments, evaluated
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.recentred import moments_of
from rvcore._laws.composite.reweighted import EXACT, TABLES, Reweighted, listing_of
from rvcore._laws.data.discrete import Discrete
from rvcore._numerics.special import portable

_MOST_DRAWS = 2**62
_MOST_ERROR_OF_BETA = 1e-8
_PROBED_SCORES = np.linspace(-3, 3, 101)


class OrderStatistic(Reweighted):
    """The `rank`-th lowest of `n` independent draws, at a cost that does not grow with `n`.

    With F the cdf of `dist`, its cdf is that of ``Beta(rank, n - rank + 1)`` at F(x).

    ``inversion`` is the default for the minimum and the maximum, which are the quantiles of `dist`
    at ``1 - (1 - U)**(1/n)`` and ``U**(1/n)``. ``beta`` is the default for other ranks, and takes
    the quantile at a beta variate: Devroye, "Non-uniform random variate generation" (1986),
    chapter V.

    Where `dist` has no quantile in closed form, and for the other ranks of a distribution with no
    pdf, the default is ``inversion`` by a table with a u-error of at most 1e-10, plus about
    ``1e-15 * sqrt(min(rank, n - rank))`` from rounding. For such a `dist`, ``beta`` has a u-error
    of at most 1e-8.

    Parameters
    ----------
    dist : Distribution
        Any distribution of numbers that has a ``cdf``.
    rank : int
        From 1, the minimum, to `n`, the maximum.
    n : int
        From 1 to 2**62.

    Examples
    --------
    >>> round(rv.OrderStatistic(rv.Uniform(), rank=3, n=3).sample(rng=rv.Replay([0.125])), 12)
    0.5
    """

    methods = ("inversion", "beta")

    def __init__(
        self, dist: Univariate[Any] | ScipyLaw, rank: int, n: int, *, method: str = "auto"
    ) -> None:
        dist = self._adopt(dist)
        # Every method draws through the quantiles of `dist`, and never from it.
        self._holds_a_rejection = False
        self._n = integer("n", n, 1, _MOST_DRAWS)
        self._rank = integer("rank", rank, 1, self._n)
        self._shapes = float(self._rank), float(self._n - self._rank + 1)
        super().__init__({"dist": dist, "rank": self._rank, "n": self._n}, method)

    @property
    def _noise(self) -> float:
        return 2**-50 * (math.sqrt(min(self._shapes)) + math.log(self._n))

    def _default_method(self) -> str:
        if self._batch_shape or min(self._shapes) == 1 or self._density_name != "pdf":
            return "inversion"
        by_formula = self._dist._inverter.method not in TABLES
        return "beta" if by_formula and self._beta_is_within(EXACT) else "inversion"

    def _beta_is_within(self, error: float) -> bool:
        a, b = self._shapes
        odds = a / b * portable("exp", _PROBED_SCORES * math.sqrt(1 / a + 1 / b))
        below, above = np.minimum([odds / (1 + odds), 1 / (1 + odds)], 1 - 2**-53)
        levels = evaluated(Prepared("quotient_curve", a, b, 1, 1), CDF, odds)
        x = self._dist._inverter.invert(below, above)
        return self._is_accurate(x, levels, error + self._noise)

    def _build(self, method: str) -> Prepared:
        if method == "beta":
            inner = self._dist._inverter
            if not self._beta_is_within(_MOST_ERROR_OF_BETA):
                export = "integer_exact_inversion" if inner.integer else "real_exact_inversion"
                inner = Prepared(export, self._dist._curve)
            return self._wrapping("ranked", inner, Prepared("beta_odds", *self._shapes))
        if min(self._shapes) == 1:
            export = "maximum" if self._rank == self._n else "minimum"
            if kernel := self._through_formula(export, self._noise, float(self._n)):
                return kernel
        if listing := listing_of(self._dist):
            values, masses = listing._ordered
            if values.dtype.kind == "i" and max(-int(values[0]), values[-1]) >= SPARSE_FLOATS:
                # Floats cannot tell such values apart, but they can their places.
                places = OrderStatistic(Discrete(masses.at), self._rank, self._n)
                weights = places.pmf(np.arange(len(values)))
            else:
                weights = self.pmf(values)
            return Discrete(weights, values=values, method="inversion")._kernel
        return self._through_curve()

    def _new_curve(self) -> Prepared:
        export = (
            "integer_order_statistic_curve" if self._is_integer else "real_order_statistic_curve"
        )
        return self._confined(export, self._dist._curve, *self._shapes)

    @lazy
    def _moments(self) -> Moments:
        return moments_of(self)

    def _support_formula(self) -> tuple[float, float]:
        low, high = self._dist._ends()
        return low, high
