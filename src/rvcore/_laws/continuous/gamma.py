"""The gamma law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.limits import require_for
from rvcore._arguments.parameters import (
    positive,
    scale_or_rate,
)
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation import lifetimes
from rvcore._laws.estimation.family import POSITIVE, SCALE, SHAPE, Family
from rvcore._numerics.elementwise import (
    sqrt,
)
from rvcore._numerics.wide import Wide

# Fishman's trials grow as the root of the shape: about 1100 here.
_RANGES = {"ahrens-dieter": (0, 1), "cheng": (1, math.inf), "fishman": (1, 1e6)}


class GammaLaw(ContinuousLaw):
    """The formulas that the gamma law shares with its special cases."""

    _shape: Any
    _scale: Any

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve
        return self._confined("gamma", self._shape, self._scale)

    def _new_curve(self) -> Kernel:
        return self._confined("gamma_curve", self._shape, self._scale)

    def support(self) -> tuple[Any, Any]:
        return 0.0, math.inf

    def mean(self) -> float:
        return self._shape * self._scale

    def var(self) -> float:
        return (Wide(self._shape) * self._scale * self._scale).rounded()

    def std(self) -> float:
        return sqrt(self._shape) * self._scale


class Gamma(GammaLaw):
    """Density ``x**(shape - 1) exp(-x / scale) / (gamma(shape) scale**shape)`` for ``x >= 0``.

    The default method is from Marsaglia and Tsang, "A simple method for generating gamma
    variables" (2000). ``ahrens-dieter`` takes shapes up to 1, ``cheng`` from 1 up, and ``fishman``
    from 1 to 1e6.

    Parameters
    ----------
    shape : float
        Positive and finite.
    scale, rate : float
        At most one of them, by name: positive and finite. ``rate = 1 / scale``; the default is 1.

    Examples
    --------
    >>> service = rv.Gamma(2.5, scale=2.0)
    >>> service.mean(), service.sample(3, rng=1).shape
    (5.0, (3,))
    """

    methods = ("marsaglia-tsang", *_RANGES, "inversion")
    _families = (
        Family(
            {"shape": SHAPE, "scale": SCALE},
            POSITIVE,
            lifetimes.gamma,
            moments=lambda mean, sd: {"shape": (mean / sd) ** 2, "scale": sd * (sd / mean)},
            rate_of="scale",
        ),
    )

    def __init__(
        self,
        shape: Parameter,
        *,
        scale: Parameter | None = None,
        rate: Parameter | None = None,
        method: str = "auto",
    ) -> None:
        self._shape = positive("shape", shape)
        self._scale, given = scale_or_rate("scale", scale, rate, default=1.0)
        super().__init__({"shape": self._shape, **given}, method)

    def _build(self, method: str) -> Kernel:
        if method == "marsaglia-tsang":
            return self._confined("gamma", self._shape, self._scale)
        if method == "inversion":
            return self._curve
        require_for(method, "shape", self._shape, *_RANGES[method])
        return self._confined(f"gamma_{method.replace('-', '_')}", self._shape, self._scale)
