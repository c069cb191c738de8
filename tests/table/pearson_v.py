from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def pearson_v(shape, scale):
    standard = Reference(
        lambda z: -(shape + 1) * mp.log(z) - 1 / z - sp.log_gamma(shape) if z else -mp.inf,
        lambda z: sp.gamma_tails(shape, 1 / z)[::-1],
        low=0,
        peak=1 / (shape + 1),
    )
    return placed(standard, 0, scale)


def pearson_v_moments(shape, scale):
    mean = scale / (shape - 1) if shape > 1 else mp.inf
    return mean, mean**2 / (shape - 2) if shape > 2 else mp.inf


ROWS = [
    Law(rv.PearsonV, {"shape": 0.9}, stats.invgamma(0.9)),
    Law(rv.PearsonV, {"shape": 3, "scale": 2}, stats.invgamma(3, scale=2)),
    Refusal(rv.PearsonV, {"shape": 0}, "shape"),
    Search(rv.PearsonV, {"shape": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.PearsonV, pearson_v, spans.SHAPED),
    Moments(rv.PearsonV, pearson_v_moments, extremes.SHAPED),
    Elements("PearsonV", lambda a, **k: rv.PearsonV(shape=a, scale=3, **k)),
    Fit(rv.PearsonV(shape=3, scale=2), stats.invgamma, {"floc": 0}),
    Picture(rv.PearsonV, "positive", 0, 2, ["shape=2", "shape=4"]),
    Translation("invgamma(a, scale=scale)", "PearsonV(shape=a, scale=scale)"),
]
