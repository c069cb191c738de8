"""A law that first picks one of several others."""

from __future__ import annotations

import math
from abc import ABCMeta
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_vector, require
from rvcore._arguments.labels import axes_of, require_side_by_side
from rvcore._arguments.mistakes import require_sequence
from rvcore._arguments.types import ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, density_name, part, require_cdf
from rvcore._laws.base.distribution import Distribution, words_of_mixture
from rvcore._laws.base.elements import terms_of
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.weight_rows import (
    has_rows,
    kept_rows,
    mixture_by_row,
    mixture_curve,
    shares_of,
)
from rvcore._laws.composite.terms import all_integer, require_resolved
from rvcore._laws.vectors import mixture as vectors
from rvcore._numerics import lookups
from rvcore._numerics.elementwise import (
    as_real,
    defined,
    greater,
    hypot,
    lesser,
    where,
)
from rvcore._numerics.spread import is_in_range, square
from rvcore._numerics.weights import scaled_weights


class _AlsoOfVectors(ABCMeta):
    def __instancecheck__(cls, instance: object) -> bool:
        return isinstance(instance, vectors.Mixture) or super().__instancecheck__(instance)


class Mixture(Composite, metaclass=_AlsoOfVectors):
    """One of `components`, picked by weight: F(x) = sum of w[i] F[i](x), over the sum of w.

    The default method is ``composition``, from Devroye, "Non-Uniform Random Variate Generation"
    (1986), section II.4. A single draw reads one uniform for the choice, and then the component's
    own. An array is made in blocks, choices first, so the values from a seed depend on how many
    are drawn in each call. With ``inversion`` they do not, but it needs every component's
    distribution function.

    The values are integers if all components' are. There is a ``pdf`` or a ``pmf`` if all have it.

    Distributions of vectors give a distribution of vectors, with ``mean``, ``cov`` and a density
    where they have them. It has one row of weights and no ``inversion``, and is not a
    ``Univariate``.

    Parameters
    ----------
    components : sequence of distributions
        Any distributions of single numbers, or of vectors of one length.
    weights : sequence of floats
        Non-negative and finite, not all zero; they need not sum to 1. A component of weight zero
        is ignored. They may have a row for each element, components last.

    Examples
    --------
    >>> wait = rv.Mixture([rv.Constant(0), rv.Exponential(mean=4)], [3, 1])
    >>> wait.mean(), wait.cdf(0), wait.ppf(0.5)
    (1.0, 0.75, 0.0)
    """

    methods = ("composition", "inversion")

    def __init__(
        self,
        components: Iterable[Distribution[Any] | ScipyLaw],
        weights: ArrayLike,
        *,
        method: str = "auto",
    ) -> None:
        require_sequence("components", components, "a sequence of distributions")
        named = {f"components[{i}]": each for i, each in enumerate(components)}
        require_side_by_side(components=axes_of(components), weights=axes_of(weights))
        if vectors.is_vector_law(named.get("components[0]")):
            # Only now can it be told, since `components` may be an iterator.
            twin: Any = self
            twin.__class__ = vectors.Mixture
            twin.__init__(tuple(named.values()), weights, method=method)
            return
        parts = tuple(part(name, each, elementwise=True) for name, each in named.items())
        given = (
            kept_rows("weights", weights) if has_rows(weights) else kept_vector("weights", weights)
        )
        scaled, self._total = (given, 1.0) if given.ndim > 1 else scaled_weights("weights", given)
        allowed = f"{len(parts)}, one for each component"
        require(given.shape[-1] == len(parts), "len(weights)", given.shape[-1], allowed)
        self._parts = self._join(dict(zip(named, parts, strict=True)), weights=given.shape[:-1])
        if given.ndim > 1:
            self._weights = np.ascontiguousarray(
                np.broadcast_to(given, (*self._batch_shape, len(parts)))
            )
        else:
            self._parts = [
                each for each, weight in zip(self._parts, scaled, strict=True) if weight > 0
            ]
            self._weights = scaled[scaled > 0]
        self._is_dense = all(each._is_dense for each in self._parts)
        super().__init__({"components": parts, "weights": given}, method)

    def _default_for_elements(self) -> Prepared:
        call = mixture_by_row(self._weights, [each._kernel for each in self._parts])
        return self._for_elements(all_integer(self._parts), *call)

    def _steady_words(self) -> int | None:
        return words_of_mixture(self._params["components"])

    def _build(self, method: str) -> Prepared:
        if method == "composition":
            cells = lookups.alias_cells(self._weights, self._total)
            choice = cells, len(cells).bit_length() - 1, lookups.cumulative_of(self._weights)
            export = "integer_mixture" if all_integer(self._parts) else "real_mixture"
            return self._confined(export, *terms_of([p._kernel for p in self._parts]), *choice)
        for each in self._parts:
            require_cdf(each)
        if all_integer(self._parts):
            for each in self._parts:
                require_resolved(each)
        return self._curve

    def _new_curve(self) -> Prepared:
        curves = [each._curve for each in self._parts]
        curve = mixture_curve(
            curves, self._weights / self._total if self._weights.ndim == 1 else self._weights
        )
        return curve if self._batch_shape else curve.within(self._ends())

    @cached_property
    def _has_cdf(self) -> bool:  # type: ignore[override]
        return all(each._has_cdf for each in self._parts)

    @cached_property
    def _density_name(self) -> str | None:  # type: ignore[override]
        return density_name(*self._parts)

    def _weighted(self, values: Iterable[Any], root: bool = False) -> Iterator[Any]:
        """A component of weight zero is ignored, even if its moment diverges."""
        for share, value in zip(shares_of(self._weights), values, strict=True):
            yield where(share > 0, (np.sqrt(share) if root else share) * value, 0.0)

    @lazy
    def _support(self) -> tuple[Any, Any]:
        low, high = math.inf, -math.inf
        for j, each in enumerate(self._parts):
            (first, last), used = each._ends(), self._weights[..., j][()] > 0
            low, high = where(used, lesser(low, first), low), where(used, greater(high, last), high)
        return (low, high) if all_integer(self._parts) else (as_real(low), as_real(high))

    def _support_formula(self) -> tuple[float, float]:
        return self._support

    def _mean_formula(self) -> float:
        with np.errstate(all="ignore"):
            return as_real(sum(self._weighted([each.mean() for each in self._parts])))

    def _var_formula(self) -> float:
        mean = self.mean()
        spreads = [each.var() + square(each.mean() - mean) for each in self._parts]
        with np.errstate(all="ignore"):
            found = as_real(sum(self._weighted(spreads)))
        return defined(np.logical_not(is_in_range(found)), lambda: square(self.std()), found)

    def _std_formula(self) -> float:
        mean = self.mean()
        spreads = [hypot(each.std(), each.mean() - mean) for each in self._parts]
        with np.errstate(all="ignore"):
            found = hypot(*self._weighted(spreads, root=True))
        return where(abs(mean) < math.inf, found, abs(mean))
