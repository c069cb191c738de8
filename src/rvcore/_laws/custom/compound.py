"""A law whose parameter is itself random."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.mistakes import require_function
from rvcore._arguments.types import ScipyLaw
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._drop_in.generator import Generator, default_rng
from rvcore._laws.base.composite import Composite, part
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.elements import by_row
from rvcore._laws.custom.function_in_step import function_in_step
from rvcore._laws.custom.mapping import mapped, typical_values
from rvcore._laws.custom.shared_draws import PROBES, shares_a_draw
from rvcore._numerics.user_function import array_images, checked_images

Given = Callable[[Any, Generator], Any]


class Compound(Composite):
    """Draws y from `parameter`, and then the variate ``given(y, rng)``.

    It can only be sampled, and its seeded values depend on how many are drawn in each call.

    Parameters
    ----------
    parameter : Distribution
    given : callable
        Takes an array of y and a ``Generator``, and draws one value for each y. If it takes only
        floats, or makes a draw that all of y would share, it is called for one y at a time. It is
        tried on generators of its own at once.

    Examples
    --------
    >>> claims = rv.Compound(rv.Gamma(2, scale=3), lambda rate, rng: rng.poisson(rate))
    >>> claims.sample(4, rng=1).dtype
    dtype('int64')
    """

    methods = ("composition",)
    _has_cdf = False
    _words_given = 1

    def __init__(
        self, parameter: Distribution[Any] | ScipyLaw, given: Given, *, method: str = "auto"
    ) -> None:
        self._parameter = part("parameter", parameter, elementwise=True)
        self._join({"parameter": self._parameter})
        require_function("given", given, "a function of y and rng", 2)
        probes = typical_values(self._parameter, 32)
        self._given = _for_blocks(given, probes)
        images = self._images(probes, default_rng(0))
        self._integer = images.dtype.kind in "biu"
        checked_images("given", probes, images, integer=self._integer)
        super().__init__({"parameter": self._parameter, "given": given}, method)

    def _images(self, y: NDArray[Any], rng: Generator) -> NDArray[Any]:
        with np.errstate(all="ignore"):
            return np.asarray(self._given(y.copy(), rng))

    def _on_block(self, y: NDArray[Any], reader: Reader) -> NDArray[Any]:
        images = self._images(y, generator_on(reader))
        return checked_images("given", y, images, integer=self._integer)

    def _fix_words(self) -> None:
        takes_blocks = self._given is self._params["given"]
        probes = typical_values(self._parameter, 32)
        self._given, self._words_given = function_in_step(self._given, probes, takes_blocks)

    def _steady_words(self) -> int | None:
        return self._parameter._words + self._words_given

    def _build(self, method: str) -> Prepared:
        inner = self._parameter._kernel
        function = NativeFunction(self._on_block, inner.integer, self._integer)
        return mapped(inner, function, self._integer)

    def _default_for_elements(self) -> Prepared:
        inner = self._parameter._kernel
        function = NativeFunction(self._on_block, inner.integer, self._integer)
        return self._for_elements(self._integer, "mapped_by_row", by_row(inner), function)

    def _support_formula(self) -> tuple[float, float]:
        return -math.inf, math.inf

    def _mean_formula(self) -> float:
        raise self._lacks("mean")

    def _var_formula(self) -> float:
        raise self._lacks("variance")


def generator_on(reader: Reader) -> Generator:
    """For a user's function that draws in the middle of a call."""
    if reader.generator is None:
        reader.generator = Generator(reader.bit_generator or Xoshiro256x8._around(reader))
    return default_rng(reader.generator)


def _for_blocks(given: Given, probes: NDArray[Any]) -> Given:
    """``y + rng.normal()`` takes an array too, but would share one normal among all y."""

    def by_floats(y: NDArray[Any], rng: Generator) -> Any:
        return [given(one, rng) for one in y.tolist()]

    def by_short_arrays(y: NDArray[Any], rng: Generator) -> Any:
        return np.concatenate([given(one, rng) for one in y[:, None]])

    block = np.resize(probes, PROBES)
    if any(array_images(given, y, default_rng(0)) is None for y in (block, np.tile(block, 2))):
        return by_floats
    if not shares_a_draw(lambda y, rng: array_images(given, y, rng), block):
        return given
    return by_short_arrays if array_images(by_floats, probes, default_rng(0)) is None else by_floats
