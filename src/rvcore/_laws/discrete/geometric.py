"""The geometric law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.checks import one_of
from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation.family import NON_NEGATIVE, PROBABILITY, Family, Params
from rvcore._laws.estimation.likelihood import require_inside
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import where

_FIRST_VALUES = {"trials": 1, "failures": 0}


def _estimate(x: Reals, count: str = "trials") -> Params:
    first = int(one_of("count", count, ("trials", "failures")) == "trials")
    require_inside(x, first, math.inf, 'to fit Geometric (count="failures" starts at 0)')
    return {"p": 1 / (average(x) + (1 - first))}


class Geometric(IntegerLaw):
    """The wait for a first success: k failures come before it with probability ``p (1 - p)**k``.

    The default method, ``exponential``, takes the whole part of an exponential variate, as in
    Devroye, Non-Uniform Random Variate Generation (1986), section X.2. For `p` under ``2**-32`` it
    draws a count's low 32 bits apart. ``bernoulli`` reads uniforms until one is under `p`.

    Parameters
    ----------
    p : float
        The chance of success, from 5e-18 to 1, so that counts fit in int64. ``bernoulli`` needs at
        least 1e-6.
    count : {"trials", "failures"}
        Trials include the success, and so start at 1. Failures start at 0.

    Examples
    --------
    >>> rv.Geometric(0.3).ppf(0.72), rv.Geometric(0.3, count="failures").ppf(0.72)
    (4, 3)
    """

    _scipy_name = "geom"
    _families = (Family({"p": PROBABILITY}, NON_NEGATIVE, _estimate, options=("count",)),)

    def __init__(self, p: Parameter, *, count: str = "trials", method: str = "auto") -> None:
        count = one_of("count", count, _FIRST_VALUES)
        self._first = _FIRST_VALUES[count]
        (self._p,) = self._checked(self._first, p=p)
        self._params["count"] = count
        self._set_up(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return self._first, where(self._p < 1, math.inf, self._first)

    def _mean_formula(self) -> float:
        return (1 if self._first else 1 - self._p) / self._p

    def _var_formula(self) -> float:
        return (1 - self._p) / self._p**2
