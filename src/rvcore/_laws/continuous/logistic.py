"""The logistic law."""

import math

from rvcore._laws.continuous.location_scale import LocationScaleLaw
from rvcore._laws.estimation import unbounded
from rvcore._laws.estimation.family import LOCATION, SCALE, Family


class Logistic(LocationScaleLaw):
    """Density ``exp(-z) / (1 + exp(-z))**2 / scale`` for ``z = (x - loc) / scale``.

    Drawn by inversion: ``loc + scale log(U / (1 - U))``.

    Parameters
    ----------
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.Logistic(3, 2).sample(rng=rv.Replay([0.5]))
    3.0
    """

    _standard_var = math.pi**2 / 3
    _scipy_name = "logistic"
    _families = (
        Family(
            {"loc": LOCATION, "scale": SCALE},
            solve=unbounded.logistic,
            starts=lambda x, **fixed: [unbounded.laplace(x, **fixed)],
        ),
    )
