from itertools import accumulate

from scipy import stats

import rvcore as rv
from tests.support.elements import whole
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import COUNT, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.beta import beta_moments

# Either side of the table's limit and of a shape of 1. The counts have means either side of 10.
CASES = (12, 2, 3), (255, 0.4, 0.7), (256, 1, 6), (700, 3, 0.9)


def beta_binomial(n, a, b):
    """Every mass is added, so n must be modest."""
    log_first = sp.log_beta(a, n + b) - sp.log_beta(a, b)
    masses = [mp.one]
    for k in range(int(n)):
        masses.append(masses[-1] * (n - k) * (a + k) / ((k + 1) * (b + (n - k - 1))))
    below, above = list(accumulate(masses)), list(accumulate(masses[::-1]))[::-1]
    return counts(
        lambda k: log_first + mp.log(masses[int(k)]),
        lambda k: sp.from_shares(below[int(k)], above[int(k) + 1]),
        0,
        n,
    )


def beta_binomial_moments(n, a, b):
    mean, var = beta_moments(a, b)
    return n * mean, n * var * (a + b + n)


ROWS = [
    *(
        Law(rv.BetaBinomial, {"n": n, "a": a, "b": b}, stats.betabinom(n, a, b))
        for n, a, b in CASES
    ),
    Refusal(rv.BetaBinomial, {"n": -1, "a": 1, "b": 1}, "n"),
    Refusal(rv.BetaBinomial, {"n": 3, "a": 0, "b": 1}, "a"),
    Refusal(rv.BetaBinomial, {"n": 10**7, "a": 1, "b": 1, "method": "alias"}, "alias"),
    Search(rv.BetaBinomial, {"n": COUNT, "a": POSITIVE, "b": POSITIVE}),
    Accuracy(
        rv.BetaBinomial, beta_binomial, {"n": spans.TRIALS, "a": spans.SHAPE, "b": spans.SHAPE}
    ),
    Moments(
        rv.BetaBinomial,
        beta_binomial_moments,
        {"n": extremes.COUNTS, "a": extremes.SHAPES, "b": extremes.SHAPES},
    ),
    Elements("BetaBinomial", lambda a, **k: rv.BetaBinomial(3 * whole(a), a / 5, 2 + 1 / a, **k)),
    Fit(rv.BetaBinomial(12, 2, 1.5), stats.betabinom, {"n": (1, 30), "a": (0, 9), "b": (0, 9)}),
    LongCheck("beta-binomial(20, 2, 3)", rv.BetaBinomial(20, 2, 3), stats.betabinom(20, 2, 3)),
    LongCheck("beta-binomial(300, 1, 9)", rv.BetaBinomial(300, 1, 9), stats.betabinom(300, 1, 9)),
    LongCheck(
        "beta-binomial(300, 0.5, 2)", rv.BetaBinomial(300, 0.5, 2), stats.betabinom(300, 0.5, 2)
    ),
    Race("BetaBinomial(20, 2, 3)", "betabinom(20, 2, 3)"),
    Race("BetaBinomial(1000, 2, 3)", "betabinom(1000, 2, 3)"),
    Race("BetaBinomial(1000, 0.5, 20)", "betabinom(1000, 0.5, 20)"),
    Picture(rv.BetaBinomial, "counts", 0, 12, ["12, 0.5, 0.5", "12, 2, 5"]),
    Translation("betabinom(n, a, b)", "BetaBinomial(n, a, b)"),
    Remarks(
        rv.BetaBinomial,
        methods={"alias": "n ≤ 255"},
        fitting=[RISES_TO_A_LIMIT, "Give `n` if you know it. Estimating it can take seconds."],
    ),
]
