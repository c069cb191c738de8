"""Makes a user's function of values and a generator take as many words for every value."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._bits.resolve import reader_of
from rvcore._drop_in.generator import Generator, default_rng
from rvcore._laws.base.in_step import on_words, one_by_one, taken_words

Function = Callable[[Any, Generator], Any]

# With arrays, these deal their words out by algorithm, so not to each value its own.
_DEALING = ("poisson", "binomial", "hypergeometric")
# The methods that take so many words for a value, whatever their parameters.
_WORDS = {"wald": 2} | dict.fromkeys(
    (
        *("random", "uniform", "integers", "triangular", "power", "pareto", "weibull", "rayleigh"),
        *("normal", "standard_normal", "lognormal", "exponential", "standard_exponential"),
        *("gumbel", "laplace", "logistic", "standard_cauchy"),
        *("geometric", *_DEALING),
    ),
    1,
)


class _Counter:
    """Stands in for a generator, as long as each call draws n values by one of those methods."""

    def __init__(self, n: int) -> None:
        self.words, self.deals, self._n, self._rng = 0, False, n, default_rng(0)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        def counted(*arguments: Any, **named: Any) -> Any:
            values = getattr(self._rng, name)(*arguments, **named)
            each, rest = divmod(np.size(values), self._n)
            if rest or not each:
                raise LookupError(name)
            self.words += each * _WORDS[name]
            self.deals |= name in _DEALING
            return values

        return counted


def _steady_words(function: Function, blocks: list[NDArray[Any]]) -> tuple[int | None, bool]:
    """For one value, if trials show the number to be fixed, and whether a block deals them out."""
    counters: list[Any] = [_Counter(len(block)) for block in blocks]
    try:
        with np.errstate(all="ignore"):
            for block, counter in zip(blocks, counters, strict=True):
                function(block.copy(), counter)
    except Exception:
        # The real call raises again if the fault is the function's own.
        return None, True
    found = {counter.words for counter in counters}
    return found.pop() if len(found) == 1 else None, any(each.deals for each in counters)


def function_in_step(
    function: Function, probes: NDArray[Any], takes_blocks: bool
) -> tuple[Function, int]:
    """That function, and its words for a value. One whose needs vary gets one, and private ones."""
    singles = list(probes[:, None])
    steady, deals = _steady_words(function, [probes, *singles] if takes_blocks else singles)
    words = steady or 1

    def by_blocks(values: NDArray[Any], rng: Generator) -> Any:
        reader = reader_of(rng)
        taken = taken_words(reader, len(values) * words)
        return on_words(reader, taken, lambda: function(values, rng))

    def singly(values: NDArray[Any], rng: Generator) -> Any:
        return one_by_one(
            reader_of(rng), len(values), words, lambda some: np.ravel(function(values[some], rng))
        )

    if takes_blocks and steady == 0:
        return function, 0
    return by_blocks if takes_blocks and steady and not deals else singly, words
