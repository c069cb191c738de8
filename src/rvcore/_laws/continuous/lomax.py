"""The Lomax law, or Pareto type II."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.continuous.power_tail import PowerTailLaw
from rvcore._laws.estimation.family import NON_NEGATIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.optimise import crossing


def _estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    """The shape is a formula in the scale, whose profile can have more than one peak."""
    if scale is not None:
        return {"shape": 1 / average(x, lambda block: np.log1p(block / scale))}
    mean = average(x)
    y = x * (1 / mean)

    def profile(step: float) -> tuple[float, float, float]:
        """The likelihood, its slope and the shape."""
        z = y * math.exp(-step)
        logs = average(z, np.log1p)
        a = shape or 1 / logs
        return math.log(a) - step - (a + 1) * logs, (a + 1) * average(z / (1 + z)) - 1, a

    # At the top of this range the law is the exponential, to rounding.
    steps = np.arange(math.log(y[y > 0].min()) - 3, 12, 1.5).tolist()
    if shape is not None:
        step = crossing(lambda t: profile(t)[1])
    else:
        rising = [profile(t)[1] > 0 for t in steps]
        turns = [t for t, a, b in zip(steps, rising, rising[1:], strict=False) if a and not b]
        peaks = [t + 0.75 + crossing(lambda u, t=t: profile(t + 0.75 + u)[1], 0.75) for t in turns]  # type: ignore[misc]
        step = max([*peaks, 30.0], key=lambda t: profile(t)[0])
    return {"shape": profile(step)[2], "scale": mean * math.exp(step)}


class Lomax(PowerTailLaw):
    """Density ``shape scale**shape / (scale + x)**(shape + 1)`` for ``x >= 0``.

    The default method, ``ziggurat``, is ``scale (exp(E / shape) - 1)``, where E is an
    exponential from the ziggurat of McFarland (2016).
    ``composition`` draws a rate from a gamma distribution, and then an exponential with that rate.

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite.

    Examples
    --------
    >>> rv.Lomax(shape=3, scale=2).mean()
    1.0
    """

    _scipy_name = "lomax"
    _families = (
        Family(
            {"shape": SHAPE, "scale": SCALE}, NON_NEGATIVE, _estimate, moments_need="0 < mean < sd"
        ),
    )

    def _row_for(self, method: str) -> tuple[Any, ...]:
        if method == "composition":
            return Prepared("gamma", self._shape, 1), self._scale
        return self._row
