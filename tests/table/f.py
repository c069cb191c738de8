from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.pearson_vi import pearson_vi, pearson_vi_moments


def f(dfnum, dfden):
    return pearson_vi(dfnum / 2, dfden / 2, dfden / dfnum)


ROWS = [
    *(Law(rv.F, {"dfnum": m, "dfden": n}, stats.f(m, n), rtol=1e-7) for m, n in ((5, 9), (3, 1.9))),
    *(Call("f", df, stats.f(*df)) for df in ((1.0, 7.0), (2.0, 2.0), (8.0, 30.0))),
    Refusal(rv.F, {"dfnum": 1, "dfden": inf}, "dfden"),
    Search(rv.F, {"dfnum": POSITIVE, "dfden": POSITIVE}),
    Search("f", {"dfnum": POSITIVE, "dfden": POSITIVE}, low=0),
    Accuracy(rv.F, f, {"dfnum": spans.SHAPE, "dfden": spans.SHAPE}),
    Moments(
        rv.F,
        lambda dfnum, dfden: pearson_vi_moments(dfnum / 2, dfden / 2, dfden / dfnum),
        {"dfnum": extremes.SHAPES[1:], "dfden": extremes.SHAPES},
        hard=[{"dfnum": 1e-60, "dfden": 1e260}],
    ),
    Elements("F", lambda a, **k: rv.F(a, 1 + 9 / a, **k)),
    Fit(rv.F(5, 9), stats.f, {"floc": 0, "fscale": 1}),
    Picture(rv.F, "positive", 0, 4, ["3, 5", "20, 30"]),
    Translation("f(dfn, dfd)", "F(dfn, dfd)"),
    Remarks(rv.F, fitting=[RISES_TO_A_LIMIT]),
]
