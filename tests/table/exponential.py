from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.gamma import gamma_moments


def exponential(mean=None, rate=None):
    standard = Reference(lambda z: -z, lambda z: sp.from_upper(-z), low=0)
    return placed(standard, 0, mean or 1 / rate)


ROWS = [
    Law(rv.Exponential, {"mean": 3}, stats.expon(scale=3)),
    Law(rv.Exponential, {"rate": 4}, stats.expon(scale=0.25)),
    Call("standard_exponential", (), stats.expon()),
    Call("exponential", (3.0,), stats.expon(scale=3)),
    Refusal(rv.Exponential, {}, "rate", TypeError),
    Refusal(rv.Exponential, {"mean": 1, "rate": 1}, "rate", TypeError),
    Refusal(rv.Exponential, {"rate": 0}, "rate"),
    Refusal(rv.Exponential, {"rate": 1e-320}, "rate"),
    Refusal("exponential", {"scale": -1}, "scale"),
    Search(rv.Exponential, {"rate": POSITIVE}),
    Search("exponential", {"scale": NON_NEGATIVE}, low=0),
    Accuracy(rv.Exponential, exponential, {"mean": spans.SCALE}, {"rate": spans.SCALE}),
    Moments(rv.Exponential, lambda mean: gamma_moments(1, mean), {"mean": extremes.SCALES}),
    Moments(rv.Exponential, lambda rate: gamma_moments(1, rate=rate), {"rate": extremes.SCALES}),
    Elements("Exponential", lambda a, **k: rv.Exponential(mean=a, **k)),
    Fit(rv.Exponential(mean=3), stats.expon, {"floc": 0}),
    LongCheck("exponential", rv.Exponential(mean=1), stats.expon()),
    Picture(rv.Exponential, "positive", 0, 5, ["mean=1", "mean=2"]),
    Translation("expon(scale=scale)", "Exponential(mean=scale)"),
    Remarks(rv.Exponential, parameters="*, mean | rate"),
]
