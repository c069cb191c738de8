"""Grouped data."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, require, require_each
from rvcore._arguments.labels import warn_if_by_frequency
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.data.observations import real_observations
from rvcore._laws.data.piecewise import PiecewiseUniform
from rvcore._numerics.lookups import cumulative_of, cutpoints_of, default_cutpoint_count
from rvcore._numerics.weights import scaled_weights, weights_from_cdf


class Histogram(PiecewiseUniform):
    """Each bin with probability proportional to its count, and uniform within it.

    The one method is ``inversion``. It finds the bin in O(1) with the guide table of Fishman and
    Moore, "Sampling from a discrete distribution while preserving monotonicity" (1984).

    Parameters
    ----------
    counts : sequence of floats
        Non-negative and finite, not all zero. They are counts or probabilities, not the heights
        that ``density=True`` gives for bins of unequal width. An empty bin is never drawn from.
    edges : sequence of floats
        Finite and ascending, one more than there are counts. A bin between equal edges puts its
        probability on that one value, and the distribution then has no ``pdf``.

    Examples
    --------
    >>> repair = rv.Histogram([31, 10, 25, 34], [0.25, 0.5, 1, 1.5, 2])
    >>> round(repair.sample(rng=rv.Replay([0.83])), 2)
    1.75
    >>> rv.Histogram(*np.histogram([1, 2, 2, 5], bins=2)).cdf(3)
    0.75
    """

    def __init__(self, counts: ArrayLike, edges: ArrayLike, *, method: str = "auto") -> None:
        given = kept_vector("counts", counts)
        warn_if_by_frequency("counts", counts)
        weights, total = scaled_weights("counts", given)
        bounds, wanted = _ascending(edges), len(given) + 1
        require(len(bounds) == wanted, "len(edges)", len(bounds), f"{wanted}, one more than counts")
        self._set_bins(weights, total, bounds)
        super().__init__({"counts": given, "edges": bounds}, method)

    @classmethod
    def from_cdf(cls, cumulative: ArrayLike, edges: ArrayLike, *, method: str = "auto") -> Self:
        """From the probability up to each edge, which ends at 1, as in Arena's ``CONT``.

        As in Arena, a first probability above 0 belongs to the first edge itself. A leading 0 may
        be left out, so that `edges` is the longer by one.

        >>> rv.Histogram.from_cdf([0, 0.5, 1], [10, 20, 40]).ppf(0.75)
        30.0
        """
        counts, bounds = weights_from_cdf("cumulative", cumulative), _ascending(edges)
        allowed = f"{len(counts)}, as for cumulative, or one more"
        require(len(bounds) - len(counts) in (0, 1), "len(edges)", len(bounds), allowed)
        if len(bounds) > len(counts):
            return cls(counts, bounds, method=method)
        if counts[0] == 0:
            return cls(counts[1:], bounds, method=method)
        return cls(counts, np.append(bounds[0], bounds), method=method)

    def _build(self, method: str) -> Prepared:
        count = default_cutpoint_count(len(self._weights))
        up_to_edge = np.append(0.0, cumulative_of(self._weights))
        cutpoints = cutpoints_of(up_to_edge, count)
        return self._confined("histogram", up_to_edge, cutpoints, count, self._edges)


def _ascending(edges: ArrayLike) -> Reals:
    bounds = real_observations("edges", edges)
    rising = np.diff(bounds, prepend=bounds[0]) >= 0
    require_each("edges", bounds, rising, "at least the entry before it")
    return bounds
