from math import exp, inf, log, sqrt

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.normal import normal


def lognormal(mu=None, sigma=None, mean=None, sd=None):
    if mu is None:
        sigma = mp.sqrt(sp.log1p((sd / mean) ** 2))
        mu = mp.log(mean) - sigma**2 / 2
    of_log = normal(mu, sigma)
    return Reference(
        lambda x: of_log.log_density(mp.log(x)) - mp.log(x) if x else -mp.inf,
        lambda x: of_log.tails(mp.log(x)),
        low=0,
        peak=sp.exp(mu - sigma**2),
        # The difference is log(x) - mu, and an ulp of mu is about this one's in x.
        origin=lambda x: min(abs(mu * x), 1e308),
    )


def lognormal_moments(mu, sigma):
    spread = -sp.expm1(-min(sigma**2, 1e4))
    return sp.exp(mu + sigma**2 / 2), sp.exp(2 * mu + 2 * sigma**2) * spread


ROWS = [
    Law(rv.Lognormal, {"mu": -1, "sigma": 2}, stats.lognorm(2, scale=exp(-1))),
    Law(rv.Lognormal, {"mean": 4, "sd": 3}, stats.lognorm(sqrt(log(25 / 16)), scale=16 / 5)),
    Call("lognormal", (0.5, 0.75), stats.lognorm(0.75, scale=exp(0.5))),
    Call("lognormal", (-707.0, 1.0), stats.lognorm(1, scale=exp(-707))),
    Refusal(rv.Lognormal, {"mu": 0, "sigma": -1}, "sigma"),
    Refusal(rv.Lognormal, {"mu": inf, "sigma": 1}, "mu"),
    Refusal(rv.Lognormal, {"mean": 0, "sd": 1}, "mean"),
    Refusal(rv.Lognormal, {"mean": 1e300, "sd": 1e-300}, "sd"),
    Refusal(rv.Lognormal, {"mean": 1, "sigma": 1}, "mu and sigma", TypeError),
    Refusal(rv.Lognormal, {}, "mean and sd", TypeError),
    Refusal("lognormal", {"sigma": [1, -0.0]}, "sigma"),
    Search(rv.Lognormal, {"mu": FINITE, "sigma": POSITIVE}),
    Search(rv.Lognormal, {"mean": POSITIVE, "sd": POSITIVE}),
    Search("lognormal", {"mean": FINITE, "sigma": NON_NEGATIVE}, low=0),
    Accuracy(
        rv.Lognormal,
        lognormal,
        {"mu": spans.widened(spans.LOCATION, -700.0, 700.0), "sigma": spans.SHAPE},
        {"mean": spans.SHAPE, "sd": spans.SHAPE},
    ),
    Moments(
        rv.Lognormal,
        lognormal_moments,
        {"mu": (*extremes.PLACES, -1200.0, -700.0, 700.0, 1000.0), "sigma": extremes.SHAPES},
    ),
    Moments(
        rv.Lognormal,
        lambda mean, sd: (mean, sd**2),
        {"mean": extremes.SCALES, "sd": extremes.SCALES},
    ),
    Elements("Lognormal", lambda a, **k: rv.Lognormal(mean=a, sd=3, **k)),
    Fit(rv.Lognormal(mu=1, sigma=0.5), stats.lognorm, {"floc": 0}),
    LongCheck("lognormal", rv.Lognormal(mu=0, sigma=1), stats.lognorm(1)),
    Picture(rv.Lognormal, "positive", 0, 4, ["mean=1, sd=0.3", "mean=1, sd=1"]),
    Translation("lognorm(s, scale=scale)", "Lognormal(mu=log(scale), sigma=s)"),
    Remarks(rv.Lognormal, parameters="*, mu, sigma | mean, sd"),
]
