"""The base of the laws whose distribution function is a user's, or is made from one."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.types import Reals
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, kind_of
from rvcore._laws.base.functions import PPF, probabilities, unwrapped
from rvcore._laws.custom.sharpened import Sharpened


def native(function: Callable[[Reals], Any]) -> NativeFunction:
    return NativeFunction(lambda x, _: function(x), False, False)


class FunctionLaw(Composite):
    """A subclass writes its formulas for vectors of points inside the support."""

    _calls_out = True
    # Whether it is given by its quantiles. They are then exact, and it may have atoms.
    _is_given_by_quantiles = False
    _sharpened: ClassVar[type[Sharpened]]

    @abstractmethod
    def _cdf(self, x: Reals) -> Reals: ...

    @abstractmethod
    def _sf(self, x: Reals) -> Reals: ...

    @abstractmethod
    def _quantile(self, below: Reals, above: Reals) -> NDArray[Any]:
        """From the positive probabilities on either side, of which the smaller is accurate."""

    def _far_tail(self, x: Reals, tail: Reals, upper: bool) -> Reals:
        """The `tail` at x for the curve, which takes a negative one for a logarithm."""
        return tail

    def _log_density(self, x: Reals) -> Reals:
        raise self._lacks("density")

    def _new_curve(self) -> Prepared:
        low, high = self.support()

        def tail(formula: Callable[[Reals], Reals], at_top: float) -> NativeFunction:
            def mended(x: Reals) -> Reals:
                return self._far_tail(x, formula(x), upper=not at_top)

            def everywhere(x: Reals) -> Reals:
                inside = (x >= low) & (x < high) & (x > -math.inf)
                return _filled(np.where(x >= high, at_top, 1 - at_top), inside, mended, x)

            return native(everywhere)

        def log_density(x: Reals) -> Reals:
            inside = (x >= low) & (x <= high) & np.isfinite(x)
            return _filled(np.full(x.shape, -math.inf), inside, self._log_density, x)

        def quantile(signed: Reals) -> NDArray[Any]:
            tail, upper = np.abs(signed), signed < 0
            with np.errstate(all="ignore"):
                return self._quantile(
                    np.where(upper, 1 - tail, tail), np.where(upper, tail, 1 - tail)
                )

        functions = tail(self._cdf, 1.0), tail(self._sf, 0.0), native(log_density), native(quantile)
        export = f"{kind_of(self)}_function_curve"
        return self._confined(export, *functions, low, high, self._is_given_by_quantiles)

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        given = probabilities(q)
        below, above = (given, 1 - given) if function == PPF else (1 - given, given)
        inside = (given > 0) & (given < 1)
        with np.errstate(all="ignore"):
            found = self._quantile(np.asarray(below)[inside], np.asarray(above)[inside])
        low, high = self.support()
        ends = [(at, end) for at, end in ((below == 0, low), (above == 0, high)) if at.any()]
        unbounded = any(math.isinf(end) for _, end in ends)
        result = np.empty(given.shape, np.float64 if unbounded else found.dtype)
        result[inside] = found
        for at, end in ends:
            result[at] = end
        return unwrapped(result)

    def _probed(self) -> tuple[Any, ...]:
        return (self._sharpened(self),)


def _filled(result: Reals, inside: Any, formula: Callable[[Reals], Reals], x: Reals) -> Reals:
    if inside.any():
        with np.errstate(all="ignore"):
            result[inside] = formula(x[inside])
    return result
