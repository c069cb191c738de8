"""The negative binomial law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.checks import one_of, require
from rvcore._arguments.parameters import integer
from rvcore._arguments.types import Parameter, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.estimation.counts import POISSON_LIMIT, best_count
from rvcore._laws.estimation.family import NON_NEGATIVE, PROBABILITY, SHAPE, Family, Params
from rvcore._laws.estimation.likelihood import require_inside
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import where
from rvcore._numerics.optimise import crossing
from rvcore._numerics.special import special
from rvcore._numerics.wide import Wide


def _estimate(
    x: Reals, n: float | None = None, p: float | None = None, count: str = "failures"
) -> Params:
    mean = average(x)
    if one_of("count", count, ("failures", "trials")) == "trials":
        require_inside(x, n or 1, math.inf, "to count trials")
        n = n or best_count(
            x, lambda n: NegativeBinomial(n, p or n / mean, count=count), 1, x.min()
        )
        return {"n": n, "p": n / mean}
    if n is not None:
        return {"p": n / (n + mean)}
    points, counts = np.unique(x, return_counts=True)

    def score(step: float) -> float:
        size = math.exp(step)
        rise = (counts * (special.digamma(points + size) - special.digamma(size))).sum() / len(x)
        return float(size * (rise + (math.log(p) if p else -math.log1p(mean / size))))

    if p is not None:
        require(0 < p < 1, "p", p, "between 0 and 1, ends excluded, to fit n")
        require(mean > 0, "the mean of data", mean, "positive to fit n")
        return {"n": math.exp(crossing(score))}
    excess = float(x.var()) / mean - 1
    n = mean / max(excess, 1 / POISSON_LIMIT)
    # Nearer to Poisson's law the score is lost in rounding, and the moments' estimate is as good.
    if excess > 1e-4:
        guess = math.log(n)
        n = math.exp(guess + crossing(lambda step: score(guess + step), 20))
    p = n / (n + mean)
    return {"n": mean * p / (1 - p), "p": p}


def _with_moments(mean: float, sd: float) -> Params:
    p = mean / sd / sd
    return {"n": mean * p / (1 - p), "p": p}


class NegativeBinomial(IntegerLaw):
    """The failures before the `n`-th success, or the trials up to and including it.

    The probability of k failures is ``gamma(n + k) / (gamma(n) k!) p**n (1 - p)**k``.

    The default method is ``search`` if the variance is at most 400 and `p` at least 0.04, from
    Kemp, "A modal method for generating binomial variables" (1986). Otherwise it is
    ``cornish-fisher``: that method of `Poisson` at a mean that is a gamma variate, as in Devroye,
    Non-Uniform Random Variate Generation (1986), chapter X. ``gamma-poisson`` is the same mixture
    with ``ptrs``.

    By name, ``search`` takes variances up to 1e6 and `p` from 0.001; ``convolution`` takes a whole
    `n` up to 1e6 and `p` from 1e-9.

    Parameters
    ----------
    n : float
        Positive. It must be whole to count trials.
    p : float
        Above 0 and at most 1. For the values to fit in an int64,
        ``(n + 10 sqrt(n) + 40) (1 - p) / p``, plus `n` for trials, must be at most 9.2e18.
    count : "failures" or "trials"

    Examples
    --------
    >>> rv.NegativeBinomial(3, 0.25).mean()
    9.0
    >>> rv.NegativeBinomial(3, 0.25, count="trials").mean()
    12.0
    """

    _scipy_name = "nbinom"
    _families = (
        Family(
            {"n": SHAPE, "p": PROBABILITY},
            NON_NEGATIVE,
            _estimate,
            moments=_with_moments,
            moments_need="0 < mean < sd**2",
            options=("count",),
        ),
    )

    def __init__(
        self, n: Parameter, p: Parameter, *, count: str = "failures", method: str = "auto"
    ) -> None:
        count = one_of("count", count, ("failures", "trials"))
        self._shift = integer("n", n, 1) if count == "trials" else 0
        self._n, self._p = self._checked(self._shift, n=n, p=p)
        self._params |= {"n": self._shift if count == "trials" else self._n, "count": count}
        self._set_up(method)

    def _build(self, method: str) -> Prepared:
        if method == "inversion" and self._shift > SPARSE_FLOATS / 2:
            return shifted_inversion(NegativeBinomial(self._n, self._p), 1, self._shift)
        return super()._build(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return self._shift, where(self._p < 1, math.inf, self._shift)

    def _mean_formula(self) -> float:
        return self._shift + (Wide(self._n) * (1 - self._p) / self._p).rounded()

    def _variance(self) -> Wide:
        return Wide(self._n) * (1 - self._p) / (Wide(self._p) * self._p)

    def _var_formula(self) -> float:
        return self._variance().rounded()

    def _std_formula(self) -> float:
        return self._variance().sqrt().rounded()
