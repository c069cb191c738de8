"""A law given by weights on a finite set of values."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import integer, kept_vector, require
from rvcore._arguments.mistakes import require_one_law
from rvcore._arguments.types import Integers, Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import (
    CDF,
    LOGCDF,
    LOGSF,
    PMF,
    PPF,
    SF,
    curve_moments,
    evaluated,
    floors,
    points,
    probabilities,
    unwrapped,
)
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.base.weight_rows import has_rows, kept_rows
from rvcore._laws.data.beyond_table import BeyondTable
from rvcore._laws.data.bins import Masses, bins_curve, masses_of
from rvcore._laws.data.discrete_rows import DiscreteRows
from rvcore._laws.data.labelled_weights import heed_labels, refuse_table_of_counts, split_mapping
from rvcore._laws.data.swapped import refuse_swapped, weights_first
from rvcore._laws.data.values import is_numeric, not_numbers, value_array, with_values
from rvcore._numerics import lookups
from rvcore._numerics.spread import is_in_range, square
from rvcore._numerics.weights import scaled_weights, weights_from_cdf

_MOST_CUTPOINTS = 2**31


class _Ordered(NamedTuple):
    """The distinct possible values, ascending, and their probabilities."""

    values: NDArray[Any]
    masses: Masses

    @property
    def at(self) -> Reals:
        return self.masses.at

    @property
    def up_to(self) -> Reals:
        return self.masses.before[1:]

    @property
    def is_sparse(self) -> bool:
        """Whether it has integers that floats would round."""
        size = max(-self.values.item(0), self.values.item(-1))
        return self.values.dtype == np.int64 and size >= SPARSE_FLOATS

    def places(self, x: ArrayLike) -> tuple[Integers, NDArray[Any]]:
        """Of the last value at or under each point, or -1, and whether it is the point."""
        at, rest = floors(x) if self.is_sparse else (points(x), 0)
        place = np.where(rest < 0, -1, np.searchsorted(self.values, at, side="right") - 1)
        return place, (self.values[place] == at) & (rest == 0)

    def about_the_mode(self) -> tuple[int, Reals]:
        """A value, and the distances of all from it, which keep the low bits of sparse ones."""
        origin = self.values.item(self.at.argmax())
        return origin, (self.values.astype(object) - origin).astype(np.float64)


class Discrete(Univariate[Any]):
    """Each of `values` with probability proportional to its weight.

    The default method is ``alias``: O(n) set-up and O(1) draws, from Walker, "An efficient method
    for generating discrete random variables with general distributions" (1977) and Vose, "A linear
    algorithm for generating random numbers with a given distribution" (1991). ``indexed``,
    ``binary`` and ``linear`` search the running sums in the order given, and agree for every
    uniform. ``inversion`` searches in ascending order of the values, if they are numbers.

    Parameters
    ----------
    weights : sequence of floats, or a mapping from value to weight
        Non-negative and finite, not all zero; they need not sum to 1. A weight of zero is never
        drawn. They may have a row for each element, values last; the method is then ``inversion``.
        The labels of a pandas Series are not its values: pass ``series.to_dict()`` for those.
    values : sequence, optional
        Numbers, strings or any objects. The default is 0, 1, 2, ... Members such as ``cdf`` and
        ``mean`` need numbers. They come second, unlike those of ``choice``: values that look like
        probabilities give a warning, unless they are passed by name.
    cutpoints : int, optional
        The length of the ``indexed`` method's guide table.

    Examples
    --------
    >>> channel = rv.Discrete([6, 3, 1], values=["walk-in", "phone", "web"], method="linear")
    >>> channel.sample(rng=rv.Replay([0.63]))
    'phone'
    >>> channel.pmf("web")
    0.1
    >>> rv.Discrete({10: 1, 20: 3}).mean()
    17.5
    """

    methods = ("alias", "indexed", "binary", "linear", "inversion")
    _density_name = "pmf"
    _beyond: BeyondTable | None = None

    @weights_first
    def __init__(
        self,
        weights: ArrayLike | Mapping[Any, Any],
        values: Iterable[Any] | None = None,
        *,
        method: str = "auto",
        cutpoints: int | None = None,
    ) -> None:
        params: dict[str, Any]
        if isinstance(weights, Mapping):
            weights, values = split_mapping(weights, values)
        if has_rows(weights):
            refuse_table_of_counts(weights)
            params = {"weights": kept_rows("weights", weights)}
            self._weights, self._batch_shape = params["weights"], params["weights"].shape[:-1]
            require(cutpoints is None, "cutpoints", cutpoints, "None with rows of weights")
        else:
            params = {"weights": kept_vector("weights", weights)}
            self._weights, self._total = scaled_weights("weights", params["weights"])
        self._values = None if values is None else value_array("values", values)
        if self._values is not None:
            count = self._weights.shape[-1]
            require(
                len(self._values) == count,
                "len(values)",
                len(self._values),
                f"{count}, one for each weight",
            )
            params["values"] = self._values
        heed_labels("weights", weights, values, self._values)
        if cutpoints is not None:
            require(method in ("auto", "indexed"), "method", method, "'indexed' to use cutpoints")
            params["cutpoints"] = integer("cutpoints", cutpoints, 1, _MOST_CUTPOINTS)
        super().__init__(params, method)

    @classmethod
    def from_cdf(
        cls,
        cumulative: ArrayLike,
        values: Iterable[Any] | None = None,
        *,
        method: str = "auto",
        cutpoints: int | None = None,
    ) -> Self:
        """From running probabilities that end at 1, as in Arena's ``DISC``.

        >>> rv.Discrete.from_cdf([0.25, 1.0], [10, 20]).mean()
        17.5
        """
        try:
            weights = weights_from_cdf("cumulative", cumulative)
        except (TypeError, ValueError) as error:
            refuse_swapped("Discrete.from_cdf", "cumulative", error, cumulative, values)
            raise
        law = cls(weights, values=values, method=method, cutpoints=cutpoints)
        heed_labels("cumulative", cumulative, values, law._values, "Discrete.from_cdf")
        return law

    def _continued_by(self, pmf: Any, *, pickles: bool = True) -> Self:
        """For a table of a SciPy law."""
        self._beyond = BeyondTable(pmf, self._curve, pickles=pickles)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | (self._beyond.state if self._beyond else {})

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        super().__setstate__({name: each for name, each in arguments.items() if name != "pmf"})
        if "pmf" in arguments:
            self._continued_by(arguments["pmf"])

    def _default_method(self) -> str:
        if self._batch_shape:
            return "inversion"
        return "indexed" if "cutpoints" in self._params else "alias"

    @cached_property
    def _rows(self) -> DiscreteRows:
        return DiscreteRows(self._weights, self._values)

    def _build_for_elements(self, method: str) -> Prepared:
        require(method == "inversion", "method", method, "'inversion' with rows of weights")
        return self._rows.kernel()

    def _invert_rows(self, levels: Reals, rows: object = None) -> Any:
        return cast(Any, self._kernel).at(levels) if self._batch_shape else self.ppf(levels)

    def _build(self, method: str) -> Prepared:
        if method == "inversion" and self._values is not None and is_numeric(self._values):
            return with_values(lookups.indexed_kernel(self._ordered.up_to), self._ordered.values)
        if method == "alias":
            index = lookups.alias_kernel(lookups.alias_cells(self._weights, self._total))
        elif method in ("binary", "linear"):
            index = Prepared(f"{method}_search", self._cumulative, len(self._weights))
        else:
            index = lookups.indexed_kernel(self._cumulative, self._params.get("cutpoints"))
        return index if self._values is None else with_values(index, self._values)

    @cached_property
    def _cumulative(self) -> Reals:
        return lookups.cumulative_of(self._weights)

    @property
    def cutpoints(self) -> NDArray[Any]:
        """The values at which the ``indexed`` method starts its searches."""
        require_one_law("the law", self, "cutpoints")
        count = self._params.get("cutpoints") or lookups.default_cutpoint_count(len(self._weights))
        return self._all_values()[lookups.cutpoints_of(self._cumulative, count)]

    def _all_values(self) -> NDArray[Any]:
        return np.arange(len(self._weights)) if self._values is None else self._values

    @cached_property
    def _ordered(self) -> _Ordered:
        values, possible = self._all_values(), self._weights > 0
        if not is_numeric(values):
            raise not_numbers(values)
        distinct, places = np.unique(values[possible], return_inverse=True)
        weights: Any = np.bincount(places, self._weights[possible])
        return _Ordered(distinct, masses_of(weights, self._total))

    def _new_curve(self) -> Prepared:
        if self._batch_shape:
            return self._rows.curve()
        values, masses = self._ordered
        return bins_curve(values, values, masses)

    def pmf(self, x: Any) -> Any:
        """P(X = x), for one value or a list or array of them."""
        if self._values is not None and not is_numeric(self._values):
            is_value = isinstance(x, list) and any(type(v) is list and v == x for v in self._values)
            if (isinstance(x, list) or getattr(x, "shape", ()) != ()) and not is_value:
                return np.array([self.pmf(item) for item in x], np.float64)
            if self._batch_shape:
                return self._rows.label_pmf(x)
            return math.fsum(self._weights[[bool(v == x) for v in self._values]]) / self._total
        if self._batch_shape:
            return self._evaluate(PMF, x)
        place, matches = self._ordered.places(x)
        masses = np.where(matches, self._ordered.at[place], 0.0)
        return self._beyond.masses(x, masses) if self._beyond else unwrapped(masses)

    @cached_property
    def _curve_of_places(self) -> Prepared | None:
        """For integers that the curve of the values would round."""
        if self._batch_shape or not self._ordered.is_sparse:
            return None
        places = np.arange(len(self._ordered.values), dtype=np.int64)
        return bins_curve(places, places, self._ordered.masses)

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if (curve := self._curve_of_places) is None:
            found = super()._evaluate(function, x)
            is_tail = function in (CDF, SF, LOGCDF, LOGSF)
            return self._beyond.tail(function, x, found) if self._beyond and is_tail else found
        places = np.array(self._ordered.places(x)[0], np.float64)
        return unwrapped(evaluated(curve, function, places))

    def logpmf(self, x: Any) -> Any:
        """The logarithm of P(X = x)."""
        if self._beyond:
            return self._beyond.log_masses(x, self.pmf(x))
        with np.errstate(divide="ignore"):
            return np.log(self.pmf(x))

    def _support_formula(self) -> tuple[float, float]:
        if self._batch_shape:
            return self._rows.ends()
        return self._ordered.values.item(0), self._ordered.values.item(-1)

    def _mean_formula(self) -> float:
        if self._batch_shape:
            return cast(float, curve_moments(self._curve, self._batch_shape).mean)
        if self._ordered.is_sparse:
            origin, distances = self._ordered.about_the_mode()
            return float(origin + Fraction(np.sum(self._ordered.at * distances)))
        return float(np.sum(self._ordered.at * self._ordered.values))

    def _var_formula(self) -> float:
        if self._batch_shape:
            return cast(float, square(self.std()))
        if self._ordered.is_sparse:
            at, distances = self._ordered.at, self._ordered.about_the_mode()[1]
            return float(np.sum(at * (distances - np.sum(at * distances)) ** 2))
        with np.errstate(all="ignore"):
            found = float(np.sum(self._ordered.at * (self._ordered.values - self.mean()) ** 2))
        return found if is_in_range(found) else float(square(curve_moments(self._curve).std))

    def _std_formula(self) -> float:
        if not self._batch_shape and is_in_range(variance := self.var()):
            return math.sqrt(variance)
        return cast(float, curve_moments(self._curve, self._batch_shape).std)

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        """By position, which keeps an int64's low bits. Labels go in the order given."""
        if function == PPF and self._values is not None and not is_numeric(self._values):
            index: Any = Discrete(self._weights, method="inversion").ppf(q)
            # `item` would turn some times into bare integers.
            keeps_type = np.ndim(index) or self._values.dtype.kind in "mM"
            return self._values[index] if keeps_type else self._values.item(index)
        if self._batch_shape:
            return super()._quantiles(function, q)
        levels, (values, masses) = probabilities(q), self._ordered
        if function == PPF:
            place = np.where(levels < 1, np.searchsorted(masses.before[1:], levels), -1)
        else:
            place = np.searchsorted(-masses.onward[1:], -levels)
        found = values[place]
        return unwrapped(self._beyond.quantiles(function, levels, found) if self._beyond else found)
