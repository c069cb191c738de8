"""The reciprocal of a gamma variate."""

from __future__ import annotations

import math

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.gamma import gamma_estimate
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._numerics.elementwise import defined, sqrt


def _estimate(x: Reals, shape: float | None = None, scale: float | None = None) -> Params:
    found = gamma_estimate(1 / x, shape, scale and 1 / scale)
    return {"shape": found["shape"], "scale": scale or 1 / found["scale"]}


class PearsonV(ContinuousLaw):
    """Inverse gamma: density ``(scale / x)**shape exp(-scale / x) / (x gamma(shape))``.

    The default method is ``gamma``: `scale` over a variate from Marsaglia and Tsang, "A simple
    method for generating gamma variables" (2000).

    Parameters
    ----------
    shape, scale : float
        By name: positive and finite.

    Examples
    --------
    >>> rv.PearsonV(shape=3, scale=4).mean()
    2.0
    """

    _scipy_name = "invgamma"
    _families = (Family({"shape": SHAPE, "scale": SCALE}, POSITIVE, _estimate),)

    def __init__(self, *, shape: Parameter, scale: Parameter = 1, method: str = "auto") -> None:
        self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return defined(self._shape > 1, lambda: self._scale / (self._shape - 1), math.inf)

    def _var_formula(self) -> float:
        return defined(
            self._shape > 2, lambda: self.mean() / (self._shape - 2) * self.mean(), math.inf
        )

    def _std_formula(self) -> float:
        return defined(self._shape > 2, lambda: self.mean() / sqrt(self._shape - 2), math.inf)
