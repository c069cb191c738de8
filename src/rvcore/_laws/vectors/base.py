"""What laws of vectors and matrices share."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.labels import Axes, axes_of, common_axes
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.functions import exponential_of, if_offered, points


class ArrayLaw(Distribution[NDArray[Any]]):
    """Each variate is an array, whose axes come last."""

    _event_shape: tuple[int, ...]
    # What a density is taken over.
    _space = "volume"

    @abstractmethod
    def mean(self) -> Reals:
        """Each entry's mean; ``inf`` where it diverges and ``nan`` where it is undefined."""

    @abstractmethod
    def var(self) -> Reals:
        """Each entry's variance."""

    def std(self) -> Reals:
        """Each entry's standard deviation."""
        return np.sqrt(self.var())

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        raise self._takes_no_points()

    def _event_axes(self) -> Axes:
        return self._axes or next(filter(None, map(axes_of, self._params.values())), ())

    def _logarithm_at(self, x: ArrayLike, formula: Callable[[Reals], Reals]) -> Any:
        """A float for one point, else an array. `formula` gets a stack of finite points."""
        at, event = points(x), self._event_shape
        if at.shape[-len(event) :] != event:
            raise ValueError(f"the shape of x must end in {event}, got {at.shape}")
        if given := axes_of(x):
            common_axes({"the law": self._event_axes(), "x": given}, strict=False)
        finite = np.isfinite(at).all(axis=tuple(range(-len(event), 0)))
        result = np.full(finite.shape, -math.inf)
        with np.errstate(all="ignore"):
            found = formula(at[finite])
        # Infinite terms cancel only where the density vanishes or is a matter of convention.
        result[finite] = np.where(np.isnan(found), -math.inf, found)
        return result if result.ndim else result.item()


class VectorLaw(ArrayLaw):
    @abstractmethod
    def cov(self) -> Reals:
        """The covariance matrix."""


class WithDensity(ArrayLaw):
    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points whose own axes come last."""
        return exponential_of(self.logpdf(x))

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density, which stays finite where the density underflows."""
        return self._logarithm_at(x, self._logpdf)

    @abstractmethod
    def _logpdf(self, x: Reals) -> Reals: ...


class FromParts(VectorLaw):
    """It has a `pdf` or a `pmf` if all the laws that it is built from have."""

    _density_name: str | None = None

    @if_offered
    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points whose own axis comes last."""
        return exponential_of(self._logarithm_at(x, self._log_density))

    @if_offered
    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of `pdf`, which stays finite where that underflows."""
        return self._logarithm_at(x, self._log_density)

    @if_offered
    def pmf(self, x: ArrayLike) -> Any:
        """The probability of each point, whose own axis comes last."""
        return exponential_of(self._logarithm_at(x, self._log_density))

    @if_offered
    def logpmf(self, x: ArrayLike) -> Any:
        """The logarithm of `pmf`, which stays finite where that underflows."""
        return self._logarithm_at(x, self._log_density)

    def _lacks_density(self, name: str) -> str:
        return f"this {type(self).__name__} has no {name}, as its parts do not share one"

    @abstractmethod
    def _log_density(self, x: Reals) -> Reals: ...


def whitened(name: str, cov: Reals, factor: Reals, gaps: Reals) -> tuple[Reals, float]:
    """Each row of `gaps` as a column of uncorrelated units, and the log volume of such a unit."""
    rank, dim = factor.shape
    if rank < dim:
        raise ValueError(f"{name} must have full rank for a density, got rank {rank} of {dim}")
    # In each component's own units, or pivoting would go by the units alone.
    sd = np.sqrt(cov.diagonal())
    unit = factor / sd
    z = np.asarray(np.linalg.solve(unit.T, (gaps / sd).T), np.float64)
    return z, float(np.linalg.slogdet(unit)[1] + np.log(sd).sum())
