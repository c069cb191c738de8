"""Vectors of independent components."""

from __future__ import annotations

from typing import Any, Self

import numpy as np

from rvcore._arguments.mistakes import spread_laws
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import density_name, kind_of, part
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.vectors.base import FromParts


class Independent(FromParts):
    """Component j follows ``laws[j]``, whatever the others are.

    The values are integers if every distribution's are, and otherwise floats. There is a ``pdf`` or
    a ``pmf`` if all have it. With a QMC engine as `rng`, each distribution inverts a coordinate of
    its own.

    Parameters
    ----------
    *laws : distributions
        Distributions of single numbers. A distribution given twice is drawn twice.
    method : str
        ``"components"``, the default, draws each by its own method, a block at a time, so the
        values from a seed depend on how many are drawn in each call. With ``"inversion"`` they do
        not: it takes one uniform for each component in turn.

    Examples
    --------
    >>> inputs = rv.Independent(rv.Uniform(0, 10), rv.Poisson(3))
    >>> inputs.sample(5, rng=1).shape, inputs.mean().tolist()
    ((5, 2), [5.0, 3.0])
    """

    methods = ("components", "inversion")

    def __init__(
        self, *laws: Univariate[Any] | ScipyLaw, method: str = "auto", **named: Any
    ) -> None:
        laws = spread_laws("Independent", "laws", laws, named)
        self._laws = tuple(part(f"laws[{j}]", each) for j, each in enumerate(laws))
        self._event_shape, self._density_name = (len(laws),), density_name(*self._laws)
        self._is_live = any(each._is_live for each in self._laws)
        super().__init__({"laws": self._laws}, method)

    def __repr__(self) -> str:
        method = [] if self._requested_method == "auto" else [f"method={self._method!r}"]
        return f"Independent({', '.join([*map(repr, self._laws), *method])})"

    def _steady_words(self) -> int | None:
        return sum(each._words for each in self._laws)

    def _build(self, method: str) -> Prepared:
        laws, inverts = self._laws, method == "inversion"
        for each in laws:
            if inverts and not each._can_invert:
                raise ValueError(
                    f"method 'inversion' needs a distribution function, and {each!r} has none"
                )
        kernels = [each._for_points()[0] if inverts else each._kernel for each in laws]
        kind = kind_of(*laws)
        to_real = np.array([each.integer and kind == "real" for each in kernels], np.int64)
        ends = [end for each in laws for end in each.support()]
        arguments = kernels, to_real, len(laws), inverts
        kernel = Prepared(f"{kind}_independent", *arguments, event_shape=self._event_shape)
        return kernel.within((min(ends), max(ends)))

    @property
    def _can_invert(self) -> bool:
        return all(each._can_invert for each in self._laws)

    def _inverting(self) -> Self:
        # Each law knows how it keeps in step. If all invert, the vectors do so one at a time.
        twin = self._with_parts_in_step()
        inverts = all(each.method == "inversion" for each in twin._laws)
        return twin._by_inversion() if inverts else twin

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        for each in self._laws:
            if not each._can_invert:
                raise each._takes_no_points()
        return self._build("inversion"), self._event_shape, len(self._laws)

    def mean(self) -> Reals:
        return np.array([each.mean() for each in self._laws], np.float64)

    def var(self) -> Reals:
        return np.array([each.var() for each in self._laws], np.float64)

    def std(self) -> Reals:
        return np.array([each.std() for each in self._laws], np.float64)

    def cov(self) -> Reals:
        return np.diag(self.var())

    def _log_density(self, x: Reals) -> Reals:
        name = f"log{self._density_name}"
        terms = [getattr(each, name)(x[:, j]) for j, each in enumerate(self._laws)]
        return np.asarray(np.sum(terms, axis=0))
