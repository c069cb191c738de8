from math import inf

from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Remarks
from tests.support.precise import extremes, spans
from tests.support.ranges import FINITE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.discrete_uniform import discrete_uniform


def constant(value):
    return discrete_uniform(value, value)


ROWS = [
    Law(rv.Constant, {"value": -3}, stats.rv_discrete(values=([-3], [1]))),
    Refusal(rv.Constant, {"value": inf}, "value"),
    Refusal(rv.Constant, {"value": 2**63}, "value"),
    Search(rv.Constant, {"value": FINITE | st.integers(-(2**63), 2**63 - 1)}),
    Accuracy(rv.Constant, constant, {"value": spans.INTEGER}),
    Moments(rv.Constant, lambda value: (value, 0), {"value": extremes.INTEGERS}),
    Elements("Constant", lambda a, **k: rv.Constant(a, **k)),
    Picture(rv.Constant, "counts", 0, 5, ["3"]),
    Remarks(rv.Constant, methods={"fixed": "reads no uniform"}),
]
LACKS = {Fit: "SciPy has no such family"}
