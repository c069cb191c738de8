from math import nan

from scipy import stats

import rvcore as rv
from tests.laws.discrete.references import Logarithmic
from tests.support.elements import share
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import PROBABILITY
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.constant import constant

AROUND_THE_SWITCH = (1 - 2.4e-10, 1 - 2.3e-10)


def log_series(p):
    if p == 0:
        return constant(1)
    log_total = mp.log(-sp.log1p(-p))

    def tails(k):
        # The sum beyond k is the incomplete beta integral as its second shape goes to 0.
        with mp.extradps(20):
            b = mp.mpf("1e-20")
            beyond = sp.beta_tails(k + 1, b, p, 1 - p)[0] + sp.log_beta(k + 1, b)
        return sp.from_upper(beyond - log_total)

    return counts(lambda k: k * mp.log(p) - mp.log(k) - log_total, tails, 1)


def log_series_moments(p):
    if not p:
        return 1, 0
    mean = -p / (1 - p) / sp.log1p(-p)
    return mean, mean / (1 - p) - mean**2


ROWS = [
    *(Law(rv.LogSeries, {"p": p}, Logarithmic(p)) for p in (0.62, 0.9999)),
    *(Call("logseries", (p,), Logarithmic(p)) for p in (0.8, *AROUND_THE_SWITCH, 1 - 2**-53)),
    *(Refusal(rv.LogSeries, {"p": p}, "p") for p in (-0.1, 1)),
    *(Refusal("logseries", {"p": p}, "p") for p in (-0.1, 1, [0.5, nan])),
    Search(rv.LogSeries, {"p": PROBABILITY}),
    Search("logseries", {"p": PROBABILITY}, low=1),
    Accuracy(
        rv.LogSeries, log_series, {"p": spans.CHANCE}, arrange=lambda p: {"p": p} if p < 1 else None
    ),
    Moments(rv.LogSeries, log_series_moments, {"p": extremes.CHANCES}),
    Elements("LogSeries", lambda a, **k: rv.LogSeries(share(a), **k)),
    Fit(rv.LogSeries(0.8), stats.logser, {}),
    Picture(rv.LogSeries, "counts", 0, 10, ["0.6", "0.95"]),
    Translation("logser(p)", "LogSeries(p)"),
]
