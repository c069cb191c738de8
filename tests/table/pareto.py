from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.lomax import lomax, lomax_moments


def pareto(shape, scale):
    return lomax(shape, scale, loc=scale)


def pareto_moments(shape, scale):
    mean, var = lomax_moments(shape, scale)
    return scale + mean, var


ROWS = [
    Law(rv.Pareto, {"shape": 3.5, "scale": 2}, stats.pareto(3.5, scale=2)),
    Refusal(rv.Pareto, {"shape": 1, "scale": 0}, "scale"),
    Search(rv.Pareto, {"shape": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.Pareto, pareto, spans.SHAPED),
    Moments(rv.Pareto, pareto_moments, extremes.SHAPED),
    Elements("Pareto", lambda a, **k: rv.Pareto(shape=a, scale=3, **k)),
    Fit(rv.Pareto(shape=3, scale=2), stats.pareto, {"floc": 0}),
    Picture(rv.Pareto, "positive", 0, 4, ["shape=1", "shape=3"]),
    Translation("pareto(b, scale=scale)", "Pareto(shape=b, scale=scale)"),
    Remarks(rv.Pareto, values="from `scale`"),
]
