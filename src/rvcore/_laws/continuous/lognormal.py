"""The lognormal law."""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.checks import require
from rvcore._arguments.parameters import limit
from rvcore._arguments.types import Parameter, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.affine import placed
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import LOG_SCALE, POSITIVE, SCALE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import blocks, mean_and_sd
from rvcore._numerics.elementwise import defined, quiet, sqrt, where
from rvcore._numerics.special import portable


def _estimate(x: Reals, mu: float | None = None, sigma: float | None = None) -> Params:
    """One pass: each block's mean and sum of squares, pooled."""
    rows = []
    for block in blocks(x):
        logs = np.log(block)
        logs -= (centre := logs.sum() / len(logs))
        rows.append((len(logs), centre, np.square(logs, out=logs).sum()))
    sizes, centres, squares = np.array(rows).T
    mu = float((sizes * centres).sum()) / len(x) if mu is None else mu
    return {"mu": mu, "sigma": math.sqrt((squares + sizes * (centres - mu) ** 2).sum() / len(x))}


def _starts(x: Reals, **fixed: float) -> list[Params]:
    mean, sd = mean_and_sd(x)
    held = fixed.get("sd", sd)
    return [{"mean": mean, "sd": sd or mean}, {"mean": mean + held, "sd": 10 * mean}]


class Lognormal(ContinuousLaw):
    """Density ``exp(-z**2 / 2) / (x sigma sqrt(2 pi))`` for ``x > 0``, where
    ``z = (log(x) - mu) / sigma``.

    The default method exponentiates a normal from the ziggurat of McFarland, "A modified ziggurat
    algorithm for generating exponentially and normally distributed pseudorandom numbers" (2016).
    Give one of the two pairs of parameters, by name.

    Parameters
    ----------
    mu, sigma : float
        The mean and standard deviation of the logarithm: finite, and `sigma` not negative.
    mean, sd : float
        Those of the variate itself: finite, with `mean` positive and `sd` not negative.
        With a `sigma` or an `sd` of 0, the distribution is a constant.

    Examples
    --------
    >>> repair = rv.Lognormal(mean=10, sd=2)
    >>> repair.mean(), round(repair.ppf(0.5), 3)
    (10.0, 9.806)
    >>> rv.Lognormal(mu=0, sigma=1).cdf(1)
    0.5
    """

    _scipy_name = "lognorm"
    _families = (
        Family(
            {"mu": LOG_SCALE, "sigma": SHAPE},
            POSITIVE,
            _estimate,
            moments=lambda mean, sd: {"mean": mean, "sd": sd},
        ),
        Family({"mean": SCALE, "sd": SCALE}, POSITIVE, starts=_starts),
    )

    def __init__(
        self,
        *,
        mu: Parameter | None = None,
        sigma: Parameter | None = None,
        mean: Parameter | None = None,
        sd: Parameter | None = None,
        method: str = "auto",
    ) -> None:
        if mean is sd is None and mu is not None and sigma is not None:
            self._mu, self._sigma = self._checked(mu=mu, sigma=sigma)
        elif mu is sigma is None and mean is not None and sd is not None:
            self._row = self._mu, self._sigma = _log_moments(*self._checked(mean=mean, sd=sd))
        else:
            arguments = {"mu": mu, "sigma": sigma, "mean": mean, "sd": sd}
            given = {name: value for name, value in arguments.items() if value is not None}
            raise TypeError(f"give either mu and sigma, or mean and sd, got {given}")
        self._set_up(method)
        if self._density_name != "pdf":
            # A constant is the mean as it was given, which exp(mu) may miss.
            spread, mean = self._sigma > 0, self.mean()
            self._set_up(method, (where(spread, 0.0, mean), where(spread, math.inf, mean)))

    def _new_curve(self) -> Prepared:
        if not (self._batch_shape or self._sigma):
            return self._confined("normal_curve", min(self.mean(), sys.float_info.max), 0)
        return super()._new_curve()

    def _mean_formula(self) -> float:
        if "mean" in self._params:
            return self._params["mean"]
        return portable("exp", self._mu + self._sigma * self._sigma / 2)

    def _std_formula(self) -> float:
        if "sd" in self._params:
            return self._params["sd"]
        # In logarithms, so that it overflows only if its true value does.
        square = self._sigma * self._sigma
        share = where(self._sigma < 1e-8, self._sigma, sqrt(-portable("expm1", -square)))
        return portable("exp", self._mu + square + portable("log", share))

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (sigma,) = shapes
        return placed(cls(mu=portable("log", scale), sigma=sigma), loc)


def _log_moments(mean: Any, sd: Any) -> tuple[Any, Any]:
    """mu and sigma, from ``sigma**2 = log(1 + (sd / mean)**2)``."""
    with quiet(mean, sd):
        ratio, log_mean = sd / mean, portable("log", mean)
        allowed = f"large enough beside {limit('mean', mean)} for sd / mean to be positive"
        require((ratio > 0) | (sd == 0), "sd", sd, allowed)
        square = portable("log1p", ratio * ratio)
        square = defined(ratio > 1e150, lambda: 2 * (portable("log", sd) - log_mean), square)
    return log_mean - square / 2, where(ratio < 1e-8, ratio, sqrt(square))
