"""The beta-binomial law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.limits import require_for
from rvcore._arguments.parameters import integer, positive
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.base.univariate import SPARSE_FLOATS
from rvcore._laws.estimation import counts
from rvcore._laws.estimation.family import NON_NEGATIVE, SHAPE, WHOLE, Family
from rvcore._numerics import lookups
from rvcore._numerics.elementwise import greater
from rvcore._numerics.special import portable
from rvcore._numerics.weights import total_weight
from rvcore._numerics.wide import Wide

# The most trials for which a table is the default, and for which one is built at all.
_FEW_TRIALS = 255
_MOST_TABLED = 10**6
# The u-error of inversion, within which a float may stand for the integers around it.
_MOST_BLURRED = 1e-10


class BetaBinomial(IntegerLaw):
    """Probability ``comb(n, k) B(k + a, n - k + b) / B(a, b)`` of k successes in `n` trials.

    The trials share one chance of success, which is drawn from ``Beta(a, b)``. This is SciPy's
    ``betabinom``.

    Up to 255 trials the default method is ``alias``, the table of `Discrete`; it takes `n` up to
    1e6. Otherwise it is ``composition``. That draws the chance as a ratio of the gamma variates of
    Marsaglia and Tsang (2000), and then the count as `Binomial`'s ``cornish-fisher`` does, after
    Giles (2016), or by a search from the nearer end.

    Parameters
    ----------
    n : int
        From 0 to ``2**63 - 1``.
    a, b : float
        Positive and finite.

    Examples
    --------
    >>> round(rv.BetaBinomial(9, 1, 1).pmf(4), 6)
    0.1
    """

    methods = ("alias", "composition", "inversion")
    _families = (
        Family(
            {"n": WHOLE, "a": SHAPE, "b": SHAPE},
            NON_NEGATIVE,
            lambda x, **fixed: counts.beta_binomial(BetaBinomial, x, **fixed),
            counts.beta_binomial_starts,
        ),
    )

    def __init__(self, n: Parameter, a: Parameter, b: Parameter, *, method: str = "auto") -> None:
        self._n, self._a, self._b = integer("n", n), positive("a", a), positive("b", b)
        super().__init__({"n": self._n, "a": self._a, "b": self._b}, method)

    def _default_method(self) -> str:
        return "composition" if self._batch_shape or self._n > _FEW_TRIALS else "alias"

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            return self._curve if self._n <= SPARSE_FLOATS else self._huge_inversion()
        if method == "composition":
            return self._unconfined("beta_binomial", self._n, self._a, self._b)
        require_for(method, "n", self._n, high=_MOST_TABLED)
        masses = portable("exp", self.logpmf(np.arange(self._n + 1)))
        return lookups.alias_kernel(lookups.alias_cells(masses, total_weight("masses", masses)))

    def _huge_inversion(self) -> Kernel:
        """A curve holds integers as floats, which cannot tell apart those next to such an n."""
        if self._a > self._b:
            return shifted_inversion(BetaBinomial(self._n, self._b, self._a), -1, self._n)
        if self.sf(math.nextafter(self._n, 0)) > _MOST_BLURRED:
            raise ValueError(
                "method 'inversion' needs n to be at most 2**53 if values gather at both 0 and n, "
                f"got n={self._n} with shapes of {self._a!r} and {self._b!r}"
            )
        return self._curve

    def _new_curve(self) -> Kernel:
        return self._confined("beta_binomial_curve", self._n, self._a, self._b)

    def support(self) -> tuple[Any, Any]:
        return 0, self._n

    def _mean(self) -> Wide:
        return Wide(self._n) / (Wide(self._b) / self._a + 1)

    def _variance(self) -> Wide:
        a, b = Wide(self._a), Wide(self._b)
        others = greater(self._n - 1, 0)
        return self._mean() / (a / b + 1) * (Wide(others) / (a + b + 1) + 1)

    def mean(self) -> float:
        return self._mean().rounded()

    def var(self) -> float:
        return self._variance().rounded()

    def std(self) -> float:
        return self._variance().sqrt().rounded()
