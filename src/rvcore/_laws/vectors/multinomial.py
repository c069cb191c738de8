"""The multinomial law."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import integer, kept_vector, require
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import exponential_of
from rvcore._laws.vectors.base import VectorLaw
from rvcore._laws.vectors.deviance import (
    MOST_ROUNDED,
    NEAR,
    exactly,
    excess_over_log,
    log_shares,
    share_gaps,
)
from rvcore._laws.vectors.shares import share_covariance, share_mean, share_variance
from rvcore._numerics.special import log_poisson_term
from rvcore._numerics.vector_kernels import chain_kernel, is_few, tally_kernel
from rvcore._numerics.weights import scaled_weights
from rvcore._numerics.wide import Wide


class Multinomial(VectorLaw):
    """Counts by category in `n` trials, with probability ``n! prod(p ** x / x!)``.

    Parameters
    ----------
    n : int
        From 0 to 2**63 - 1.
    weights : sequence of floats
        Non-negative and finite; p is these over their sum.
    method : str
        ``"conditional"`` draws a binomial for each category: Davis, "The computer generation of
        multinomial random variates" (1993). ``"tally"`` draws each trial, and is the default up
        to three trials a category.

    Examples
    --------
    >>> int(rv.Multinomial(10, [6, 3, 1]).sample(rng=1).sum())
    10
    """

    methods = ("conditional", "tally")

    def __init__(self, n: int, weights: ArrayLike, *, method: str = "auto") -> None:
        self._n, given = integer("n", n), kept_vector("weights", weights)
        self._weights, total = scaled_weights("weights", given)
        self._chances, self._event_shape = self._weights / total, given.shape
        super().__init__({"n": self._n, "weights": given}, method)

    def _default_method(self) -> str:
        return "tally" if is_few(self._n, self._weights) else "conditional"

    def _steady_words(self) -> int | None:
        if self._method == "tally":
            return self._n
        return len(self._weights) - 1 if self._is_in_step and self._n <= 2**53 else None

    def _fix_words(self) -> None:
        if self._method == "conditional" and self._steady_words() is not None:
            # Rejection would turn a count round as its chance passes a half.
            self._kernel = chain_kernel(self._n, self._weights, inverted=True)
        super()._fix_words()

    def _build(self, method: str) -> Prepared:
        if method == "conditional":
            return chain_kernel(self._n, self._weights)
        if not is_few(self._n, self._weights):
            require(self._n <= 1e6, "n", self._n, f"from 0 to 1e+06 for method {method!r}")
        return tally_kernel(self._n, self._weights)

    def mean(self) -> Reals:
        return np.asarray(share_mean(self._params["weights"], Wide(self._n)).rounded())

    def var(self) -> Reals:
        return np.asarray(share_variance(self._params["weights"], Wide(self._n)).rounded())

    def std(self) -> Reals:
        return np.asarray(share_variance(self._params["weights"], Wide(self._n)).sqrt().rounded())

    def cov(self) -> Reals:
        return share_covariance(self._params["weights"], Wide(self._n))

    def pmf(self, x: ArrayLike) -> Any:
        """P(X = x), with the categories along the last axis."""
        return exponential_of(self.logpmf(x))

    def logpmf(self, x: ArrayLike) -> Any:
        """The logarithm of P(X = x), which stays finite where the probability underflows."""
        found = self._logarithm_at(x, self._logpmf)
        counts = np.asarray(x)
        if self._n > 2**53 and counts.dtype.kind in "iu":
            # Floats would round these counts, which then miss their sum.
            with np.errstate(all="ignore"):
                found = self._logpmf(counts.reshape(-1, counts.shape[-1]))
            return found.reshape(counts.shape[:-1]) if counts.ndim > 1 else found.item()
        return found

    def _logpmf(self, x: NDArray[Any]) -> Reals:
        sums = (exactly(x) if self._n >= 2**53 else x).sum(axis=1)
        possible = ((x >= 0) & (x == np.floor(x))).all(axis=1) & (sums == self._n)
        found = np.where(possible, 0.0, -np.inf)
        if self._n:
            found[possible] = self._from_the_peak(x[possible])
        return found

    def _from_the_peak(self, x: NDArray[Any]) -> Reals:
        """As Poisson counts given their sum, so that huge factorials do not cancel."""
        weights, n = self._params["weights"], float(self._n)
        gaps = share_gaps(weights if n > MOST_ROUNDED else self._chances, x)
        k = x.astype(np.float64)
        far = self.mean() - k - np.where(k > 0, k * (log_shares(weights) - np.log(k / n)), 0)
        deviances = np.where(np.abs(gaps) < NEAR, k * excess_over_log(gaps), far)
        peaks = log_poisson_term(k, k).sum(axis=1) - log_poisson_term([n], n)
        return np.asarray(peaks - deviances.sum(axis=1))
