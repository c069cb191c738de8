"""Kernels that pass another kernel's variates through a user's function."""

import math
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from rvcore._bits.resolve import reader_of
from rvcore._driver.elements import ElementKernel
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.univariate import Univariate
from rvcore._numerics.inversion.roots import LARGEST


def typical_values(dist: Univariate[Any], count: int = 16) -> NDArray[Any]:
    """Points at which to try a function. They come from a generator of their own."""
    if dist._batch_shape:
        if 0 in dist._batch_shape:
            return np.empty(0, np.int64 if dist._kernel.integer else np.float64)
        rows = np.linspace(0, math.prod(dist._batch_shape) - 1, count).astype(np.int64)
        return cast(ElementKernel, dist._kernel).draw(reader_of(0), rows)
    return dist.sample(count, rng=0)


def mapped(
    inner: Prepared, function: NativeFunction, integer: bool, kind: str = "mapped"
) -> Prepared:
    if integer:
        return Prepared(f"{kind}_to_integers", inner, function)
    return Prepared(f"{kind}_to_reals", inner, function, low=-LARGEST, high=LARGEST)
