"""The Bernoulli law."""

from __future__ import annotations

from typing import Any

import numpy as np

from rvcore._arguments.types import Integers, Parameter, Reals
from rvcore._laws.base.named import IntegerLaw
from rvcore._laws.estimation.family import PROBABILITY, Family, Range
from rvcore._laws.estimation.summaries import average


class Bernoulli(IntegerLaw):
    """1 with probability `p`, and otherwise 0.

    The method is ``inversion``: a uniform above ``1 - p`` gives 1.

    Parameters
    ----------
    p : float
        From 0 to 1.

    Examples
    --------
    >>> rv.Bernoulli(0.75).sample(2, rng=rv.Replay([0.13, 0.26]))
    array([0, 1])
    """

    _scipy_name = "bernoulli"
    _families = (Family({"p": PROBABILITY}, Range(0, 1, "0 or 1"), lambda x: {"p": average(x)}),)

    def __init__(self, p: Parameter, *, method: str = "auto") -> None:
        (self._p,) = self._checked(p=p)
        self._set_up(method)

    def _invert_rows(self, levels: Reals, rows: object = None) -> Integers:
        return np.asarray(levels > 1 - self._p, np.int64)

    def _support_formula(self) -> tuple[Any, Any]:
        return 1 * (self._p == 1), 1 * (self._p > 0)

    def _mean_formula(self) -> float:
        return self._p

    def _var_formula(self) -> float:
        return self._p * (1 - self._p)
