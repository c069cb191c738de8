"""The exponential autoregressive series."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import positive, real, require
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._processes.time_series.series import Series, lag_sizes


class EAR1(Series):
    """A stationary series of exponential values, with the correlation ``phi**k`` at lag k.

    ``X[t] = phi X[t-1]``, plus a new exponential with probability ``1 - phi``: Gaver and Lewis,
    "First-order autoregressive gamma sequences and point processes" (1980). The method,
    ``gaver-lewis``, takes one word a step.

    Parameters
    ----------
    phi : float
        At least 0 and under 1.
    mean : float
        Of every value. Positive, up to 1e300.

    Examples
    --------
    >>> series = rv.EAR1(0.5, mean=2)
    >>> series.autocovariance([0, 1, 2])
    array([4., 2., 1.])
    >>> series.sample(100, rng=1).shape
    (100,)
    """

    methods = ("gaver-lewis",)

    def __init__(self, phi: float, mean: float = 1, *, method: str = "auto") -> None:
        self._phi, self._mean = real("phi", phi), positive("mean", mean)
        require(0 <= self._phi < 1, "phi", phi, "at least 0 and under 1")
        require(self._mean <= 1e300, "mean", mean, "at most 1e300")
        super().__init__({"phi": self._phi, "mean": self._mean}, method)
        self._exponential = Prepared("exponential", self._mean)

    def autocovariance(self, lags: ArrayLike) -> Any:
        """Cov(X[t], X[t + lag]) for one lag, or for each of an array. Lag 0 is the variance."""
        result = self._phi ** lag_sizes(lags) * self._mean * self._mean
        return result if result.ndim else result.item()

    def _fill(self, out: NDArray[Any], steps: int, paths: int, reader: Reader) -> None:
        model = (self._exponential, self._phi, self._mean)
        run("ear1_paths", *model, out, steps, paths, reader=reader)
