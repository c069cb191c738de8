"""Draws that take a fixed number of words from their stream: see _c/words/private.h."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Integers
from rvcore._driver.elements import ElementKernel
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._numerics.blockwise import Blockwise

Result = TypeVar("Result")


def taken_words(reader: Reader, n: int) -> Integers | None:
    """The next n, or None if there are none to take or the stream is a foreign generator's."""
    words = np.empty(n, np.int64)
    return words if n and run("take_words", words, n, reader=reader) else None


def _calls(
    reader: Reader, words: Integers, count: int, draw: Callable[[int], Result], for_block: bool
) -> list[Result]:
    results = []

    def call(place: Integers, _: Reader) -> Integers:
        results.append(draw(place.item()))
        return place

    arguments = words, count, len(words) // count, for_block
    run("call_on_words", NativeFunction(call, True, True), *arguments, reader=reader, hold_gil=True)
    return results


def on_words(reader: Reader, words: Integers | None, draw: Callable[[], Result]) -> Result:
    """Calls `draw` while the stream gives these words, and after them private ones."""
    return draw() if words is None else _calls(reader, words, 1, lambda _: draw(), True)[0]


def one_by_one(
    reader: Reader, n: int, words: int, draw: Callable[[slice], NDArray[Any]]
) -> NDArray[Any]:
    """n variates that each take so many words. `draw` gives a stretch of them."""
    if (taken := taken_words(reader, n * words)) is None:
        return draw(slice(0, n))
    return np.concatenate(_calls(reader, taken, n, lambda i: draw(slice(i, i + 1)), False))


def kernel_in_step(kernel: Any) -> Any:
    """The same law, each of whose variates takes one word."""
    if isinstance(kernel, Blockwise):
        return kernel.drawing(partial(_vectors, kernel.draw))
    if isinstance(kernel, ElementKernel):
        by_row = Prepared("real_in_step", kernel.by_row, 1)
        return ElementKernel(kernel.batch_shape, by_row, kernel.integer, kernel.ends)
    (low, high), shape = kernel.ends, kernel.event_shape
    export = "integer_in_step" if kernel.integer else "real_in_step"
    arguments = kernel, math.prod(shape)
    return Prepared(export, *arguments, low=low, high=high, labels=kernel.labels, event_shape=shape)


def _vectors(draw: Any, reader: Reader, n: int) -> NDArray[Any]:
    return one_by_one(reader, n, 1, lambda some: draw(reader, some.stop - some.start))
