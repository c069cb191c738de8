"""The bases of the laws that have a name and a curve of their own."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar, Self

from numpy.typing import ArrayLike

from rvcore._driver.prepared import Prepared
from rvcore._laws.base.described import Described
from rvcore._laws.base.distribution import Value
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import Family
from rvcore._laws.estimation.likelihood import fitted
from rvcore._laws.estimation.matching import with_moments, with_quantiles


class NamedLaw(Univariate[Value]):
    # One for each parameterisation, the usual one first.
    _families: ClassVar[tuple[Family, ...]]

    @classmethod
    def fit(cls, data: ArrayLike, **fixed: Any) -> Self:
        """The distribution of this class under which `data` are likeliest.

        A keyword of the constructor holds that parameter fixed, and the rest are estimated. Where
        the likelihood rises towards a limiting distribution, as that of ``Lomax`` can towards the
        exponential, the result has huge parameters and is that distribution in effect.

        Examples
        --------
        >>> rv.Normal.fit([1, 3]), rv.Gamma.fit([1, 2, 6], shape=2)
        (Normal(mean=2.0, sd=1.0), Gamma(shape=2.0, scale=1.5))
        """
        law: Self = fitted(cls, data, fixed)
        return law

    @classmethod
    def from_moments(cls, mean: float, sd: float) -> Self:
        """The distribution with that mean and standard deviation, for a class of two parameters.

        Examples
        --------
        >>> rv.Gamma.from_moments(10, 5)
        Gamma(shape=4.0, scale=2.5)
        """
        law: Self = with_moments(cls, mean, sd)
        return law

    @classmethod
    def from_quantiles(cls, quantiles: Mapping[float, float]) -> Self:
        """The one with two quantiles, given as probability to value, for a class of two parameters.

        Examples
        --------
        >>> round(rv.Lognormal.from_quantiles({0.05: 3, 0.95: 10}).median(), 3)
        5.477
        """
        law: Self = with_quantiles(cls, quantiles)
        return law


class ContinuousLaw(Described[float], NamedLaw[float]):
    """A subclass states the formula of `var`, of `std` or of both."""

    _density_name: str | None = "pdf"

    def _support_formula(self) -> tuple[Any, Any]:
        return self._span

    def _var_formula(self) -> float:
        std = self.std()
        return std * std


class IntegerLaw(Described[int], NamedLaw[int]):
    _density_name = "pmf"
    _is_dense = True


def shifted_inversion(law: Univariate[Any], scale: int, shift: int) -> Prepared:
    """``scale * law + shift`` for a scale of 1 or -1, to keep counts exact beyond 2**53."""
    inner = law._inverter if scale > 0 else Prepared("mirrored_inversion", law._inverter, True)
    return Prepared("integer_affine", inner, False, scale, shift)
