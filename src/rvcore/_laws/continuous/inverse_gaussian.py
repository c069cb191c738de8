"""The inverse Gaussian law."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.affine import placed
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import POSITIVE, SCALE, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import sqrt


def _estimate(x: Reals, mean: float | None = None, shape: float | None = None) -> Params:
    centre = average(x) if mean is None else mean
    if shape is None:
        shape = centre / average(x, lambda b: (b - centre) / centre * ((b - centre) / b))
    return {"mean": centre, "shape": shape}


class InverseGaussian(ContinuousLaw):
    """Density ``sqrt(shape / (2 pi x**3)) exp(-shape (x - mean)**2 / (2 mean**2 x))``, ``x > 0``.

    Also called Wald's distribution. The default method is from Michael, Schucany and Haas,
    "Generating random variates using transformations with multiple roots" (1976), in a form that
    does not cancel.

    Parameters
    ----------
    mean, shape : float
        Positive and finite. The variance is ``mean**3 / shape``.

    Examples
    --------
    >>> passage = rv.InverseGaussian(1, 4)
    >>> passage.var(), round(passage.cdf(1), 4)
    (0.25, 0.5944)
    """

    _scipy_name = "invgauss"
    _families = (
        Family(
            {"mean": SCALE, "shape": SCALE},
            POSITIVE,
            _estimate,
            moments=lambda mean, sd: {"mean": mean, "shape": mean * (mean / sd) ** 2},
        ),
    )

    def __init__(self, mean: Parameter, shape: Parameter, *, method: str = "auto") -> None:
        self._mean, self._shape = self._checked(mean=mean, shape=shape)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._mean

    def _std_formula(self) -> float:
        return self._mean * (sqrt(self._mean) / sqrt(self._shape))

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (mu,) = shapes
        return placed(cls(mu * scale, scale), loc)
