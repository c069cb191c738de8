from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.moments import of_gamma_powers
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def weibull(shape, scale):
    standard = Reference(
        lambda z: mp.log(shape) + sp.times_log(shape - 1, z) - sp.exp(shape * mp.log(z)),
        lambda z: sp.from_log_hazard(shape * mp.log(z)),
        low=0,
        peak=(1 - 1 / shape) ** (1 / shape) if shape > 1 else 0,
    )
    return placed(standard, 0, scale)


ROWS = [
    Law(rv.Weibull, {"shape": 0.4, "scale": 3}, stats.weibull_min(0.4, scale=3)),
    Law(rv.Weibull, {"shape": 25}, stats.weibull_min(25)),
    Call("weibull", (0.4,), stats.weibull_min(0.4)),
    Call("weibull", (3.0,), stats.weibull_min(3)),
    Refusal(rv.Weibull, {"shape": 0}, "shape"),
    Refusal(rv.Weibull, {"shape": 1, "scale": inf}, "scale"),
    Refusal("weibull", {"a": -0.0}, "a must"),
    Search(rv.Weibull, {"shape": POSITIVE, "scale": POSITIVE}),
    Search("weibull", {"a": NON_NEGATIVE}, low=0),
    Accuracy(rv.Weibull, weibull, spans.SHAPED),
    Moments(
        rv.Weibull,
        lambda shape, scale: of_gamma_powers(scale, (mp.one, 1 / shape)),
        extremes.SHAPED,
        hard=[{"shape": 1e260, "scale": 1e260}],
    ),
    Elements("Weibull", lambda a, **k: rv.Weibull(shape=a, scale=3, **k)),
    Fit(rv.Weibull(shape=1.7, scale=3), stats.weibull_min, {"floc": 0}),
    LongCheck("Weibull(1.5)", rv.Weibull(shape=1.5), stats.weibull_min(1.5)),
    Picture(rv.Weibull, "positive", 0, 3, ["shape=0.8", "shape=1.5", "shape=4"]),
    Translation("weibull_min(c, scale=scale)", "Weibull(shape=c, scale=scale)"),
]
