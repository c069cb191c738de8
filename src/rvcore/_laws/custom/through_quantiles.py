"""A smooth law through an expert's quantiles."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import real, require
from rvcore._arguments.mistakes import showing_usage
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import LOGCDF, LOGSF, points
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.custom.base import FunctionLaw, native
from rvcore._laws.custom.mapping import mapped
from rvcore._laws.custom.sharpened import Sharpened
from rvcore._laws.estimation.matching import checked_quantiles
from rvcore._numerics.rising_spline import RisingSpline
from rvcore._numerics.special import portable
from rvcore._public import load

_NORMAL = Normal(method="inversion")


@showing_usage
def from_quantiles(
    quantiles: Mapping[float, float], *, low: float = -math.inf, high: float = math.inf
) -> Univariate[float]:
    """A distribution with a continuous density that has exactly these quantiles.

    It is an increasing function of a normal variate. Two quantiles give a normal distribution, or a
    lognormal one from a bound, or Johnson's SB between two bounds. With more, a spline joins them,
    and each tail is that of the distribution through the outermost two.

    Parameters
    ----------
    quantiles : dict
        Two or more probabilities, each with its value. The values increase with them.
    low, high : float
        Bounds that lie beyond all the values. Give ``low=0`` for a duration.

    Examples
    --------
    >>> repair = rv.from_quantiles({0.05: 3, 0.5: 5, 0.95: 10}, low=0)
    >>> round(repair.median(), 9), round(repair.sf(10), 9)
    (5.0, 0.05)
    """
    return ThroughQuantiles(quantiles, low, high)


class ThroughQuantiles(FunctionLaw):
    """A spline takes a normal variate to y, which is x with its bounds moved to infinity."""

    methods = ("inversion",)
    _density_name = "pdf"
    _sharpened = Sharpened
    _factory = "from_quantiles"

    def __init__(self, quantiles: Any, low: float, high: float) -> None:
        levels, values = checked_quantiles(quantiles)
        self._low, self._high = low, high = real("low", low), real("high", high)
        require(low < values[0], "low", low, f"below the lowest quantile ({values[0]!r})")
        require(high > values[-1], "high", high, f"above the highest quantile ({values[-1]!r})")
        pairs = tuple(zip(levels, values, strict=True))
        with np.errstate(all="ignore"):
            self._spline = RisingSpline(_NORMAL.ppf(levels), self._unbounded(np.array(values)))
        allowed = "neither so close nor so far apart that floats cannot hold the slopes"
        require(self._spline.is_sound, "quantiles", dict(pairs), allowed)
        super().__init__({"quantiles": pairs, "low": low, "high": high}, "auto")

    def _unbounded(self, x: Reals) -> Any:
        if self._low == -math.inf:
            return x if self._high == math.inf else -portable("log", self._high - x)
        y = portable("log", x - self._low)
        return y if self._high == math.inf else y - portable("log", self._high - x)

    def _from_normal(self, z: Reals) -> Any:
        y, low, high = self._spline.at(z), self._low, self._high
        if low == -math.inf:
            return y if high == math.inf else high - portable("exp", -y)
        if high == math.inf:
            return low + portable("exp", y)
        odds = portable("exp", -np.abs(y))
        gap = 2 * (odds / (1 + odds)) * (high / 2 - low / 2)
        return np.where(y < 0, low + gap, high - gap)

    def _build(self, method: str) -> Prepared:
        return mapped(_NORMAL._kernel, native(self._from_normal), False, "increasing")

    def _support_formula(self) -> tuple[float, float]:
        return self._low, self._high

    def _cdf(self, x: Reals) -> Reals:
        return _NORMAL.cdf(self._spline.inverse(self._unbounded(x))[0])

    def _sf(self, x: Reals) -> Reals:
        return _NORMAL.sf(self._spline.inverse(self._unbounded(x))[0])

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if function not in (LOGCDF, LOGSF):
            return super()._evaluate(function, x)
        # The normal's logarithms stay finite where a tail underflows.
        at = points(x)
        inside = (at > self._low) & (at < self._high)
        z = np.where(at > self._low, math.inf, -math.inf)
        with np.errstate(all="ignore"):
            z[inside] = self._spline.inverse(self._unbounded(at[inside]))[0]
        return _NORMAL._evaluate(function, z)

    def _log_density(self, x: Reals) -> Reals:
        z, slope = self._spline.inverse(self._unbounded(x))
        is_free = self._low == -math.inf and self._high == math.inf
        stretch = 1 / (x - self._low) + 1 / (self._high - x) + is_free
        return np.where(np.isfinite(z), _NORMAL.logpdf(z) + np.log(stretch / slope), -math.inf)

    def _quantile(self, below: Reals, above: Reals) -> Any:
        return self._from_normal(np.where(below < above, _NORMAL.ppf(below), _NORMAL.isf(above)))

    def _arguments(self) -> dict[str, Any]:
        return self.params

    def __reduce__(self) -> Any:
        return partial(load(self._factory), **self._params), ()

    def __repr__(self) -> str:
        ends = {name: self._params[name] for name in ("low", "high")}
        bounds = "".join(f", {name}={end!r}" for name, end in ends.items() if math.isfinite(end))
        return f"from_quantiles({dict(self._params['quantiles'])}{bounds})"
