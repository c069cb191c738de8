"""Sums of a fixed number of terms, with a parameter for each element."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Integers
from rvcore._driver.stream import Stream
from rvcore._laws.base.affine import Affine
from rvcore._laws.base.elements import BLOCK, Repeated, draws_of
from rvcore._laws.base.named import NamedLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.clipped import Clipped
from rvcore._laws.composite.terms import all_integer
from rvcore._laws.continuous.hyperexponential import Hyperexponential
from rvcore._laws.continuous.stable import Stable
from rvcore._laws.custom.transformed import Transformed


def totals_by_row(
    terms: Sequence[Univariate[Any]], count: int, stream: Stream, rows: Integers
) -> tuple[NDArray[Any], Integers]:
    """The sums in floats and, of integer terms, in int64 too."""
    whole = all_integer(terms)
    reals, exact = np.zeros(len(rows)), np.zeros(len(rows), np.int64)
    for term in terms:
        for values in _copies(term, count, stream, rows):
            with np.errstate(over="ignore"):
                if len(values) == 1:
                    reals += values[0]
                else:
                    # `sum` may add in pairs, which rounds differently.
                    reals = np.vstack([reals, values]).cumsum(axis=0)[-1]
            if whole:
                exact += np.einsum("ij->j", values)
    return reals, exact


def _copies(
    term: Univariate[Any], count: int, stream: Stream, rows: Integers
) -> Iterator[NDArray[Any]]:
    """Matrices of its draws, with a column for each of `rows`."""
    step = min(count, BLOCK // max(len(rows), 1)) if _keeps_its_values(term) else 1
    if step <= 1:
        for _ in range(count):
            yield draws_of(term._kernel, stream, rows)[None]
        return
    tiled = np.tile(np.asarray(rows), step)
    for done in range(0, count, step):
        copies = min(step, count - done)
        repeated = tiled[: copies * len(rows)].view(Repeated)
        repeated.period = len(rows)
        yield np.asarray(draws_of(term._kernel, stream, repeated)).reshape(copies, len(rows))


def _keeps_its_values(term: Univariate[Any]) -> bool:
    """Whether `Repeated` rows give what a call for each round does."""
    if term.method == "inversion":
        return True
    if isinstance(term, Affine | Clipped | Transformed):
        return _keeps_its_values(term._dist)
    is_named = isinstance(term, NamedLaw | Stable) and not isinstance(term, Hyperexponential)
    return is_named and term._requested_method == "auto"
