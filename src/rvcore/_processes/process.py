"""The base of every process, and room for its paths."""

import math
import operator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._checks import INT64_MAX, require
from rvcore._model import Model
from rvcore._room import require_room
from rvcore._types import Size


class Process(Model):
    """The base of every process. Like a distribution, it is immutable and holds no random state.

    It serves for ``isinstance`` and annotations: subclassing is not supported.
    """

    _kind_key = "process"


def paths_shape(size: Size | None) -> tuple[int, ...]:
    """The leading axes of a result, one for each axis of `size`."""
    if size is None:
        return ()
    given: Any = size
    try:
        shape = tuple(map(operator.index, given if np.ndim(given) else [given]))
    except (TypeError, ValueError):
        raise TypeError(f"size must be an integer or a tuple of integers, got {size!r}") from None
    if min(shape, default=0) < 0:
        raise ValueError(f"size must have no negative dimensions, got {size!r}")
    fits = math.prod(filter(None, shape)) <= INT64_MAX // 8
    require(fits, "size", size, "small enough for an array of under 2**63 bytes")
    return shape


def empty_paths(size: Size | None, length: int, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """Room for `size` paths, with time as the last axis."""
    shape = (*paths_shape(size), length)
    require_room(f"a result of shape {shape}", math.prod(shape))
    return np.empty(shape, dtype)
