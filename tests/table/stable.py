import math
from functools import cache

import numpy as np
from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture
from tests.support.precise import extremes
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE, PROBABILITY
from tests.support.rows import Accuracy, Elements, Fit, Moments, Refusal, Sampled, Search


class Central:
    """SciPy's law on a few bins, since its quantiles are slow and its far tails are rough."""

    def __init__(self, alpha, beta, loc, scale):
        self.law, self.loc, self.scale = stats.levy_stable(alpha, beta, loc, scale), loc, scale
        self.cdf = np.vectorize(cache(self.law.cdf), otypes=[float])

    def sf(self, x):
        return 1 - self.cdf(x)

    def ppf(self, q):
        return stats.cauchy.ppf(np.clip(q, 0.01, 0.99), self.loc, self.scale)

    def isf(self, q):
        return self.ppf(1 - q)


def row(alpha, beta, loc, scale, reference=None):
    arguments = {"alpha": alpha, "beta": beta, "loc": loc, "scale": scale}
    return Sampled(rv.Stable, arguments, reference or Central(alpha, beta, loc, scale))


ALPHA = PROBABILITY | PROBABILITY.map(lambda p: 1 + p)
BETA = st.sampled_from([-1, 0, 1]) | PROBABILITY | PROBABILITY.map(lambda p: -p)


def stable_moments(alpha, beta, loc, scale):
    if alpha > 1:
        return loc, 2 * scale**2 if alpha == 2 else mp.inf
    return (beta * mp.inf, mp.inf) if abs(beta) == 1 else (mp.nan, mp.nan)


ROWS = [
    row(2, 0.5, 1, 3, stats.norm(1, 3 * math.sqrt(2))),
    row(0.5, -1, 1, 3, stats.levy_l(1, 3)),
    row(1.5, 0.5, 1, 3),
    row(1, -0.6, 1, 3),
    row(0.7, 0.3, 1, 3),
    Refusal(rv.Stable, {"alpha": 0}, "alpha"),
    Refusal(rv.Stable, {"alpha": [1, 2.1]}, r"alpha\[1\]"),
    Refusal(rv.Stable, {"alpha": 1, "beta": -1.1}, "beta"),
    Refusal(rv.Stable, {"alpha": 1, "loc": math.inf}, "loc"),
    Refusal(rv.Stable, {"alpha": 1, "scale": 0}, "scale"),
    Refusal(rv.Stable, {"alpha": 1, "method": "inversion"}, "method"),
    Search(rv.Stable, {"alpha": ALPHA, "beta": BETA, "loc": FINITE, "scale": POSITIVE}),
    Moments(
        rv.Stable,
        stable_moments,
        {"alpha": (0.5, 1.0, 1.5, 2.0), "beta": (-1.0, 0.3, 1.0), **extremes.PLACED},
    ),
    LongCheck("stable(0.5, 1)", rv.Stable(0.5, 1), stats.levy()),
    LongCheck("stable(2)", rv.Stable(2), stats.norm(0, 2**0.5)),
    Picture(rv.Stable, "real", -6, 6, ["0.8", "1.5, 1"]),
]
LACKS = {Accuracy: "it has no cdf", Elements: "it has no cdf", Fit: "it has no fit"}
