"""A proposal's density as the rejection kernel takes it, and the search for the bound `c`."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Reals
from rvcore._laws.continuous.cauchy import Cauchy
from rvcore._laws.continuous.exponential import Exponential
from rvcore._laws.continuous.gamma import GammaLaw
from rvcore._laws.continuous.half_normal import HalfNormal
from rvcore._laws.continuous.laplace import Laplace
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.continuous.student_t import StudentT
from rvcore._laws.continuous.uniform import Uniform
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._numerics.inversion.breakdown import RESCALE
from rvcore._numerics.user_function import UserFunction

MOST_LISTED = 2**22

_GRID = 4096
_PEAKS = 8
_TAILS = np.ldexp(1.0, -np.arange(13, 55))
# Covers what the search's last step can miss at a smooth peak, and rounding.
_MARGIN = 1e-7


def log_density_of(proposal: Any) -> Callable[[Any], Any]:
    formula: Callable[[Any], Any] = getattr(proposal, "logpdf", None) or proposal.logpmf
    return formula


def density_form(proposal: Any) -> Reals:
    """The struct of kernels/custom/rejection.c, or zeros if the density has no such form."""
    loc = power = linear = square = heavy = 0.0
    given = proposal.params
    match proposal:
        case Uniform() | DiscreteUniform():
            level = log_density_of(proposal)(given["low"])
            return np.array([given["low"], 1, level, 0, 0, 0, 0], np.float64)
        case Exponential():
            scale, linear = proposal.mean(), 1
        case Normal():
            loc, scale, square = given["mean"], given["sd"], 0.5
        case HalfNormal():
            scale, square = given["scale"], 0.5
        case Laplace():
            loc, scale, linear = given["loc"], given["scale"], 1
        case Cauchy():
            loc, scale, heavy = given["loc"], given["scale"], 1
        case StudentT() if given["df"] <= 1000:
            scale, heavy = math.sqrt(given["df"]), (given["df"] + 1) / 2
        case GammaLaw() if proposal._shape <= 1000:
            scale, power, linear = proposal._scale, proposal._shape - 1, 1
        case _:
            return np.zeros(7)
    at_one = log_density_of(proposal)(scale) if power else None
    level = log_density_of(proposal)(loc) if at_one is None else at_one + 1
    return np.array([loc, scale, level, power, linear, square, heavy], np.float64)


def listed_values(proposal: Any) -> NDArray[Any] | None:
    """All that a discrete proposal draws, unless they are too many."""
    if hasattr(proposal, "_ordered"):
        values: NDArray[Any] = proposal._ordered.values
        return values
    if not proposal._kernel.integer:
        return None
    low, high = proposal.ppf(_TAILS[-1]), proposal.isf(_TAILS[-1])
    return low + np.arange(high - low + 1) if high - low < MOST_LISTED else None


def search_bound(density: UserFunction, proposal: Any, landmarks: Reals) -> float:
    """The highest ratio of the densities: on a grid of quantiles, and then around its peaks."""

    def ratios(y: NDArray[Any]) -> Reals:
        with np.errstate(all="ignore"):
            found = np.exp(np.log(density(y, lenient=True)) - log_density_of(proposal)(y))
        return np.where(np.isnan(found), 0, found)

    y = listed_values(proposal)
    if y is None:
        central = proposal.ppf(np.arange(1, _GRID) / _GRID)
        y = np.unique(np.concatenate([proposal.ppf(_TAILS), central, proposal.isf(_TAILS)]))
        highest = _refined_peak(ratios, y)
        if len(landmarks) > 1:
            # A light component can lie between two quantiles. In an empty gap, no draw lands.
            drawn = landmarks[proposal.pdf(landmarks) * np.gradient(landmarks) > _TAILS[-1]]
            if len(drawn) and ratios(drawn).max() > highest * (1 + _MARGIN):
                highest = _refined_peak(ratios, np.union1d(y, drawn))
        _refuse_unbounded(ratios, proposal, highest)
    else:
        highest = ratios(y).max()
    if not 0 < highest < math.inf:
        state = "zero or undefined" if highest == 0 else "infinite somewhere"
        raise ValueError(
            f"found no c: density is {state} from {y[0]} to {y[-1]}; if its formula "
            f"{'underflows' if highest == 0 else 'overflows'}, {RESCALE}"
        )
    return float(highest) * (1 + _MARGIN)


def _refined_peak(ratios: Callable[[NDArray[Any]], Reals], y: NDArray[Any]) -> float:
    heights = np.pad(ratios(y), 1)
    peaks = np.flatnonzero((heights[1:-1] >= heights[:-2]) & (heights[1:-1] >= heights[2:]))
    peaks = peaks[np.argsort(heights[1:-1][peaks], kind="stable")[-_PEAKS:]]
    low, high = y[np.maximum(peaks - 1, 0)], y[np.minimum(peaks + 1, len(y) - 1)]
    highest, rows = heights.max(), np.arange(len(peaks))
    for _ in range(10):
        grid = np.linspace(low, high, 33, axis=1).astype(y.dtype)
        found = ratios(grid.ravel()).reshape(grid.shape)
        best = found.argmax(axis=1)
        low, high = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 32)]
        highest = max(highest, found.max())
    return float(highest)


def _refuse_unbounded(
    ratios: Callable[[NDArray[Any]], Reals], proposal: Any, highest: float
) -> None:
    for quantile in (proposal.ppf, proposal.isf):
        y = quantile([2.0**-40, _TAILS[-1]])
        inner, outer = ratios(y)
        if outer > 1.1 * inner and outer > highest / 2:
            raise ValueError(
                f"found no c: density over the proposal's is still rising at {y[1]}, where it is "
                f"{outer:.3g}; choose a proposal with more weight there"
            )
