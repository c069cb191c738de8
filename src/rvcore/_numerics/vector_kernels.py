"""Sets up the kernels that both `Generator` and the vector laws draw from."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._arguments.types import Reals, Size
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._numerics import lookups
from rvcore._numerics.blockwise import blocks_of
from rvcore._numerics.covariance import LARGEST_PORTABLE_DIMENSION

# The kernels' RV_BLOCK.
BLOCK = 256
# The normal kernel sums this many components at once.
TILE = 4
# Up to this many trials a category, drawing each trial is faster than a binomial a category.
MOST_TALLIED = 3


def conditional_chances(weights: Reals) -> Reals:
    """The table of kernels/vectors/multinomial.c, along the last axis."""
    chances, dim = weights.copy(), weights.shape[-1]
    run("condition_weights", chances, chances.size // dim, dim)
    return chances


def is_few(n: int, weights: Reals) -> bool:
    return n <= MOST_TALLIED * len(weights)


def chain_kernel(n: int, weights: Reals, inverted: bool = False) -> Prepared:
    dim, export = len(weights), "inverted_multinomial" if inverted else "multinomial"
    return Prepared(export, n, conditional_chances(weights), dim, event_shape=(dim,))


def tally_kernel(n: int, weights: Reals) -> Prepared:
    dim = len(weights)
    category = lookups.indexed_kernel(lookups.cumulative_of(weights))
    return Prepared("multinomial_tally", n, category, dim, event_shape=(dim,))


def dirichlet_kernel(alpha: Reals) -> Prepared:
    """For non-negative shapes. A component whose shape is 0 is 0."""
    dim = len(alpha)
    # The absolute value clears the sign of -0.0, by which the kernel would divide.
    repeated = np.abs(alpha)[None].repeat(BLOCK // max(dim, 1) + 2, axis=0)
    return Prepared("dirichlet", repeated, dim, alpha.max(initial=0), event_shape=(dim,))


class BlasProduct:
    """Stands in for the kernel in large dimensions."""

    def __init__(self, mean: Reals, factor: Reals, inverted: bool) -> None:
        self._mean, self._factor, self.event_shape = mean, factor, mean.shape
        self._normals = Prepared(
            "standard_normal_vectors", len(mean), inverted, event_shape=mean.shape
        )

    def sample(
        self,
        reader: Reader,
        size: Size | None = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> Any:
        values = self._normals.sample(reader, size, dtype, out)
        for part in blocks_of(values):
            np.add(part[:, : len(self._factor)] @ self._factor, self._mean, out=part)
        return values


def normals_read(factor: Reals) -> int:
    """For one vector."""
    rank, dim = factor.shape
    return int(dim if dim > LARGEST_PORTABLE_DIMENSION else rank)


def normal_vector_kernel(
    mean: Reals, factor: Reals, inverted: bool = False
) -> Prepared | BlasProduct:
    """Draws ``mean + z @ factor``, with z by the ziggurat or, if `inverted`, by inversion."""
    rank, dim = factor.shape
    if dim > LARGEST_PORTABLE_DIMENSION:
        return BlasProduct(mean, factor, inverted)
    padded = np.zeros((rank + 1, dim + -dim % TILE))
    padded[0, :dim], padded[1:, :dim] = mean, factor
    return Prepared(
        "multivariate_normal", padded[0], padded[1:], dim, rank, inverted, event_shape=(dim,)
    )
