"""The beta law, on the unit interval and stretched over another."""

from __future__ import annotations

from typing import Any

from rvcore._arguments.checks import require
from rvcore._arguments.limits import require_for
from rvcore._arguments.parameters import (
    batch_shape_of,
    finite,
    non_negative,
    positive,
)
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.interval import checked_width
from rvcore._laws.estimation import bounded
from rvcore._laws.estimation.family import LOCATION, SHAPE, SHARES, Family
from rvcore._numerics.elementwise import (
    where,
)
from rvcore._numerics.wide import Wide


class _BetaLaw(ContinuousLaw):
    _a: Any
    _b: Any
    _low: Any = 0.0
    _high: Any = 1.0

    @property
    def _width(self) -> Any:
        return self._high - self._low

    def _new_curve(self) -> Kernel:
        return self._confined("beta_curve", self._a, self._b, self._low, self._high)

    def support(self) -> tuple[Any, Any]:
        return self._low, self._high

    def mean(self) -> float:
        return self._low + (Wide(self._width) / (Wide(self._b) / self._a + 1)).rounded()

    def _variance(self) -> Wide:
        a, b, width = Wide(self._a), Wide(self._b), Wide(self._width)
        return width / (b / a + 1) / (a + b + 1) * (width / (a / b + 1))

    def var(self) -> float:
        return self._variance().rounded()

    def std(self) -> float:
        return self._variance().sqrt().rounded()


class Beta(_BetaLaw):
    """Density ``x**(a - 1) (1 - x)**(b - 1) / B(a, b)`` from 0 to 1.

    The default method is ``gamma-ratio``, on the gamma variates of Marsaglia and Tsang, "A simple
    method for generating gamma variables" (2000). If ``a * b`` is at most 1/4 and neither shape is
    over 16, it is ``johnk-ziggurat``, a quicker form of ``johnk`` that takes only such shapes.
    ``cheng`` needs both shapes to be at least 1, and ``johnk`` at most 1.

    Parameters
    ----------
    a, b : float
        Positive and finite.

    Examples
    --------
    >>> rv.Beta(2, 6).mean()
    0.25
    """

    methods = ("gamma-ratio", "johnk-ziggurat", "cheng", "johnk", "inversion")
    _families = (
        Family(
            {"a": SHAPE, "b": SHAPE},
            SHARES,
            bounded.beta,
            bounded.beta_starts,
            moments=bounded.beta_moments,
            moments_need="0 < sd**2 < mean (1 - mean)",
        ),
    )

    def __init__(self, a: Parameter, b: Parameter, *, method: str = "auto") -> None:
        self._a, self._b = positive("a", a), positive("b", b)
        super().__init__({"a": self._a, "b": self._b}, method)

    def _default_method(self) -> str:
        return "gamma-ratio" if self._batch_shape else str(Kernel("beta", self._a, self._b).method)

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve
        for name, shape in self._params.items():
            require(method != "cheng" or shape >= 1, name, shape, "at least 1 for method 'cheng'")
            require(method != "johnk" or shape <= 1, name, shape, "at most 1 for method 'johnk'")
        if method == "johnk-ziggurat":
            require_for(method, "a * b", self._a * self._b, high=0.25)
            require_for(method, "max(a, b)", max(self._a, self._b), high=16)
        export = f"beta_{method.replace('-', '_')}"
        return self._confined(export, self._a, self._b)


class Pert(_BetaLaw):
    """A beta distribution from `low` to `high` that peaks at `mode`.

    The density is proportional to ``(x - low)**(shape m) (high - x)**(shape (1 - m))``, where
    ``m = (mode - low) / (high - low)``. The default method is ``gamma-ratio``, on the gamma
    variates of Marsaglia and Tsang, "A simple method for generating gamma variables" (2000).

    Parameters
    ----------
    low, mode, high : float
        Finite, with ``low <= mode <= high`` and a finite difference. Equal ends give a constant.
    shape : float
        The weight of the mode: non-negative and finite.

    Examples
    --------
    >>> rv.Pert(2, 5, 14).mean()
    6.0
    """

    methods = ("gamma-ratio", "inversion")
    _families = (
        Family(
            {"low": LOCATION, "mode": LOCATION, "high": LOCATION, "shape": SHAPE},
            solve=bounded.pert,
            zero_shapes=True,
        ),
    )

    def __init__(
        self,
        low: Parameter,
        mode: Parameter,
        high: Parameter,
        shape: Parameter = 4,
        *,
        method: str = "auto",
    ) -> None:
        params = {
            "low": finite("low", low),
            "mode": finite("mode", mode),
            "high": finite("high", high),
        }
        params["shape"] = weight = non_negative("shape", shape)
        batch_shape_of(**params)
        self._low, self._high, peak = params["low"], params["high"], params["mode"]
        width = checked_width(self._low, self._high, peak)
        unit = where(width > 0, width, 1)
        self._a = 1 + weight * ((peak - self._low) / unit)
        self._b = 1 + weight * ((self._high - peak) / unit)
        self._allow_no_spread(width)
        super().__init__(params, method)

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve
        return self._confined("pert", self._a, self._b, self._low, self._width)

    def mean(self) -> float:
        # From the lower end it cancels when nearly all the mass is far from there.
        plain, mode = super().mean(), self._params["mode"]
        lean = ((self._high - mode) - (mode - self._low)) / (self._params["shape"] + 2)
        return where(abs(plain) < abs(self._low) / 16, mode + lean, plain)
