"""Normal vectors over a shared random scale."""

from __future__ import annotations

import math
import sys
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, real, require, require_each
from rvcore._arguments.labels import axes_of, common_axes, square_axes
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.continuous.student_t import StudentT
from rvcore._laws.vectors.base import VectorLaw, WithDensity, whitened
from rvcore._numerics.covariance import factored
from rvcore._numerics.vector_kernels import normal_vector_kernel, normals_read


class MultivariateT(VectorLaw, WithDensity):
    """The density falls as ``(1 + (x - loc) @ inv(shape) @ (x - loc) / df) ** (-(df + dim) / 2)``.

    Parameters
    ----------
    df : float
        Positive. At infinity the distribution is normal.
    loc : sequence of finite floats
    shape : matrix
        As the `cov` of `MultivariateNormal`. The covariance is ``shape * df / (df - 2)``.
    method : str
        ``"ratio"`` divides a normal vector by the root of a chi-squared variate over `df`: Kotz and
        Nadarajah, Multivariate t Distributions and Their Applications (2004), chapter 1.

    Examples
    --------
    >>> returns = rv.MultivariateT(4, [0, 1], [[2, 1], [1, 3]])
    >>> returns.sample(3, rng=1).shape, returns.var().tolist()
    ((3, 2), [4.0, 6.0])
    """

    methods = ("ratio",)

    def __init__(
        self, df: float, loc: ArrayLike, shape: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._df = real("df", df)
        require(self._df > 0, "df", df, "positive")
        self._loc = kept_vector("loc", loc)
        require_each("loc", self._loc, np.isfinite(self._loc), "finite")
        self._event_shape = self._loc.shape
        self._shape, self._factor = factored("shape", shape, len(self._loc))
        named = {"loc": axes_of(self._loc), "shape": square_axes("shape", self._shape)}
        self._axes = common_axes(named, strict=False)
        super().__init__({"df": self._df, "loc": self._loc, "shape": self._shape}, method)

    def _steady_words(self) -> int | None:
        return normals_read(self._factor) if self._df == math.inf else None

    def _build(self, method: str) -> Prepared:
        if self._df == math.inf:
            return cast(Prepared, normal_vector_kernel(self._loc, self._factor))
        rank, dim = self._factor.shape
        columns = np.ascontiguousarray(self._factor.T)
        lengths = ((columns != 0) * np.arange(1, rank + 1, dtype=np.int64)).max(axis=1, initial=0)
        arguments = self._loc, columns, lengths, dim, rank, self._df
        kernel = Prepared("multivariate_t", *arguments, event_shape=(dim,))
        return kernel.within((-sys.float_info.max, sys.float_info.max))

    def mean(self) -> Reals:
        return np.where((self._shape.diagonal() == 0) | (self._df > 1), self._loc, math.nan)

    def var(self) -> Reals:
        return self.cov().diagonal().copy()

    @np.errstate(all="ignore")
    def std(self) -> Reals:
        scales = np.sqrt(self._shape.diagonal())
        return np.where(scales == 0, 0.0, scales * StudentT(self._df).std())

    @np.errstate(all="ignore")
    def cov(self) -> Reals:
        found, scales = self._shape * StudentT(self._df).var(), np.sqrt(self._shape.diagonal())
        if self._df <= 2:
            # Two components' product is then heavy in both directions, unless they are in line.
            found[np.abs(self._shape) < (1 - 2**-48) * scales * scales[:, None]] = math.nan
        return np.where((scales == 0) | (scales[:, None] == 0), 0.0, found)

    def _log_peak(self) -> float:
        """Of a unit shape. Two more dimensions multiply it by (df + dim) / (2 pi df)."""
        df, dim = self._df, len(self._loc)
        lower = np.arange(dim % 2, dim, 2)
        steps = np.log1p(lower / df) if df > 1 else np.log(df + lower) - math.log(df)
        odd = StudentT(df).logpdf(0) if dim % 2 else 0
        return float(odd + (steps - math.log(2 * math.pi)).sum())

    def _logpdf(self, x: Reals) -> Reals:
        # Far out, the density's logarithm is finite though the distance is not.
        gaps = x / 2 - self._loc / 2
        sizes = np.maximum(np.abs(gaps).max(axis=1), 1)
        z, log_volume = whitened("shape", self._shape, self._factor, gaps / sizes[:, None])
        lengths, df = 2 * np.hypot.reduce(np.abs(z), axis=0), self._df
        squares = (lengths * sizes) ** 2
        if df == math.inf:
            return np.asarray(self._log_peak() - log_volume - squares / 2)
        far = np.logaddexp(0, 2 * (np.log(lengths) + np.log(sizes)) - math.log(df))
        fall = np.where(squares / df < math.inf, np.log1p(squares / df), far)
        return np.asarray(self._log_peak() - log_volume - (df / 2 + len(self._loc) / 2) * fall)
