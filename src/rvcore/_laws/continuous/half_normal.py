"""The half-normal law."""

from __future__ import annotations

import math

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import NON_NEGATIVE, SCALE, Family
from rvcore._laws.estimation.summaries import root_mean_square
from rvcore._numerics.elementwise import sqrt


class HalfNormal(ContinuousLaw):
    """Density ``sqrt(2 / pi) exp(-(x / scale)**2 / 2) / scale`` for ``x >= 0``.

    The default method is the ziggurat of McFarland, "A modified ziggurat algorithm for generating
    exponentially and normally distributed pseudorandom numbers" (2016). ``rejection`` proposes
    from an exponential, and takes 1.3155 trials a variate.

    Parameters
    ----------
    scale : float
        The standard deviation of the normal that is folded: positive and finite.

    Examples
    --------
    >>> round(rv.HalfNormal(2).ppf(0.95), 2)
    3.92
    """

    _scipy_name = "halfnorm"
    _families = (Family({"scale": SCALE}, NON_NEGATIVE, lambda x: {"scale": root_mean_square(x)}),)

    def __init__(self, scale: Parameter = 1, *, method: str = "auto") -> None:
        (self._scale,) = self._checked(scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._scale * sqrt(2 / math.pi)

    def _std_formula(self) -> float:
        return self._scale * sqrt(1 - 2 / math.pi)
