from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise.reference import placed, symmetric
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def cauchy(loc, scale):
    standard = symmetric(
        lambda z: -mp.log(mp.pi * (1 + z * z)), lambda z: mp.log(mp.atan2(1, z) / mp.pi)
    )
    return placed(standard, loc, scale)


ROWS = [
    Law(rv.Cauchy, {"loc": -3, "scale": 2}, stats.cauchy(-3, 2)),
    Call("standard_cauchy", (), stats.cauchy()),
    Refusal(rv.Cauchy, {"scale": 0}, "scale"),
    Refusal(rv.Cauchy, {"loc": inf}, "loc"),
    Search(rv.Cauchy, {"loc": FINITE, "scale": POSITIVE}),
    Accuracy(rv.Cauchy, cauchy, spans.PLACED),
    Moments(rv.Cauchy, lambda loc, scale: (mp.nan, mp.nan), extremes.PLACED),
    Elements("Cauchy", lambda a, **k: rv.Cauchy(a, 1 / a, **k)),
    Fit(rv.Cauchy(3, 2), stats.cauchy, {}),
    Picture(rv.Cauchy, "real", -6, 6, ["0, 1", "0, 2"]),
    Translation("cauchy(loc, scale)", "Cauchy(loc, scale)"),
]
