"""The hypergeometric law."""

from __future__ import annotations

from typing import Any

from rvcore._arguments.checks import require
from rvcore._arguments.limits import WIDEST_SEARCH, require_for
from rvcore._arguments.parameters import batch_shape_of, integer
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import IntegerLaw, shifted_inversion
from rvcore._laws.base.univariate import SPARSE_FLOATS
from rvcore._laws.estimation import counts
from rvcore._laws.estimation.family import NON_NEGATIVE, WHOLE, Family
from rvcore._numerics.elementwise import as_real, greater, lesser

_MOST_ITEMS = 2**62
_VARIANCE = "the variance that good, bad and draws give"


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

    methods = ("search", "cornish-fisher", "transformed-rejection", "inversion")
    _families = (
        Family(
            {"good": WHOLE, "bad": WHOLE, "draws": WHOLE},
            NON_NEGATIVE,
            lambda x, **fixed: counts.hypergeometric(Hypergeometric, x, **fixed),
        ),
    )

    def __init__(
        self, good: Parameter, bad: Parameter, draws: Parameter, *, method: str = "auto"
    ) -> None:
        good, bad = integer("good", good, 0, _MOST_ITEMS), integer("bad", bad, 0, _MOST_ITEMS)
        params = {"good": good, "bad": bad, "draws": integer("draws", draws)}
        batch_shape_of(**params)
        self._counts: tuple[Any, ...] = tuple(params.values())
        within = self._counts[2] - self._counts[0] <= self._counts[1]
        require(within, "draws", params["draws"], "at most good + bad")
        super().__init__(params, method)

    def _default_method(self) -> str:
        return "auto" if self._batch_shape else str(Kernel("hypergeometric", *self._counts).method)

    def _default_for_elements(self) -> Kernel:
        return self._unconfined("hypergeometric", *self._counts)

    def _build(self, method: str) -> Kernel:
        if method == "inversion":
            good, bad, draws = self._counts
            if draws > bad and good > SPARSE_FLOATS:
                # The bad items that are left exceed the lowest value by as much.
                left = Hypergeometric(bad, good, good + bad - draws)
                return shifted_inversion(left, 1, draws - bad)
            return self._curve
        if method == "search":
            require_for(method, _VARIANCE, self.var(), high=WIDEST_SEARCH)
        else:
            require_for(method, _VARIANCE, self.var(), low=10)
        return self._unconfined(f"hypergeometric_{method.replace('-', '_')}", *self._counts)

    def _new_curve(self) -> Kernel:
        return self._confined("hypergeometric_curve", *self._counts)

    def _exact_counts(self) -> Any:
        """Products of Python's integers are exact, while those of int64 would wrap around."""
        return map(as_real, self._counts) if self._batch_shape else self._counts

    def support(self) -> tuple[Any, Any]:
        good, bad, draws = self._counts
        return greater(0, draws - bad), lesser(good, draws)

    def mean(self) -> float:
        good, bad, draws = self._exact_counts()
        return good * draws / greater(1, good + bad)

    def var(self) -> float:
        good, bad, draws = self._counts
        # Floats would lose the few that are left. Only 2**63 of them wrap around, at no draws.
        left = abs(as_real(good - draws + bad)) if self._batch_shape else good - draws + bad
        good, bad, draws = self._exact_counts()
        total = good + bad
        return good * bad * draws * left / greater(1, total**2 * (total - 1))
