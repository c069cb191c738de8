from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise.reference import placed, symmetric
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def laplace(loc, scale):
    return placed(symmetric(lambda z: -abs(z) - mp.ln2, lambda z: -z - mp.ln2), loc, scale)


ROWS = [
    Law(rv.Laplace, {"loc": -3, "scale": 2}, stats.laplace(-3, 2)),
    Call("laplace", (1.0, 0.5), stats.laplace(1, 0.5)),
    Refusal(rv.Laplace, {"scale": 0}, "scale"),
    Refusal(rv.Laplace, {"loc": inf}, "loc"),
    Refusal("laplace", {"scale": -0.0}, "scale"),
    Search(rv.Laplace, {"loc": FINITE, "scale": POSITIVE}),
    Search("laplace", {"loc": FINITE, "scale": NON_NEGATIVE}),
    Accuracy(rv.Laplace, laplace, spans.PLACED),
    Moments(rv.Laplace, lambda loc, scale: (loc, 2 * scale**2), extremes.PLACED),
    Elements("Laplace", lambda a, **k: rv.Laplace(a, 1 / a, **k)),
    Fit(rv.Laplace(3, 2), stats.laplace, {}),
    Picture(rv.Laplace, "real", -6, 6, ["0, 1", "0, 2"]),
    Translation("laplace(loc, scale)", "Laplace(loc, scale)"),
]
