"""The Cox-Ingersoll-Ross process."""

from __future__ import annotations

import math
import sys
from typing import Any

from rvcore._arguments.checks import non_negative, positive, require
from rvcore._arguments.types import Reals
from rvcore._bits.resolve import reader_of
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._processes.diffusions.diffusion import MOST_DEVIATIONS, Diffusion

# A gamma variate of this shape is its mean, to the last bit.
_CERTAIN_SHAPE = 1e40


class CoxIngersollRoss(Diffusion):
    """The solution of ``dX = reversion * (mean - X) dt + sigma * sqrt(X) dW``, from `start`.

    Without `start` it is stationary: gamma with shape ``2 * reversion * mean / sigma**2``, and
    correlation ``exp(-reversion * lag)``. `reversion` is positive and the rest are non-negative.
    That shape may be under 1, where Feller's condition fails. Values are never negative.

    ``noncentral`` draws from the transition distribution, a scaled noncentral chi-square, and is
    exact on any grid (Cox, Ingersoll and Ross, "A theory of the term structure of interest rates",
    1985).

    >>> rv.CoxIngersollRoss(mean=10, reversion=1, sigma=0, start=2).sample([0, 1, 100]).round(3)
    array([ 2.   ,  7.057, 10.   ])
    """

    methods = ("noncentral",)

    def __init__(
        self,
        mean: float,
        reversion: float,
        sigma: float,
        start: float | None = None,
        *,
        method: str = "auto",
    ) -> None:
        mean, reversion = non_negative("mean", mean), positive("reversion", reversion)
        sigma = non_negative("sigma", sigma)
        start = None if start is None else non_negative("start", start)
        self._inflow, self._scale = reversion * mean, 0.5 * sigma * sigma
        require(self._inflow < math.inf, "mean", mean, "small enough to multiply by reversion")
        allowed = f"0, or at least {sys.float_info.min:.3g} when multiplied by reversion"
        require(not mean or self._inflow >= sys.float_info.min, "mean", mean, allowed)
        require(self._scale < math.inf, "sigma", sigma, "small enough for its square to be finite")
        params = {"mean": mean, "reversion": reversion, "sigma": sigma, "start": start}
        super().__init__(params, method)

        # Half the degrees of freedom. Above one, a normal's square takes one of them.
        shape = self._inflow / self._scale if self._scale else math.inf
        has_few_degrees = shape <= 0.5
        if 0 < shape < _CERTAIN_SHAPE:
            gamma = Prepared("gamma", shape if has_few_degrees else shape - 0.5, self._scale)
        else:
            gamma = Prepared("real_constant_fixed", self._inflow)
        noise = gamma, Prepared("normal", 0, 1), Prepared("exponential", 1), has_few_degrees
        self._origin = -math.inf if start is None else 0.0
        self._constants = (*noise, reversion, sigma, start or 0.0, self._origin)

    def _reach(self, time: float) -> float:
        span = min(time - self._origin, 1 / self._params["reversion"])
        growth = self._inflow + self._scale * MOST_DEVIATIONS**2
        return float(2 * ((self._params["start"] or 0) + 2 * growth * span))

    def _fill(self, paths: Reals, times: Reals, rng: Any) -> None:
        reader, n = reader_of(rng), len(times)
        if paths.size:
            result = times, n, paths, paths.size // n
            run("cox_ingersoll_ross", *self._constants, *result, reader=reader)
