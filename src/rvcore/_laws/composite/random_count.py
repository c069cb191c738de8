"""What a sum needs when the number of its terms is drawn too."""

import math
from typing import Any

import numpy as np

from rvcore._arguments.checks import require
from rvcore._laws.base.composite import part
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
