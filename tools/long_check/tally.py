"""Counts and lagged products of a stream of values too long to keep."""

import numba
import numpy as np
from scipy import stats

from tests.support.fit import binned_pvalue
from tools.long_check.bins import CELL_SHIFT

# A lane of the engine comes round after 8 words, which is fewer values if each takes several.
LAGS = (1, 2, 3, 4, 5, 6, 7, 8, 16)
BLOCK = 2**16
_MEMORY = max(LAGS)


class Tally:
    def __init__(self, bins):
        self.bins = bins
        self.counts = np.zeros(len(bins.edges) + 1, np.int64)
        self.products = np.zeros(len(LAGS))
        self._tables = bins.guide(), np.append(bins.edges, np.inf), bins.scores()
        # The scores of the last values before a block, and then the block's.
        self._recent = np.zeros(_MEMORY + BLOCK, np.float32)

    def add(self, values):
        for start in range(0, len(values), BLOCK):
            block = values[start : start + BLOCK]
            _count(block, *self._tables, self.counts, self._recent[_MEMORY:])
            _add_products(self._recent, len(block), self.products)
            self._recent[:_MEMORY] = self._recent[len(block) : len(block) + _MEMORY]

    def fit_pvalue(self):
        up_to = np.cumsum(self.counts)
        return min(1.0, binned_pvalue(up_to[:-1], up_to[-1], self.bins.below, self.bins.above))

    def serial_pvalue(self):
        """For the largest rank correlation at any lag, by Bonferroni's bound."""
        z = self.products / np.sqrt(self.counts.sum() - np.array(LAGS))
        return min(1.0, len(LAGS) * 2 * stats.norm.sf(np.abs(z).max()))


@numba.njit
def _count(values, guide, edges, scores, counts, scored):
    for i in range(len(values)):
        value = np.float64(values[i])
        # Unsigned, or Numba would test each index for a negative one.
        place = np.uint64(guide[np.float64(value).view(np.uint64) >> CELL_SHIFT])
        while value > edges[place]:
            place += np.uint64(1)
        counts[place] += 1
        scored[i] = scores[place]


@numba.njit(fastmath=True)
def _add_products(recent, size, products):
    later = recent[_MEMORY:]
    for j, lag in enumerate(LAGS):
        earlier = recent[_MEMORY - lag :]
        total = np.float32(0)
        for i in range(size):
            total += later[i] * earlier[i]
        products[j] += total
