from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search

APPROXIMATE = ("clt", "tukey-lambda", "hastings")


def normal(mean, sd):
    return placed(Reference(sp.log_normal_density, sp.normal_tails, peak=0), mean, sd)


ROWS = [
    Law(rv.Normal, {}, stats.norm(), approximate=APPROXIMATE),
    Law(rv.Normal, {"mean": 3, "sd": 4}, stats.norm(3, 4), approximate=APPROXIMATE),
    Call("standard_normal", (), stats.norm()),
    Call("normal", (3.0, 4.0), stats.norm(3, 4)),
    Refusal(rv.Normal, {"sd": -1}, "sd"),
    Refusal(rv.Normal, {"mean": inf}, "mean"),
    Refusal("normal", {"scale": -1}, "scale"),
    Refusal("normal", {"scale": [1, -0.0]}, "scale"),
    Refusal("normal", {"loc": 1j}, "loc", TypeError),
    Search(rv.Normal, {"mean": FINITE, "sd": POSITIVE}),
    Search("normal", {"loc": FINITE, "scale": NON_NEGATIVE}),
    Accuracy(rv.Normal, normal, {"mean": spans.LOCATION, "sd": spans.SCALE}),
    Moments(
        rv.Normal, lambda mean, sd: (mean, sd**2), {"mean": extremes.PLACES, "sd": extremes.SCALES}
    ),
    Elements("Normal", lambda a, **k: rv.Normal(a, 1 / a, **k)),
    Fit(rv.Normal(3, 2), stats.norm, {}),
    LongCheck("normal", rv.Normal(), stats.norm()),
    Picture(rv.Normal, "real", -6, 6, ["0, 1", "0, 2"]),
    Translation("norm(loc, scale)", "Normal(loc, scale)"),
]
