"""The Gompertz law."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.functions import Moments, curve_moments
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import NON_NEGATIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import average, width_above
from rvcore._numerics.elementwise import greater
from rvcore._numerics.optimise import crossing


def _estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    """The likelihood is concave in ``1 / scale``, with the shape fixed or at its best."""
    if scale is not None:
        return {"shape": 1 / average(x / scale, np.expm1)}
    top = width_above(x, 0.0)
    y = x / top
    mean = average(y)

    def score(step: float) -> float:
        rate = math.exp(step)
        # Both sums are over exp(rate), which may overflow.
        weights = np.exp(rate * (y - 1))
        if shape is None:
            factor = 1 / average(weights * -np.expm1(-rate * y))
        else:
            factor = float(np.exp(rate + math.log(shape)))
        return 1 / rate + mean - factor * average(weights * y)

    # With an sd of the mean or more, the likelihood rises towards the exponential law.
    is_limit = shape is None and average(y, np.square) >= 2 * mean * mean
    rate = 1e-13 if is_limit else math.exp(crossing(score, 30 if shape is None else 700))
    return {"shape": 1 / average(rate * y, np.expm1), "scale": top / rate}


class Gompertz(ContinuousLaw):
    """Survival function ``exp(-shape (exp(z) - 1))`` for ``z = x / scale >= 0``.

    This is the distribution of Gompertz, "On the nature of the function expressive of the
    distribution of human mortality" (1825), and SciPy's ``gompertz``. The rate of failure starts at
    ``shape / scale``, and grows by a factor of e in each `scale`. The default method, ``ziggurat``,
    is ``scale log(1 + E / shape)``, where E is an exponential from the ziggurat of McFarland
    (2016).

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite.

    Examples
    --------
    >>> round(rv.Gompertz(shape=3e-4, scale=11).median(), 1)
    85.2
    """

    _scipy_name = "gompertz"
    _families = (
        Family(
            {"shape": SHAPE, "scale": SCALE},
            NON_NEGATIVE,
            _estimate,
            moments_need="mean / 500 < sd < mean",
        ),
    )

    def __init__(self, *, shape: Parameter, scale: Parameter = 1, method: str = "auto") -> None:
        self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)

    @lazy
    def _moments(self) -> Moments:
        """At the scale that keeps them near 1, as the variance has no closed form."""
        twin = Gompertz(shape=self._shape, scale=greater(self._shape, 1))
        return curve_moments(twin._curve, twin._batch_shape)

    def _mean_formula(self) -> float:
        return self._scale / greater(self._shape, 1) * self._moments.mean

    def _std_formula(self) -> float:
        return self._scale / greater(self._shape, 1) * self._moments.std
