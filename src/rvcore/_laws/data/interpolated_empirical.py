"""Linear interpolation between the sorted observations."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from rvcore._driver.prepared import Prepared
from rvcore._laws.data.observations import real_observations
from rvcore._laws.data.piecewise import PiecewiseUniform


class InterpolatedEmpirical(PiecewiseUniform):
    """Uniform on each of the n - 1 gaps between sorted observations, all equally likely.

    The distribution function is (i - 1) / (n - 1) at the i-th smallest observation, so ``ppf`` is
    ``np.quantile`` of the data. The one method is ``inversion``, in O(1) without a search: Law and
    Kelton, *Simulation Modeling and Analysis*.

    A value observed k times has probability (k - 1) / (n - 1) of its own, and the distribution then
    has no ``pdf``. No variate lies outside the range of the data.

    Parameters
    ----------
    data : sequence of floats
        Finite, and in any order.

    Examples
    --------
    >>> round(rv.InterpolatedEmpirical([4, 1, 6]).sample(rng=rv.Replay([0.73])), 2)
    4.92
    """

    def __init__(self, data: ArrayLike, *, method: str = "auto") -> None:
        given = real_observations("data", data)
        # Adding zero removes -0.0, which sorts differently from one CPU to another.
        edges = np.sort(given if len(given) > 1 else np.repeat(given, 2)) + 0.0
        self._set_bins(np.ones(len(edges) - 1), len(edges) - 1, edges)
        super().__init__({"data": given}, method)

    def _build(self, method: str) -> Prepared:
        return self._confined("interpolated_empirical", self._edges, len(self._weights))
