"""The hypergeometric law."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import Any

from rvcore._arguments import checks
from rvcore._arguments.checks import require
from rvcore._arguments.types import Parameter, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.affine import placed
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.counts import LARGEST_COUNT, best_count
from rvcore._laws.estimation.family import NON_NEGATIVE, WHOLE, Family, Params
from rvcore._laws.estimation.likelihood import require_inside
from rvcore._numerics.elementwise import as_real, greater, lesser


def _estimate(x: Reals, **fixed: Any) -> Params:
    if len(fixed) < 2:
        raise TypeError(
            "Hypergeometric.fit needs two of good, bad and draws, as counts alone cannot tell "
            f"them apart, got {fixed}"
        )
    (name,) = {"good", "bad", "draws"} - fixed.keys()
    good, bad, draws = (
        checks.integer(k, fixed.get(k, LARGEST_COUNT)) for k in ("good", "bad", "draws")
    )
    least = 0 if name == "draws" else max(0, draws - bad)
    require_inside(x, least, min(good, draws), f"to fit Hypergeometric with {fixed}")
    low, top = int(x.min()), int(x.max())
    first, last = {
        "good": (top, LARGEST_COUNT),
        "bad": (draws - low, LARGEST_COUNT),
        "draws": (top, bad + low),
    }[name]
    require(first <= last, "the range of data", top - low, f"at most bad ({bad})")
    law: Any = functools.partial(Hypergeometric, **fixed)
    return {name: best_count(x, lambda n: law(**{name: n}), first, last)}


class Hypergeometric(IntegerLaw):
    """The good items among those drawn without replacement.

    The probability of k is ``comb(good, k) comb(bad, draws - k) / comb(good + bad, draws)``.

    The default method is ``search`` up to a variance of 400, from Kemp, "A modal method for
    generating binomial variables" (1986). Beyond that it is ``cornish-fisher``, which is exact
    too, after Giles, "Approximation of the inverse Poisson cumulative distribution function"
    (2016). ``transformed-rejection`` uses the hat of Hörmann, "The generation of binomial random
    variates" (1993). By name, ``search`` takes variances up to 1e6 and those two from 10.

    Parameters
    ----------
    good, bad : int
        Each from 0 to ``2**62``.
    draws : int
        From 0 to ``good + bad``, and below ``2**63``.

    Examples
    --------
    >>> round(rv.Hypergeometric(6, 43, 6).pmf(3), 5)
    0.01765
    """

    _scipy_name = "hypergeom"
    _families = (Family({"good": WHOLE, "bad": WHOLE, "draws": WHOLE}, NON_NEGATIVE, _estimate),)

    def __init__(
        self, good: Parameter, bad: Parameter, draws: Parameter, *, method: str = "auto"
    ) -> None:
        self._checked(good=good, bad=bad, draws=draws)
        self._set_up(method)

    def _build(self, method: str) -> Prepared:
        good, bad, draws = self._row
        if method == "inversion" and draws > bad and good > SPARSE_FLOATS:
            # The bad items that are left exceed the lowest value by as much.
            return shifted_inversion(Hypergeometric(bad, good, good + bad - draws), 1, draws - bad)
        return super()._build(method)

    def _exact_counts(self) -> Any:
        """Products of Python's integers are exact, while those of int64 would wrap around."""
        return map(as_real, self._row) if self._batch_shape else self._row

    def _support_formula(self) -> tuple[Any, Any]:
        good, bad, draws = self._row
        return greater(0, draws - bad), lesser(good, draws)

    def _mean_formula(self) -> float:
        good, bad, draws = self._exact_counts()
        return good * draws / greater(1, good + bad)

    def _var_formula(self) -> float:
        good, bad, draws = self._row
        # Floats would lose the few that are left. Only 2**63 of them wrap around, at no draws.
        left = abs(as_real(good - draws + bad)) if self._batch_shape else good - draws + bad
        good, bad, draws = self._exact_counts()
        total = good + bad
        return good * bad * draws * left / greater(1, total**2 * (total - 1))

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        total, good, draws = shapes
        return placed(cls(good, total - good, draws), loc)
