"""What the Pareto and Lomax laws share: they differ only in where they start."""

from __future__ import annotations

import math

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import ContinuousLaw
from rvcore._numerics.elementwise import defined, sqrt


class PowerTailLaw(ContinuousLaw):
    """``sf(x) = (1 + y / scale)**-shape``, where y is the distance from the lowest value."""

    def __init__(self, *, shape: Parameter, scale: Parameter = 1, method: str = "auto") -> None:
        self._shape, self._scale = self._checked(shape=shape, scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return defined(
            self._shape > 1, lambda: self._ends()[0] + self._scale / (self._shape - 1), math.inf
        )

    def _std_formula(self) -> float:
        shape = self._shape
        return defined(
            shape > 2, lambda: self._scale / (shape - 1) * sqrt(shape / (shape - 2)), math.inf
        )
