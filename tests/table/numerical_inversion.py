from scipy import stats

import rvcore as rv
from tests.support.rows import Law


def hump(x):
    return x * (1 - x) * (1 - x)


ROWS = [
    Law(
        rv.NumericalInversion,
        {"pdf": hump, "domain": (0.0, 1.0)},
        stats.beta(2, 3),
        slow=("bisection", "newton"),
        unportable=rv.NumericalInversion.methods,
        rtol=1e-6,
    ),
]
