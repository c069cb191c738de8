"""A law whose values beyond a bound become the bound."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.checks import INT64_MAX, require
from rvcore._arguments.parameters import limit, real, whole_or_real
from rvcore._arguments.types import Parameter, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, part, require_cdf
from rvcore._laws.base.functions import Moments
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.recentred import moments_of
from rvcore._numerics.elementwise import as_real, every, greater, has_array, lesser


def _keeps_integers(low: Any, high: Any) -> bool:
    whole = all(every(np.floor(as_real(end)) == as_real(end)) for end in (low, high))
    return whole and every(low < 2**63) and every(high >= -(2**63))


def _as_int64(bound: Any) -> Any:
    """The nearest, to a whole or infinite bound."""
    if not has_array(bound):
        return int(min(max(bound, -INT64_MAX - 1), INT64_MAX))
    if bound.dtype.kind == "i":
        return bound
    within = bound.clip(-(2.0**63), math.nextafter(2.0**63, 0)).astype(np.int64)
    return np.where(bound >= 2.0**63, INT64_MAX, within)


class Clipped(Composite):
    """``min(max(X, low), high)``: each bound takes the probability of the values beyond it.

    `Truncated` leaves those values out instead. The default method, ``transform``, clips the
    variates of `dist`, and ``inversion`` clips its quantiles. The values from a seed depend on how
    many are drawn in each call only if those of `dist` do.

    A distribution on the integers stays one if the bounds are whole or infinite. A continuous
    distribution keeps its ``pdf`` only if its support is within the bounds. The moments need the
    ``cdf`` of `dist`.

    Parameters
    ----------
    dist : Distribution
        Any distribution of single numbers.
    low, high : float or array
        `high` is at least `low`.

    Examples
    --------
    >>> demand = rv.Clipped(rv.Normal(0, 1), low=0)
    >>> demand.cdf(0), demand.ppf(0.3), round(demand.mean(), 6)
    (0.5, 0.0, 0.398942)
    >>> rv.Clipped(rv.Poisson(3), high=4).support()
    (0, 4)
    """

    methods = ("transform", "inversion")

    def __init__(
        self,
        dist: Univariate[Any] | ScipyLaw,
        low: Parameter = -math.inf,
        high: Parameter = math.inf,
        *,
        method: str = "auto",
    ) -> None:
        dist = part("dist", dist, elementwise=True)
        start, end = whole_or_real("low", low, real), whole_or_real("high", high, real)
        shapes = {"low": getattr(start, "shape", ()), "high": getattr(end, "shape", ())}
        self._dist: Univariate[Any] = self._join({"dist": dist}, **shapes)[0]
        require(start < math.inf, "low", start, "less than inf")
        require(end > -math.inf, "high", end, "greater than -inf")
        require(start <= end, "high", end, f"at least {limit('low', start)}")
        self._low, self._high = start, end
        self._integer = dist._kernel.integer and _keeps_integers(start, end)
        self._has_cdf, self._is_dense = dist._has_cdf, dist._is_dense and self._integer
        self._deepest_octaves = dist._deepest_octaves
        (lowest, highest), (first, last) = self._dist._ends(), self._support
        if dist._density_name == "pmf" or (dist._has_cdf and every(first == last)):
            self._density_name = "pmf"
        elif every(start <= lowest) and every(end >= highest):
            self._density_name = dist._density_name
        super().__init__({"dist": dist, "low": start, "high": end}, method)

    def _steady_words(self) -> int | None:
        return self._dist._words

    def _build(self, method: str) -> Prepared:
        inner, bounds = self._dist._kernel, (self._low, self._high)
        if method == "inversion":
            require_cdf(self._dist)
            inner = self._dist._inverter
        if self._integer:
            return self._through_images("integer_clipped", inner, False, *map(_as_int64, bounds))
        # With scalar parameters, the kernel's own ends are the bounds.
        reals = map(as_real, bounds) if self._batch_shape else (-math.inf, math.inf)
        return self._through_images("real_clipped", inner, inner.integer, *reals)

    def _new_curve(self) -> Prepared:
        inner = self._dist._curve
        if self._density_name == "pdf":
            return inner
        export = "integer_clipped_curve" if self._integer else "real_clipped_curve"
        return self._confined(export, inner, as_real(self._low), as_real(self._high))

    @lazy
    def _support(self) -> tuple[Any, Any]:
        first, last = (lesser(greater(end, self._low), self._high) for end in self._dist._ends())
        if self._batch_shape or not self._integer:
            return as_real(first), as_real(last)
        return first if math.isinf(first) else int(first), last if math.isinf(last) else int(last)

    @lazy
    def _moments(self) -> Moments:
        return moments_of(self)

    def _support_formula(self) -> tuple[float, float]:
        return self._support
