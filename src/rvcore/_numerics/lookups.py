"""Tables, and the kernels that draw an index from them."""

import numpy as np

from rvcore._arguments.types import Integers, Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run

# The set-up lists its cells in 32 bits.
_MOST_ALIAS_BITS = 32


def cumulative_of(weights: Reals) -> Reals:
    """Running probabilities that end at exactly 1."""
    cumulative = np.empty(len(weights))
    run("accumulate_weights", weights, len(weights), cumulative)
    return cumulative


def alias_cells(weights: Reals, total: float) -> Integers:
    """The table that kernels/parts/alias.h describes."""
    bits = max(1, (len(weights) - 1).bit_length())
    if bits > _MOST_ALIAS_BITS:
        raise ValueError(f"an alias table holds at most 2**32 weights, got {len(weights)}")
    cells = np.empty(2**bits, np.int64)
    run("build_alias", weights, len(weights), total, cells, bits, np.empty(2**bits, np.uint32))
    return cells


def alias_kernel(cells: Integers) -> Prepared:
    return Prepared("alias", cells, len(cells).bit_length() - 1)


def default_cutpoint_count(length: int) -> int:
    """Enough that few look-ups need more than one comparison."""
    return max(256, length, min(8 * length, 2**15))


def cutpoints_of(cumulative: Reals, count: int) -> Integers:
    cutpoints = np.empty(count, np.int64)
    run("set_cutpoints", cumulative, cutpoints, count)
    return cutpoints


def indexed_kernel(cumulative: Reals, count: int | None = None) -> Prepared:
    """It inverts, too."""
    count = count or default_cutpoint_count(len(cumulative))
    return Prepared("indexed_search", cumulative, cutpoints_of(cumulative, count), count)


def sum_tree_leaves(weights: Reals) -> Reals:
    """The tree of kernels/parts/sum_tree.h, with its sums yet to be made."""
    leaves = 1 << (len(weights) - 1).bit_length()
    tree = np.zeros(2 * leaves)
    tree[leaves : leaves + len(weights)] = weights
    return tree
