from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.pearson_vi import pearson_vi_moments


def lomax(shape, scale, loc=0):
    standard = Reference(
        lambda z: mp.log(shape) - (shape + 1) * sp.log1p(z),
        lambda z: sp.from_upper(-shape * sp.log1p(z)),
        low=0,
        peak=0,
    )
    return placed(standard, loc, scale)


def lomax_moments(shape, scale):
    return pearson_vi_moments(1, shape, scale)


ROWS = [
    Law(rv.Lomax, {"shape": 2.5, "scale": 4}, stats.lomax(2.5, scale=4)),
    Law(rv.Lomax, {"shape": 0.5}, stats.lomax(0.5)),
    Call("pareto", (2.5,), stats.lomax(2.5)),
    Refusal(rv.Lomax, {"shape": -1}, "shape"),
    Refusal("pareto", {"a": 0}, "a must"),
    Search(rv.Lomax, {"shape": POSITIVE, "scale": POSITIVE}),
    Search("pareto", {"a": POSITIVE}, low=0),
    Accuracy(rv.Lomax, lomax, spans.SHAPED),
    Moments(rv.Lomax, lomax_moments, extremes.SHAPED),
    Elements("Lomax", lambda a, **k: rv.Lomax(shape=a, scale=3, **k)),
    Fit(rv.Lomax(shape=2.5, scale=2), stats.lomax, {"floc": 0}),
    Picture(rv.Lomax, "positive", 0, 3, ["shape=1", "shape=3"]),
    Translation("lomax(c, scale=scale)", "Lomax(shape=c, scale=scale)"),
    Remarks(rv.Lomax, values="from 0", fitting=[RISES_TO_A_LIMIT]),
]
