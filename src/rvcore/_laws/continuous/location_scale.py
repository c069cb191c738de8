"""What the laws with only a location and a scale share."""

from __future__ import annotations

from typing import ClassVar

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import ContinuousLaw
from rvcore._numerics.elementwise import sqrt


class LocationScaleLaw(ContinuousLaw):
    """A subclass states its moments for location 0 and scale 1."""

    _standard_mean: ClassVar[float] = 0.0
    _standard_var: ClassVar[float]

    def __init__(self, loc: Parameter = 0, scale: Parameter = 1, *, method: str = "auto") -> None:
        self._loc, self._scale = self._checked(loc=loc, scale=scale)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._loc + self._scale * self._standard_mean

    def _var_formula(self) -> float:
        return self._standard_var * self._scale * self._scale

    def _std_formula(self) -> float:
        return sqrt(self._standard_var) * self._scale
