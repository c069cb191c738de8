"""A law given by its quantile function."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.custom.base import FunctionLaw
from rvcore._laws.custom.mapping import mapped
from rvcore._laws.custom.sharpened import InterpolatedLevels
from rvcore._numerics.inversion.roots import from_ordinal, ordinal
from rvcore._numerics.user_function import UserFunction

_LAST_LEVEL = 1 - 2**-53


class InverseTransform(FunctionLaw):
    """The distribution of ``ppf(U)``, for a uniform U strictly between 0 and 1.

    ``cdf`` searches `ppf` by bisection. There is no ``pdf``.

    Parameters
    ----------
    ppf : callable
        The quantile function, which must not decrease. It may take arrays, take only floats, or be
        compiled. It is tried at a few points at once.

    Examples
    --------
    >>> rv.InverseTransform(np.sqrt).sample(rng=rv.Replay([0.25]))
    0.5
    """

    methods = ("inversion",)
    # The function cannot be told a level's distance from 1 more finely than 2**-53.
    _deepest_octaves = (100, 34)
    _is_given_by_quantiles = True
    _sharpened = InterpolatedLevels

    def __init__(self, ppf: Any, *, method: str = "auto") -> None:
        levels = np.arange(1, 32) / 32
        self._function = UserFunction("ppf", ppf, levels, keeps_integers=True)
        values = self._function(levels)
        if (falls := np.flatnonzero(values[1:] < values[:-1])).size:
            pair = [f"ppf({levels[i]}) = {values[i]}" for i in (falls[0], falls[0] + 1)]
            raise ValueError(f"ppf must not decrease, got {pair[0]} and {pair[1]}")
        super().__init__({"ppf": ppf}, method)

    def _build(self, method: str) -> Prepared:
        uniform = Prepared("uniform", 0, 1, low=2**-54, high=_LAST_LEVEL)
        return mapped(uniform, self._function.native(), self._function.integer, "increasing")

    @cached_property
    def _extremes(self) -> tuple[float, float]:
        if self._function.integer:
            # An infinite end would come back as any integer at all.
            low, high = self._function(np.array([2**-54, _LAST_LEVEL])).tolist()
            return low, high
        low, high = self._function(np.array([0.0, 1.0]), lenient=True).tolist()
        return -math.inf if math.isnan(low) else low, math.inf if math.isnan(high) else high

    def _support_formula(self) -> tuple[float, float]:
        return self._extremes

    def _quantile(self, below: Reals, above: Reals) -> NDArray[Any]:
        return self._function(np.minimum(below, _LAST_LEVEL))

    def _cdf(self, x: Reals) -> Reals:
        """The highest level whose quantile is at most x."""
        floor = ordinal(2.0**-1000)
        low, high = np.full(x.shape, floor), np.full(x.shape, ordinal(1.0))
        while (high - low > 1).any():
            middle = low + (high - low) // 2
            # Far out, a formula may fail although the quantile is merely huge.
            levels = from_ordinal(middle)
            values = self._function(levels, lenient=True)
            within = np.where(np.isnan(values), levels < 0.5, values <= x)
            low, high = np.where(within, middle, low), np.where(within, high, middle)
        return np.where(low == floor, 0, from_ordinal(low))

    def _sf(self, x: Reals) -> Reals:
        return 1 - self._cdf(x)
