from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, SEVERAL_PEAKS, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.moments import of_gamma_powers
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def burr(c, k, scale):
    def log_density(z):
        return mp.log(c * k) + sp.times_log(c - 1, z) - (k + 1) * sp.log1p_exp(c * mp.log(z))

    def tails(z):
        power = c * mp.log(z)
        return sp.from_log_hazard(
            mp.log(k) + (power if power < -100 else mp.log(sp.log1p_exp(power)))
        )

    peak = ((c - 1) / (k * c + 1)) ** (1 / c) if c > 1 else 0
    return placed(Reference(log_density, tails, low=0, peak=peak), 0, scale)


ROWS = [
    Law(rv.Burr, {"c": 2, "k": 3, "scale": 5}, stats.burr12(2, 3, scale=5)),
    # A twentieth of these draws take the linear form of log(exp(y) - 1).
    Law(rv.Burr, {"c": 20, "k": 0.075}, stats.burr12(20, 0.075)),
    Refusal(rv.Burr, {"c": 0, "k": 1}, "c must"),
    Refusal(rv.Burr, {"c": 1, "k": -1}, "k must"),
    Search(rv.Burr, {"c": POSITIVE, "k": POSITIVE, "scale": POSITIVE}),
    Accuracy(rv.Burr, burr, {"c": spans.SHAPE, "k": spans.SHAPE, "scale": spans.SCALE}),
    Moments(
        rv.Burr,
        lambda c, k, scale: of_gamma_powers(scale, (mp.one, 1 / c), (k, -1 / c)),
        {"c": extremes.SHAPES, "k": extremes.SHAPES, "scale": extremes.SCALES},
        hard=[{"c": 1e-302, "k": 1e304, "scale": 1.0}],
    ),
    Elements("Burr", lambda a, **k: rv.Burr(c=1 + a / 9, k=2 + 1 / a, scale=a, **k)),
    Fit(rv.Burr(2, 3, 5), stats.burr12, {"floc": 0}),
    Picture(rv.Burr, "positive", 0, 3, ["2, 1", "5, 2"]),
    Translation("burr12(c, d, scale=scale)", "Burr(c, d, scale)"),
    Remarks(rv.Burr, fitting=[RISES_TO_A_LIMIT, SEVERAL_PEAKS]),
]
