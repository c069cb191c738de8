"""The Poisson law."""

import math

import numpy as np

from rvcore._checks import INT64_MAX, non_negative, require
from rvcore._driver.kernel import Kernel
from rvcore._laws.special import log_poisson_term, special
from rvcore._laws.univariate import IntegerLaw
from rvcore._types import Integers, Reals

# Ten standard deviations short of the largest int64, as in NumPy.
LARGEST_MEAN = INT64_MAX - 10 * math.sqrt(INT64_MAX)

_RANGES = {"search": (0, 1e6), "ptrs": (10, LARGEST_MEAN)}


class Poisson(IntegerLaw):
    """Probability ``lam**k exp(-lam) / k!`` for k = 0, 1, 2, ...

    The default method is ``search`` up to a mean of 400, from Kemp, "A modal method for generating
    binomial variables" (1986). Beyond that it is ``ptrs``, from Hörmann, "The transformed
    rejection method for generating Poisson random variables" (1993).

    Parameters
    ----------
    lam : float
        The mean, from 0 to 9.2e18.

    Examples
    --------
    >>> rv.Poisson(2).ppf(0.313)
    1
    """

    methods = tuple(_RANGES)

    def __init__(self, lam: float, *, method: str = "auto") -> None:
        self._lam = non_negative("lam", lam)
        require(self._lam <= LARGEST_MEAN, "lam", lam, f"at most {LARGEST_MEAN}")
        super().__init__({"lam": self._lam}, method)

    def _default_method(self) -> str:
        return str(Kernel("poisson", self._lam).method)

    def _build(self, method: str) -> Kernel:
        low, high = _RANGES[method]
        allowed = f"from {low:g} to {high:g} for method {method!r}"
        require(low <= self._lam <= high, "lam", self._lam, allowed)
        return Kernel(f"poisson_{method}", self._lam)

    def support(self) -> tuple[float, float]:
        return 0, math.inf if self._lam else 0

    def mean(self) -> float:
        return self._lam

    def var(self) -> float:
        return self._lam

    def _logpmf(self, k: Reals) -> Reals:
        return log_poisson_term(k, self._lam)

    def _cdf(self, x: Reals) -> Reals:
        return special.gammaincc(x + 1, self._lam)

    def _sf(self, x: Reals) -> Reals:
        return special.gammainc(x + 1, self._lam)

    def _quantile(self, below: Reals, above: Reals) -> Integers:
        low, high = np.zeros(below.shape, np.int64), np.full(below.shape, INT64_MAX)
        while (low < high).any():
            middle = low + (high - low) // 2
            reached = np.where(below < above, self.cdf(middle) >= below, self.sf(middle) <= above)
            low, high = np.where(reached, low, middle + 1), np.where(reached, middle, high)
        return high
