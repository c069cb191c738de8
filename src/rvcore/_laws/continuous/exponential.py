"""The exponential law."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rvcore._arguments.parameters import gives_rate, reciprocal
from rvcore._arguments.types import Parameter
from rvcore._laws.base.affine import placed
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import NON_NEGATIVE, SCALE, Family
from rvcore._laws.estimation.summaries import average


class Exponential(ContinuousLaw):
    """Density ``rate exp(-rate x)`` for ``x >= 0``.

    The default method is the ziggurat of McFarland, "A modified ziggurat algorithm for generating
    exponentially and normally distributed pseudorandom numbers" (2016).

    Parameters
    ----------
    mean, rate : float
        Exactly one of them, by name: positive and finite. ``rate = 1 / mean``.

    Examples
    --------
    >>> rv.Exponential(rate=4).mean()
    0.25
    """

    _scipy_name = "expon"
    _families = (
        Family({"mean": SCALE}, NON_NEGATIVE, lambda x: {"mean": average(x)}, rate_of="mean"),
    )

    def __init__(
        self, *, mean: Parameter | None = None, rate: Parameter | None = None, method: str = "auto"
    ) -> None:
        if gives_rate("mean", mean, rate):
            self._row = (self._mean,) = (reciprocal(*self._checked(rate=rate)),)
        else:
            (self._mean,) = self._checked(mean=mean)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._mean

    def _var_formula(self) -> float:
        return self._mean * self._mean

    def _std_formula(self) -> float:
        return self._mean

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        return placed(cls(mean=scale), loc)
