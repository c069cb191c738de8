from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.ranges import COUNT, POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.gamma import gamma


def chi_squared(df):
    return gamma(df / 2, 2)


ROWS = [
    Law(rv.ChiSquared, {"df": 0.7}, stats.chi2(0.7), ("erlang", "normal-squares")),
    Law(rv.ChiSquared, {"df": 3}, stats.chi2(3), ("erlang",)),
    Law(rv.ChiSquared, {"df": 4}, stats.chi2(4)),
    *(Call("chisquare", (df,), stats.chi2(df)) for df in (0.2, 1.9, 7.0)),
    Refusal(rv.ChiSquared, {"df": 1e12, "method": "normal-squares"}, "df"),
    Refusal("chisquare", {"df": 0}, "df"),
    Search(rv.ChiSquared, {"df": POSITIVE | COUNT}),
    Search("chisquare", {"df": POSITIVE}, low=0),
    Accuracy(rv.ChiSquared, chi_squared, {"df": spans.widened(spans.SHAPE, 2.0)}),
    Moments(rv.ChiSquared, lambda df: (df, 2 * df), {"df": extremes.SHAPES[1:]}),
    Elements("ChiSquared", lambda a, **k: rv.ChiSquared(a, **k)),
    Fit(rv.ChiSquared(3.5), stats.chi2, {"floc": 0, "fscale": 1}),
    Picture(rv.ChiSquared, "positive", 0, 15, ["2", "4", "8"]),
    Translation("chi2(df)", "ChiSquared(df)"),
]
