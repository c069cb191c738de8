"""The tables from which kernels/processes/markov.c draws the next state."""

from typing import Any

import numpy as np

from rvcore._driver.routine import run
from rvcore._processes.markov.rows import Entries

_INVERSION, _SPARSE, _FULL, _SMALL = range(4)
_SMALL_STATES = 128
_UNUSED = np.empty(0, np.int64)


def jump_tables(weights: Entries, method: str) -> tuple[Any, ...]:
    """The arguments that make a `chain`. A state whose row is empty jumps to itself."""
    n, rows, targets, values = weights
    values = values / weights.row_sums()[rows]
    counts = np.bincount(rows, minlength=n)
    empty = np.flatnonzero(counts == 0)
    before = np.searchsorted(rows, empty)
    targets, values = np.insert(targets, before, empty), np.insert(values, before, 1.0)
    counts[empty] = 1

    # Rows that list every state save a look-up at each jump.
    full = method == "alias" and (n <= _SMALL_STATES or n * n <= 2 * len(values))
    if full:
        values = Entries(n, np.repeat(np.arange(n), counts), targets, values).dense()
        targets, counts = _UNUSED, np.full(n, n)
    starts = np.concatenate([[0], np.cumsum(counts)]).astype(np.int64)

    if method == "inversion":
        cutpoints, cumulative = np.empty(len(values), np.int64), np.empty(len(values))
        run("markov_cumulative_rows", n, starts, values, cutpoints, cumulative)
        return _INVERSION, starts, targets, cutpoints, cumulative, _UNUSED

    bits = np.maximum(1, np.frexp(counts - 1.0)[1]).astype(np.int64)
    sizes = 1 << bits
    places, cells = 64 * (np.cumsum(sizes) - sizes) + bits, np.empty(sizes.sum(), np.int64)
    run("markov_alias_rows", n, starts, values, places, cells, np.empty(sizes.max(), np.uint32))
    if n > _SMALL_STATES:
        return _FULL if full else _SPARSE, starts, targets, places, cells, _UNUSED
    columns, mask = cells.reshape(n, -1).T, sizes[0] - 1
    coarse = np.zeros((len(columns), _SMALL_STATES), np.int16)
    coarse[:, :n] = (columns >> 48 & -_SMALL_STATES) | (columns & mask)
    return _SMALL, starts, targets, places, cells, coarse
