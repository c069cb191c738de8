"""Normal vectors from a mean and a factor of the covariance."""

from __future__ import annotations

import math
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, require_each
from rvcore._arguments.labels import axes_of, common_axes, square_axes
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.vectors.base import VectorLaw, WithDensity, whitened
from rvcore._numerics.covariance import factored
from rvcore._numerics.vector_kernels import normal_vector_kernel, normals_read


class MultivariateNormal(VectorLaw, WithDensity):
    """The density is ``exp(-(x - mean) @ inv(cov) @ (x - mean) / 2) / sqrt(det(2 pi cov))``.

    Parameters
    ----------
    mean : sequence of finite floats
    cov : matrix
        Symmetric and positive semidefinite, to 1e-8 as a correlation (1e-5 in float32). A singular
        one can be sampled, but has no density.
    method : str
        Both multiply standard normals by Cholesky's factor: Scheuer and Stoller, "On the
        generation of normal random vectors" (1962). ``"cholesky"``, the default, takes them from
        the ziggurat, and ``"inversion"`` each from one uniform. Above 32 dimensions the product
        passes through BLAS.

    Examples
    --------
    >>> rv.MultivariateNormal([2, 5], [[2, -1], [-1, 4]]).sample(3, rng=1).shape
    (3, 2)
    """

    methods = ("cholesky", "inversion")

    def __init__(self, mean: ArrayLike, cov: ArrayLike, *, method: str = "auto") -> None:
        self._mean = kept_vector("mean", mean)
        require_each("mean", self._mean, np.isfinite(self._mean), "finite")
        self._event_shape = self._mean.shape
        self._cov, self._factor = factored("cov", cov, len(self._mean))
        named = {"mean": axes_of(self._mean), "cov": square_axes("cov", self._cov)}
        self._axes = common_axes(named, strict=False)
        super().__init__({"mean": self._mean, "cov": self._cov}, method)

    def _build(self, method: str) -> Prepared:
        return cast(Prepared, normal_vector_kernel(self._mean, self._factor, method == "inversion"))

    def _steady_words(self) -> int | None:
        return normals_read(self._factor)

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        return self._build("inversion"), self._event_shape, normals_read(self._factor)

    def mean(self) -> Reals:
        return self._mean.copy()

    def var(self) -> Reals:
        return self._cov.diagonal().copy()

    def cov(self) -> Reals:
        return self._cov.copy()

    def _logpdf(self, x: Reals) -> Reals:
        z, log_volume = whitened("cov", self._cov, self._factor, x / 2 - self._mean / 2)
        log_area = log_volume + len(z) / 2 * math.log(2 * math.pi)
        return np.asarray(-2 * (z * z).sum(axis=0) - log_area)
