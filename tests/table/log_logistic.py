from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Race, Translation
from tests.support.precise import extremes, spans
from tests.support.precise.moments import of_gamma_powers
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.burr import burr


def log_logistic(shape, scale):
    return burr(shape, mp.one, scale)


ROWS = [
    Law(rv.LogLogistic, {"shape": 3, "scale": 2}, stats.fisk(3, scale=2)),
    Law(rv.LogLogistic, {"shape": 0.7}, stats.fisk(0.7)),
    Refusal(rv.LogLogistic, {"shape": 0}, "shape"),
    Search(rv.LogLogistic, {"shape": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.LogLogistic, log_logistic, spans.SHAPED),
    Moments(
        rv.LogLogistic,
        lambda shape, scale: of_gamma_powers(scale, (mp.one, 1 / shape), (mp.one, -1 / shape)),
        extremes.SHAPED,
    ),
    Elements("LogLogistic", lambda a, **k: rv.LogLogistic(shape=a, scale=3, **k)),
    Fit(rv.LogLogistic(shape=3, scale=2), stats.fisk, {"floc": 0}),
    LongCheck("log-logistic(3)", rv.LogLogistic(shape=3), stats.fisk(3)),
    Race("LogLogistic(shape=3)", "fisk(3)"),
    Picture(rv.LogLogistic, "positive", 0, 4, ["shape=2", "shape=6"]),
    Translation("fisk(c, scale=scale)", "LogLogistic(shape=c, scale=scale)"),
]
