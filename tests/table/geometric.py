from math import nan

from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.elements import share
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import PROBABILITY, magnitudes
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.constant import constant
from tests.table.negative_binomial import negative_binomial_moments

AROUND_THE_SWITCH = (2.4e-10, 2.3e-10)


def geometric(p, count):
    first = int(count == "trials")
    if p == 1:
        return constant(first)
    return counts(
        lambda k: mp.log(p) + (k - first) * sp.log1p(-p),
        lambda k: sp.from_upper((k - first + 1) * sp.log1p(-p)),
        first,
    )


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
    Accuracy(
        rv.Geometric,
        geometric,
        {"p": spans.widened(spans.CHANCE, 5e-18), "count": spans.WAITS},
        arrange=lambda p, count: {"p": p, "count": count} if p >= 5e-18 else None,
    ),
    Moments(
        rv.Geometric,
        lambda p, count: negative_binomial_moments(1, p, count),
        {"p": extremes.CHANCES, "count": extremes.WAITS},
    ),
    Elements("Geometric", lambda a, **k: rv.Geometric(share(a), **k)),
    Fit(rv.Geometric(0.3), stats.geom, {}),
    LongCheck("geometric(0.1)", rv.Geometric(0.1), stats.geom(0.1)),
    Picture(rv.Geometric, "counts", 0, 12, ["0.2", "0.5"]),
    Translation("geom(p)", "Geometric(p)"),
]
