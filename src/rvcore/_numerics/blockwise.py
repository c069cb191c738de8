"""A stand-in for a kernel, for vectors that Python makes a block at a time."""

import copy
from collections.abc import Callable, Iterator
from typing import Any, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._arguments.types import Size
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader

# Values in a block, which bounds the temporary arrays.
BLOCK_SIZE = 1 << 18

Draw = Callable[[Reader, int], NDArray[Any]]


def blocks_of(values: NDArray[Any], block_size: int = BLOCK_SIZE) -> Iterator[NDArray[Any]]:
    """Its vectors, as matrices to overwrite."""
    dim = values.shape[-1]
    rows, step = values.reshape(-1, dim), max(block_size // dim, 256)
    for start in range(0, len(rows), step):
        yield rows[start : start + step]
    if not values.flags.c_contiguous:
        values[...] = rows.reshape(values.shape)


class Blockwise:
    def __init__(self, draw: Draw, dim: int, kind: str, block_size: int) -> None:
        self.draw, self._block_size, self.event_shape = draw, block_size, (dim,)
        self._zeros = Prepared(f"{kind}_zero_vectors", dim, event_shape=(dim,))

    def drawing(self, draw: Draw) -> "Blockwise":
        other = copy.copy(self)
        other.draw = draw
        return other

    def sample(
        self,
        reader: Reader,
        size: Size | None = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> Any:
        values = self._zeros.sample(reader, size, dtype, out)
        for part in blocks_of(values, self._block_size):
            block = self.draw(reader, len(part))
            if part.dtype == np.float32:
                largest = float(np.finfo(np.float32).max)
                block = block.clip(-largest, largest)
            part[...] = block
        return values


def blockwise(draw: Draw, dim: int, kind: str = "real", block_size: int = BLOCK_SIZE) -> Prepared:
    """`draw(reader, n)` gives n vectors. Of a kernel's methods, the result has only `sample`."""
    return cast(Prepared, Blockwise(draw, dim, kind, block_size))
