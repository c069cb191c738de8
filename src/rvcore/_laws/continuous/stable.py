"""The stable laws."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.types import Parameter
from rvcore._laws.base.described import Described
from rvcore._numerics.elementwise import where


class Stable(Described[float]):
    """The stable distribution in the S1 form, which is the default of SciPy's ``levy_stable``.

    It can be sampled, and has a support and moments, but no density, ``cdf``, quantiles or ``fit``.

    ``chambers-mallows-stuck`` is exact: "A method for simulating stable random variables" (1976).

    Unless `beta` is 0, this form is not continuous at ``alpha = 1``: nearby, the bulk of the
    distribution lies around ``loc + beta * scale * tan(pi * alpha / 2)``.

    Parameters
    ----------
    alpha : float
        The tail index, above 0 and at most 2. At 2 the distribution is normal, with variance
        ``2 * scale**2``.
    beta : float
        The skewness, from -1 to 1.
    loc : float
        Finite. It is the mean if `alpha` is above 1.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.Stable(1.5, loc=3).mean(), rv.Stable(0.5, 1).support()
    (3.0, (0.0, inf))
    """

    _scipy_name = "levy_stable"
    _has_cdf = False

    def __init__(
        self,
        alpha: Parameter,
        beta: Parameter = 0,
        loc: Parameter = 0,
        scale: Parameter = 1,
        *,
        method: str = "auto",
    ) -> None:
        self._alpha, self._beta, self._loc, self._scale = self._checked(
            alpha=alpha, beta=beta, loc=loc, scale=scale
        )
        is_heavy = self._alpha < 1
        low = where(is_heavy & (self._beta == 1), self._loc, -math.inf)
        high = where(is_heavy & (self._beta == -1), self._loc, math.inf)
        self._set_up(method, (low, high))

    def _steady_words(self) -> int | None:
        return 2

    def _support_formula(self) -> tuple[Any, Any]:
        return self._span

    def _mean_formula(self) -> float:
        diverging = where(abs(self._beta) == 1, self._beta * math.inf, math.nan)
        return where(self._alpha > 1, self._loc, diverging)

    def _var_formula(self) -> float:
        return self._spread(2 * self._scale * self._scale)

    def _std_formula(self) -> float:
        return self._spread(math.sqrt(2) * self._scale)

    def _spread(self, if_normal: Any) -> float:
        diverging = where((self._alpha > 1) | (abs(self._beta) == 1), math.inf, math.nan)
        return where(self._alpha == 2, if_normal, diverging)
