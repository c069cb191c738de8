"""The Pareto law."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.continuous.power_tail import PowerTailLaw
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.likelihood import require_inside
from rvcore._laws.estimation.summaries import average


def _estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    low = float(x.min()) if scale is None else scale
    require_inside(x, low, math.inf, f"to fit Pareto with scale={scale!r}")
    return {"shape": shape or 1 / average(x, lambda block: np.log(block / low)), "scale": low}


class Pareto(PowerTailLaw):
    """Density ``shape scale**shape / x**(shape + 1)`` for ``x >= scale``.

    NumPy's ``pareto`` starts at 0, and is `Lomax`.
    The default method, ``ziggurat``, is ``scale exp(E / shape)``, where E is an
    exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite.

    Examples
    --------
    >>> rv.Pareto(shape=3, scale=2).mean()
    3.0
    """

    _scipy_name = "pareto"
    _families = (Family({"shape": SHAPE, "scale": SCALE}, POSITIVE, _estimate),)
