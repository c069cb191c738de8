"""A law's probabilities where floats skip integers, which its curve cannot tell apart."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Integers, Reals
from rvcore._laws.base.affine import Affine
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.composite.clipped import Clipped
from rvcore._laws.composite.mixture import Mixture
from rvcore._laws.composite.reweighted import Reweighted, listing_of
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._numerics.special import portable

# A line between neighbouring floats is then within 1e-8 of the log probability.
_MOST_BEND = 8e-8


class UnresolvedError(Exception):
    """The probabilities of single integers are not known."""


def blur_at(dist: Any, x: float) -> float:
    """How far the curve of an integer law may move a value near x, here or in a part."""
    if math.isinf(x):
        return 0
    own = math.ulp(x) if abs(x) >= SPARSE_FLOATS else 0
    if not dist._depth:
        return own
    if isinstance(dist, Affine) and dist._scale:
        return max(own, abs(dist._scale) * blur_at(dist._dist, (x - dist._shift) // dist._scale))
    if isinstance(dist, Mixture):
        return max(blur_at(each, x) for each in dist._parts)
    return blur_at(dist._dist, x) if isinstance(dist, Reweighted | Clipped) else own


def log_masses(dist: Any, values: Integers) -> Reals:
    """For ascending values that lie close together."""
    low, high = dist.support()
    inside = (values >= low) & (values <= high)
    found = np.full(len(values), -math.inf)
    if inside.any():
        found[inside] = _within_support(dist, values[inside])
    return found


def _within_support(dist: Any, values: Integers) -> Any:
    if listing := listing_of(dist):
        return portable("log", listing.pmf(values))
    if isinstance(dist, DiscreteUniform):
        return dist.logpmf(values)
    if isinstance(dist, Affine) and dist._scale:
        return _of_affine(dist, values)
    if isinstance(dist, Mixture):
        logs = [log_masses(each, values) for each in dist._parts]
        top = np.nan_to_num(np.max(logs, axis=0))
        shares = zip(dist._weights / dist._total, logs, strict=True)
        return top + portable("log", sum(w * portable("exp", own - top) for w, own in shares))
    if cut := getattr(dist, "_cut", None):
        if cut.substitute is not None:
            return log_masses(cut.substitute, values)
        if cut.interval.mass:
            return log_masses(dist._dist, values) - portable("log", cut.interval.mass)
    if not (blur := max(blur_at(dist, values.item(0)), blur_at(dist, values.item(-1)))):
        return dist.logpmf(values)
    if not isinstance(dist, IntegerLaw):
        raise UnresolvedError
    return _between_floats(dist, values, int(blur))


def _of_affine(dist: Any, values: Integers) -> Reals:
    moved = values.astype(object) - dist._shift
    inner = moved // dist._scale
    possible = (moved % dist._scale == 0) & (inner >= -(2**63)) & (inner < 2**63)
    order = slice(None, None, 1 if dist._scale > 0 else -1)
    found = np.full(len(values), -math.inf)
    found[possible] = log_masses(dist._dist, inner[possible].astype(np.int64)[order])[order]
    return found


def _between_floats(dist: Any, values: Integers, step: int) -> Reals:
    cell, rest = np.divmod(values, step)
    nodes = np.arange(cell[0], cell[-1] + 3)
    heights = dist.logpmf(nodes * float(step))
    noise = 2**-46 * np.abs(heights).max()
    if not noise < math.inf or np.abs(np.diff(heights, 2)).max() > _MOST_BEND + noise:
        raise UnresolvedError
    place = cell - cell[0]
    return np.asarray(heights[place] + np.diff(heights)[place] * (rest / step))
