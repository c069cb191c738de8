"""Vectors drawn a component at a time."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import real_array
from rvcore._arguments.mistakes import require_function
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._drop_in.generator import Generator, default_rng
from rvcore._laws.base.composite import part
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.custom.compound import generator_on
from rvcore._laws.custom.function_in_step import function_in_step
from rvcore._laws.custom.shared_draws import PROBES, shares_a_draw
from rvcore._numerics.blockwise import blockwise

Step = Callable[[Reals, Generator], ArrayLike]


class Conditional(Distribution[NDArray[Any]]):
    """Float vectors with density ``f(x1) f(x2 | x1) f(x3 | x1, x2) ...``. It can only be sampled.

    Parameters
    ----------
    first : distribution
        The distribution of the first component.
    *rest : callables
        Each is ``f(previous, rng)``. It takes the components so far as a read-only ``(n, j)``
        array and the caller's generator as an rvcore ``Generator``, and returns n finite values.
        A large sample calls it once for each block of rows, or for each row if it makes a draw
        that the rows would share. The first sample tries it on generators of its own.
    method : str
        ``"sequential"``: Devroye, Non-Uniform Random Variate Generation (1986), section XI.1.

    Examples
    --------
    >>> wedge = rv.Conditional(rv.Uniform(), lambda x, rng: rng.uniform(0, x[:, 0]))
    >>> x, y = wedge.sample(rng=1)
    >>> bool(y <= x)
    True
    """

    methods = ("sequential",)
    _words_of_steps = 0

    def __init__(
        self,
        first: Univariate[Any] | ScipyLaw,
        *rest: Step,
        method: str = "auto",
    ) -> None:
        self._first, self._rest = part("first", first), rest
        self._event_shape = (1 + len(rest),)
        for j, function in enumerate(rest):
            require_function(f"rest[{j}]", function, "a function f(previous, rng)", 2)
        super().__init__({"first": self._first, "rest": rest}, method)

    def _build(self, method: str) -> Prepared:
        return blockwise(self._draw, 1 + len(self._rest))

    @cached_property
    def _for_blocks(self) -> list[Step]:
        """The functions, of which those that share a draw among rows get one row at a time."""
        rng, steps = default_rng(0), list(self._rest)
        previous = self._first.sample((PROBES, 1), rng=rng).astype(np.float64)
        # The real call raises an error again, where it belongs.
        with contextlib.suppress(Exception), warnings.catch_warnings(action="ignore"):
            for j, function in enumerate(self._rest):
                values = _checked("", function(previous.copy(), rng), previous)
                if shares_a_draw(function, previous):
                    steps[j] = partial(_by_rows, function)
                previous = np.column_stack([previous, values])
        return steps

    def _fix_words(self) -> None:
        rng, steps = default_rng(0), self._for_blocks
        previous = self._first.sample((PROBES, 1), rng=rng).astype(np.float64)
        for j, function in enumerate(tuple(steps)):
            steps[j], words = function_in_step(function, previous, function is self._rest[j])
            self._words_of_steps += words
            with contextlib.suppress(Exception), warnings.catch_warnings(action="ignore"):
                values = _checked("", function(previous.copy(), rng), previous)
                previous = np.column_stack([previous, values])

    def _steady_words(self) -> int | None:
        return self._first._words + self._words_of_steps

    def _draw(self, reader: Reader, n: int) -> Reals:
        columns, rng = np.empty((1 + len(self._rest), n)), generator_on(reader)
        self._first._kernel.sample(reader, out=columns[0])
        for j, function in enumerate(self._for_blocks):
            previous = columns[: j + 1].T
            previous.flags.writeable = False
            columns[j + 1] = _checked(f"rest[{j}]", function(previous, rng), previous)
        return columns.T

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        method = arguments.get("method", "auto")
        Conditional.__init__(self, arguments["first"], *arguments["rest"], method=method)

    def __repr__(self) -> str:
        method = [] if self._requested_method == "auto" else [f"method={self._method!r}"]
        return f"Conditional({', '.join([*map(repr, (self._first, *self._rest)), *method])})"


def _by_rows(function: Step, previous: Reals, rng: Generator) -> ArrayLike:
    return np.concatenate([np.ravel(function(row, rng)) for row in previous[:, None]])


def _checked(name: str, result: object, previous: Reals) -> Reals:
    values, n = real_array(f"the result of {name}", result), len(previous)
    if values.shape not in ((n,), (n, 1)):
        raise ValueError(
            f"{name} must return a value for each row of previous, shape {(n,)}, "
            f"got shape {values.shape}"
        )
    values = values.reshape(n)
    if not (finite := np.isfinite(values)).all():
        row = finite.argmin()
        raise ValueError(
            f"{name} must return finite values, got {values[row]} after {previous[row].tolist()}"
        )
    return values
