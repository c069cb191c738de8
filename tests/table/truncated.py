from math import inf, nan

from scipy import stats

import rvcore as rv
from tests.support.rows import Elements, Law, Refusal

ROWS = [
    Law(
        rv.Truncated,
        {"dist": rv.Normal(1, 2), "low": 2.0, "high": 7.0},
        stats.truncnorm(0.5, 3, 1, 2),
    ),
    Law(
        rv.Truncated,
        {"dist": rv.DiscreteUniform(0, 20), "low": 2.5, "high": 15},
        stats.randint(3, 16),
        refuses=("robert",),
    ),
    Refusal(rv.Truncated, {"dist": rv.Normal(), "low": nan}, "low"),
    Refusal(rv.Truncated, {"dist": rv.Normal(), "low": 1, "high": -inf}, "high"),
    Refusal(rv.Truncated, {"dist": rv.Normal(), "low": 9, "method": "rejection"}, "low"),
    Refusal(rv.Truncated, {"dist": "normal"}, "dist", TypeError),
    Elements("Truncated normal", lambda a, **k: rv.Truncated(rv.Normal(0, 40), a, 2 * a + 9, **k)),
    Elements(
        "Truncated Weibull", lambda a, **k: rv.Truncated(rv.Weibull(shape=2, scale=a), low=3, **k)
    ),
    Elements("Truncated Poisson", lambda a, **k: rv.Truncated(rv.Poisson(a), 2, 2 * a + 5, **k)),
]
