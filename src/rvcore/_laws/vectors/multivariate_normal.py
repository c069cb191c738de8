"""Normal vectors from a mean and a factor of the covariance."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._driver.kernel import Kernel
from rvcore._driver.stream import Stream
from rvcore._laws.vectors.covariance import LARGEST_PORTABLE_DIMENSION
from rvcore._types import Reals, Size

# The kernel sums this many components at once.
TILE = 4
# Values in one matrix product, which bounds the temporary arrays.
PRODUCT_SIZE = 1 << 18


class BlasProduct:
    """Stands in for the kernel in large dimensions."""

    def __init__(self, mean: Reals, factor: Reals) -> None:
        self._mean, self._factor = mean, factor
        self._normals = Kernel("standard_normal_vectors", len(mean), event_shape=mean.shape)

    def sample(
        self,
        stream: Stream,
        size: Size | None = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> Any:
        values = self._normals.sample(stream, size, dtype, out)
        rank, dim = self._factor.shape
        rows = values.reshape(-1, dim)
        step = max(PRODUCT_SIZE // dim, 256)
        for start in range(0, len(rows), step):
            part = rows[start : start + step]
            np.add(part[:, :rank] @ self._factor, self._mean, out=part)
        if not values.flags.c_contiguous:
            values[...] = rows.reshape(values.shape)
        return values


def normal_vector_kernel(mean: Reals, factor: Reals) -> Kernel | BlasProduct:
    """Draws ``mean + z @ factor``."""
    rank, dim = factor.shape
    if dim > LARGEST_PORTABLE_DIMENSION:
        return BlasProduct(mean, factor)
    padded = np.zeros((rank + 1, dim + -dim % TILE))
    padded[0, :dim], padded[1:, :dim] = mean, factor
    return Kernel("multivariate_normal", padded[0], padded[1:], dim, rank, event_shape=(dim,))
