from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search

FROM_ONE, UP_TO_ONE = ("cheng", "fishman"), ("ahrens-dieter",)


def gamma(shape, scale=1, rate=None):
    standard = Reference(
        lambda z: sp.times_log(shape - 1, z) - z - sp.log_gamma(shape),
        lambda z: sp.gamma_tails(shape, z),
        low=0,
        peak=max(shape - 1, 0),
    )
    return placed(standard, 0, scale if rate is None else 1 / rate)


def gamma_moments(shape, scale=1, rate=1):
    return shape * scale / rate, shape * (scale / rate) ** 2


ROWS = [
    *(Law(rv.Gamma, {"shape": a}, stats.gamma(a), FROM_ONE) for a in (0.124, 0.125, 0.999)),
    Law(rv.Gamma, {"shape": 1}, stats.gamma(1)),
    Law(rv.Gamma, {"shape": 300}, stats.gamma(300), UP_TO_ONE, slow=("fishman",)),
    Law(rv.Gamma, {"shape": 2.5, "scale": 2}, stats.gamma(2.5, scale=2), UP_TO_ONE),
    Law(rv.Gamma, {"shape": 0.5, "rate": 4}, stats.gamma(0.5, scale=0.25), FROM_ONE),
    Call("standard_gamma", (0.05,), stats.gamma(0.05)),
    *(Call("standard_gamma", (shape,), stats.gamma(shape)) for shape in (0.999, 1.0)),
    Call("gamma", (2.5, 2.0), stats.gamma(2.5, scale=2)),
    Call("gamma", (0.2, 2.0), stats.gamma(0.2, scale=2)),
    Refusal(rv.Gamma, {"shape": 0}, "shape"),
    Refusal(rv.Gamma, {"shape": inf}, "shape"),
    Refusal(rv.Gamma, {"shape": 1, "scale": 1, "rate": 1}, "rate", TypeError),
    Refusal("gamma", {"shape": -1}, "shape"),
    Refusal("gamma", {"shape": 1, "scale": [1, -1]}, "scale"),
    Search(rv.Gamma, {"shape": POSITIVE, "scale": POSITIVE}),
    Search("gamma", {"shape": NON_NEGATIVE, "scale": NON_NEGATIVE}, low=0),
    Refusal(rv.Gamma, {"shape": 1e9, "method": "fishman"}, "shape"),
    Accuracy(
        rv.Gamma,
        gamma,
        spans.SHAPED,
        {"shape": spans.SHAPE, "rate": spans.SCALE},
        {"shape": spans.SHAPE},
    ),
    Moments(rv.Gamma, gamma_moments, extremes.SHAPED),
    Moments(rv.Gamma, gamma_moments, {"shape": extremes.SHAPES, "rate": extremes.SCALES}),
    Elements("Gamma", lambda a, **k: rv.Gamma(a, scale=1 / a, **k)),
    Fit(rv.Gamma(0.6, scale=3), stats.gamma, {"floc": 0}),
    LongCheck("gamma(0.5)", rv.Gamma(0.5), stats.gamma(0.5)),
    LongCheck("gamma(2.5)", rv.Gamma(2.5), stats.gamma(2.5)),
    Picture(rv.Gamma, "positive", 0, 8, ["1", "2", "4"]),
    Translation("gamma(a, scale=scale)", "Gamma(a, scale=scale)"),
    Remarks(rv.Gamma, parameters="shape, *, scale=1 | rate"),
]
