import math
from math import nan

from scipy import stats

import rvcore as rv
from tests.support.elements import share
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import COUNT, POSITIVE, PROBABILITY
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.constant import constant


def law(n, p, **options):
    return Law(rv.NegativeBinomial, {"n": n, "p": p}, stats.nbinom(n, p), **options)


CALLED = [(0.3, 0.01), (0.99, 0.039), (1.0, 0.3), (3.0, 0.2), (50.5, 0.5), (1e6, 0.01)]


def negative_binomial(n, p, count="failures"):
    first = n if count == "trials" else 0
    if p == 1:
        return constant(first)

    def log_mass(k):
        k -= first
        return n * mp.log(p) + k * sp.log1p(-p) - sp.log_beta(n, k + 1) - mp.log(n + k)

    return counts(
        log_mass,
        lambda k: sp.beta_tails(n, k - first + 1, p, 1 - p),
        first,
        peak=first + max(n - 1, 0) * (1 - p) / p,
    )


def _waits_within_int64(n, p, **count):
    fits = p > 0 and (n + 10 * math.sqrt(n) + 40) * (1 - p) / p < 8e18
    return {"n": n, "p": p, **count} if fits else None


def negative_binomial_moments(n, p, count):
    return n * (1 - p) / p + n * (count == "trials"), n * (1 - p) / p**2


ROWS = [
    law(3, 0.2),
    *(law(n, p, refuses=("convolution",)) for n, p in ((0.5, 0.04), (15.5, 0.4), (16.5, 0.4))),
    law(201, 0.5, slow=("convolution",)),
    # On both sides of where a mean under 10 becomes rare.
    *(law(3, p) for p in (0.05, 0.06)),
    law(0.3, 5e-4, refuses=("search", "convolution")),
    Law(rv.NegativeBinomial, {"n": 4, "p": 0.6, "count": "trials"}, stats.nbinom(4, 0.6, loc=4)),
    *(Call("negative_binomial", arguments, stats.nbinom(*arguments)) for arguments in CALLED),
    Refusal(rv.NegativeBinomial, {"n": 0, "p": 0.5}, "n must"),
    Refusal(rv.NegativeBinomial, {"n": 1, "p": 0}, "p must"),
    Refusal(rv.NegativeBinomial, {"n": 1, "p": 1e-18}, "p must.*int64"),
    Refusal(rv.NegativeBinomial, {"n": 2.5, "p": 0.5, "count": "trials"}, "n must"),
    Refusal(rv.NegativeBinomial, {"n": 2, "p": 0.5, "count": "successes"}, "count"),
    Refusal(rv.NegativeBinomial, {"n": 1e9, "p": 0.5, "method": "convolution"}, "n must"),
    Refusal("negative_binomial", {"n": nan, "p": 0.5}, "n must"),
    Refusal("negative_binomial", {"n": 1, "p": [0.5, 0]}, "p must"),
    Refusal("negative_binomial", {"n": [1, 2**62], "p": 0.1}, "n too large"),
    Search(rv.NegativeBinomial, {"n": POSITIVE | COUNT, "p": PROBABILITY}),
    Search("negative_binomial", {"n": POSITIVE, "p": PROBABILITY}, low=0),
    Accuracy(
        rv.NegativeBinomial,
        negative_binomial,
        {"n": spans.SHAPE, "p": spans.widened(spans.CHANCE, 1e-15)},
        {"n": spans.COUNT, "p": spans.CHANCE, "count": spans.WAITS},
        arrange=_waits_within_int64,
    ),
    Moments(
        rv.NegativeBinomial,
        negative_binomial_moments,
        {"n": extremes.SHAPES, "p": extremes.CHANCES, "count": extremes.WAITS[1:]},
    ),
    Moments(
        rv.NegativeBinomial,
        negative_binomial_moments,
        {"n": extremes.COUNTS, "p": extremes.CHANCES, "count": extremes.WAITS},
    ),
    Elements("NegativeBinomial", lambda a, **k: rv.NegativeBinomial(a, share(5 + a), **k)),
    Fit(rv.NegativeBinomial(3, 0.3), stats.nbinom, {"n": (1, 30)}),
    LongCheck("negative binomial(5, 0.3)", rv.NegativeBinomial(5, 0.3), stats.nbinom(5, 0.3)),
    LongCheck("negative binomial(10, 0.1)", rv.NegativeBinomial(10, 0.1), stats.nbinom(10, 0.1)),
    LongCheck(
        "negative binomial(0.5, 0.02)", rv.NegativeBinomial(0.5, 0.02), stats.nbinom(0.5, 0.02)
    ),
    LongCheck("negative binomial(2, 0.04)", rv.NegativeBinomial(2, 0.04), stats.nbinom(2, 0.04)),
    Picture(rv.NegativeBinomial, "counts", 0, 20, ["2, 0.4", "8, 0.5"]),
    Translation("nbinom(n, p)", "NegativeBinomial(n, p)"),
    Remarks(rv.NegativeBinomial, methods={"search": "variance ≤ 400"}, fitting=[RISES_TO_A_LIMIT]),
]
