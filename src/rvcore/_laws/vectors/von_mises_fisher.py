"""Directions that gather about one."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, non_negative, require, require_each
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.lazy import lazy
from rvcore._laws.vectors.base import VectorLaw, WithDensity
from rvcore._laws.vectors.unit_sphere import LENGTH_TOLERANCE, log_area

# It allows for a direction that was written with five decimals.
_DIRECTION_TOLERANCE = 2e-5


class _Integrals(NamedTuple):
    log_peak: float
    mean_cosine: float
    # Standard deviations.
    along: float
    across: float


class VonMisesFisher(VectorLaw, WithDensity):
    """On the vectors of length 1, with a density proportional to ``exp(kappa * direction @ x)``.

    Parameters
    ----------
    direction : sequence of floats
        The mode: two or more coordinates, of length 1.
    kappa : float
        The concentration: non-negative and finite. At 0 the distribution is uniform.
    method : str
        ``"wood"``: Wood, "Simulation of the von Mises Fisher distribution" (1994), in a form that
        keeps the digits of a small angle.

    Examples
    --------
    >>> wind = rv.VonMisesFisher([0, 0, 1], kappa=50)
    >>> wind.sample(4, rng=1).shape, wind.mean().round(6).tolist()
    ((4, 3), [0.0, 0.0, 0.98])
    """

    methods = ("wood",)
    _space = "sphere"

    def __init__(self, direction: ArrayLike, kappa: float, *, method: str = "auto") -> None:
        given = kept_vector("direction", direction)
        require_each("direction", given, np.isfinite(given), "finite")
        require(len(given) >= 2, "len(direction)", len(given), "at least 2")
        length = math.hypot(*given.tolist())
        allowed = "1 (divide it by its length)"
        require(abs(length - 1) <= _DIRECTION_TOLERANCE, "the length of direction", length, allowed)
        self._direction = given / math.sqrt(math.fsum(x * x for x in given.tolist()))
        self._kappa, self._event_shape = non_negative("kappa", kappa), given.shape
        # The root of the paper's b, which is half / (kappa + hypot(kappa, half)).
        half = (len(given) - 1) / 2
        unit = max(self._kappa, half)
        k, h = self._kappa / unit, half / unit
        self._root_b = math.sqrt(half / (k + math.sqrt(k * k + h * h))) / math.sqrt(unit)
        self._pivot = int(np.abs(given).argmax())
        super().__init__({"direction": given, "kappa": self._kappa}, method)

    def _build(self, method: str) -> Prepared:
        arguments = self._direction, len(self._direction), self._pivot, self._root_b
        return Prepared("von_mises_fisher", *arguments, event_shape=self._event_shape)

    @lazy
    @np.errstate(under="ignore")
    def _integrals(self) -> _Integrals:
        """By the trapezoid rule in s, where tan(half the angle from the mode) = sqrt(b) e^s.

        There the density is smooth, peaks at 0 and is about as wide whatever kappa is, so the rule
        is right to rounding. Bessel functions would overflow, underflow and cancel.
        """
        degrees, root_b = len(self._direction) - 1, self._root_b
        step, reach = 0.1 / math.sqrt(degrees), 45 / degrees + 12 / math.sqrt(degrees)
        s = step * np.arange(-math.ceil(reach / step), math.ceil(reach / step) + 1)
        tangents = np.exp(s)
        excess = (root_b * tangents) ** 2
        # The sine over sqrt(b), and 1 less the cosine over b.
        sines = 2 * tangents / (1 + excess)
        drops, kappa_b = sines * tangents, self._kappa * root_b * root_b
        logs = degrees * (s - np.log1p(excess)) - kappa_b * drops
        weights = np.exp(logs - logs.max())
        log_mass = logs.max() + math.log(step * weights.sum()) + degrees * math.log(2 * root_b)
        weights /= weights.sum()
        across = weights @ sines**2 / degrees
        along = weights @ (drops - weights @ drops) ** 2
        return _Integrals(
            -log_mass - log_area(degrees),
            min(kappa_b * across, 1),
            root_b * math.sqrt(along) * root_b,
            root_b * math.sqrt(across),
        )

    def _sines(self) -> Reals:
        """Of each axis's angle with the direction. The smallest would cancel."""
        sines = np.sqrt((1 - self._direction) * (1 + self._direction))
        sines[self._pivot] = math.hypot(*np.delete(self._direction, self._pivot).tolist())
        return sines

    def mean(self) -> Reals:
        return self._integrals.mean_cosine * self._direction

    @np.errstate(under="ignore")
    def std(self) -> Reals:
        found = self._integrals
        return np.hypot(found.along * self._direction, found.across * self._sines())

    @np.errstate(under="ignore")
    def var(self) -> Reals:
        return self.std() ** 2

    @np.errstate(under="ignore")
    def cov(self) -> Reals:
        found = self._integrals
        cov = (found.along**2 - found.across**2) * np.outer(self._direction, self._direction)
        np.fill_diagonal(cov, self.var())
        return cov

    def _logpdf(self, x: Reals) -> Reals:
        lengths = np.linalg.norm(x, axis=1, keepdims=True)
        # Scaling a point that is on the sphere to rounding would only move it.
        gaps = x / np.where(np.abs(lengths - 1) > 2**-50, lengths, 1) - self._direction
        found = self._integrals.log_peak - ((math.sqrt(self._kappa / 2) * gaps) ** 2).sum(axis=1)
        return np.where(np.abs(lengths[:, 0] - 1) <= LENGTH_TOLERANCE, found, -np.inf)
