"""Resampling of observations."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from rvcore._driver.prepared import Prepared
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.data.observations import observations
from rvcore._laws.data.table_formulas import TableFormulas
from rvcore._laws.data.values import with_values
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform


class Empirical(TableFormulas[Any]):
    """Each of n observations with probability 1 / n, as in the bootstrap.

    The default method, ``resample``, draws a position in the data as ``DiscreteUniform`` does, and
    needs no sorting. ``var`` is the distribution's variance, whose divisor is n.

    Parameters
    ----------
    data : sequence
        Finite numbers, strings or any objects, in any order and with ties. A missing entry is an
        error. Members such as ``cdf`` and ``mean`` need numbers.

    Examples
    --------
    >>> batch = rv.Empirical([4, 1, 4, 6], method="inversion")
    >>> batch.pmf(4)
    0.5
    >>> batch.sample(rng=rv.Replay([0.8]))
    6
    """

    methods = ("resample", "inversion")

    def __init__(self, data: Iterable[Any], *, method: str = "auto") -> None:
        self._data = observations("data", data)
        super().__init__({"data": self._data}, method)

    def _build(self, method: str) -> Prepared:
        if method == "inversion":
            return self._table._inverter
        return with_values(DiscreteUniform(0, len(self._data) - 1)._kernel, self._data)

    @cached_property
    def _table(self) -> Discrete:
        return Discrete(np.ones(len(self._data)), values=self._data, method="inversion")
