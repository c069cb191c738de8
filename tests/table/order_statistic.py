from scipy import stats

import rvcore as rv
from tests.support.rows import Elements, Law, Refusal

ROWS = [
    Law(rv.OrderStatistic, {"dist": rv.Uniform(), "rank": 6, "n": 6}, stats.beta(6, 1)),
    Law(
        rv.OrderStatistic,
        {"dist": rv.Uniform(), "rank": 3, "n": 10},
        stats.beta(3, 8),
    ),
    Refusal(rv.OrderStatistic, {"dist": rv.Uniform(), "rank": 0, "n": 3}, "rank"),
    Refusal(rv.OrderStatistic, {"dist": rv.Uniform(), "rank": 4, "n": 3}, "rank"),
    Refusal(rv.OrderStatistic, {"dist": rv.Uniform(), "rank": 1, "n": 2**62 + 1}, "n"),
    Elements("OrderStatistic", lambda a, **k: rv.OrderStatistic(rv.Gamma(a), 2, 5, **k)),
]
