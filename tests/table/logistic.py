from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import placed, symmetric
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def logistic(loc, scale):
    standard = symmetric(lambda z: -sp.log1p_exp(z) - sp.log1p_exp(-z), lambda z: -sp.log1p_exp(z))
    return placed(standard, loc, scale)


ROWS = [
    Law(rv.Logistic, {"loc": -3, "scale": 2}, stats.logistic(-3, 2)),
    Call("logistic", (1.0, 0.5), stats.logistic(1, 0.5)),
    Refusal(rv.Logistic, {"scale": 0}, "scale"),
    Refusal(rv.Logistic, {"loc": inf}, "loc"),
    Refusal("logistic", {"scale": -0.0}, "scale"),
    Search(rv.Logistic, {"loc": FINITE, "scale": POSITIVE}),
    Search("logistic", {"loc": FINITE, "scale": NON_NEGATIVE}),
    Accuracy(rv.Logistic, logistic, spans.PLACED),
    Moments(rv.Logistic, lambda loc, scale: (loc, (scale * mp.pi) ** 2 / 3), extremes.PLACED),
    Elements("Logistic", lambda a, **k: rv.Logistic(a, 1 / a, **k)),
    Fit(rv.Logistic(3, 2), stats.logistic, {}),
    Picture(rv.Logistic, "real", -8, 8, ["0, 1", "0, 2"]),
    Translation("logistic(loc, scale)", "Logistic(loc, scale)"),
]
