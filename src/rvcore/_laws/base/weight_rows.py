"""Weights with a row for each element, categories last."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import kept_array, require_each
from rvcore._arguments.types import Integers, Reals
from rvcore._driver.kernel import Kernel
from rvcore._driver.routine import run
from rvcore._driver.stream import Stream
from rvcore._laws.base.elements import draws_of, open_uniforms


def has_rows(weights: Any) -> bool:
    if isinstance(weights, list | tuple):
        return bool(weights) and np.ndim(weights[0]) > 0
    return len(getattr(weights, "shape", ())) > 1


def kept_rows(name: str, given: object) -> Reals:
    weights = kept_array(name, given)
    if not (length := weights.shape[-1]):
        raise ValueError(f"{name} must not have empty rows, got shape {weights.shape}")
    if (row := run("first_bad_weight_row", weights, weights.size // length, length)) >= 0:
        usable = (weights >= 0) & (weights < math.inf)
        require_each(name, weights, usable, "non-negative and finite")
        place = tuple(map(int, np.unravel_index(row, weights.shape[:-1])))
        raise ValueError(
            f"{name}{list(place)} must have a positive and finite sum, from 1e-270, "
            f"got {sum(weights[place].tolist())!r}"
        )
    return weights


def choices(weights: Reals, order: Integers, rows: Integers, levels: Reals) -> Integers:
    """For each level, the category of its row, counting them up in `order`."""
    found = np.empty(len(rows), np.int64)
    run("choose_in_rows", weights, len(order), order, rows, levels, len(rows), found)
    return found


def mixed_draws(weights: Reals, kernels: Sequence[Kernel], stream: Stream, rows: Integers) -> Any:
    """`weights` has the same rows, or is one row for all."""
    own_rows = rows if weights.ndim > 1 else np.zeros_like(rows)
    order = np.arange(len(kernels), dtype=np.int64)
    chosen = choices(weights, order, own_rows, open_uniforms(stream, len(rows)))
    integer = all(kernel.integer for kernel in kernels)
    values: NDArray[Any] = np.empty(len(rows), np.int64 if integer else np.float64)
    for j in np.flatnonzero(np.bincount(chosen)):
        places = np.flatnonzero(chosen == j)
        values[places] = draws_of(kernels[int(j)], stream, rows[places])
    return values


def mixture_curve(curves: Sequence[Kernel], weights: Reals) -> Kernel:
    """One row of weights must sum to 1."""
    kind = "integer" if all(curve.integer for curve in curves) else "real"
    return Kernel(f"{kind}_mixture_curve", curves, len(curves), weights, weights.ndim > 1)


def shares_of(weights: Reals) -> Any:
    """Each category's probabilities, one category at a time."""
    total = weights.sum(axis=-1)
    return (weights[..., j] / total for j in range(weights.shape[-1]))
