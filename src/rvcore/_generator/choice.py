"""Generator.choice."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rvcore._checks import real_vector
from rvcore._driver.stream import Stream
from rvcore._laws.tables.lookups import cumulative_of, search_kernel
from rvcore._laws.tables.weights import total_weight


class ChoiceMethods:
    __slots__ = ()

    if TYPE_CHECKING:
        _stream: Stream
    else:

        def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
            """Items of `a`, or of ``range(a)``, with probabilities `p` or else equally likely."""
            if p is None or not replace:
                return super().choice(a, size, replace, p, axis, shuffle)
            return _weighted_choice(self._stream, a, size, p, axis)


def _weighted_choice(stream: Stream, a: Any, size: Any, p: Any, axis: int) -> Any:
    items = np.asarray(a)
    if items.ndim == 0 and items.dtype.kind not in "iu":
        raise ValueError(f"a must be a sequence or an integer, got {a!r}")
    population = items.shape[axis] if items.ndim else int(items)
    weights = real_vector("p", p)
    if len(weights) != population:
        raise ValueError(
            f"p must have one entry for each of {population} items, got {len(weights)}"
        )
    total = total_weight("p", weights)
    precision = p.dtype if isinstance(p, np.ndarray) and p.dtype.kind == "f" else np.float64
    if abs(total - 1) > max(np.finfo(precision).eps, np.finfo(np.float64).eps) ** 0.5:
        raise ValueError(f"p must sum to 1, got {total!r}")
    draws = 1 if size is None else int(np.prod(size))
    index = search_kernel(cumulative_of(weights), draws).sample(stream, size)
    return items.take(index, axis) if items.ndim else index
