"""The laws of extremes: of a block's maximum, and of the excess over a high threshold."""

from __future__ import annotations

import math
from abc import abstractmethod
from typing import Any, ClassVar

from rvcore._arguments.parameters import finite, positive
from rvcore._arguments.types import Parameter
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.continuous.gamma_products import power_excess, product_std
from rvcore._laws.estimation import extremes
from rvcore._laws.estimation.family import LOCATION, REAL, SCALE, Family
from rvcore._numerics.elementwise import defined, quiet, where
from rvcore._numerics.wide import Wide

# A smaller xi changes no moment.
_TINY_XI = 1e-20
_KINDS = {"xi": REAL, "loc": LOCATION, "scale": SCALE}


class ExtremesLaw(ContinuousLaw):
    """``loc + scale (exp(xi G) - 1) / xi``, for a subclass's reduced variate G."""

    methods = ("ziggurat", "inversion")
    _export: ClassVar[str]
    _inverts_far_tails = True

    def __init__(
        self, *, xi: Parameter, loc: Parameter = 0, scale: Parameter = 1, method: str = "auto"
    ) -> None:
        self._xi, self._loc = finite("xi", xi), finite("loc", loc)
        self._scale = positive("scale", scale)
        super().__init__({"xi": self._xi, "loc": self._loc, "scale": self._scale}, method)

    def _build(self, method: str) -> Kernel:
        export = f"{self._export}_inversion" if method == "inversion" else self._export
        return self._confined(export, self._xi, self._loc, self._scale)

    def _new_curve(self) -> Kernel:
        return self._confined(f"{self._export}_curve", self._xi, self._loc, self._scale)

    def _end(self, is_finite: Any, otherwise: float) -> Any:
        with quiet(self._xi, self._loc, self._scale):
            return defined(is_finite, lambda: self._loc - self._scale / self._xi, otherwise)

    def var(self) -> float:
        return self.std() * self.std()

    @abstractmethod
    def std(self) -> float:
        """The standard deviation; ``inf`` where it diverges."""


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

    _export = "generalized_extreme_value"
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

    def support(self) -> tuple[Any, Any]:
        return self._end(self._xi > 0, -math.inf), self._end(self._xi < 0, math.inf)

    def mean(self) -> float:
        power = self._power
        return defined(
            power > -1, lambda: (power_excess(power) * -self._scale + self._loc).rounded(), math.inf
        )

    def std(self) -> float:
        power = self._power
        return product_std(Wide(self._scale) / abs(power), (1, power))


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

    _export = "generalized_pareto"
    _families = (Family(_KINDS, solve=extremes.generalized_pareto),)

    def support(self) -> tuple[Any, Any]:
        return self._loc, self._end(self._xi < 0, math.inf)

    def mean(self) -> float:
        xi, scale = self._xi, Wide(self._scale)
        return defined(xi < 1, lambda: (scale / (1 - xi) + self._loc).rounded(), math.inf)

    def std(self) -> float:
        xi, scale = self._xi, Wide(self._scale)
        return defined(
            xi < 0.5, lambda: (scale / (1 - xi) / (Wide(0.5 - xi) * 2).sqrt()).rounded(), math.inf
        )
