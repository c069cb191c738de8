"""What `Discrete` does when its weights have a row for each element."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Reals
from rvcore._driver.elements import ElementKernel
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import constant_curve
from rvcore._laws.base.weight_rows import choice_by_row, mixture_curve
from rvcore._laws.data.values import is_numeric, with_values


class DiscreteRows:
    def __init__(self, weights: Reals, values: NDArray[Any] | None) -> None:
        self._weights, self._is_plain = weights, values is None
        self._values = np.arange(weights.shape[-1], dtype=np.int64) if values is None else values
        # Numbers ascend, and labels go in the order given.
        self._order = np.arange(len(self._values), dtype=np.int64)
        if is_numeric(self._values):
            self._order = self._order[np.argsort(self._values, kind="stable")]

    def kernel(self) -> Prepared:
        index, integer = choice_by_row(self._weights, self._order), self._values.dtype != np.float64
        by_row = index if self._is_plain else with_values(index, self._values)
        return ElementKernel(self._weights.shape[:-1], by_row, integer)

    def _numbers(self) -> NDArray[Any]:
        if not is_numeric(self._values):
            raise TypeError(f"this needs values that are numbers, got {self._values.item(0)!r}")
        return self._values

    def curve(self) -> Prepared:
        return mixture_curve([constant_curve(x) for x in self._numbers().tolist()], self._weights)

    def ends(self) -> tuple[Any, Any]:
        ascending, possible = self._numbers()[self._order], self._weights[..., self._order] > 0
        return ascending[possible.argmax(axis=-1)], ascending[::-1][
            possible[..., ::-1].argmax(axis=-1)
        ]

    def label_pmf(self, label: object) -> Reals:
        matches = [bool(value == label) for value in self._values]
        return np.asarray(self._weights[..., matches].sum(axis=-1) / self._weights.sum(axis=-1))
