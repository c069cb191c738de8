from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.listings import SEVERAL_PEAKS, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import between
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search

SKEWED = ("convolution",)
NON_POSITIVE = NON_NEGATIVE.map(lambda x: -x)
MODE = FINITE | st.just(0.0)


def triangular(low, mode, high):
    def log_density(x):
        rising = x < mode or mode == high
        height = (x - low) / (mode - low) if rising else (high - x) / (high - mode)
        return mp.log(2 * height / (high - low))

    def shares(near, side, past, other_side):
        return near**2 / side, past * (1 + near / side) + other_side

    def tails(x):
        if x < mode:
            return sp.from_shares(*shares(x - low, mode - low, mode - x, high - mode))
        return sp.from_shares(*shares(high - x, high - mode, x - mode, mode - low)[::-1])

    return between(low, high, log_density, tails, mode)


def triangular_moments(low, mode, high):
    squares = (high - low) ** 2 + (mode - low) ** 2 + (high - mode) ** 2
    return (low + mode + high) / 3, squares / 36


ROWS = [
    Law(rv.Triangular, {"low": 0.1, "mode": 0.2, "high": 0.3}, stats.triang(0.5, 0.1, 0.2)),
    Law(rv.Triangular, {"low": -1, "mode": 0, "high": 3}, stats.triang(0.25, -1, 4), SKEWED),
    Law(rv.Triangular, {"low": 2, "mode": 2, "high": 3}, stats.triang(0, 2, 1), SKEWED),
    Law(rv.Triangular, {"low": 2, "mode": 3, "high": 3}, stats.triang(1, 2, 1), SKEWED),
    Call("triangular", (-1.0, 0.0, 3.0), stats.triang(0.25, -1, 4)),
    Call("triangular", (2.0, 3.0, 3.0), stats.triang(1, 2, 1)),
    Refusal(rv.Triangular, {"low": 1, "mode": 1, "high": 0}, "high"),
    Refusal(rv.Triangular, {"low": 0, "mode": 2, "high": 1}, "mode"),
    Refusal(rv.Triangular, {"low": -1e308, "mode": 0, "high": 1e308}, "high - low"),
    Refusal("triangular", {"left": 1, "mode": 0, "right": 2}, "left"),
    Refusal("triangular", {"left": 0, "mode": [1, 3], "right": 2}, "right"),
    Refusal("triangular", {"left": 1, "mode": 1, "right": 1}, "right"),
    Search(rv.Triangular, {"low": NON_POSITIVE, "mode": MODE, "high": NON_NEGATIVE}),
    Search("triangular", {"left": NON_POSITIVE, "mode": MODE, "right": NON_NEGATIVE}),
    Accuracy(
        rv.Triangular, triangular, spans.SPAN | {"share": spans.SHARE}, arrange=spans.interval
    ),
    Moments(rv.Triangular, triangular_moments, extremes.PEAKED),
    Elements("Triangular", lambda a, **k: rv.Triangular(0, a, 1001, **k)),
    Fit(rv.Triangular(1, 3, 9), stats.triang, {}),
    Picture(rv.Triangular, "bounded", 0, 10, ["0, 2, 10", "0, 5, 10"]),
    Translation("triang(c, loc, scale)", "Triangular(loc, loc + c * scale, loc + scale)"),
    Remarks(rv.Triangular, fitting=[SEVERAL_PEAKS]),
]
