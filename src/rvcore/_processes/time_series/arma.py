"""Gaussian autoregressive moving-average series."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import (
    finite,
    kept_vector,
    non_negative,
    require,
    require_each,
)
from rvcore._arguments.memory import require_room
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._processes.time_series.autoregression import Autoregression
from rvcore._processes.time_series.series import Series, lag_sizes

# Seeded values depend on these two, in their last bits.
_BLOCK = 1024
_MOST_VARIANCE_TO_LEAP = 1e4


def _coefficients(name: str, values: ArrayLike) -> Reals:
    array = kept_vector(name, values, allow_empty=True)
    require_each(name, array, np.isfinite(array), "finite")
    return array


class ARMA(Series):
    """The Gaussian ARMA(p, q) series, stationary from its first value.

    With ``Y = X - mean`` and independent normal noise ``e``::

        Y[t] = ar[0] Y[t-1] + ... + ar[p-1] Y[t-p] + e[t] + ma[0] e[t-1] + ... + ma[q-1] e[t-q]

    The method, ``durbin-levinson``, takes a moving average of an autoregression whose first p
    values come from their exact joint distribution (Durbin, "The fitting of time-series models",
    1960). There is no burn-in: a path takes ``steps + q`` normals. Set-up takes O(p**2) time.

    Parameters
    ----------
    ar : sequence of float
        ``[0.75]`` is positive correlation. The roots of ``1 - ar[0] z - ar[1] z**2 - ...`` must
        lie outside the unit circle, with no partial autocorrelation within 1e-15 of 1 or -1.
    ma : sequence of float
        Any: they need not be invertible, and may share factors with `ar`.
    sd : float
        Of the noise, not of the series.
    mean : float

    Examples
    --------
    >>> series = rv.ARMA(ar=[0.5], sd=3, mean=10)
    >>> series.autocovariance([0, 1, 2])
    array([12.,  6.,  3.])
    >>> series.sample(100, size=4, rng=1).shape
    (4, 100)
    """

    methods = ("durbin-levinson",)

    def __init__(
        self,
        ar: ArrayLike = (),
        ma: ArrayLike = (),
        sd: float = 1,
        mean: float = 0,
        *,
        method: str = "auto",
    ) -> None:
        ar, ma = _coefficients("ar", ar), _coefficients("ma", ma)
        sd, mean = non_negative("sd", sd), finite("mean", mean)
        super().__init__({"ar": ar, "ma": ma, "sd": sd, "mean": mean}, method)
        require_room(f"ar of length {len(ar)}", len(ar) ** 2)
        self._autoregression = Autoregression(ar)
        weights = [sd * weight for weight in (1, *ma.tolist())]
        reach = abs(mean) + 40 * math.sqrt(self._autoregression.variance) * sum(map(abs, weights))
        require(reach < math.inf, "sd", sd, "small enough, given ar, ma and mean, not to overflow")
        self._weights = np.array(weights)
        self._normal = Prepared("normal", 0.0, 1.0)

    def autocovariance(self, lags: ArrayLike) -> Any:
        """Cov(X[t], X[t + lag]) for one lag, or for each of an array. Lag 0 is the variance."""
        sizes = lag_sizes(lags)
        distinct, places = np.unique(sizes.ravel(), return_inverse=True)
        found = self._autoregression.autocovariances(self._weights, [int(k) for k in distinct])
        result = np.array(found)[places].reshape(sizes.shape)
        return result if result.ndim else result.item()

    def _routine_arguments(self, steps: int, paths: int) -> tuple[Any, ...]:
        """An `arma` of kernels/processes/arma.c."""
        inner, weights = self._autoregression, self._weights
        p, q, leaps = inner.order, len(weights) - 1, int(inner.variance <= _MOST_VARIANCE_TO_LEAP)
        model = (self._normal, inner.predictors, weights, p, q, self._params["mean"], leaps)
        return *model, np.zeros(max(p, q) + 2 * _BLOCK + 8), _BLOCK, steps, paths

    def _fill(self, out: NDArray[Any], steps: int, paths: int, reader: Reader) -> None:
        run("arma_paths", *self._routine_arguments(steps, paths), out, reader=reader)
