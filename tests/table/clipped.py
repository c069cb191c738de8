from math import inf, nan

import numpy as np
from scipy import stats

import rvcore as rv
from tests.support.elements import whole
from tests.support.rows import Elements, Law, Refusal

COUNTS, FOUR = np.arange(2, 7), stats.poisson(4)
HEAPED = [FOUR.cdf(2), *FOUR.pmf([3, 4, 5]), FOUR.sf(5)]
SINE = rv.Transformed(rv.Normal(), np.sin)

ROWS = [
    Law(rv.Clipped, {"dist": rv.Gamma(2.5), "low": -1}, stats.gamma(2.5)),
    Law(
        rv.Clipped,
        {"dist": rv.Poisson(4), "low": 2, "high": 6},
        stats.rv_discrete(values=(COUNTS, HEAPED))(),
    ),
    Refusal(rv.Clipped, {"dist": rv.Normal(), "low": nan}, "low"),
    Refusal(rv.Clipped, {"dist": rv.Normal(), "low": inf}, "low"),
    Refusal(rv.Clipped, {"dist": rv.Normal(), "high": -inf}, "high"),
    Refusal(rv.Clipped, {"dist": rv.Normal(), "low": [0, 2], "high": 1}, r"\[1\]"),
    Refusal(rv.Clipped, {"dist": SINE, "method": "inversion"}, "inversion"),
    Refusal(rv.Clipped, {"dist": rv.UnitSphere(2)}, "dist", TypeError),
    Elements("Clipped normal", lambda a, **k: rv.Clipped(rv.Normal(a, 40), a / 2, 2 * a + 9, **k)),
    Elements("Clipped Poisson", lambda a, **k: rv.Clipped(rv.Poisson(a), whole(a / 2), 990, **k)),
]
