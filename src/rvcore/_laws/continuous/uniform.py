"""The uniform law."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from rvcore._arguments.types import Parameter
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation import bounded
from rvcore._laws.estimation.family import LOCATION, Family
from rvcore._numerics.elementwise import sqrt
from rvcore._numerics.wide import Wide


class Uniform(ContinuousLaw):
    """Density ``1 / (high - low)`` from `low` up to, but not including, `high`.

    Drawn by inversion, from the top 53 bits of one word.

    Parameters
    ----------
    low, high : float
        Finite, with ``low <= high`` and a finite difference. Equal ends give a constant.

    Examples
    --------
    >>> rv.Uniform(2, 6).sample(rng=rv.Replay([0.25]))
    3.0
    """

    _scipy_name = "uniform"
    _families = (Family({"low": LOCATION, "high": LOCATION}, solve=bounded.ends),)

    def __init__(self, low: Parameter = 0, high: Parameter = 1, *, method: str = "auto") -> None:
        self._low, self._high = self._checked(low=low, high=high)
        self._set_up(method)

    @property
    def _width(self) -> Any:
        return self._high - self._low

    def _build(self, method: str) -> Prepared:
        return super()._build(method).within((self._low, math.nextafter(self._high, self._low)))

    def _mean_formula(self) -> float:
        return self._low + self._width / 2

    def _var_formula(self) -> float:
        return (Wide(self._width) * self._width / 12).rounded()

    def _std_formula(self) -> float:
        return self._width / sqrt(12)

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        return cls(loc, loc + scale)
