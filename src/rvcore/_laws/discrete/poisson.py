"""The Poisson law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation.family import NON_NEGATIVE, SHAPE, Family
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import where


class Poisson(IntegerLaw):
    """Probability ``lam**k exp(-lam) / k!`` for k = 0, 1, 2, ...

    The default method is ``search`` up to a mean of 400, from Kemp, "A modal method for generating
    binomial variables" (1986). Beyond that it is ``cornish-fisher``, which is exact too: Giles,
    "Approximation of the inverse Poisson cumulative distribution function" (2016). ``ptrs`` is from
    Hörmann, "The transformed rejection method for generating Poisson random variables" (1993).

    ``search`` and ``product`` take means up to 1e6, and ``cornish-fisher``, ``ptrs`` and
    ``atkinson`` from 10.
    ``normal`` is an approximation for means from 20: its cdf is off by up to ``0.07 / sqrt(lam)``.

    Parameters
    ----------
    lam : float
        The mean, from 0 to 9.2e18.

    Examples
    --------
    >>> rv.Poisson(2).ppf(0.313)
    1
    """

    _scipy_name = "poisson"
    _families = (
        Family({"lam": SHAPE}, NON_NEGATIVE, lambda x: {"lam": average(x)}, zero_shapes=True),
    )

    def __init__(self, lam: Parameter, *, method: str = "auto") -> None:
        (self._lam,) = self._checked(lam=lam)
        self._set_up(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return 0, where(self._lam > 0, math.inf, 0)

    def _mean_formula(self) -> float:
        return self._lam

    def _var_formula(self) -> float:
        return self._lam
