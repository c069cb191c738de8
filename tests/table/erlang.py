from scipy import stats

import rvcore as rv
from tests.support.elements import whole
from tests.support.listings import Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.ranges import COUNT, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.gamma import gamma, gamma_moments


def erlang(k, mean=None, rate=None):
    return gamma(k, rate=rate or k / mean)


ROWS = [
    Law(rv.Erlang, {"k": 1, "mean": 3}, stats.expon(scale=3)),
    Law(rv.Erlang, {"k": 4, "mean": 3}, stats.erlang(4, scale=0.75)),
    Law(rv.Erlang, {"k": 3, "rate": 2}, stats.erlang(3, scale=0.5)),
    Refusal(rv.Erlang, {"k": 2.5, "mean": 1}, "k"),
    Refusal(rv.Erlang, {"k": 2}, "mean", TypeError),
    Refusal(rv.Erlang, {"k": 10**12, "mean": 1, "method": "convolution"}, "k"),
    Search(rv.Erlang, {"k": COUNT, "mean": POSITIVE}),
    Accuracy(
        rv.Erlang,
        erlang,
        {"k": spans.COUNT, "rate": spans.SCALE},
        {"k": spans.COUNT, "mean": spans.SCALE},
    ),
    Moments(
        rv.Erlang,
        lambda k, mean: gamma_moments(k, mean / k),
        {"k": extremes.COUNTS, "mean": extremes.SCALES},
    ),
    Moments(
        rv.Erlang,
        lambda k, rate: gamma_moments(k, rate=rate),
        {"k": extremes.COUNTS, "rate": extremes.SCALES},
    ),
    Elements("Erlang", lambda a, **k: rv.Erlang(whole(a), rate=a, **k)),
    Fit(rv.Erlang(3, mean=5), stats.gamma, {"fa": 3, "floc": 0}),
    Picture(rv.Erlang, "positive", 0, 3, ["2, mean=1", "8, mean=1"]),
    Translation("erlang(n, scale=scale)", "Erlang(n, mean=n * scale)"),
    Remarks(rv.Erlang, parameters="k, *, mean | rate"),
]
