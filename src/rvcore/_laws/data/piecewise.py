"""The formulas of a law whose distribution function is linear between edges."""

from __future__ import annotations

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite
from rvcore._laws.data.bins import bins_curve, masses_of


class PiecewiseUniform(Composite):
    """A mixture of uniform laws side by side. A bin of no width is an atom."""

    methods = ("inversion",)

    def _set_bins(self, weights: Reals, total: float, edges: Reals) -> None:
        used = np.flatnonzero(weights)
        self._weights = weights[used[0] : used[-1] + 1]
        self._edges = edges[used[0] : used[-1] + 2]
        self._total = total
        self._ties = self._edges[:-1][(np.diff(self._edges) == 0) & (self._weights > 0)]
        self._density_name = None if len(self._ties) else "pdf"

    def _support_formula(self) -> tuple[float, float]:
        return self._edges.item(0), self._edges.item(-1)

    def _new_curve(self) -> Prepared:
        used = self._weights > 0
        masses = masses_of(self._weights[used], self._total)
        return bins_curve(self._edges[:-1][used], self._edges[1:][used], masses)

    def _lacks_density(self, name: str) -> str:
        if name != "pdf":
            return super()._lacks_density(name)
        return (
            f"this {type(self).__name__} has no pdf, since the repeated value "
            f"{self._ties.item(0)!r} has a probability of its own; use cdf"
        )
