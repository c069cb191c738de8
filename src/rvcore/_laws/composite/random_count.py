"""What a sum needs when the number of its terms is drawn too."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import require
from rvcore._arguments.types import Integers
from rvcore._driver.routine import run
from rvcore._driver.stream import Stream
from rvcore._laws.base.composite import part
from rvcore._laws.base.elements import BLOCK, draws_of
from rvcore._laws.base.in_step import on_words, taken_words
from rvcore._laws.base.univariate import Univariate
from rvcore._numerics.elementwise import as_real, defined, greater, hypot, lesser, sqrt, where
from rvcore._numerics.spread import is_in_range, square

# A count that is passed so rarely is refused only if it is drawn.
_RARE = 1e-3


def law_of_count(given: object) -> Univariate[Any]:
    count = part("count", given, elementwise=True)
    if not count._kernel.integer:
        raise TypeError(f"count must be a whole number or a law on the integers, got {count!r}")
    # A user's function has no known ends, so its values are checked as they come.
    lowest = count._ends()[0]
    if np.all(lowest > -math.inf) or (count._has_cdf and not count._calls_out):
        require(lowest >= 0, "the lowest value of count", lowest, "at least 0")
    return count


def high_count(count: Univariate[Any]) -> int:
    """How many terms a variate may well take, as far as is known."""
    return int(np.clip(np.max(count.isf(_RARE), initial=1), 1, 2.0**62)) if count._has_cdf else 1


def _times(a: Any, b: Any) -> Any:
    """No terms add up to 0, and so do any number of zeros."""
    with np.errstate(all="ignore"):
        return where((a != 0) & (b != 0), a * b, 0)


def ends_of(term: Univariate[Any], count: Univariate[Any], exact: bool) -> tuple[Any, Any]:
    ends = *count._ends(), *term._ends()
    fewest, most, low, high = ends if exact else map(as_real, ends)
    fewest = greater(fewest, 0)
    first = lesser(_times(fewest, low), _times(most, low))
    last = greater(_times(fewest, high), _times(most, high))
    return (first, last) if exact else (as_real(first), as_real(last))


def mean_of(term: Univariate[Any], count: Univariate[Any]) -> Any:
    """Wald's identity, which leaves a term of mean 0 undecided if the count has no mean."""
    number, each = count.mean(), term.mean()
    undecided = (number == math.inf) & (each == 0)
    found = as_real(_times(number, each))
    return defined(undecided, lambda: where(term.std() == 0, 0.0, math.nan), found)


def std_of(term: Univariate[Any], count: Univariate[Any]) -> Any:
    within = _times(sqrt(count.mean()), term.std())
    between = _times(count.std(), abs(term.mean()))
    # An infinite side would hide an undefined one.
    return where(within + between >= 0, hypot(within, between), math.nan)


def variance_of(term: Univariate[Any], count: Univariate[Any]) -> Any:
    """E[N] Var X + Var N E[X]^2."""
    spread, squared = term.var(), square(term.mean())
    found = as_real(_times(count.mean(), spread) + _times(count.var(), squared))
    plain = is_in_range(found) & is_in_range(spread + squared)
    return defined(np.logical_not(plain), lambda: square(std_of(term, count)), found)


def totals_by_row(
    term: Univariate[Any],
    count: Univariate[Any],
    most: int,
    stream: Stream,
    rows: Integers,
    in_step: bool,
) -> tuple[NDArray[Any], Integers]:
    """The sums in floats and, of integer terms, in int64 too.

    In step, a row's one word gives its count, and the private words that follow give its terms.
    """
    firsts = taken_words(stream, len(rows)) if in_step else None
    counts = on_words(stream, firsts, partial(draws_of, count._kernel, stream, rows))
    if len(refused := counts[(counts < 0) | (counts > most)]):
        raise ValueError(f"count must draw numbers from 0 to {most}, got {refused[0]}")
    reals, exact = np.zeros(len(rows)), np.zeros(len(rows), np.int64)
    ends, order = np.cumsum(counts), np.arange(len(rows))
    for start in range(0, counts.sum(), BLOCK):
        first, last = ends.searchsorted([start, start + BLOCK], "right")
        shares = np.diff(ends[first : last + 1].clip(max=start + BLOCK), prepend=start)
        places = order[first : last + 1].repeat(shares)
        words = None
        if firsts is not None:
            later = np.arange(start + 1, start + len(places) + 1) - (ends[places] - counts[places])
            run("later_words", words := firsts[places], later, len(places), stream=stream)
        values = on_words(stream, words, partial(draws_of, term._kernel, stream, rows[places]))
        with np.errstate(over="ignore"):
            np.add.at(reals, places, as_real(values))
        if term._kernel.integer:
            np.add.at(exact, places, values)
    return reals, exact
