from scipy import stats

import rvcore as rv
from tests.support.ranges import PROBABILITY
from tests.support.rows import Law, Refusal, Search

ROWS = [
    *(Law(rv.Bernoulli, {"p": p}, stats.bernoulli(p)) for p in (0.001, 0.75)),
    Refusal(rv.Bernoulli, {"p": -0.1}, "p"),
    Refusal(rv.Bernoulli, {"p": 1.1}, "p"),
    Search(rv.Bernoulli, {"p": PROBABILITY}),
]
