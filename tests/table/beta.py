from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import between
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def law(a, b, *refuses):
    return Law(rv.Beta, {"a": a, "b": b}, stats.beta(a, b), refuses)


def beta(a, b, low=0, high=1):
    width = high - low

    def log_density(x):
        powers = sp.times_log(a - 1, (x - low) / width) + sp.times_log(b - 1, (high - x) / width)
        return powers - sp.log_beta(a, b) - mp.log(width)

    def tails(x):
        return sp.beta_tails(a, b, (x - low) / width, (high - x) / width)

    peak = low + width * (a - 1) / (a + b - 2) if min(a, b) > 1 else None
    return between(low, high, log_density, tails, peak)


def beta_moments(a, b):
    return a / (a + b), a * b / (a + b) ** 2 / (a + b + 1)


ROWS = [
    law(0.3, 0.7, "cheng"),
    law(1, 1, "johnk-ziggurat"),
    law(0.999, 4, "johnk-ziggurat", "cheng", "johnk"),
    law(2, 5, "johnk-ziggurat", "johnk"),
    law(400, 30, "johnk-ziggurat", "johnk"),
    *(
        Call("beta", ab, stats.beta(*ab))
        for ab in ((0.1, 0.6), (3.0, 0.999), (1.0, 1.0), (2.0, 5.0))
    ),
    # On both sides of each limit on the default for small shapes.
    *(
        Call("beta", ab, stats.beta(*ab))
        for ab in ((0.5, 0.5), (0.5, 0.51), (0.125, 2.0), (0.015, 16.0), (0.015, 16.5))
    ),
    Refusal(rv.Beta, {"a": 1, "b": 0}, "b must"),
    Refusal("beta", {"a": [1, 0], "b": 1}, "a must"),
    Search(rv.Beta, {"a": POSITIVE, "b": POSITIVE}),
    Search("beta", {"a": POSITIVE, "b": POSITIVE}, low=0, high=1),
    Accuracy(rv.Beta, beta, {"a": spans.SHAPE, "b": spans.SHAPE}),
    Moments(
        rv.Beta,
        beta_moments,
        {"a": extremes.SHAPES, "b": extremes.SHAPES},
        hard=[{"a": 1e-300, "b": 1e9}],
    ),
    Elements("Beta", lambda a, **k: rv.Beta(a, 2 + 1 / a, **k)),
    Fit(rv.Beta(2, 0.7), stats.beta, {"floc": 0, "fscale": 1}),
    LongCheck("beta(2, 5)", rv.Beta(2, 5), stats.beta(2, 5)),
    LongCheck("beta(0.3, 0.7)", rv.Beta(0.3, 0.7), stats.beta(0.3, 0.7)),
    Picture(rv.Beta, "bounded", 0, 1, ["0.5, 0.5", "2, 5", "5, 5"]),
    Translation("beta(a, b)", "Beta(a, b)"),
    Remarks(rv.Beta, methods={"johnk-ziggurat": "a b ≤ 1/4, both ≤ 16"}),
]
