from scipy import stats

import rvcore as rv
from tests.support.ranges import COUNT
from tests.support.rows import Law, Refusal, Search

END = COUNT | COUNT.map(lambda k: -k - 1)

ROWS = [
    *(
        Law(rv.DiscreteUniform, {"low": low, "high": high}, stats.randint(low, high + 1.0))
        for low, high in ((1, 10), (-7, 3 * 10**9), (-(10**10), 12346))
    ),
    Refusal(rv.DiscreteUniform, {"low": 2, "high": 1}, "high"),
    Refusal(rv.DiscreteUniform, {"low": 0.5, "high": 1}, "low"),
    Refusal(rv.DiscreteUniform, {"low": 0, "high": 2**63}, "high"),
    Search(rv.DiscreteUniform, {"low": END, "high": END}),
]
