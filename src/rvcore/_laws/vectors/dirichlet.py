"""The Dirichlet law."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, require_each
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.vectors.base import (
    VectorLaw,
    WithDensity,
)
from rvcore._laws.vectors.deviance import (
    NEAR,
    excess_over_log,
    log_gamma_peak,
    log_shares,
    share_gaps,
)
from rvcore._laws.vectors.shares import share_covariance, share_mean, share_variance, wide_total
from rvcore._numerics.special import special
from rvcore._numerics.vector_kernels import dirichlet_kernel
from rvcore._numerics.wide import Wide

# A point whose sum is this near 1 is on the simplex. It allows for float32.
SUM_TOLERANCE = 1e-6
# Up to this total, the terms of the usual formula are too small for their cancelling to matter.
_MOST_PLAIN = 1000


class Dirichlet(VectorLaw, WithDensity):
    """Shares that sum to 1, with density ``prod(x ** (alpha - 1)) / B(alpha)``.

    Parameters
    ----------
    alpha : sequence of floats
        Positive and finite. Tiny ones are handled as logarithms.
    method : str
        ``"gamma"`` divides gamma variates by their sum: Devroye, Non-Uniform Random Variate
        Generation (1986), section XI.4.

    Examples
    --------
    >>> rv.Dirichlet([1, 1, 2]).mean().tolist()
    [0.25, 0.25, 0.5]
    """

    methods = ("gamma",)
    _space = "simplex"

    def __init__(self, alpha: ArrayLike, *, method: str = "auto") -> None:
        self._alpha = shapes = kept_vector("alpha", alpha)
        require_each("alpha", shapes, (shapes > 0) & (shapes < np.inf), "positive and finite")
        self._event_shape = shapes.shape
        with np.errstate(over="ignore"):
            self._total = float(shapes.sum())
        super().__init__({"alpha": shapes}, method)

    def _build(self, method: str) -> Prepared:
        return dirichlet_kernel(self._alpha)

    def mean(self) -> Reals:
        return np.asarray(share_mean(self._alpha, Wide(1)).rounded())

    def var(self) -> Reals:
        return np.asarray(share_variance(self._alpha, self._spread).rounded())

    def std(self) -> Reals:
        return np.asarray(share_variance(self._alpha, self._spread).sqrt().rounded())

    def cov(self) -> Reals:
        return share_covariance(self._alpha, self._spread)

    @property
    def _spread(self) -> Wide:
        return Wide(1) / (wide_total(self._alpha) + 1)

    @property
    def _log_total(self) -> float:
        top = self._alpha.max()
        return math.log(top) + math.log((self._alpha / top).sum())

    def _logpdf(self, x: Reals) -> Reals:
        inside = (x >= 0).all(axis=1) & (np.abs(x.sum(axis=1) - 1) <= SUM_TOLERANCE)
        found = np.full(len(x), -np.inf)
        if self._total < _MOST_PLAIN and self._alpha.min() > 1e-300:
            log_area = special.gammaln(self._alpha).sum() - special.gammaln(self._total)
            found[inside] = special.xlogy(self._alpha - 1, x[inside]).sum(axis=1) - log_area
        else:
            found[inside] = self._from_the_peak(x[inside])
        return found

    def _from_the_peak(self, x: Reals) -> Reals:
        """As gamma densities given their sum. A point's sum is taken to be exactly 1, since huge
        exponents would magnify its rounding."""
        alpha, sums = self._alpha, x.sum(axis=1, keepdims=True)
        gaps, x = share_gaps(x, alpha), x / sums
        near = -alpha * excess_over_log(gaps) - np.log(x)
        # In units of the largest shape, so that no term overflows.
        top = max(alpha.max(), 1)
        scaled = alpha / top
        powers = special.xlogy((alpha - 1) / top, x) - scaled * log_shares(alpha)
        far = top * (scaled - scaled.sum() * x + powers)
        whole = (self._log_total - math.log(2 * math.pi)) / 2
        if self._total < math.inf:
            whole = log_gamma_peak(self._total).item()
        terms = np.where(np.abs(gaps) < NEAR, near, far) + log_gamma_peak(alpha)
        return np.asarray(terms.sum(axis=1) - whole)
