"""The binomial law."""

from __future__ import annotations

from typing import Any

from rvcore._arguments import checks
from rvcore._arguments.types import Parameter, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.estimation.counts import LARGEST_COUNT, POISSON_LIMIT, best_count
from rvcore._laws.estimation.family import NON_NEGATIVE, PROBABILITY, WHOLE, Family, Params
from rvcore._laws.estimation.likelihood import require_inside
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.elementwise import where


def _estimate(x: Reals, n: int | None = None, p: float | None = None) -> Params:
    mean, top = average(x), float(x.max())
    if n is not None:
        require_inside(x, 0, checks.integer("n", n), f"to fit Binomial with n={n}")
        return {"p": mean / max(n, 1)}
    if p is not None:
        return {"n": best_count(x, lambda n: Binomial(n, p), top, top / p + 1 if p else top)}
    most = min(int(POISSON_LIMIT * top), LARGEST_COUNT)
    n = most if x.var() >= mean else best_count(x, lambda n: Binomial(n, mean / n), top, most)
    return {"n": n, "p": mean / n}


def _with_moments(mean: float, sd: float) -> Params:
    n = round(mean / (1 - sd * sd / mean))
    return {"n": n, "p": mean / n}


class Binomial(IntegerLaw):
    """Probability ``comb(n, k) p**k (1 - p)**(n - k)`` of k successes in `n` trials.

    The default method is ``search`` up to a variance of 400, from Kemp, "A modal method for
    generating binomial variables" (1986). Beyond that it is ``cornish-fisher``, which is exact
    too, after Giles, "Approximation of the inverse Poisson cumulative distribution function"
    (2016). ``btrs`` is from Hörmann, "The generation of binomial random variates" (1993).

    ``search`` takes variances up to 1e6, and ``convolution`` takes `n` up to 1e6.
    ``cornish-fisher`` and ``btrs`` need ``n * min(p, 1 - p)`` of at least 10.

    Parameters
    ----------
    n : int
        From 0 to ``2**63 - 1``.
    p : float
        From 0 to 1.

    Examples
    --------
    >>> rv.Binomial(4, 0.25).ppf(0.6122)
    1
    """

    _scipy_name = "binom"
    _families = (
        Family(
            {"n": WHOLE, "p": PROBABILITY},
            NON_NEGATIVE,
            _estimate,
            moments=_with_moments,
            moments_need="sd**2 < mean, and mean**2 / (mean - sd**2) to be a whole number",
        ),
    )

    def __init__(self, n: Parameter, p: Parameter, *, method: str = "auto") -> None:
        self._n, self._p = self._checked(n=n, p=p)
        self._set_up(method)

    def _build(self, method: str) -> Prepared:
        if method == "inversion" and self._n > SPARSE_FLOATS and self._p > 0.5:
            return shifted_inversion(Binomial(self._n, 1 - self._p), -1, self._n)
        return super()._build(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return where(self._p < 1, 0, self._n), where(self._p > 0, self._n, 0)

    def _mean_formula(self) -> float:
        return self._n * self._p

    def _var_formula(self) -> float:
        return self._n * self._p * (1 - self._p)
