from math import inf

from scipy import stats

import rvcore as rv
from tests.support.ranges import POSITIVE
from tests.support.rows import Law, Refusal, Search

ROWS = [
    Law(rv.HalfNormal, {"scale": 2.5}, stats.halfnorm(scale=2.5)),
    Refusal(rv.HalfNormal, {"scale": 0}, "scale"),
    Refusal(rv.HalfNormal, {"scale": inf}, "scale"),
    Search(rv.HalfNormal, {"scale": POSITIVE}),
]
