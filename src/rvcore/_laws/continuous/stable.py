"""The stable laws."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.checks import require
from rvcore._arguments.parameters import batch_shape_of, finite, positive, real
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.univariate import Univariate
from rvcore._numerics.elementwise import where


class Stable(Univariate[float]):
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

    methods = ("chambers-mallows-stuck",)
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
        self._alpha, self._beta = real("alpha", alpha), real("beta", beta)
        is_index = (self._alpha > 0) & (self._alpha <= 2)
        require(is_index, "alpha", self._alpha, "above 0 and at most 2")
        require(abs(self._beta) <= 1, "beta", self._beta, "from -1 to 1")
        self._loc, self._scale = finite("loc", loc), positive("scale", scale)
        params = {"alpha": self._alpha, "beta": self._beta, "loc": self._loc, "scale": self._scale}
        self._batch_shape = batch_shape_of(**params)
        super().__init__(params, method)

    def _steady_words(self) -> int | None:
        return 2

    def _build(self, method: str) -> Kernel:
        return self._confined("stable", self._alpha, self._beta, self._loc, self._scale)

    def _new_curve(self) -> Kernel:
        raise TypeError("this Stable has no known distribution function; it can only be sampled")

    def support(self) -> tuple[Any, Any]:
        is_heavy = self._alpha < 1
        return (
            where(is_heavy & (self._beta == 1), self._loc, -math.inf),
            where(is_heavy & (self._beta == -1), self._loc, math.inf),
        )

    def mean(self) -> float:
        diverging = where(abs(self._beta) == 1, self._beta * math.inf, math.nan)
        return where(self._alpha > 1, self._loc, diverging)

    def var(self) -> float:
        return self._spread(2 * self._scale * self._scale)

    def std(self) -> float:
        return self._spread(math.sqrt(2) * self._scale)

    def _spread(self, if_normal: Any) -> float:
        diverging = where((self._alpha > 1) | (abs(self._beta) == 1), math.inf, math.nan)
        return where(self._alpha == 2, if_normal, diverging)
