"""The Laplace law."""

from rvcore._laws.continuous.location_scale import LocationScaleLaw
from rvcore._laws.estimation import unbounded
from rvcore._laws.estimation.family import LOCATION, SCALE, Family


class Laplace(LocationScaleLaw):
    """Density ``exp(-abs(x - loc) / scale) / (2 scale)``.

    The default method takes a sign and an exponential from one word, by the ziggurat of McFarland
    (2016). ``composition`` reads two uniforms: ``log(V)`` if ``U < 1/2``, and else ``-log(V)``.

    Parameters
    ----------
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.Laplace(3, 2).var()
    8.0
    """

    _standard_var = 2.0
    _scipy_name = "laplace"
    _families = (Family({"loc": LOCATION, "scale": SCALE}, solve=unbounded.laplace),)
