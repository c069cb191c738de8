from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def half_normal(scale):
    def tails(z):
        if z < 1:
            return sp.from_lower(mp.log(mp.erf(z / mp.sqrt(2))))
        return sp.from_upper(mp.ln2 + sp.normal_tails(z)[1])

    return placed(Reference(lambda z: mp.ln2 + sp.log_normal_density(z), tails, 0), 0, scale)


ROWS = [
    Law(rv.HalfNormal, {"scale": 2.5}, stats.halfnorm(scale=2.5)),
    Refusal(rv.HalfNormal, {"scale": 0}, "scale"),
    Refusal(rv.HalfNormal, {"scale": inf}, "scale"),
    Search(rv.HalfNormal, {"scale": POSITIVE}),
    Accuracy(rv.HalfNormal, half_normal, {"scale": spans.SCALE}),
    Moments(
        rv.HalfNormal,
        lambda scale: (scale * mp.sqrt(2 / mp.pi), scale**2 * (1 - 2 / mp.pi)),
        {"scale": extremes.SCALES},
    ),
    Elements("HalfNormal", lambda a, **k: rv.HalfNormal(a, **k)),
    Fit(rv.HalfNormal(2), stats.halfnorm, {"floc": 0}),
    Picture(rv.HalfNormal, "positive", 0, 5, ["1", "2"]),
    Translation("halfnorm(scale=scale)", "HalfNormal(scale)"),
]
