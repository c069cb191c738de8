"""Uniform directions."""

from __future__ import annotations

import math

import numpy as np

from rvcore._arguments.checks import integer
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.vectors.base import VectorLaw, WithDensity

# A point whose length is this near 1 is on the sphere. It allows for float32.
LENGTH_TOLERANCE = 1e-6


def log_area(dim: int) -> float:
    return math.log(2) + dim / 2 * math.log(math.pi) - math.lgamma(dim / 2)


class UnitSphere(VectorLaw, WithDensity):
    """Uniform on the vectors of length 1. The density is 1 over the sphere's area.

    Parameters
    ----------
    dim : int
        The number of coordinates, at least 1. The circle has 2.
    method : str
        ``"normal"`` divides a normal vector by its length: Muller, "A note on a method for
        generating points uniformly on n-dimensional spheres" (1959).

    Examples
    --------
    >>> round(float(np.linalg.norm(rv.UnitSphere(3).sample(rng=1))), 12)
    1.0
    """

    methods = ("normal",)
    _space = "sphere"

    def __init__(self, dim: int, *, method: str = "auto") -> None:
        self._dim = integer("dim", dim, low=1)
        self._event_shape = (self._dim,)
        super().__init__({"dim": self._dim}, method)

    def _steady_words(self) -> int | None:
        return self._dim

    def _build(self, method: str) -> Prepared:
        return Prepared("unit_sphere", self._dim, event_shape=self._event_shape)

    def mean(self) -> Reals:
        return np.zeros(self._dim)

    def var(self) -> Reals:
        return np.full(self._dim, 1 / self._dim)

    def cov(self) -> Reals:
        return np.diag(self.var())

    def _logpdf(self, x: Reals) -> Reals:
        inside = np.abs(np.linalg.norm(x, axis=1) - 1) <= LENGTH_TOLERANCE
        return np.where(inside, -log_area(self._dim), -np.inf)
