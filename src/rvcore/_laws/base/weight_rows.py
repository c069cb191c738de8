"""Weights with a row for each element, categories last."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.checks import kept_array, require_each
from rvcore._arguments.types import Integers, Reals
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.elements import terms_of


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


def choice_by_row(weights: Reals, order: Integers) -> Prepared:
    """It counts the categories up in `order`. One row of weights serves for all."""
    return Prepared("choice_by_row", weights, order, len(order), len(order) * (weights.ndim > 1))


def mixture_by_row(weights: Reals, kernels: Sequence[Prepared]) -> tuple[Any, ...]:
    """The export and its arguments."""
    choice = choice_by_row(weights, np.arange(len(kernels), dtype=np.int64))
    return "mixture_by_row", *terms_of(kernels), choice


def mixture_curve(curves: Sequence[Prepared], weights: Reals) -> Prepared:
    """One row of weights must sum to 1."""
    export = "integer_mixture_curve" if all(c.integer for c in curves) else "real_mixture_curve"
    return Prepared(export, curves, len(curves), weights, weights.ndim > 1)


def shares_of(weights: Reals) -> Any:
    """Each category's probabilities, one category at a time."""
    total = weights.sum(axis=-1)
    return (weights[..., j] / total for j in range(weights.shape[-1]))
