"""The Cauchy law."""

import math

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.continuous.location_scale import LocationScaleLaw
from rvcore._laws.estimation.family import LOCATION, SCALE, Family, Params


def _starts(x: Reals, loc: float | None = None, scale: float | None = None) -> list[Params]:
    if scale is not None:
        # With a small scale, each cluster is a peak.
        places = np.quantile(x, np.linspace(0, 1, 201), method="nearest")
        depths = [np.log(np.hypot(scale, x - place)).sum() for place in places]
        return [{"loc": place} for place in places[np.argsort(depths)[:5]].tolist()]
    centre = float(np.median(x)) if loc is None else loc
    if 2 * (ties := int(np.sum(x == centre))) > len(x):
        raise ValueError(
            f"data must not be mostly identical to fit Cauchy, got {ties} times {centre!r}"
        )
    return [{"loc": centre, "scale": float(np.median(np.abs(x - centre)))}]


class Cauchy(LocationScaleLaw):
    """Density ``1 / (pi scale (1 + z**2))`` for ``z = (x - loc) / scale``. It has no mean.

    The default method is inversion: ``loc + scale tan(pi (U - 1/2))``. ``normal-ratio`` divides
    one standard normal by another.

    Parameters
    ----------
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.Cauchy(3, 2).cdf(5)
    0.75
    """

    _standard_mean = _standard_var = math.nan
    _scipy_name = "cauchy"
    _families = (
        Family(
            {"loc": LOCATION, "scale": SCALE},
            starts=_starts,
            moments_need="quantiles instead, as it has no moments",
        ),
    )
