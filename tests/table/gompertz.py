from functools import cache

from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def gompertz(shape, scale):
    def log_hazard(z):
        return mp.log(shape) + z + sp.log1m_exp(-z)

    standard = Reference(
        lambda z: mp.log(shape) + z - sp.exp(log_hazard(z)) if z < 1e4 else -mp.inf,
        lambda z: sp.from_log_hazard(log_hazard(z)),
        low=0,
        peak=max(-mp.log(shape), 0),
    )
    return placed(standard, 0, scale)


def gompertz_moments(shape, scale):
    mean, var = _standard_gompertz(shape)
    return scale * mean, scale**2 * var


@cache
def _standard_gompertz(shape):
    """``log1p(E / shape)``, by the trapezoidal rule over the logarithm of the exponential E."""
    with mp.workdps(25):
        points = [mp.exp(mp.mpf(k) / 4) for k in range(-170, 17)]
        pairs = [(sp.log1p(e / shape), e * mp.exp(-e) / 4) for e in points]
        mean = sum(x * weight for x, weight in pairs)
        return mean, sum((x - mean) ** 2 * weight for x, weight in pairs)


ROWS = [
    Law(rv.Gompertz, {"shape": 0.003, "scale": 11}, stats.gompertz(0.003, scale=11)),
    Law(rv.Gompertz, {"shape": 4}, stats.gompertz(4)),
    Refusal(rv.Gompertz, {"shape": 1, "scale": -1}, "scale"),
    Search(rv.Gompertz, {"shape": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.Gompertz, gompertz, spans.SHAPED),
    Moments(rv.Gompertz, gompertz_moments, extremes.SHAPED),
    Elements("Gompertz", lambda a, **k: rv.Gompertz(shape=1 / a, scale=a, **k)),
    Fit(rv.Gompertz(shape=0.1, scale=3), stats.gompertz, {"floc": 0}),
    LongCheck("Gompertz(0.1)", rv.Gompertz(shape=0.1), stats.gompertz(0.1)),
    Race("Gompertz(shape=0.1)", "gompertz(0.1)"),
    Picture(rv.Gompertz, "positive", 0, 5, ["shape=0.05", "shape=1"]),
    Translation("gompertz(c, scale=scale)", "Gompertz(shape=c, scale=scale)"),
    Remarks(rv.Gompertz, fitting=[RISES_TO_A_LIMIT]),
]
