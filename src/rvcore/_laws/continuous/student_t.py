"""Student's t law."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.affine import placed
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.estimation.family import SHAPE, Family
from rvcore._numerics.elementwise import defined, greater, lesser, where

# From here up to infinity, the law is the standard normal to rounding.
_NORMAL_DF = 1e30


class StudentT(ContinuousLaw):
    """Density proportional to ``(1 + x**2 / df)**(-(df + 1) / 2)``.

    From ``df = 1`` up, the default method is ``rejection`` from a normal, under the change of
    variable in Hill, "Algorithm 395: Student's t-distribution" (1970). Below that it is ``ratio``:
    a normal over the root of a scaled chi-squared.

    Parameters
    ----------
    df : float
        The degrees of freedom: positive. Infinity gives the standard normal.

    Examples
    --------
    >>> round(rv.StudentT(10).ppf(0.975), 3)
    2.228
    """

    _scipy_name = "t"
    _families = (Family({"df": SHAPE}, starts=lambda x: [{"df": 4.0}]),)

    def __init__(self, df: Parameter, *, method: str = "auto") -> None:
        (df,) = self._checked(df=df)
        self._row = (lesser(greater(df, 1e-323), 1e308),)
        self._df = lesser(self._row[0], _NORMAL_DF)
        self._set_up(method)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return (self._df,)

    def _new_curve(self) -> Prepared:
        if not self._batch_shape and self._params["df"] == math.inf:
            return self._confined("normal_curve", 0, 1)
        return super()._new_curve()

    def _mean_formula(self) -> float:
        return where(self._df > 1, 0.0, math.nan)

    def _var_formula(self) -> float:
        df = self._df
        return defined(df > 2, lambda: df / (df - 2), where(df > 1, math.inf, math.nan))

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (df,) = shapes
        return placed(Normal() if not np.ndim(df) and df == math.inf else cls(df), loc, scale)
