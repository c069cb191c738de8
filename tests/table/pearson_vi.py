from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, SEVERAL_PEAKS, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def pearson_vi(p, q, scale):
    standard = Reference(
        lambda z: sp.times_log(p - 1, z) - (p + q) * sp.log1p(z) - sp.log_beta(p, q),
        lambda z: sp.beta_tails(p, q, z / (1 + z), 1 / (1 + z)),
        low=0,
        peak=max(p - 1, 0) / (q + 1),
    )
    return placed(standard, 0, scale)


def pearson_vi_moments(p, q, scale):
    mean = scale * p / (q - 1) if q > 1 else mp.inf
    return mean, mean**2 * (p + q - 1) / p / (q - 2) if q > 2 else mp.inf


ROWS = [
    Law(rv.PearsonVI, {"p": 3, "q": 5, "scale": 2}, stats.betaprime(3, 5, scale=2), rtol=1e-7),
    Law(rv.PearsonVI, {"p": 0.4, "q": 1.5}, stats.betaprime(0.4, 1.5), rtol=1e-7),
    Refusal(rv.PearsonVI, {"p": 1, "q": 0}, "q must"),
    Search(rv.PearsonVI, {"p": POSITIVE, "q": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.PearsonVI, pearson_vi, {"p": spans.SHAPE, "q": spans.SHAPE, "scale": spans.SCALE}),
    Moments(
        rv.PearsonVI,
        pearson_vi_moments,
        {"p": extremes.SHAPES, "q": extremes.SHAPES, "scale": extremes.SCALES},
    ),
    Elements("PearsonVI", lambda a, **k: rv.PearsonVI(p=a, q=1 + 9 / a, scale=3, **k)),
    Fit(rv.PearsonVI(3, 4, 2), stats.betaprime, {"floc": 0}),
    Picture(rv.PearsonVI, "positive", 0, 4, ["2, 4", "6, 4"]),
    Translation("betaprime(a, b, scale=scale)", "PearsonVI(a, b, scale)"),
    Remarks(
        rv.PearsonVI, methods={"beta": "the same values"}, fitting=[RISES_TO_A_LIMIT, SEVERAL_PEAKS]
    ),
]
