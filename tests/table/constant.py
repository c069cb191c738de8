from math import inf

from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.ranges import FINITE
from tests.support.rows import Law, Refusal, Search

ROWS = [
    Law(rv.Constant, {"value": -3}, stats.rv_discrete(values=([-3], [1]))),
    Refusal(rv.Constant, {"value": inf}, "value"),
    Refusal(rv.Constant, {"value": 2**63}, "value"),
    Search(rv.Constant, {"value": FINITE | st.integers(-(2**63), 2**63 - 1)}),
]
