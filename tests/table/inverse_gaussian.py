from math import inf

from scipy import stats

import rvcore as rv
from tests.support.ranges import POSITIVE
from tests.support.rows import Call, Law, Refusal, Search


def reference(mean, shape):
    return stats.invgauss(mean / shape, scale=shape)


ROWS = [
    *(
        Law(rv.InverseGaussian, {"mean": mean, "shape": shape}, reference(mean, shape))
        for mean, shape in ((1, 2), (30, 0.5), (2, 400))
    ),
    Call("wald", (1.0, 2.0), reference(1, 2)),
    Call("wald", (1e16, 2.25), stats.levy(scale=2.25)),
    Call("wald", (1e300, 1e-100), stats.levy(scale=1e-100)),
    Refusal(rv.InverseGaussian, {"mean": inf, "shape": 1}, "mean"),
    Refusal(rv.InverseGaussian, {"mean": 1, "shape": 0}, "shape"),
    Refusal("wald", {"mean": 0, "scale": 1}, "mean"),
    Refusal("wald", {"mean": 1, "scale": [1, 0]}, "scale"),
    Search(rv.InverseGaussian, {"mean": POSITIVE, "shape": POSITIVE}),
    Search("wald", {"mean": POSITIVE, "scale": POSITIVE}, low=0),
]
