from math import nan

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import NON_NEGATIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.constant import constant


def law(lam, refuses=(), slow=()):
    return Law(rv.Poisson, {"lam": lam}, stats.poisson(lam), refuses, ("normal",), slow)


def poisson(lam):
    if lam == 0:
        return constant(0)
    return counts(
        lambda k: k * mp.log(lam) - lam - sp.log_gamma(k + 1),
        lambda k: sp.gamma_tails(k + 1, lam)[::-1],
        0,
        peak=lam,
    )


ROWS = [
    *(law(lam, refuses=("cornish-fisher", "ptrs", "atkinson", "normal")) for lam in (0.01, 9.99)),
    law(10, refuses=("normal",)),
    *(law(lam, slow=("product",)) for lam in (400, 400.5)),
    *(
        Call("poisson", (lam,), stats.poisson(lam))
        for lam in (0.5, 9.99, 10.0, 400.0, 401.0, 1e6, 2.6e8, 2.7e8)
    ),
    Refusal(rv.Poisson, {"lam": -1}, "lam"),
    Refusal(rv.Poisson, {"lam": 1e19}, "lam"),
    Refusal(rv.Poisson, {"lam": 1e9, "method": "search"}, "lam"),
    Refusal(rv.Poisson, {"lam": 1e9, "method": "product"}, "lam"),
    Refusal("poisson", {"lam": [1, nan]}, "lam"),
    Refusal("poisson", {"lam": 1e19}, "lam"),
    Search(rv.Poisson, {"lam": NON_NEGATIVE}),
    Search("poisson", {"lam": NON_NEGATIVE}, low=0),
    Accuracy(rv.Poisson, poisson, {"lam": spans.MEAN_COUNT}),
    Moments(rv.Poisson, lambda lam: (lam, lam), {"lam": extremes.SHAPES}),
    Elements("Poisson", lambda a, **k: rv.Poisson(a, **k)),
    Fit(rv.Poisson(4), stats.poisson, {"mu": (0, 20)}),
    LongCheck("Poisson(4)", rv.Poisson(4), stats.poisson(4)),
    LongCheck("Poisson(1000)", rv.Poisson(1000), stats.poisson(1000)),
    LongCheck("Poisson(12)", rv.Poisson(12, method="cornish-fisher"), stats.poisson(12)),
    Picture(rv.Poisson, "counts", 0, 16, ["1.5", "7"]),
    Translation("poisson(mu)", "Poisson(mu)"),
    Remarks(rv.Poisson, methods={"search": "lam ≤ 400"}),
]
