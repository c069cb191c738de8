"""Gumbel, logistic, Cauchy and Laplace."""

import math

from scipy import stats

import rvcore as rv
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Call, Law, Refusal, Search

CLASSES = {
    rv.Gumbel: stats.gumbel_r,
    rv.Logistic: stats.logistic,
    rv.Cauchy: stats.cauchy,
    rv.Laplace: stats.laplace,
}
METHODS = {"gumbel": stats.gumbel_r, "logistic": stats.logistic, "laplace": stats.laplace}

ROWS = [
    *(Law(cls, {"loc": -3, "scale": 2}, family(-3, 2)) for cls, family in CLASSES.items()),
    *(Call(name, (1.0, 0.5), family(1, 0.5)) for name, family in METHODS.items()),
    Call("standard_cauchy", (), stats.cauchy()),
    *(Refusal(cls, {"scale": 0}, "scale") for cls in CLASSES),
    *(Refusal(cls, {"loc": math.inf}, "loc") for cls in CLASSES),
    *(Refusal(name, {"scale": -0.0}, "scale") for name in METHODS),
    *(Search(cls, {"loc": FINITE, "scale": POSITIVE}) for cls in CLASSES),
    *(Search(name, {"loc": FINITE, "scale": NON_NEGATIVE}) for name in METHODS),
]
