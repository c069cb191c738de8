from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import symmetric
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def student_t(df):
    half = mp.mpf(0.5)

    def log_density(x):
        return -(df + 1) / 2 * sp.log1p(x * x / df) - sp.log_beta(df / 2, half) - mp.log(df) / 2

    def log_upper(x):
        both = sp.beta_tails(df / 2, half, df / (df + x * x), x * x / (df + x * x))[0] if x else 0
        return both - mp.ln2

    return symmetric(log_density, log_upper)


def student_t_moments(df):
    return (0, df / (df - 2) if df > 2 else mp.inf) if df > 1 else (mp.nan, mp.nan)


ROWS = [
    Law(rv.StudentT, {"df": 0.9}, stats.t(0.9), ("rejection",)),
    *(Law(rv.StudentT, {"df": df}, stats.t(df)) for df in (1, 5, 1e6)),
    Law(rv.StudentT, {"df": inf}, stats.norm()),
    *(Call("standard_t", (df,), stats.t(df)) for df in (0.5, 1.0, 5.0)),
    Call("standard_t", (inf,), stats.norm()),
    Refusal(rv.StudentT, {"df": 0}, "df"),
    Search(rv.StudentT, {"df": POSITIVE}),
    Search("standard_t", {"df": POSITIVE}),
    Accuracy(rv.StudentT, student_t, {"df": spans.widened(spans.SHAPE, 2.0)}),
    Moments(rv.StudentT, student_t_moments, {"df": extremes.SHAPES}),
    Elements("StudentT", lambda a, **k: rv.StudentT(a, **k)),
    Fit(rv.StudentT(4), stats.t, {"floc": 0, "fscale": 1}),
    LongCheck("t(0.5)", rv.StudentT(0.5), stats.t(0.5)),
    LongCheck("t(5)", rv.StudentT(5), stats.t(5)),
    Picture(rv.StudentT, "real", -6, 6, ["1.5", "10"]),
    Translation("t(df)", "StudentT(df)"),
    Remarks(rv.StudentT, methods={"rejection": "df ≥ 1"}, fitting=[RISES_TO_A_LIMIT]),
]
