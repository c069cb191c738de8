"""Quantiles as integers. Curves work in floats, which skip integers beyond 2**53."""

from __future__ import annotations

import contextlib
import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import INT64_MAX
from rvcore._arguments.types import Integers, Reals
from rvcore._laws.base.functions import ISF, PPF

if TYPE_CHECKING:
    from rvcore._laws.base.univariate import Univariate

SPARSE_FLOATS = 2.0**53


def greatest_size(x: NDArray[Any]) -> float:
    return max(-float(x.min(initial=0)), float(x.max(initial=0)))


def as_integers(law: Univariate[Any], found: Reals, function: int, levels: Reals) -> NDArray[Any]:
    """Unless one does not fit. Huge ones get their low bits back."""
    if law._depth and levels.size and not 0 < levels.min() <= levels.max() < 1:
        # A curve that is a table stops where its probabilities underflow.
        for level, end in enumerate(law.support()[:: 1 if function == PPF else -1]):
            found = np.where((levels == level) & math.isinf(end), end, found)
    if greatest_size(found) < SPARSE_FLOATS:
        return found.astype(np.int64)
    low, high = law.support()
    if found.min() < -(2.0**63) or found.max() >= (2.0**63 if high >= 2**63 else math.inf):
        return found
    low, high = int(max(low, -(2**63))), int(min(high, 2**63 - 1))
    whole = np.array(np.minimum(found, math.nextafter(2.0**63, 0)), np.int64)
    inner = (np.abs(found) >= SPARSE_FLOATS) & (levels > 0) & (levels < 1)
    sides = levels[inner], 1 - levels[inner]
    # A law that floats cannot resolve may refuse to invert.
    with contextlib.suppress(ValueError):
        closer = law._inverter.invert(*(sides if function == PPF else sides[::-1]))
        agrees = np.abs(closer - found[inner]) <= 2 * np.spacing(np.abs(found[inner]))
        whole[inner] = np.where(agrees, closer, whole[inner])
    whole[levels == (function == ISF)], whole[levels == (function == PPF)] = low, high
    return np.asarray(whole.clip(low, high))


def exact_variates(law: Univariate[Any], found: NDArray[Any], levels: Reals) -> NDArray[Any]:
    """With scalar parameters. Where floats cannot hold them, they fail as `inversion` does."""
    if found.dtype.kind not in "if" or greatest_size(found) <= SPARSE_FLOATS:
        return found.astype(np.int64) if found.dtype.kind == "f" else found
    inverter, beyond = law._inverter, np.abs(found, dtype=float) >= 2.0**63
    values = np.empty(len(levels), np.int64)
    values[~beyond] = law.ppf(levels[~beyond])
    values[beyond] = inverter.invert(levels[beyond], 1 - levels[beyond])
    return values


def rounded_variates(law: Univariate[Any], found: Reals) -> Integers:
    """With array parameters. Rounding does no harm only if every huge integer is possible."""
    beyond, (low, high) = np.abs(found) >= 2.0**63, law._ends()
    if getattr(law, "_may_overflow", False) and beyond.any():
        raise ValueError(f"a value of this {type(law).__name__} does not fit in int64")
    if not (law._is_dense and np.all(high == math.inf) and np.all(low < SPARSE_FLOATS)):
        raise ValueError("inversion with a parameter for each element needs integers within 2**53")
    return np.where(beyond, INT64_MAX, np.where(beyond, 0, found).astype(np.int64))
