"""The beta law, on the unit interval and stretched over another."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.bounded import Enclosure
from rvcore._laws.estimation.family import LOCATION, SHAPE, SHARES, Family, Params
from rvcore._laws.estimation.summaries import average, mean_and_sd
from rvcore._numerics.elementwise import where
from rvcore._numerics.optimise import concave_peak
from rvcore._numerics.special import special
from rvcore._numerics.wide import Wide


def _beta_with_moments(mean: float, sd: float) -> Params:
    total = mean / sd * ((1 - mean) / sd) - 1
    return {"a": mean * total, "b": (1 - mean) * total}


def _beta_starts(x: Reals, **fixed: float) -> list[Params]:
    mean, sd = mean_and_sd(x)
    guess = _beta_with_moments(mean, sd) if sd else {"a": 0.0}
    return [guess if min(guess.values()) > 0 else {"a": mean, "b": 1 - mean}]


def _beta_estimate(x: Reals, **fixed: float) -> Params | None:
    if fixed:
        return None
    logs = np.array([average(x, np.log), average(-x, np.log1p)])

    def slopes(shapes: Reals) -> tuple[Any, Any]:
        gradient = logs - special.digamma(shapes) + special.digamma(shapes.sum())
        return gradient, special.zeta(2, shapes.sum()) - np.diag(special.zeta(2, shapes))

    peak = concave_peak(slopes, list(_beta_starts(x)[0].values()), [True, True])
    return None if peak is None else {"a": peak[0], "b": peak[1]}


def _pert_estimate(x: Reals, **fixed: float) -> Params:
    data = Enclosure(x, "Pert", fixed)

    def unpacked(steps: Reals) -> tuple[float, float, float, float]:
        low, high = data.ends_at(steps)
        mode = data.held.get("mode", low + (high - low) * math.sin(steps[2]) ** 2)
        return low, min(mode, high), high, data.held.get("shape", math.sinh(steps[3] / 3) ** 2)

    def height(steps: Reals) -> float:
        low, mode, high, shape = unpacked(steps)
        width = high - low
        a, b = shape * (mode - low) / width, shape * (high - mode) / width
        logs = special.xlogy(a, (data.y - low) / width) + special.xlogy(b, (high - data.y) / width)
        return float((data.shares * logs).sum() - special.betaln(a + 1, b + 1) - math.log(width))

    starts = [(0.2, 0.2, angle, 4.0) for angle in (0.0, 0.5, 1.1, math.pi / 2)]
    low, mode, high, shape = unpacked(data.best(height, [*starts, (0.0, 0.0, 0.8, 0.0)]))
    return {**data.restored(low, mode, high), "shape": shape}


class _BetaLaw(ContinuousLaw):
    _a: Any
    _b: Any
    _low: Any = 0.0
    _high: Any = 1.0

    @property
    def _width(self) -> Any:
        return self._high - self._low

    def _mean_formula(self) -> float:
        return self._low + (Wide(self._width) / (Wide(self._b) / self._a + 1)).rounded()

    def _variance(self) -> Wide:
        a, b, width = Wide(self._a), Wide(self._b), Wide(self._width)
        return width / (b / a + 1) / (a + b + 1) * (width / (a / b + 1))

    def _var_formula(self) -> float:
        return self._variance().rounded()

    def _std_formula(self) -> float:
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

    _scipy_name = "beta"
    _families = (
        Family(
            {"a": SHAPE, "b": SHAPE},
            SHARES,
            _beta_estimate,
            _beta_starts,
            moments=_beta_with_moments,
            moments_need="0 < sd**2 < mean (1 - mean)",
        ),
    )

    def __init__(self, a: Parameter, b: Parameter, *, method: str = "auto") -> None:
        self._a, self._b = self._checked(a=a, b=b)
        self._set_up(method)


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

    _families = (
        Family(
            {"low": LOCATION, "mode": LOCATION, "high": LOCATION, "shape": SHAPE},
            solve=_pert_estimate,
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
        self._low, peak, self._high, weight = self._checked(
            low=low, mode=mode, high=high, shape=shape
        )
        unit = where(self._width > 0, self._width, 1)
        self._a = 1 + weight * ((peak - self._low) / unit)
        self._b = 1 + weight * ((self._high - peak) / unit)
        self._row = self._a, self._b, self._low, self._high
        self._set_up(method)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return self._a, self._b, self._low, self._width

    def _mean_formula(self) -> float:
        # From the lower end it cancels when nearly all the mass is far from there.
        plain, mode = super()._mean_formula(), self._params["mode"]
        lean = ((self._high - mode) - (mode - self._low)) / (self._params["shape"] + 2)
        return where(abs(plain) < abs(self._low) / 16, mode + lean, plain)
