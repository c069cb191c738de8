from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise.special import mp
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.weibull import weibull


def rayleigh(scale):
    return weibull(mp.mpf(2), scale * mp.sqrt(2))


ROWS = [
    Law(rv.Rayleigh, {"scale": 2}, stats.rayleigh(scale=2)),
    Call("rayleigh", (2.0,), stats.rayleigh(scale=2)),
    Refusal(rv.Rayleigh, {"scale": 0}, "scale"),
    Refusal("rayleigh", {"scale": [1, -1]}, "scale"),
    Search(rv.Rayleigh, {"scale": POSITIVE}),
    Search("rayleigh", {"scale": NON_NEGATIVE}, low=0),
    Accuracy(rv.Rayleigh, rayleigh, {"scale": spans.SCALE}),
    Moments(
        rv.Rayleigh,
        lambda scale: (scale * mp.sqrt(mp.pi / 2), scale**2 * (2 - mp.pi / 2)),
        {"scale": extremes.SCALES},
    ),
    Elements("Rayleigh", lambda a, **k: rv.Rayleigh(a, **k)),
    Fit(rv.Rayleigh(2), stats.rayleigh, {"floc": 0}),
    Picture(rv.Rayleigh, "positive", 0, 6, ["1", "2"]),
    Translation("rayleigh(scale=scale)", "Rayleigh(scale)"),
]
