"""Splits a law's support until a polynomial follows the quantile function on each piece.

The method is that of Derflinger, Hörmann and Leydold, "Random variate generation by numerical
inversion when only the density is known" (2010), with two changes. All unfinished pieces are
refined together, so the law is evaluated on a few large arrays. And in a tail the error is also
held to a fraction of the tail's own probability.
"""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._numerics.inversion.roots import LARGEST, Tails, from_ordinal, ordinal
from rvcore._numerics.inversion.spot_checks import cut_at, polynomial_rows, spread, worst_misses
from rvcore._numerics.special import portable

TOLERANCE = 1e-10
TAIL_TOLERANCE = 1e-7

# The columns of a piece, as in kernels/parts/piece_fit.h.
START, INVERSE_MASS, LEFT, COLUMNS = 0, 1, 2, 8

# The error is measured at five points only, and a kink between them can show a third of its size.
_SAFETY = 0.25
# A spot check measures the error itself, and needs less of that margin.
_SPOT_CHECK_SLACK = 2
_MOST_PIECES = 200_000
_CHEBYSHEV_POINTS = (1 - portable("cospi", np.arange(11) / 10)) / 2
# A piece is cut in 2, 3, ... parts when its error exceeds the allowance by 1, 2**6 / 2, ...
_EXCESS_FOR_PARTS = np.array([parts**6 / 2 for parts in range(2, 16)])


def table_of(
    tails: Tails, edges: Reals, median: float, tolerance: float, noise: float, checks: int
) -> Prepared:
    """From first edges in any order, which include the median and leave out no probability.

    No error under `noise` is asked for. The table is also tested at `checks` spread-out levels.
    """
    if edges.min() < -1e300 and edges.max() > 0:
        edges = np.append(edges, 0.0)  # so that no width overflows
    if len(edges := np.unique(edges)) == 1:
        fitted, median = np.zeros((1, COLUMNS)), math.inf
        fitted[0, [INVERSE_MASS, LEFT]] = 1, edges[0]
    else:
        with np.errstate(all="ignore"):
            fitted = _fitted(tails, edges, median, tolerance, noise, checks)
    levels, upper = fitted[:, START], fitted[:, LEFT] >= median
    beyond = np.minimum.accumulate(np.where(upper, -levels, 1 - levels))
    starts = np.maximum.accumulate(np.where(upper, 1 + levels, levels))
    pieces = _aligned_rows(len(fitted) + 1)
    pieces[:-1] = fitted
    pieces[:, START] = np.append(starts, math.inf)
    cells = 2 ** min(16, max(11, len(fitted).bit_length()))
    guide = np.empty(cells + 1, np.int64)
    run("set_piece_guide", pieces, guide, cells)
    ends = max(tails.low, -LARGEST), min(tails.high, LARGEST)
    table = pieces, beyond, len(fitted), guide, cells
    return Prepared("polynomial_inversion", *table, low=ends[0], high=ends[1])


def _aligned_rows(count: int) -> Reals:
    """Zeros, each row in one cache line."""
    room = np.zeros((count + 1) * COLUMNS)
    skip = -room.__array_interface__["data"][0] // 8 % COLUMNS
    return room[skip : skip + count * COLUMNS].reshape(count, COLUMNS)


def _fitted(
    tails: Tails, edges: Reals, median: float, tolerance: float, noise: float, checks: int
) -> Reals:
    """The pieces in order. From the median on, their levels are the cdf less 1."""
    left, right = edges[:-1], edges[1:]
    finished: list[Reals] = []
    # Pieces that fit their own points, each followed by its right end, mass and allowance.
    unchecked: list[Reals] = []
    while len(left):
        x = left[:, None] + (right - left)[:, None] * _CHEBYSHEV_POINTS
        x[:, -1] = right
        levels = tails.levels(x, left >= median)
        if np.isnan(levels).any():
            raise ValueError(f"the cdf is NaN at {float(x[np.isnan(levels)][0])!r}")
        pieces, errors = np.empty((len(x), COLUMNS)), np.empty(len(x))
        run("fit_pieces", x, levels, len(x), pieces, errors)
        allowed = _allowance(left, right, levels, tolerance, noise)
        excess = errors / allowed
        fails = excess > 1
        mass = levels[:, -1] - levels[:, 0]
        unchecked.append(np.column_stack([pieces, right, mass, allowed])[~fails])
        parts = 2 + np.searchsorted(_EXCESS_FOR_PARTS, excess[fails])
        if parts.sum() + sum(map(len, finished + unchecked)) > _MOST_PIECES:
            worst = np.argmax(excess)
            raise ValueError(
                f"inversion cannot reach a tolerance of {tolerance:g}: the cdf is too rough near "
                f"{float(left[worst])!r}, where the error is still {errors[worst]:.1e}"
            )
        left, right = cut(left[fails], right[fails], parts)
        if not len(left):
            passed, left, right = _spot_checked(tails, np.concatenate(unchecked), median, checks)
            finished.append(passed)
            unchecked = []
    pieces = np.concatenate(finished)
    return pieces[np.argsort(pieces[:, LEFT])]


def _spot_checked(
    tails: Tails, unchecked: Reals, median: float, checks: int
) -> tuple[Reals, Reals, Reals]:
    """The pieces that hold between their own points too, and the parts of the others."""
    pieces, (right, mass, allowed) = unchecked[:, :COLUMNS], unchecked[:, COLUMNS:].T
    left = pieces[:, LEFT]
    owner, s = spread(checks * np.maximum(mass, 0))
    x = left[owner, None] + s * polynomial_rows(pieces[owner, LEFT + 1 :], s)
    wanted = pieces[owner, START, None] + s * mass[owner, None]
    errors = np.abs(tails.levels(x, left[owner] >= median) - wanted)
    excess = errors / (_SPOT_CHECK_SLACK * allowed[owner, None])
    is_cut, left, right = cut_at(left, right, *worst_misses(owner, x, excess))
    return pieces[~is_cut], left, right


def _allowance(left: Reals, right: Reals, levels: Reals, tolerance: float, noise: float) -> Reals:
    mass = np.abs(levels[:, -1] - levels[:, 0])
    tail = np.minimum(np.abs(levels[:, 0]), np.abs(levels[:, -1]))
    # A piece this slight is not refined for the tail's sake, or a noisy cdf would never do.
    in_tail = np.where(64 * mass < tail, math.inf, TAIL_TOLERANCE * np.maximum(tail, 2.0**-60))
    # No x is known better than to its last bits.
    rounding = 4 * np.spacing(np.maximum(-left, right) / 2) / (right - left) * mass
    allowed: Reals = np.maximum(_SAFETY * np.minimum(in_tail, tolerance), noise) + rounding
    return allowed


def cut(left: Reals, right: Reals, parts: Any) -> tuple[Reals, Reals]:
    """Cuts each interval into so many parts: evenly or, across magnitudes, about geometrically."""
    if not len(left):
        return left, right
    owner = np.repeat(np.arange(len(left)), parts)
    step = np.arange(len(owner)) - (np.cumsum(parts) - parts)[owner]
    low, high, count = left[owner], right[owner], parts[owner]
    starts = low + (high - low) * (step / count)
    spread = ((low > 0) & (high / 4 > low)) | ((high < 0) & (low / 4 < high))
    if spread.any():
        first, last = ordinal(low[spread]), ordinal(high[spread])
        starts[spread] = from_ordinal(first + (last - first) // count[spread] * step[spread])
    ends = np.where(step + 1 == count, high, np.concatenate([starts[1:], starts[:1]]))
    return starts[starts < ends], ends[starts < ends]
