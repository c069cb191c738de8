from math import inf

from scipy import stats

import rvcore as rv
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Call, Law, Refusal, Search

ROWS = [
    *(Law(rv.Gamma, {"shape": shape}, stats.gamma(shape)) for shape in (0.05, 0.999, 1, 300)),
    Law(rv.Gamma, {"shape": 2.5, "scale": 2}, stats.gamma(2.5, scale=2)),
    Law(rv.Gamma, {"shape": 0.5, "rate": 4}, stats.gamma(0.5, scale=0.25)),
    *(Call("standard_gamma", (shape,), stats.gamma(shape)) for shape in (0.999, 1.0)),
    Call("gamma", (2.5, 2.0), stats.gamma(2.5, scale=2)),
    Call("gamma", (0.2, 2.0), stats.gamma(0.2, scale=2)),
    Refusal(rv.Gamma, {"shape": 0}, "shape"),
    Refusal(rv.Gamma, {"shape": inf}, "shape"),
    Refusal(rv.Gamma, {"shape": 1, "scale": 1, "rate": 1}, "rate", TypeError),
    Refusal("gamma", {"shape": -1}, "shape"),
    Refusal("gamma", {"shape": 1, "scale": [1, -1]}, "scale"),
    Search(rv.Gamma, {"shape": POSITIVE, "scale": POSITIVE}),
    Search("gamma", {"shape": NON_NEGATIVE, "scale": NON_NEGATIVE}, low=0),
]
