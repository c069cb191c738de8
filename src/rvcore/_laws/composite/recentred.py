"""The moments of a composite whose density spans few floats.

Floats are dense around 0, so the same law is moved there and measured again.
"""

from typing import Any

import numpy as np

from rvcore._laws.base.affine import Affine
from rvcore._laws.base.composite import Composite
from rvcore._laws.base.functions import Moments, curve_moments, unwrapped
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.normal import Normal

# Parameters that move with their law.
_PLACES = frozenset({"loc", "low", "mode", "high"})
# The share of its mean under which a standard deviation may lose digits to the floats' spacing.
_NARROW = 2.0**-20


class _ImmovableError(Exception):
    pass


def _moved(law: Univariate[Any], origin: Any, ranked: bool = False) -> Univariate[Any]:
    """The law of X - origin, with the origin taken from its parameters rather than its values.

    Shifting values will do for a part that finds its own moments, but not for a `ranked` density:
    an order statistic would integrate the steps that rounding makes.
    """
    given = law.params
    ranked |= "rank" in given
    if law._density_name == "pmf":
        return Affine(law, 1, -origin)
    if isinstance(law, Affine):
        scale, shift = given["scale"], given["shift"] - origin
        # Unless the shift explains the origin, it is the part that lies far from 0.
        far = (np.abs(shift) > _NARROW * np.abs(origin)) & (origin != 0) & (scale != 0)
        if not np.any(far):
            return Affine(given["dist"], scale, shift)
        inner = unwrapped(np.where(far, np.divide(-shift, scale), 0))
        return Affine(_moved(given["dist"], inner, ranked), scale, shift + scale * inner)
    places = {"mean"} if isinstance(law, Normal) else _PLACES & given.keys()
    changed = {name: given[name] - origin for name in places}
    if "components" in given:
        changed["components"] = [_moved(each, origin, ranked) for each in given["components"]]
    elif isinstance(law, Composite) and "dist" in given:
        changed["dist"] = _moved(given["dist"], origin, ranked)
    if not changed and ranked:
        raise _ImmovableError
    return type(law)(**given | changed) if changed else Affine(law, 1, -origin)


def moments_of(law: Composite) -> Moments:
    """From its curve. If a narrow part has no location to move, the error says what is lost."""
    found = curve_moments(law._curve, law._batch_shape)
    if law._density_name == "pmf":
        return found
    with np.errstate(all="ignore"):
        # The first mean may be a float off, and so still far from a yet narrower law.
        origin, own = 0.0, found
        for _ in range(2):
            narrow = own.std < _NARROW * np.abs(own.mean)
            narrow &= own.error > 1e-10 * own.std
            if not np.any(narrow):
                break
            origin = unwrapped(np.where(narrow, origin + own.mean, origin))
            try:
                own = curve_moments(_moved(law, origin)._curve, law._batch_shape)
            except (_ImmovableError, ValueError):
                break
            better = narrow & (own.error < found.error)
            pairs = zip((origin + own.mean, own.std, own.error), found, strict=True)
            found = Moments(*(unwrapped(np.where(better, *pair)) for pair in pairs))
    return found
