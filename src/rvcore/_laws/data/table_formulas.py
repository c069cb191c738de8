"""The formulas of a law that equals some Discrete but draws in a way of its own."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any

from numpy.typing import ArrayLike

from rvcore._driver.prepared import Prepared
from rvcore._laws.base.distribution import Value
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.data.discrete import Discrete


class TableFormulas(Univariate[Value]):
    _density_name = "pmf"

    @property
    @abstractmethod
    def _table(self) -> Discrete: ...

    def pmf(self, x: Any) -> Any:
        """P(X = x), for one value or a list or array of them."""
        return self._table.pmf(x)

    def logpmf(self, x: Any) -> Any:
        """The logarithm of P(X = x)."""
        return self._table.logpmf(x)

    def _new_curve(self) -> Prepared:
        return self._table._curve

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        return self._table._evaluate(function, x)

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        return self._table._quantiles(function, q)

    def _support_formula(self) -> tuple[float, float]:
        return self._table.support()

    def _mean_formula(self) -> float:
        return self._table.mean()

    def _var_formula(self) -> float:
        return self._table.var()

    def _std_formula(self) -> float:
        return self._table.std()
