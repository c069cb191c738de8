"""A law whose weights change between draws."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.checks import real_vector, require, require_each
from rvcore._arguments.labels import are_positions, axes_of, is_counted
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.data.changing_weights import ChangingWeights
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.data.table_formulas import TableFormulas
from rvcore._numerics.lookups import sum_tree_leaves


class DynamicDiscrete(ChangingWeights, TableFormulas[int]):
    """An index from 0, with probability proportional to a weight that may change between draws.

    ``d[i] = w``, ``append`` and a draw each take O(log n), on the tree of sums of Wong and Easton,
    "An efficient method for weighted sampling without replacement" (1980). Every sum is made anew
    from its two parts, so the total never drifts. A bound sampler sees later changes, and threads
    may change the weights while others draw.

    ``d[i]``, ``len(d)`` and ``total`` take O(1). The first formula, such as ``cdf``, after a change
    reads all the weights. Distributions built from others refuse this one: give them
    ``Discrete(d.weights)``.

    Parameters
    ----------
    weights : sequence of floats
        Non-negative, with a finite sum. They may be empty or all zero until the first draw.

    Examples
    --------
    >>> d = rv.DynamicDiscrete([1, 0, 3])
    >>> draw = d.bind(1)
    >>> d[0] = d[2] = 0
    >>> d.append(0.5)
    >>> draw(), len(d), d.total
    (3, 4, 0.5)
    """

    methods = ("inversion",)
    _is_mutable = _is_live = True
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, weights: ArrayLike = (), *, method: str = "auto") -> None:
        given = real_vector("weights", weights, allow_empty=True)
        require_each("weights", given, (given >= 0) & (given < math.inf), "non-negative and finite")
        if is_counted(weights) and not all(are_positions(axis.labels) for axis in axes_of(weights)):
            warn_caller(
                "DynamicDiscrete draws the positions 0, 1, ... and not the labels of weights; "
                "pass weights.to_numpy(), and look each draw up in weights.index",
                UserWarning,
            )
        Distribution.__init__(self, {}, method)
        self._load(sum_tree_leaves(np.abs(given)), len(given))
        require(self.total < math.inf, "the sum of weights", self.total, "finite")
        self._snapshot: tuple[int, Discrete] | None = None

    def _build(self, method: str) -> Prepared:
        return self._new_kernel()

    @property
    def params(self) -> dict[str, Any]:
        """The current weights, as the constructor's argument."""
        return {"weights": self.weights}

    def __reduce__(self) -> Any:
        return type(self), (), self._arguments()

    @property
    def _table(self) -> Discrete:
        changes, snapshot = self._changes, self._snapshot
        if snapshot is None or snapshot[0] != changes:
            snapshot = self._snapshot = changes, Discrete(self.weights, method="binary")
        return snapshot[1]
