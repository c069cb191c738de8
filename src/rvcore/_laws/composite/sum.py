"""The law of a sum of independent terms."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import integer, require
from rvcore._arguments.mistakes import is_from_scipy, spread_laws
from rvcore._arguments.types import ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, density_name, part
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.elements import by_row, terms_of
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite import random_count
from rvcore._laws.composite.convolution import law_of_sum
from rvcore._laws.composite.far_tails import FarTails
from rvcore._laws.composite.terms import all_integer
from rvcore._laws.custom.transformed import Transformed
from rvcore._numerics.elementwise import (
    as_real,
    defined,
    hypot,
    where,
)
from rvcore._numerics.spread import is_in_range, square

# Seconds a variate.
MOST_DRAWS = 10**9
# For a fixed count and for a random one.
_EXPORTS = ("real_sum", "integer_sum"), ("real_random_sum", "integer_random_sum")


class Sum(Composite):
    """The sum of independent `terms`, or of `count` independent copies of one.

    The default method, ``convolution``, draws the terms and adds them from left to right: Devroye,
    "Non-Uniform Random Variate Generation" (1986), section I.4. With different terms or a random
    count, the values from a seed depend on how many are drawn in each call. With a fixed count of
    one term, they do so only if that term's own values do.

    The values are integers if all the terms' are, and one beyond int64 is an error. The moments and
    the support are always known. The distribution function, and so ``inversion``, is known for
    normal terms, for exponential and gamma terms of one scale, and for integer terms whose sum has
    at most 32768 values more likely than 1e-300.

    Parameters
    ----------
    *terms : distributions
        Any distributions of single numbers. A distribution given twice is drawn twice.
    count : int or distribution
        The number of copies of a single term. One variate may take at most 10**9 draws in all. A
        distribution on the integers from 0 is drawn anew for each variate, and no terms add up to
        0. Such a sum has exact moments and no distribution function.

    Examples
    --------
    >>> dice = rv.Sum(rv.DiscreteUniform(1, 6), count=2)
    >>> dice.support(), dice.mean(), round(36 * dice.pmf(7))
    ((2, 12), 7.0, 6)
    >>> claims = rv.Sum(rv.Exponential(mean=500), count=rv.Poisson(4))
    >>> claims.mean(), claims.var()
    (2000.0, 2000000.0)
    """

    methods = ("convolution", "inversion")

    def __init__(
        self,
        *terms: Univariate[Any] | ScipyLaw,
        count: int | Univariate[Any] | ScipyLaw = 1,
        method: str = "auto",
        **named: Any,
    ) -> None:
        terms = spread_laws("Sum", "terms", terms, named)
        listed = {f"terms[{i}]": each for i, each in enumerate(terms)}
        given = tuple(part(name, each, elementwise=True) for name, each in listed.items())
        parts = dict(zip(listed, given, strict=True))
        # The one term and the law of the count, if that is random.
        self._random: tuple[Univariate[Any], Univariate[Any]] | None = None
        checked: int | Univariate[Any]
        if isinstance(count, Distribution) or is_from_scipy(count):
            checked = random_count.law_of_count(count)
            *self._terms, number = self._join({**parts, "count": checked})
            self._random, self._count = (self._terms[0], number), random_count.high_count(checked)
        else:
            checked = self._count = integer("count", count, 1, MOST_DRAWS)
            self._terms = self._join(parts)
        require(checked == 1 or len(terms) == 1, "count", count, "1 with several terms")
        self._draws = self._count * sum(each._draws for each in self._terms)
        allowed = f"at most {MOST_DRAWS}, with those of nested sums"
        require(self._draws <= MOST_DRAWS, "the count of draws a variate", self._draws, allowed)
        self._holds_a_sum |= all_integer(self._terms) and (len(terms) > 1 or checked != 1)
        super().__init__({"terms": given, "count": checked}, method)

    def _end(self, side: int) -> float:
        whole = all_integer(self._terms) and not self._batch_shape
        total: Any = 0
        # As the kernel adds: `sum` would round differently.
        for each in self._terms:
            total = total + (each._ends()[side] if whole else as_real(each._ends()[side]))
        return where(total == total, self._count * total, (-math.inf, math.inf)[side])

    def __repr__(self) -> str:
        listed = [repr(each) for each in self._params["terms"]]
        if self._params["count"] != 1:
            listed.append(f"count={self._params['count']!r}")
        if self._requested_method != "auto":
            listed.append(f"method={self._requested_method!r}")
        return f"Sum({', '.join(listed)})"

    @property
    def _most_copies(self) -> int:
        return int(MOST_DRAWS // self._terms[0]._draws)

    def _steady_words(self) -> int | None:
        return None if self._random else self._count * sum(each._words for each in self._terms)

    def _arguments_of_kernel(self) -> tuple[Any, ...]:
        if self._random:
            term, count = (each._kernel for each in self._random)
            return by_row(term), by_row(count), self._most_copies, term.integer
        kernels = [each._kernel for each in self._terms]
        return *terms_of(kernels), self._count, all_integer(self._terms)

    def _default_for_elements(self) -> Prepared:
        term, whole = self._terms[0], all_integer(self._terms)
        if isinstance(term, Transformed) and self._count > 1 and not self._random:
            # Its function then takes many copies in one call.
            copies = *terms_of([term._dist._kernel]), self._count, whole, term._function.native()
            return self._for_elements(whole, "sum_of_images_by_row", *copies)
        export = "random_sum_by_row" if self._random else "sum_by_row"
        return self._for_elements(whole, export, *self._arguments_of_kernel())

    def _build(self, method: str) -> Prepared:
        if method == "convolution":
            export = _EXPORTS[bool(self._random)][all_integer(self._terms)]
            return self._confined(export, *self._arguments_of_kernel())
        if self._equal is None:
            raise ValueError(
                "method 'inversion' needs a distribution function, and this Sum has no known one"
            )
        return self._equal._inverter

    @cached_property
    def _equal(self) -> Univariate[Any] | None:
        return None if self._batch_shape or self._random else law_of_sum(self._terms, self._count)

    @property
    def _known(self) -> Univariate[Any]:
        if self._equal is None:
            raise self._lacks("distribution function")
        return self._equal

    @cached_property
    def _has_cdf(self) -> bool:  # type: ignore[override]
        return self._equal is not None

    @cached_property
    def _density_name(self) -> str | None:  # type: ignore[override]
        return None if self._equal is None else density_name(self._equal)

    @lazy
    def _support(self) -> tuple[Any, Any]:
        if self._random:
            exact = all_integer(self._terms) and not self._batch_shape
            return random_count.ends_of(*self._random, exact)
        return self._end(0), self._end(1)

    def _support_formula(self) -> tuple[float, float]:
        return self._support

    def _mean_formula(self) -> float:
        if self._random:
            return random_count.mean_of(*self._random)
        return self._count * sum(each.mean() for each in self._terms)

    def _var_formula(self) -> float:
        if self._random:
            return random_count.variance_of(*self._random)
        found = self._count * sum(each.var() for each in self._terms)
        return defined(np.logical_not(is_in_range(found)), lambda: square(self.std()), found)

    def _std_formula(self) -> float:
        if self._random:
            return random_count.std_of(*self._random)
        spreads = [each.std() for each in self._terms]
        # An infinite side would hide an undefined one.
        return where(sum(spreads) >= 0, math.sqrt(self._count) * hypot(*spreads), math.nan)

    def _new_curve(self) -> Prepared:
        return self._known._curve

    @cached_property
    def _far_tails(self) -> FarTails | None:
        is_table = self._has_cdf and self._equal is not self._terms[0] and all_integer(self._terms)
        return FarTails(self._terms, self._count, *self.support()) if is_table else None

    def _with_far_tails(self, function: int, x: ArrayLike, found: Any) -> Any:
        if self._far_tails is None:
            return super()._with_far_tails(function, x, found)
        return self._far_tails.mended(function, x, found)
