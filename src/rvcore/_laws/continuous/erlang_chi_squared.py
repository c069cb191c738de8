"""Gamma laws that are sums: of exponentials, and of squared normals."""

from __future__ import annotations

from rvcore._arguments.checks import require
from rvcore._arguments.limits import MOST_UNIFORMS, require_for
from rvcore._arguments.parameters import batch_shape_of, integer, positive, scale_or_rate
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.continuous.gamma import GammaLaw
from rvcore._laws.estimation import lifetimes
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, WHOLE, Family
from rvcore._numerics.elementwise import as_real, greater, sqrt
from rvcore._numerics.wide import Wide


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

    methods = ("gamma", "convolution", "inversion")
    _families = (
        Family(
            {"k": WHOLE, "mean": SCALE},
            POSITIVE,
            lifetimes.erlang,
            moments=lambda mean, sd: {"k": max(1, round((mean / sd) ** 2)), "mean": mean},
            moments_need="a positive mean, and (mean / sd)**2 to be a whole number",
        ),
        Family({"k": WHOLE, "rate": SHAPE}, POSITIVE, lifetimes.erlang),
    )

    def __init__(
        self,
        k: Parameter,
        *,
        mean: Parameter | None = None,
        rate: Parameter | None = None,
        method: str = "auto",
    ) -> None:
        self._k = integer("k", k, 1)
        scale, given = scale_or_rate("mean", mean, rate)
        batch_shape_of(k=self._k, **given)
        self._shape, self._scale = as_real(self._k), scale / self._k if rate is None else scale
        require(self._scale > 0, "mean", mean, "large enough for mean / k to be positive")
        super().__init__({"k": self._k, **given}, method)

    def _build(self, method: str) -> Kernel:
        if method != "convolution":
            return super()._build(method)
        require_for(method, "k", self._k, 1, MOST_UNIFORMS)
        return self._confined("erlang_convolution", self._k, self._scale)

    def _exact_scale(self) -> Wide:
        """``mean / k`` may be subnormal."""
        if "mean" in self._params:
            return Wide(self._params["mean"]) / self._shape
        return Wide(self._scale)

    def mean(self) -> float:
        return (self._exact_scale() * self._shape).rounded()

    def std(self) -> float:
        return (self._exact_scale() * sqrt(self._shape)).rounded()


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

    methods = ("gamma", "erlang", "normal-squares", "inversion")
    _families = (Family({"df": SHAPE}, POSITIVE, lifetimes.chi_squared),)

    def __init__(self, df: Parameter, *, method: str = "auto") -> None:
        self._df = positive("df", df)
        self._shape, self._scale = greater(self._df / 2, 5e-324), 2.0
        super().__init__({"df": self._df}, method)

    def _build(self, method: str) -> Kernel:
        if method not in ("erlang", "normal-squares"):
            return super()._build(method)
        step, kind = (2, "even") if method == "erlang" else (1, "whole")
        allowed = f"{kind} and at most {MOST_UNIFORMS} for method {method!r}"
        require(self._df % step == 0 and self._df <= MOST_UNIFORMS, "df", self._df, allowed)
        if method == "erlang":
            return self._confined("erlang_convolution", int(self._shape), 2.0)
        return self._confined("chi_squared_normal_squares", int(self._df))
