"""The negative binomial law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.checks import one_of, require
from rvcore._arguments.limits import LARGEST_MEAN, MOST_UNIFORMS, WIDEST_SEARCH, require_for
from rvcore._arguments.parameters import (
    batch_shape_of,
    integer,
    limit,
    positive,
    real,
)
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.base.univariate import SPARSE_FLOATS
from rvcore._laws.estimation import counts
from rvcore._laws.estimation.family import NON_NEGATIVE, PROBABILITY, SHAPE, Family
from rvcore._numerics.elementwise import (
    quiet,
    sqrt,
    where,
)
from rvcore._numerics.wide import Wide

# A search's tail runs to about 37 / p terms.
_LOWEST_SEARCH_P = 1e-3
# Below this one uniform has too few values to reach every count of a geometric term.
_LOWEST_CONVOLUTION_P = 1e-9


class NegativeBinomial(IntegerLaw):
    """The failures before the `n`-th success, or the trials up to and including it.

    The probability of k failures is ``gamma(n + k) / (gamma(n) k!) p**n (1 - p)**k``.

    The default method is ``search`` if the variance is at most 400 and `p` at least 0.04, from
    Kemp, "A modal method for generating binomial variables" (1986). Otherwise it is
    ``cornish-fisher``: that method of `Poisson` at a mean that is a gamma variate, as in Devroye,
    Non-Uniform Random Variate Generation (1986), chapter X. ``gamma-poisson`` is the same mixture
    with ``ptrs``.

    By name, ``search`` takes variances up to 1e6 and `p` from 0.001; ``convolution`` takes a whole
    `n` up to 1e6 and `p` from 1e-9.

    Parameters
    ----------
    n : float
        Positive. It must be whole to count trials.
    p : float
        Above 0 and at most 1. For the values to fit in an int64,
        ``(n + 10 sqrt(n) + 40) (1 - p) / p``, plus `n` for trials, must be at most 9.2e18.
    count : "failures" or "trials"

    Examples
    --------
    >>> rv.NegativeBinomial(3, 0.25).mean()
    9.0
    >>> rv.NegativeBinomial(3, 0.25, count="trials").mean()
    12.0
    """

    methods = ("search", "cornish-fisher", "gamma-poisson", "convolution", "inversion")
    _families = (
        Family(
            {"n": SHAPE, "p": PROBABILITY},
            NON_NEGATIVE,
            lambda x, **fixed: counts.negative_binomial(NegativeBinomial, x, **fixed),
            moments=counts.negative_binomial_moments,
            moments_need="0 < mean < sd**2",
            options=("count",),
        ),
    )

    def __init__(
        self, n: Parameter, p: Parameter, *, count: str = "failures", method: str = "auto"
    ) -> None:
        self._n, self._p = positive("n", n), real("p", p)
        require((self._p > 0) & (self._p <= 1), "p", p, "above 0 and at most 1")
        count = one_of("count", count, ("failures", "trials"))
        self._shift = integer("n", n, 1) if count == "trials" else 0
        batch_shape_of(n=self._n, p=self._p)
        with quiet(self._n, self._p):
            reach = (self._n + 10 * sqrt(self._n) + 40) * (1 - self._p) / self._p
        allowed = f"large enough for the values to fit in an int64 at {limit('n', self._n)}"
        require(self._shift + reach <= LARGEST_MEAN, "p", p, allowed)
        super().__init__(
            {"n": self._shift if count == "trials" else self._n, "p": self._p, "count": count},
            method,
        )

    def _default_method(self) -> str:
        return (
            "auto"
            if self._batch_shape
            else str(Kernel("negative_binomial", self._n, self._p, self._shift).method)
        )

    def _default_for_elements(self) -> Kernel:
        return self._unconfined("negative_binomial", self._n, self._p, self._shift)

    def _build(self, method: str) -> Kernel:
        n, p = self._n, self._p
        if method == "inversion":
            if self._shift > SPARSE_FLOATS / 2:
                return shifted_inversion(NegativeBinomial(n, p), 1, self._shift)
            return self._curve
        if method == "search":
            require_for(method, "p", p, _LOWEST_SEARCH_P, 1)
            require_for(method, "n * (1 - p) / p**2", self.var(), high=WIDEST_SEARCH)
        elif method == "convolution":
            require(n.is_integer(), "n", n, f"a whole number for method {method!r}")
            require_for(method, "n", n, 1, MOST_UNIFORMS)
            require_for(method, "p", p, _LOWEST_CONVOLUTION_P, 1)
        return self._unconfined(f"negative_binomial_{method.replace('-', '_')}", n, p, self._shift)

    def _new_curve(self) -> Kernel:
        return self._confined("negative_binomial_curve", self._n, self._p, self._shift)

    def support(self) -> tuple[Any, Any]:
        return self._shift, where(self._p < 1, math.inf, self._shift)

    def mean(self) -> float:
        return self._shift + (Wide(self._n) * (1 - self._p) / self._p).rounded()

    def _variance(self) -> Wide:
        return Wide(self._n) * (1 - self._p) / (Wide(self._p) * self._p)

    def var(self) -> float:
        return self._variance().rounded()

    def std(self) -> float:
        return self._variance().sqrt().rounded()
