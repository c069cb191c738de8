from scipy import stats

import rvcore as rv
from tests.support.elements import share
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise.special import mp
from tests.support.ranges import PROBABILITY
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.binomial import binomial


def bernoulli(p):
    return binomial(mp.one, p)


ROWS = [
    *(Law(rv.Bernoulli, {"p": p}, stats.bernoulli(p)) for p in (0.001, 0.75)),
    Refusal(rv.Bernoulli, {"p": -0.1}, "p"),
    Refusal(rv.Bernoulli, {"p": 1.1}, "p"),
    Search(rv.Bernoulli, {"p": PROBABILITY}),
    Accuracy(rv.Bernoulli, bernoulli, {"p": spans.CHANCE}),
    Moments(rv.Bernoulli, lambda p: (p, p * (1 - p)), {"p": extremes.CHANCES}),
    Elements("Bernoulli", lambda a, **k: rv.Bernoulli(share(a), **k)),
    Fit(rv.Bernoulli(0.3), stats.bernoulli, {}),
    Picture(rv.Bernoulli, "counts", 0, 1, ["0.3"]),
    Translation("bernoulli(p)", "Bernoulli(p)"),
]
