from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import between
from tests.support.precise.special import mp
from tests.support.ranges import FINITE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def uniform(low, high):
    return between(
        low, high, lambda x: -mp.log(high - low), lambda x: sp.from_shares(x - low, high - x)
    )


ROWS = [
    Law(rv.Uniform, {}, stats.uniform()),
    Law(rv.Uniform, {"low": -3, "high": 7.5}, stats.uniform(-3, 10.5)),
    Call("random", (), stats.uniform()),
    Call("uniform", (-3.0, 7.5), stats.uniform(-3, 10.5)),
    Refusal(rv.Uniform, {"low": 1, "high": 0}, "high"),
    Refusal(rv.Uniform, {"low": -inf}, "low"),
    Refusal(rv.Uniform, {"low": -1e308, "high": 1e308}, "high - low"),
    Refusal("uniform", {"low": 2, "high": 1}, "high"),
    Refusal("uniform", {"low": [0, 2], "high": 1}, "high"),
    Refusal("uniform", {"high": inf}, "high", OverflowError),
    Search(rv.Uniform, {"low": FINITE, "high": FINITE}),
    Search("uniform", {"low": FINITE, "high": FINITE}),
    Accuracy(rv.Uniform, uniform, spans.SPAN, arrange=spans.interval),
    Moments(
        rv.Uniform,
        lambda low, high: ((low + high) / 2, (high - low) ** 2 / 12),
        {"low": (*extremes.PLACES, 3e154), "high": (*extremes.PLACES, 3e154)},
    ),
    Elements("Uniform", lambda a, **k: rv.Uniform(-a, 3, **k)),
    Fit(rv.Uniform(1, 9), stats.uniform, {}),
    LongCheck("uniform", rv.Uniform(), stats.uniform()),
    Picture(rv.Uniform, "bounded", -0.5, 3.5, ["0, 1", "0, 3"]),
    Translation("uniform(loc, scale)", "Uniform(loc, loc + scale)"),
]
