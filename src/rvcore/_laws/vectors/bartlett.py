"""What the Wishart and inverse Wishart laws share."""

from __future__ import annotations

import math
import sys
from abc import abstractmethod
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import finite, require
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.vectors.base import WithDensity
from rvcore._laws.vectors.deviance import (
    MOST_ROUNDED,
    NEAR,
    exactly,
    excess_over_log,
    log_gamma_peak,
)
from rvcore._numerics.covariance import factored

# As a correlation. It allows for float32.
SYMMETRY_TOLERANCE = 1e-6


class BartlettLaw(WithDensity):
    methods = ("bartlett",)
    _is_inverse: ClassVar[bool]

    def __init__(self, df: float, scale: ArrayLike, *, method: str = "auto") -> None:
        self._scale, factor = factored("scale", scale, None, smallest_pivot=0)
        self._df, self._dim = finite("df", df), len(self._scale)
        if len(factor) < self._dim or np.tril(factor, -1).any():
            raise ValueError("scale must be positive definite, got a singular matrix")
        require(self._df > self._dim - 1, "df", df, f"above {self._dim - 1}, the dimension less 1")
        self._lower, self._event_shape = np.ascontiguousarray(factor.T), self._scale.shape
        super().__init__({"df": self._df, "scale": self._scale}, method)

    def _build(self, method: str) -> Prepared:
        arguments = self._df, self._lower, self._dim, self._is_inverse
        top = sys.float_info.max
        return Prepared("wishart", *arguments, low=-top, high=top, event_shape=self._event_shape)

    @cached_property
    def _balanced(self) -> tuple[Reals, Any]:
        """The scale as entries near 1 or less, and the powers of 2 that they are to be scaled by.

        A huge or tiny product of entries can then meet the `df` that makes up for it.
        """
        powers = np.frexp(np.sqrt(self._scale.diagonal()))[1]
        powers = powers[:, None] + powers
        return np.ldexp(self._scale, -powers), powers

    def _balanced_variance(self) -> tuple[Reals, Any]:
        """The variance over ``4**powers``, and the powers."""
        scale, powers = self._balanced
        crossed = np.outer(scale.diagonal(), scale.diagonal()) + scale**2
        variance, more = self._covariance(crossed, scale**2)
        return variance, powers + more

    def var(self) -> Reals:
        variance, powers = self._balanced_variance()
        return _scaled(variance, 2 * powers)

    def std(self) -> Reals:
        variance, powers = self._balanced_variance()
        return _scaled(np.sqrt(variance), powers)

    def cov(self) -> Reals:
        """Its entry ``[i, j, k, l]`` is the covariance of ``X[i, j]`` and ``X[k, l]``."""
        scale, powers = self._balanced
        direct = np.multiply.outer(scale, scale)
        crossed = direct.transpose(0, 2, 1, 3) + direct.transpose(0, 2, 3, 1)
        covariance, more = self._covariance(crossed, direct)
        return _scaled(covariance, np.add.outer(powers, powers) + 2 * more)

    @abstractmethod
    def _covariance(self, crossed: Reals, direct: Reals) -> tuple[Reals, int]:
        """From the scale's ``s[i, k] s[j, l] + s[i, l] s[j, k]`` and ``s[i, j] s[k, l]``.

        It is the array times 4 to the power of the integer.
        """

    def _logpdf(self, x: Reals) -> Reals:
        sd = np.sqrt(x.diagonal(axis1=1, axis2=2))
        corr = x / sd[:, :, None] / sd[:, None, :]
        inside = np.asarray((np.abs(corr - corr.mT) <= SYMMETRY_TOLERANCE).all(axis=(1, 2)))
        inside[inside] = np.linalg.eigvalsh(corr[inside])[:, 0] > 0
        found = np.full(len(x), -np.inf)
        x, sd, corr = x[inside], sd[inside], corr[inside]
        log_x = np.linalg.slogdet(corr)[1] + 2 * np.log(sd).sum(axis=1)
        deviance = self._far_deviance(sd, corr, log_x)
        # Only there do its terms cancel by much.
        near = (deviance < self._df * (NEAR**2 / 5)) & (self._df > 100)
        deviance[near] = self._near_deviance(x[near])
        found[inside] = self._log_peak() - deviance - (self._dim + 1) / 2 * log_x
        return found

    def _log_peak(self) -> float:
        """``p (a log(a) - a)`` less the log of the multivariate gamma function, at a = df / 2."""
        steps = np.arange(self._dim) / 2
        half, shapes = self._df / 2, self._df / 2 - steps
        terms = log_gamma_peak(shapes) + shapes * np.log1p(steps / shapes)
        return float((terms + steps * (np.log(half) - 1 - math.log(math.pi))).sum())

    def _far_deviance(self, sd: Reals, corr: Reals, log_x: Reals) -> Reals:
        """df / 2 times the sum of ``r - 1 - log(r)`` over the eigenvalues r of
        ``inv(scale) @ x / df``, or for the inverse law ``inv(x) @ scale / df``."""
        own_sd = np.sqrt(self._scale.diagonal())
        own_corr = self._scale / own_sd[:, None] / own_sd
        log_ratio = log_x - 2 * np.log(self._lower.diagonal()).sum()
        if self._is_inverse:
            over, under, ratios, log_ratio = own_corr, corr, own_sd / sd, -log_ratio
        else:
            over, under, ratios = corr, own_corr, sd / own_sd
        # The trace is found in units that keep it from overflowing before df is allowed for.
        top, unit = ratios.max(axis=1), max(self._df, 1)
        ratios = ratios / top[:, None]
        product = np.linalg.solve(under, over * ratios[:, :, None] * ratios[:, None, :])
        trace = product.trace(axis1=1, axis2=2) * np.square(top / math.sqrt(unit))
        rest = self._dim + log_ratio - self._dim * math.log(self._df)
        return np.asarray((trace - self._df / unit * rest) * (unit / 2))

    def _near_deviance(self, x: Reals) -> Reals:
        """The same, from each ``r - 1``."""
        scale = np.broadcast_to(self._scale, x.shape)
        over, under = (scale, x) if self._is_inverse else (x, scale)
        sd = np.sqrt(under.diagonal(axis1=1, axis2=2))
        if self._df > MOST_ROUNDED:
            # The difference is scaled before it is rounded, as it may be subnormal.
            units = exactly(sd[:, :, None]) * exactly(sd[:, None, :])
            gap = ((exactly(over) / Fraction(self._df) - exactly(under)) / units).astype(float)
        else:
            gap = (over / self._df - under) / sd[:, :, None] / sd[:, None, :]
        values, vectors = np.linalg.eigh(under / sd[:, :, None] / sd[:, None, :])
        whitening = vectors / np.sqrt(values)[:, None, :]
        gaps = np.linalg.eigvalsh(whitening.mT @ ((gap + gap.mT) / 2) @ whitening)
        return np.asarray(self._df / 2 * excess_over_log(gaps).sum(axis=1))


def _scaled(values: Reals, powers: Any) -> Reals:
    with np.errstate(over="ignore", under="ignore"):
        return np.asarray(np.ldexp(values, powers))
