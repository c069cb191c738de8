from math import inf

from scipy import stats

import rvcore as rv
from tests.support.ranges import COUNT, NON_NEGATIVE, POSITIVE
from tests.support.rows import Call, Law, Refusal, Search

FROM_ONE, UP_TO_ONE = ("cheng", "fishman"), ("ahrens-dieter",)

ROWS = [
    *(Law(rv.Gamma, {"shape": a}, stats.gamma(a), FROM_ONE) for a in (0.124, 0.125, 0.999)),
    Law(rv.Gamma, {"shape": 1}, stats.gamma(1)),
    Law(rv.Gamma, {"shape": 300}, stats.gamma(300), UP_TO_ONE, slow=("fishman",)),
    Law(rv.Gamma, {"shape": 2.5, "scale": 2}, stats.gamma(2.5, scale=2), UP_TO_ONE),
    Law(rv.Gamma, {"shape": 0.5, "rate": 4}, stats.gamma(0.5, scale=0.25), FROM_ONE),
    Law(rv.Erlang, {"k": 1, "mean": 3}, stats.expon(scale=3)),
    Law(rv.Erlang, {"k": 4, "mean": 3}, stats.erlang(4, scale=0.75)),
    Law(rv.Erlang, {"k": 3, "rate": 2}, stats.erlang(3, scale=0.5)),
    Law(rv.ChiSquared, {"df": 0.7}, stats.chi2(0.7), ("erlang", "normal-squares")),
    Law(rv.ChiSquared, {"df": 3}, stats.chi2(3), ("erlang",)),
    Law(rv.ChiSquared, {"df": 4}, stats.chi2(4)),
    Law(rv.PearsonV, {"shape": 0.9}, stats.invgamma(0.9)),
    Law(rv.PearsonV, {"shape": 3, "scale": 2}, stats.invgamma(3, scale=2)),
    *(Call("chisquare", (df,), stats.chi2(df)) for df in (0.2, 1.9, 7.0)),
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
    Refusal(rv.Erlang, {"k": 2.5, "mean": 1}, "k"),
    Refusal(rv.Erlang, {"k": 2}, "mean", TypeError),
    Refusal(rv.Erlang, {"k": 10**12, "mean": 1, "method": "convolution"}, "k"),
    Refusal(rv.ChiSquared, {"df": 1e12, "method": "normal-squares"}, "df"),
    Refusal("chisquare", {"df": 0}, "df"),
    Search(rv.Erlang, {"k": COUNT, "mean": POSITIVE}),
    Search(rv.ChiSquared, {"df": POSITIVE | COUNT}),
    Search(rv.PearsonV, {"shape": POSITIVE, "scale": POSITIVE}),
    Search("chisquare", {"df": POSITIVE}, low=0),
]
