"""Draws with a parameter for each element.

Such a law's elements are numbered in C order, and those numbers are its *rows*. Work goes a block
of rows at a time, so the temporary arrays stay small.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._arguments.types import Integers, Reals, Size
from rvcore._driver.broadcast import draws_integers, sample_columns
from rvcore._driver.kernel import Kernel
from rvcore._driver.output import shape_of
from rvcore._driver.stream import Stream

Shape = tuple[int, ...]
Draw = Callable[[Stream, Integers], NDArray[Any]]

# Values drawn by a default method depend on it.
BLOCK = 8192
_LARGEST = math.nextafter(math.inf, 0)


class Repeated(np.ndarray[Any, Any]):
    """The same `period` rows again and again, to be drawn as a call for each round would."""

    period = 0


def column_of(value: Any, shape: Shape) -> Any:
    """An array becomes a vector with an entry for each row. A number stays one."""
    return np.broadcast_to(value, shape).ravel() if type(value) is np.ndarray else value


def at_rows(column: Any, rows: Integers | slice) -> Any:
    if type(column) is not np.ndarray:
        return column
    return column[rows] if isinstance(rows, slice) else column.take(rows)


def as_run(rows: Integers) -> Integers | slice:
    """Consecutive rows become a slice, which copies nothing."""
    if len(rows) and rows[-1] - rows[0] == len(rows) - 1 and (rows[1:] > rows[:-1]).all():
        return slice(rows[0], rows[-1] + 1)
    return rows


def require_fit(
    batch_shape: Shape, shape: Shape, name: str, what: str = "the law's batch_shape"
) -> None:
    pairs = zip(batch_shape[::-1], shape[::-1], strict=False)
    if len(batch_shape) > len(shape) or any(own not in (1, whole) for own, whole in pairs):
        raise ValueError(f"{what} {batch_shape} must broadcast to {name}, {shape}")


def blocks_of_rows(batch_shape: Shape, shape: Shape) -> Iterator[tuple[slice, Integers]]:
    """Stretches of a flat result of that shape, and the row for each of their values."""
    total, count = math.prod(shape), math.prod(batch_shape)
    repeats_whole = shape[len(shape) - len(batch_shape) :] == batch_shape
    for start in range(0, total, BLOCK):
        stretch = slice(start, min(start + BLOCK, total))
        places = np.arange(stretch.start, stretch.stop, dtype=np.int64)
        if repeats_whole:
            yield stretch, places if count == total else places % count
        else:
            index = np.unravel_index(places, shape)[-len(batch_shape) :]
            yield stretch, np.asarray(np.ravel_multi_index(index, batch_shape, "clip"), np.int64)


def open_uniforms(stream: Stream, n: int) -> Reals:
    """Those that inversion reads."""
    found: Reals = Kernel("uniform", 0, 1, low=2**-54).sample(stream, n)
    return found


class ElementKernel:
    """Stands in for a kernel. `ends` gives the law's support."""

    event_shape = ()
    method = None

    def __init__(
        self,
        batch_shape: Shape,
        draw: Draw,
        integer: bool,
        ends: Callable[[], tuple[Any, Any]] | None,
        labels: NDArray[Any] | None = None,
    ) -> None:
        self._batch_shape, self._ends = batch_shape, ends
        self.draw, self.integer, self.labels = draw, integer, labels

    def sample(
        self,
        stream: Stream,
        size: Size | None = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]:
        if size is None:
            size = out.shape if isinstance(out, np.ndarray) else self._batch_shape
        require_fit(self._batch_shape, shape_of(size), "size")
        # It reads no word, and checks `dtype` and `out` as every kernel does.
        zeros = Kernel(
            f"{'integer' if self.integer else 'real'}_constant_fixed", 0, labels=self.labels
        )
        values: NDArray[Any] = zeros.sample(stream, size, dtype, out)
        flat = values.reshape(-1) if values.flags.c_contiguous else values.flat
        ends = None
        if values.dtype == np.float32 and self._ends:
            ends = [column_of(end, self._batch_shape) for end in self._ends()]
        for stretch, rows in blocks_of_rows(self._batch_shape, values.shape):
            block = self.draw(stream, rows)
            flat[stretch] = _narrowed(block, *(at_rows(e, rows) for e in ends)) if ends else block
        return values

    def drawing(self, draw: Draw) -> "ElementKernel":
        return ElementKernel(self._batch_shape, draw, self.integer, self._ends, self.labels)

    def as_kernel(self) -> Kernel:
        return cast(Kernel, self)


def _narrowed(values: NDArray[Any], low: Any, high: Any) -> NDArray[np.float32]:
    """Rounding must not take a value out of the support."""
    largest = np.finfo(np.float32).max
    near: NDArray[np.float32] = values.clip(-float(largest), float(largest)).astype(np.float32)
    wide = near.astype(np.float64)
    return np.nextafter(near, np.where(wide < low, largest, np.where(wide > high, -largest, near)))


def draws_of(kernel: Any, stream: Stream, rows: Integers) -> NDArray[Any]:
    """From a part, which has either the same rows or scalar parameters."""
    if isinstance(kernel, ElementKernel):
        return kernel.draw(stream, rows)
    return np.asarray(kernel.sample(stream, len(rows)))


def export_for_elements(shape: Shape, export: str, arguments: Sequence[Any], ends: Any) -> Kernel:
    """The export's own draws, with real ones kept within `ends`."""
    columns, integer = [column_of(each, shape) for each in arguments], draws_integers(export)
    ends = ends or (-math.inf, math.inf)
    low, high = (column_of(end, shape) for end in ends)

    def draw(stream: Stream, rows: Integers) -> NDArray[Any]:
        run = as_run(rows)
        if period := getattr(rows, "period", 0):
            once = [np.broadcast_to(at_rows(c, rows[:period]), period) for c in columns]
            found = sample_columns(export, once, stream, period, len(rows) // period)
        else:
            found = sample_columns(export, [at_rows(c, run) for c in columns], stream, len(rows))
        if not integer:
            np.maximum(found, at_rows(low, run), out=found)
            np.minimum(found, at_rows(high, run), out=found)
            found.clip(-_LARGEST, _LARGEST, out=found)
        return found

    return ElementKernel(shape, draw, integer, lambda: ends).as_kernel()
