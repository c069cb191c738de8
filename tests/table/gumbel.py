from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def gumbel(loc, scale):
    standard = Reference(lambda z: -z - sp.exp(-z), lambda z: sp.from_log_hazard(-z)[::-1], peak=0)
    return placed(standard, loc, scale)


def gumbel_moments(loc, scale):
    return loc + scale * mp.euler, (scale * mp.pi) ** 2 / 6


ROWS = [
    Law(rv.Gumbel, {"loc": -3, "scale": 2}, stats.gumbel_r(-3, 2)),
    Call("gumbel", (1.0, 0.5), stats.gumbel_r(1, 0.5)),
    Refusal(rv.Gumbel, {"scale": 0}, "scale"),
    Refusal(rv.Gumbel, {"loc": inf}, "loc"),
    Refusal("gumbel", {"scale": -0.0}, "scale"),
    Search(rv.Gumbel, {"loc": FINITE, "scale": POSITIVE}),
    Search("gumbel", {"loc": FINITE, "scale": NON_NEGATIVE}),
    Accuracy(rv.Gumbel, gumbel, spans.PLACED),
    Moments(
        rv.Gumbel,
        gumbel_moments,
        extremes.PLACED,
    ),
    Elements("Gumbel", lambda a, **k: rv.Gumbel(a, 1 / a, **k)),
    Fit(rv.Gumbel(3, 2), stats.gumbel_r, {}),
    LongCheck("Gumbel", rv.Gumbel(), stats.gumbel_r()),
    Picture(rv.Gumbel, "real", -4, 8, ["0, 1", "0, 2"]),
    Translation("gumbel_r(loc, scale)", "Gumbel(loc, scale)"),
]
