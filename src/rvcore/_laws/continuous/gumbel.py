"""The Gumbel law of maxima."""

import math

import numpy as np

from rvcore._laws.continuous.location_scale import LocationScaleLaw
from rvcore._laws.estimation import unbounded
from rvcore._laws.estimation.family import LOCATION, SCALE, Family


class Gumbel(LocationScaleLaw):
    """Density ``exp(-z - exp(-z)) / scale`` for ``z = (x - loc) / scale``, as of maxima.

    The default method, ``ziggurat``, is ``loc - scale log(E)``, where E is an
    exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> round(rv.Gumbel().mean(), 4)
    0.5772
    """

    _standard_mean = np.euler_gamma
    _standard_var = math.pi**2 / 6
    _scipy_name = "gumbel_r"
    _families = (Family({"loc": LOCATION, "scale": SCALE}, solve=unbounded.gumbel),)
