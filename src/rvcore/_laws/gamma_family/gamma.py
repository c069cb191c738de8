"""The gamma law."""

import math
import sys

import numpy as np

from rvcore._checks import positive, scale_or_rate
from rvcore._driver.kernel import Kernel
from rvcore._laws.special import log_poisson_term, special
from rvcore._laws.univariate import ContinuousLaw
from rvcore._types import Reals


class Gamma(ContinuousLaw):
    """Density ``x**(shape - 1) exp(-x / scale) / (gamma(shape) scale**shape)`` for ``x >= 0``.

    The default method is from Marsaglia and Tsang, "A simple method for generating gamma
    variables" (2000).

    Parameters
    ----------
    shape : float
        Positive and finite.
    scale, rate : float
        At most one of them, by name: positive and finite. ``rate = 1 / scale``; the default is 1.

    Examples
    --------
    >>> service = rv.Gamma(2.5, scale=2.0)
    >>> service.mean(), service.sample(3, rng=1).shape
    (5.0, (3,))
    """

    methods = ("marsaglia-tsang",)

    def __init__(
        self,
        shape: float,
        *,
        scale: float | None = None,
        rate: float | None = None,
        method: str = "auto",
    ) -> None:
        self._shape = positive("shape", shape)
        self._scale, given = scale_or_rate("scale", scale, rate, default=1.0)
        super().__init__({"shape": self._shape, **given}, method)

    def _build(self, method: str) -> Kernel:
        return self._confined("gamma", self._shape, self._scale)

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def mean(self) -> float:
        return self._shape * self._scale

    def var(self) -> float:
        return self._shape * self._scale * self._scale

    def _logpdf(self, x: Reals) -> Reals:
        return log_poisson_term(self._shape - 1, x / self._scale) - math.log(self._scale)

    def _cdf(self, x: Reals) -> Reals:
        return special.gammainc(self._shape, x / self._scale)

    def _sf(self, x: Reals) -> Reals:
        return special.gammaincc(self._shape, x / self._scale)

    def _quantile(self, below: Reals, above: Reals) -> Reals:
        # SciPy gives NaN for a subnormal shape, whose quantiles all round to 0.
        if self._shape < sys.float_info.min:
            return np.zeros_like(below)
        lower = special.gammaincinv(self._shape, below)
        return self._scale * np.where(
            below < above, lower, special.gammainccinv(self._shape, above)
        )
