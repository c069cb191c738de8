"""Gamma laws that are sums: of exponentials, and of squared normals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.checks import require
from rvcore._arguments.parameters import gives_rate, reciprocal
from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.affine import placed
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.gamma import Gamma, GammaLaw, gamma_estimate, log_gap
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, WHOLE, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import as_real, greater, sqrt
from rvcore._numerics.optimise import best_whole
from rvcore._numerics.wide import Wide


def _erlang_estimate(
    x: Reals, k: int | None = None, mean: float | None = None, rate: float | None = None
) -> Params:
    own = average(x)
    if k is not None:
        return {"mean": own}
    if rate is not None:
        target = average(x, np.log) + math.log(rate)
        # One more phase multiplies the likelihood by exp(target) / k.
        return {"k": max(1, math.ceil(math.exp(target)))}
    held = own if mean is None else mean
    gap = log_gap(x, own) + (own / held - 1 - math.log(own / held))

    def height(phases: int) -> float:
        if phases > 100:
            return math.log(phases / math.tau) / 2 - 1 / (12 * phases) - phases * gap
        return phases * (math.log(phases) - 1 - gap) - math.lgamma(phases)

    return {"k": best_whole(height, 1, math.ceil(1 / gap) + 2), "mean": held}


class Erlang(GammaLaw):
    """The sum of `k` exponentials: density ``rate**k x**(k - 1) exp(-rate x) / (k - 1)!``.

    The default method is ``gamma``, from Marsaglia and Tsang, "A simple method for generating gamma
    variables" (2000). ``convolution`` reads `k` uniforms, and takes `k` up to a million.

    Parameters
    ----------
    k : int
        The number of phases, at least 1.
    mean, rate : float
        Exactly one of them, by name: the mean of the sum, or the rate of one phase. Positive and
        finite.

    Examples
    --------
    >>> rv.Erlang(3, rate=2).mean()
    1.5
    """

    _scipy_name = "erlang"
    _families = (
        Family(
            {"k": WHOLE, "mean": SCALE},
            POSITIVE,
            _erlang_estimate,
            moments=lambda mean, sd: {"k": max(1, round((mean / sd) ** 2)), "mean": mean},
            moments_need="a positive mean, and (mean / sd)**2 to be a whole number",
        ),
        Family({"k": WHOLE, "rate": SHAPE}, POSITIVE, _erlang_estimate),
    )

    def __init__(
        self,
        k: Parameter,
        *,
        mean: Parameter | None = None,
        rate: Parameter | None = None,
        method: str = "auto",
    ) -> None:
        if gives_rate("mean", mean, rate):
            self._k, rate = self._checked(k=k, rate=rate)
            scale = reciprocal(rate)
        else:
            self._k, total = self._checked(k=k, mean=mean)
            scale = total / self._k
            require(scale > 0, "mean", mean, "large enough for mean / k to be positive")
        self._row = self._shape, self._scale = as_real(self._k), scale
        self._set_up(method)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return (self._k, self._scale) if method == "convolution" else self._row

    def _exact_scale(self) -> Wide:
        """``mean / k`` may be subnormal."""
        if "mean" in self._params:
            return Wide(self._params["mean"]) / self._shape
        return Wide(self._scale)

    def _mean_formula(self) -> float:
        return (self._exact_scale() * self._shape).rounded()

    def _std_formula(self) -> float:
        return (self._exact_scale() * sqrt(self._shape)).rounded()

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (k,) = shapes
        # SciPy only warns of a shape that is not whole.
        return placed(cls(k, mean=k * scale) if np.all(k % 1 == 0) else Gamma(k, scale=scale), loc)


class ChiSquared(GammaLaw):
    """Density ``x**(df/2 - 1) exp(-x/2) / (2**(df/2) gamma(df/2))`` for ``x >= 0``.

    The default method is ``gamma``, from Marsaglia and Tsang, "A simple method for generating gamma
    variables" (2000). ``erlang`` takes an even `df` and ``normal-squares`` a whole one, both up to
    a million.

    Parameters
    ----------
    df : float
        The degrees of freedom: positive and finite.

    Examples
    --------
    >>> round(rv.ChiSquared(1).ppf(0.95), 3)
    3.841
    """

    _scipy_name = "chi2"
    _families = (
        Family(
            {"df": SHAPE}, POSITIVE, lambda x: {"df": 2 * gamma_estimate(x, scale=2.0)["shape"]}
        ),
    )

    def __init__(self, df: Parameter, *, method: str = "auto") -> None:
        (self._df,) = self._checked(df=df)
        self._row = self._shape, self._scale = greater(self._df / 2, 5e-324), 2.0
        self._set_up(method)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        if method == "erlang":
            return int(self._shape), self._scale
        return (int(self._df),) if method == "normal-squares" else self._row
