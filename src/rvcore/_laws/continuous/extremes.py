"""The laws of extremes: of a block's maximum, and of the excess over a high threshold."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from rvcore._arguments.types import Parameter
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.gamma_products import power_excess, product_std
from rvcore._laws.estimation import extremes
from rvcore._laws.estimation.family import LOCATION, REAL, SCALE, Family
from rvcore._numerics.elementwise import defined, where
from rvcore._numerics.wide import Wide

# A smaller xi changes no moment.
_TINY_XI = 1e-20
_KINDS = {"xi": REAL, "loc": LOCATION, "scale": SCALE}


class ExtremesLaw(ContinuousLaw):
    """``loc + scale (exp(xi G) - 1) / xi``, for a subclass's reduced variate G."""

    def __init__(
        self, *, xi: Parameter, loc: Parameter = 0, scale: Parameter = 1, method: str = "auto"
    ) -> None:
        self._xi, self._loc, self._scale = self._checked(xi=xi, loc=loc, scale=scale)
        self._set_up(method)


class GeneralizedExtremeValue(ExtremesLaw):
    """Distribution function ``exp(-(1 + xi z)**(-1 / xi))`` for ``z = (x - loc) / scale``.

    This is the distribution of maxima of Jenkinson, "The frequency distribution of the annual
    maximum (or minimum) values of meteorological elements" (1955). SciPy's ``genextreme`` has
    ``c = -xi``. The default method, ``ziggurat``, is ``loc + scale (E**-xi - 1) / xi``, where E is
    an exponential from the ziggurat of McFarland (2016).

    Parameters
    ----------
    xi : float
        By name: finite. A positive one gives a heavy tail, with moments of order under ``1 / xi``,
        and a lower end at ``loc - scale / xi``. A negative one puts an upper end there, and 0
        gives `Gumbel`.
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> round(rv.GeneralizedExtremeValue(xi=0.1, loc=30, scale=5).isf(1 / 100), 2)
    59.2
    """

    _scipy_name = "genextreme"
    _families = (
        Family(
            _KINDS,
            solve=extremes.generalized_extreme_value,
            starts=extremes.maximum_starts,
            least={"xi": extremes.LEAST_XI},
        ),
    )

    @property
    def _power(self) -> Any:
        """That of the exponential."""
        return where(abs(self._xi) < _TINY_XI, _TINY_XI, -self._xi)

    def _mean_formula(self) -> float:
        power = self._power
        return defined(
            power > -1, lambda: (power_excess(power) * -self._scale + self._loc).rounded(), math.inf
        )

    def _std_formula(self) -> float:
        power = self._power
        return product_std(Wide(self._scale) / abs(power), (1, power))

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (c,) = shapes
        return cls(xi=0 - c, loc=loc, scale=scale)


class GeneralizedPareto(ExtremesLaw):
    """Survival function ``(1 + xi z)**(-1 / xi)`` for ``z = (x - loc) / scale >= 0``.

    This is the distribution of values over a high threshold, `loc`: Pickands, "Statistical
    inference using extreme order statistics" (1975). SciPy's ``genpareto`` has ``c = xi``. The
    default method, ``ziggurat``, is ``loc + scale (exp(xi E) - 1) / xi``, where E is an exponential
    from the ziggurat of McFarland (2016).

    Parameters
    ----------
    xi : float
        By name: finite. A positive one gives a heavy tail, with moments of order under ``1 / xi``.
        A negative one gives an upper end at ``loc - scale / xi``, and 0 an exponential
        distribution.
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> rv.GeneralizedPareto(xi=-0.25, loc=10, scale=2).support()
    (10.0, 18.0)
    """

    _scipy_name = "genpareto"
    _families = (Family(_KINDS, solve=extremes.generalized_pareto),)

    def _mean_formula(self) -> float:
        xi, scale = self._xi, Wide(self._scale)
        return defined(xi < 1, lambda: (scale / (1 - xi) + self._loc).rounded(), math.inf)

    def _std_formula(self) -> float:
        xi, scale = self._xi, Wide(self._scale)
        return defined(
            xi < 0.5, lambda: (scale / (1 - xi) / (Wide(0.5 - xi) * 2).sqrt()).rounded(), math.inf
        )
