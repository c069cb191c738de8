from math import inf, nan

from scipy import stats

import rvcore as rv
from tests.laws.discrete.references import Zeta, ZetaWithinInt64
from tests.support.elements import share, whole
from tests.support.listings import LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import COUNT, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search

ABOVE_ONE = POSITIVE.map(lambda x: 1 + x)


def _finite_zipf(a, n):
    # The formula for the sums is 0 / 0 at 1.
    a = a if a != 1 else a + mp.mpf("1e-20")

    def between(first, last):
        with mp.extradps(40):
            return sp.log_hurwitz(a, first, last + 1)

    log_total = sp.log1p_exp(between(2, n)) if n > 1 else 0

    def tails(k):
        upper = between(k + 1, n) - log_total
        return sp.from_upper(upper) if upper < -1 else sp.from_lower(between(1, k) - log_total)

    return counts(lambda k: -a * mp.log(k) - log_total, tails, 1, n)


def zipf(a, n=None):
    if n is not None:
        return _finite_zipf(a, n)
    log_total = sp.log1p_exp(sp.log_hurwitz(a, 2))
    return counts(
        lambda k: -a * mp.log(k) - log_total,
        lambda k: sp.from_upper(sp.log_hurwitz(a, k + 1) - log_total),
        1,
    )


def zipf_moments(a, n=mp.inf):
    def total(power):
        if n < 4 or a > 200:
            return sum(sp.exp((power - a) * mp.log(k)) for k in range(1, int(min(n, 3)) + 1))
        if n == mp.inf and a <= power + 1:
            return mp.inf
        with mp.workdps(70):
            beyond_one = sp.exp(sp.log_hurwitz(a - power + mp.mpf("1e-35"), 2, n + 1))
        return 1 + beyond_one

    mean, second = total(1) / total(0), total(2) / total(0)
    return mean, second - mean**2 if second < mp.inf else mp.inf


ROWS = [
    *(Law(rv.Zipf, {"a": a}, Zeta(a)) for a in (1.7, 2.5, 6)),
    *(
        Law(rv.Zipf, {"a": a, "n": n}, stats.zipfian(a, n))
        for a, n in ((0, 7), (1, 300), (2.5, 40))
    ),
    Call("zipf", (2.0,), Zeta(2)),
    *(Call("zipf", (a,), ZetaWithinInt64(a)) for a in (1 + 1e-13, 1.1)),
    *(Refusal(rv.Zipf, {"a": a}, "a") for a in (1, 1.01, inf)),
    *(Refusal("zipf", {"a": a}, "a") for a in (1, [2, nan])),
    Refusal(rv.Zipf, {"a": -1, "n": 5}, "a"),
    *(Refusal(rv.Zipf, {"a": 1, "n": n}, "n") for n in (0, 2.5, 2**63)),
    Search(rv.Zipf, {"a": NON_NEGATIVE, "n": COUNT}),
    Search(rv.Zipf, {"a": ABOVE_ONE}),
    Search("zipf", {"a": ABOVE_ONE}, low=1),
    Accuracy(
        rv.Zipf,
        zipf,
        {"excess": spans.widened(spans.SHAPE, 0.8)},
        arrange=lambda excess: {"a": 1.2 + excess},
    ),
    Accuracy(
        rv.Zipf,
        zipf,
        {"a": spans.widened(spans.SHAPE, 0.0, 0.5, 1 - 1e-12, 1 + 1e-15, 2.0), "n": spans.COUNT},
    ),
    Moments(rv.Zipf, zipf_moments, {"a": (*extremes.SHAPES, 3.0, 3 + 1e-9, 1000.0, 1500.0)}),
    Moments(
        rv.Zipf,
        zipf_moments,
        {"a": (0.0, *extremes.SHAPES, 3.0, 1000.0, 1500.0), "n": extremes.COUNTS},
    ),
    Elements("Zipf", lambda a, **k: rv.Zipf(1.3 + a / 50, **k)),
    Elements("Zipf up to n", lambda a, **k: rv.Zipf(3 * share(a), 9 * whole(a), **k)),
    Fit(rv.Zipf(2.5), stats.zipf, {"a": (1.2, 9)}),
    LongCheck("Zipf(0.8, 1000)", rv.Zipf(0.8, 1000), stats.zipfian(0.8, 1000)),
    # SciPy searches for each of these values by itself.
    Race("Zipf(1.1, 100)", "zipfian(1.1, 100)", fewer=100),
    Picture(rv.Zipf, "counts", 0, 12, ["2", "0.7, 10"]),
    Translation("zipf(a)", "Zipf(a)"),
    Translation("zipfian(a, n)", "Zipf(a, n)"),
    Remarks(
        rv.Zipf,
        values="from 1 to `n`",
        fitting=[
            "`a` stops at the distribution's least value, 1.2. Give `n` for a distribution with a "
            "highest value, and `a` can then fall to 0. The likeliest `n` is the highest "
            "observation."
        ],
    ),
]
