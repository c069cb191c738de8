"""The beta-binomial law."""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

from rvcore._arguments import checks
from rvcore._arguments.types import Parameter, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.estimation.counts import POISSON_LIMIT, best_count
from rvcore._laws.estimation.family import NON_NEGATIVE, SHAPE, WHOLE, Family, Params
from rvcore._laws.estimation.likelihood import estimated, require_inside
from rvcore._numerics import lookups
from rvcore._numerics.elementwise import greater
from rvcore._numerics.special import portable
from rvcore._numerics.weights import total_weight
from rvcore._numerics.wide import Wide

# The most trials for which a table is the default.
_FEW_TRIALS = 255
# The u-error of inversion, within which a float may stand for the integers around it.
_MOST_BLURRED = 1e-10


def _estimate(x: Reals, **fixed: float) -> Params | None:
    """Seeks n. The search finds the rest at each."""
    top = float(x.max())
    if "n" in fixed:
        n = checks.integer("n", fixed["n"])
        require_inside(x, 0, n, f"to fit BetaBinomial with n={n}")
        return None

    @functools.cache
    def params_at(n: int) -> Params:
        held = {"n": n, **fixed}
        return (
            held
            if len(held) == 3
            else held | estimated(BetaBinomial, BetaBinomial._families[0], x, held)
        )

    def coarse(n: int) -> int:
        """Far out the likelihood is so flat that powers of 2 will do."""
        return n if n <= 1000 * top else 1 << (n - 1).bit_length()

    best = best_count(x, lambda n: BetaBinomial(**params_at(coarse(n))), top, POISSON_LIMIT * top)
    return params_at(coarse(best))


def _starts(x: Reals, n: int, **fixed: float) -> list[Params]:
    share = (float(x.sum()) + 0.5) / (n * len(x) + 1)
    excess = float(x.var()) / (max(n, 1) * share * (1 - share)) - 1
    size = max((n - 1) / max(excess, 0.01) - 1, 0.1)
    if fixed:
        size = fixed["a"] / share if "a" in fixed else fixed["b"] / (1 - share)
    return [{"a": size * share, "b": size * (1 - share)}]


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

    _scipy_name = "betabinom"
    _families = (Family({"n": WHOLE, "a": SHAPE, "b": SHAPE}, NON_NEGATIVE, _estimate, _starts),)

    def __init__(self, n: Parameter, a: Parameter, b: Parameter, *, method: str = "auto") -> None:
        self._n, self._a, self._b = self._checked(n=n, a=a, b=b)
        self._set_up(method)

    def _default_method(self) -> str:
        return "composition" if self._batch_shape or self._n > _FEW_TRIALS else "alias"

    def _build(self, method: str) -> Prepared:
        if method == "inversion" and self._n > SPARSE_FLOATS:
            return self._huge_inversion()
        return super()._build(method)

    def _tabled(self) -> Prepared:
        masses = portable("exp", self.logpmf(np.arange(self._n + 1)))
        return lookups.alias_kernel(lookups.alias_cells(masses, total_weight("masses", masses)))

    def _huge_inversion(self) -> Prepared:
        """A curve holds integers as floats, which cannot tell apart those next to such an n."""
        if self._a > self._b:
            return shifted_inversion(BetaBinomial(self._n, self._b, self._a), -1, self._n)
        if self.sf(math.nextafter(self._n, 0)) > _MOST_BLURRED:
            raise ValueError(
                "method 'inversion' needs n to be at most 2**53 if values gather at both 0 and n, "
                f"got n={self._n} with shapes of {self._a!r} and {self._b!r}"
            )
        return self._curve

    def _support_formula(self) -> tuple[Any, Any]:
        return 0, self._n

    def _mean(self) -> Wide:
        return Wide(self._n) / (Wide(self._b) / self._a + 1)

    def _variance(self) -> Wide:
        a, b = Wide(self._a), Wide(self._b)
        others = greater(self._n - 1, 0)
        return self._mean() / (a / b + 1) * (Wide(others) / (a + b + 1) + 1)

    def _mean_formula(self) -> float:
        return self._mean().rounded()

    def _var_formula(self) -> float:
        return self._variance().rounded()

    def _std_formula(self) -> float:
        return self._variance().sqrt().rounded()
