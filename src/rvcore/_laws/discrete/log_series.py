"""The logarithmic series law."""

import math

import numpy as np

from rvcore._checks import real, require
from rvcore._driver.kernel import Kernel
from rvcore._laws.special import special
from rvcore._laws.univariate import IntegerLaw
from rvcore._types import Reals

# Up to this p, the tail is summed term by term.
_QUICKLY_CONVERGING = 0.625
_TERMS = 80
# B(2i) / (2i)!, for the Bernoulli numbers B.
_EULER_MACLAURIN = tuple(
    number / math.factorial(2 * i)
    for i, number in enumerate((1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6), 1)
)
_SMOOTH_FROM = 32


class LogSeries(IntegerLaw):
    """Probability ``p**k / (-k log(1 - p))`` for k = 1, 2, 3, ...

    The default method is ``kemp``, a mixture of geometric laws, from Kemp, "Efficient generation of
    logarithmically distributed pseudo-random variables" (1981).

    Parameters
    ----------
    p : float
        At least 0 and below 1. At 0 the value is always 1.

    Examples
    --------
    >>> round(rv.LogSeries(0.8).pmf(1), 4)
    0.4971
    """

    methods = ("kemp", "inversion")

    def __init__(self, p: float, *, method: str = "auto") -> None:
        number = real("p", p)
        require(0 <= number < 1, "p", p, "at least 0 and below 1")
        self._p = abs(number)
        self._at_one = self._p / -math.log1p(-self._p) if self._p else 1.0
        super().__init__({"p": self._p}, method)

    def _build(self, method: str) -> Kernel:
        return self._tabulated() if method == "inversion" else Kernel("log_series", self._p)

    def support(self) -> tuple[float, float]:
        return 1, math.inf if self._p else 1

    def mean(self) -> float:
        return self._at_one / (1 - self._p)

    def var(self) -> float:
        return self.mean() * float(self.sf(1)) / (1 - self._p)

    def _logpmf(self, k: Reals) -> Reals:
        log_power: Reals = np.where(k > 1, (k - 1) * np.log(self._p), 0)
        return log_power - np.log(k) + math.log(self._at_one)

    def _cdf(self, x: Reals) -> Reals:
        return 1 - self._sf(x)

    def _sf(self, x: Reals) -> Reals:
        tail = _summed_tail if self._p <= _QUICKLY_CONVERGING else _integrated_tail
        return self._at_one * tail(self._p, x + 1)


def _summed_tail(p: float, start: Reals) -> Reals:
    """The sum of ``p**(k - 1) / k`` from k = `start`."""
    total = np.zeros_like(start)
    for j in reversed(range(_TERMS)):
        total = total * p + 1 / (start + j)
    return total * p ** (start - 1)


def _integrated_tail(p: float, start: Reals) -> Reals:
    """The same sum by the Euler-Maclaurin formula, after the terms that are too steep for it."""
    decay, m = -math.log(p), np.maximum(start, _SMOOTH_FROM)
    # The size of the n-th derivative of p**m / m, relative to that function.
    derivative, correction = np.ones_like(m), np.full_like(m, 0.5)
    for n in range(1, 2 * len(_EULER_MACLAURIN)):
        derivative = decay**n + n / m * derivative
        if n % 2:
            correction += _EULER_MACLAURIN[n // 2] * derivative
    smooth = special.exp1(decay * m) + correction * p**m / m

    k = np.arange(_SMOOTH_FROM - 1, 0, -1)
    steep = np.append(0, np.cumsum(p**k / k))
    tail: Reals = (smooth + steep[(m - start).astype(np.intp)]) / p
    return tail
