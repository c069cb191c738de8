from math import nan

from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.ranges import PROBABILITY, magnitudes
from tests.support.rows import Call, Law, Refusal, Search

AROUND_THE_SWITCH = (2.4e-10, 2.3e-10)

ROWS = [
    *(Law(rv.Geometric, {"p": p}, stats.geom(p)) for p in (0.1, 0.97)),
    Law(rv.Geometric, {"p": 0.3, "count": "failures"}, stats.nbinom(1, 0.3)),
    *(Law(rv.Geometric, {"p": p}, stats.geom(p), ("bernoulli",)) for p in AROUND_THE_SWITCH),
    *(Call("geometric", (p,), stats.geom(p)) for p in (0.5, *AROUND_THE_SWITCH, 1e-17)),
    *(Refusal(rv.Geometric, {"p": p}, "p") for p in (0, 1e-20, 1.1)),
    Refusal(rv.Geometric, {"p": 0.5, "count": "successes"}, "count"),
    *(Refusal("geometric", {"p": p}, "p") for p in (0, 1.1, [0.5, nan])),
    Search(
        rv.Geometric,
        {"p": PROBABILITY | magnitudes(-18, 0), "count": st.sampled_from(["trials", "failures"])},
    ),
    Search("geometric", {"p": PROBABILITY}, low=1),
]
