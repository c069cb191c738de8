"""The curve of a list of values, or of a histogram."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._numerics.lookups import cumulative_of

# As in _c/kernels/data/bins_curve.c.
_GROUP = 16


class Masses(NamedTuple):
    """Each bin's probability, and that before it and from it on, with an entry for the end."""

    at: Reals
    before: Reals
    onward: Reals


def masses_of(weights: Reals, total: float) -> Masses:
    onward = np.append(cumulative_of(weights[::-1].copy())[::-1], 0.0)
    return Masses(weights / total, np.append(0.0, cumulative_of(weights)), onward)


def _groups_of(masses: Reals) -> Reals:
    levels = [np.empty(0)]
    while len(masses) >= 2 * _GROUP:
        whole = masses[: len(masses) // _GROUP * _GROUP].reshape(-1, _GROUP)
        # Unlike `sum`, it adds in one order on every machine.
        masses = whole.cumsum(axis=1)[:, -1]
        levels.append(masses)
    return np.concatenate(levels)


def bins_curve(left: NDArray[Any], right: NDArray[Any], masses: Masses) -> Prepared:
    """For bins in order and of positive mass. A list of values is its own `left` and `right`."""
    export = "integer_bins_curve" if left.dtype == np.int64 else "real_bins_curve"
    starts = np.ascontiguousarray(left, np.float64)
    ends = starts if right is left else np.ascontiguousarray(right)
    has_atoms = bool((starts == ends).any())
    return Prepared(export, starts, ends, *masses, len(starts), has_atoms, _groups_of(masses.at))
