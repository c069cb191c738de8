"""Bins for a law, and the guide table that finds a value's bin in one look-up."""

import numpy as np
from scipy import stats

from tests.support.fit import TAIL_LEVELS

CENTRAL_LEVELS = np.arange(1, 1024) / 1024
# A cell holds the floats that share their sign, their exponent and ten more bits.
CELL_SHIFT = np.uint64(42)
_LARGEST = np.finfo(float).max


class Bins:
    """Bin i holds the values above edges[i - 1] and up to edges[i].

    The first bin and the last lie outside the support, and take infinities and NaN too.
    """

    def __init__(self, reference):
        self.discrete = isinstance(reference.dist, stats.rv_discrete)
        inner = _whole_edges(reference) if self.discrete else _quantile_edges(reference)
        low, high = np.clip(reference.support(), -_LARGEST / 2, _LARGEST / 2)
        inner = inner[(low <= inner) & (inner < high)]
        self.edges = np.concatenate([[np.nextafter(low, -np.inf)], inner, [high]])
        self.below = np.concatenate([[0], reference.cdf(inner), [1]])
        self.above = np.concatenate([[1], reference.sf(inner), [0]])

    def guide(self):
        """For each cell, the bin of its lowest value."""
        cells = np.arange(2 ** (64 - int(CELL_SHIFT)), dtype=np.uint64)
        return np.searchsorted(self.edges, _lowest_in(cells)).astype(np.uint16)

    def scores(self):
        """Each bin's middle rank, scaled so that a value's score has mean 0 and variance 1."""
        masses = np.diff(self.below, prepend=0, append=1)
        centred = np.cumsum(masses) - masses / 2 - 0.5
        return (centred / np.sqrt(masses @ centred**2)).astype(np.float32)


def _whole_edges(reference):
    rarest = TAIL_LEVELS[-1]
    return np.arange(reference.ppf(rarest) - 1, reference.isf(rarest) + 1)


def _quantile_edges(reference):
    # Central edges move to the borders of cells, so that the look-up alone finds their bins.
    cells = reference.ppf(CENTRAL_LEVELS).view(np.uint64) >> CELL_SHIFT
    central = np.nextafter(_lowest_in(cells), -np.inf)
    tails = reference.ppf(TAIL_LEVELS), reference.isf(TAIL_LEVELS)
    return np.unique(np.concatenate([central, *tails]))


def _lowest_in(cells):
    first = cells << CELL_SHIFT
    last = first | np.uint64(2 ** int(CELL_SHIFT) - 1)
    return np.where(np.signbit(first.view(float)), last, first).view(float)
