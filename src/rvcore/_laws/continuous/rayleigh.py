"""The Rayleigh law."""

from __future__ import annotations

import math

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import POSITIVE, SCALE, Family
from rvcore._laws.estimation.summaries import root_mean_square
from rvcore._numerics.elementwise import sqrt


class Rayleigh(ContinuousLaw):
    """Density ``z exp(-z**2 / 2) / scale`` for ``z = x / scale >= 0``.

    The default method, ``ziggurat``, is ``scale sqrt(2 E)``, where E is an
    exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    scale : float
        The mode: positive and finite.

    Examples
    --------
    >>> round(rv.Rayleigh(2).ppf(0.5), 4)
    2.3548
    """

    _scipy_name = "rayleigh"
    _families = (
        Family({"scale": SCALE}, POSITIVE, lambda x: {"scale": root_mean_square(x) / math.sqrt(2)}),
    )

    def __init__(self, scale: Parameter = 1, *, method: str = "auto") -> None:
        (self._scale,) = self._checked(scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._scale * sqrt(math.pi / 2)

    def _std_formula(self) -> float:
        return self._scale * sqrt(2 - math.pi / 2)
