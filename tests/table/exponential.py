from scipy import stats

import rvcore as rv
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Call, Law, Refusal, Search

ROWS = [
    Law(rv.Exponential, {"mean": 3}, stats.expon(scale=3)),
    Law(rv.Exponential, {"rate": 4}, stats.expon(scale=0.25)),
    Call("standard_exponential", (), stats.expon()),
    Call("exponential", (3.0,), stats.expon(scale=3)),
    Refusal(rv.Exponential, {}, "rate", TypeError),
    Refusal(rv.Exponential, {"mean": 1, "rate": 1}, "rate", TypeError),
    Refusal(rv.Exponential, {"rate": 0}, "rate"),
    Refusal(rv.Exponential, {"rate": 1e-320}, "rate"),
    Refusal("exponential", {"scale": -1}, "scale"),
    Search(rv.Exponential, {"rate": POSITIVE}),
    Search("exponential", {"scale": NON_NEGATIVE}, low=0),
]
