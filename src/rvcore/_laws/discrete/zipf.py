"""The Zipf, or zeta, law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter
from rvcore._driver.routine import run
from rvcore._laws.base.description import description_of
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation.family import FROM_ONE, SHAPE, WHOLE, Family
from rvcore._numerics.elementwise import as_real, defined, lesser, sqrt, where
from rvcore._numerics.special import special

_FINITE = description_of("FiniteZipf")
# 2**-a has underflowed by here.
_STEEPEST = 1100


class Zipf(IntegerLaw):
    """Probability in proportion to ``k**-a``, for k = 1, 2, 3, ... or for k from 1 to `n`.

    These are SciPy's ``zipf`` and ``zipfian``.
    The default method is ``rejection``, from Devroye, Non-Uniform Random Variate Generation (1986),
    section X.6.1. Its cost does not grow with `n`.

    Without `n`, a value too large for int64 is drawn again, or by ``inversion`` put near the top
    of that range. The probability of one, which bounds the error, is under ``2**(-63 (a - 1))``:
    1.7e-4 at a = 1.2, 3.3e-10 at 1.5 and 1.1e-19 at 2.

    Parameters
    ----------
    a : float
        With `n`, non-negative and finite. Without it, at least 1.2: nearer to 1, much of the
        distribution lies beyond int64, and ``Generator.zipf`` draws from the part that fits.
    n : int, optional
        The highest value: from 1 to ``2**63 - 1``.

    Examples
    --------
    >>> round(rv.Zipf(2).pmf(1), 4)
    0.6079
    >>> round(rv.Zipf(1, n=3).pmf(1), 4)
    0.5455
    """

    _scipy_name = "zipf"
    _families = (
        Family({"a": SHAPE}, FROM_ONE, starts=lambda x: [{"a": 2.0}]),
        Family(
            {"a": SHAPE, "n": WHOLE}, FROM_ONE, starts=lambda x, n: [{"a": 1.0}], zero_shapes=True
        ),
    )

    def __init__(self, a: Parameter, n: Parameter | None = None, *, method: str = "auto") -> None:
        if n is None:
            (self._a,), self._n = self._checked(a=a), None
        else:
            self._description = _FINITE
            self._a, self._n = self._checked(a=a, n=n)
        self._set_up(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return 1, math.inf if self._n is None else self._n

    def _mean_formula(self) -> float:
        return defined(
            self._has_moment(1),
            lambda: (1 + self._beyond_one(1)) / (1 + self._beyond_one(0)),
            math.inf,
        )

    def _var_formula(self) -> float:
        mass, first, second = map(self._beyond_one, range(3))
        found = (second - 2 * first + mass + second * mass - first * first) / (1 + mass) ** 2
        return where(self._has_moment(2), found, math.inf)

    def _std_formula(self) -> float:
        # The variance tends to 2**-a, which underflows long before its root.
        is_steep = (self._a > 500) & (self._ends()[1] > 1)
        return where(is_steep, 0.5 ** (self._a / 2), sqrt(self.var()))

    def _has_moment(self, order: int) -> Any:
        return self._n is not None or self._a > order + 1

    def _beyond_one(self, power: int) -> Any:
        """The sum of ``k**(power - a)`` from k = 2. With k = 1, a steep law's moments cancel."""
        exponent = lesser(self._a, _STEEPEST) - power
        if self._n is None:
            return as_real(special.zeta(exponent, 2))
        sums, n = (np.array(each, order="C") for each in np.broadcast_arrays(exponent, self._n))
        sums = sums.astype(np.float64, copy=False)
        run("power_sums_beyond_one", sums, n, sums.size)
        return sums if sums.ndim else sums.item()
