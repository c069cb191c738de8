from math import nan

import numpy as np
import scipy
from scipy import stats

import rvcore as rv
from tests.support.elements import share, whole
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts, log_choose
from tests.support.precise.special import mp
from tests.support.ranges import COUNT, PROBABILITY
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.constant import constant

# The reference's own error: at n = 1e8 the cdf of SciPy 1.13 is 7e-9 from that of 1.17.
LARGE_N_RTOL = 1e-9 if np.lib.NumpyVersion(scipy.__version__) >= "1.17.0" else 1e-7


def law(n, p, **options):
    return Law(rv.Binomial, {"n": n, "p": p}, stats.binom(n, p), **options)


CALLED = [(5, 0.3), (19, 0.5), (20, 0.5), (999, 0.99), (1001, 0.99), (1601, 0.5), (10**9, 0.3)]


def binomial(n, p):
    if p in (0, 1):
        return constant(n * p)
    return counts(
        lambda k: log_choose(n, k) + k * mp.log(p) + (n - k) * sp.log1p(-p),
        lambda k: sp.beta_tails(k + 1, n - k, p, 1 - p)[::-1],
        0,
        n,
        peak=(n + 1) * p,
    )


ROWS = [
    law(4, 0.25, refuses=("cornish-fisher", "btrs")),
    law(30, 0.9, refuses=("cornish-fisher", "btrs"), slow=("convolution",)),
    law(20, 0.5),
    *(law(n, p, slow=("convolution",)) for n, p in ((1600, 0.5), (2501, 0.8))),
    law(10**8, 0.3, refuses=("search", "convolution"), rtol=LARGE_N_RTOL),
    *(Call("binomial", arguments, stats.binom(*arguments)) for arguments in CALLED),
    Refusal(rv.Binomial, {"n": -1, "p": 0.5}, "n"),
    Refusal(rv.Binomial, {"n": 2.5, "p": 0.5}, "n"),
    Refusal(rv.Binomial, {"n": 2**63, "p": 0.5}, "n"),
    Refusal(rv.Binomial, {"n": 3, "p": 1.5}, "p"),
    Refusal("binomial", {"n": [3, -1], "p": 0.5}, "n must"),
    Refusal("binomial", {"n": [2.5], "p": [nan]}, "p must"),
    Search(rv.Binomial, {"n": COUNT, "p": PROBABILITY}),
    Search("binomial", {"n": COUNT, "p": PROBABILITY}, low=0),
    Accuracy(rv.Binomial, binomial, {"n": spans.ITEMS, "p": spans.CHANCE}),
    Moments(
        rv.Binomial,
        lambda n, p: (n * p, n * p * (1 - p)),
        {"n": extremes.COUNTS, "p": extremes.CHANCES},
    ),
    Elements("Binomial", lambda a, **k: rv.Binomial(7 * whole(a), share(1 / a), **k)),
    Fit(rv.Binomial(12, 0.6), stats.binom, {"n": (1, 60)}),
    LongCheck("binomial(20, 0.3)", rv.Binomial(20, 0.3), stats.binom(20, 0.3)),
    LongCheck("binomial(5000, 0.3)", rv.Binomial(5000, 0.3), stats.binom(5000, 0.3)),
    Picture(rv.Binomial, "counts", 0, 16, ["20, 0.1", "20, 0.5"]),
    Translation("binom(n, p)", "Binomial(n, p)"),
    Remarks(rv.Binomial, methods={"search": "variance ≤ 400"}, fitting=[RISES_TO_A_LIMIT]),
]
