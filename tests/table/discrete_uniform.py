from scipy import stats

import rvcore as rv
from tests.support.elements import whole
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts
from tests.support.precise.special import mp
from tests.support.ranges import COUNT
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search

END = COUNT | COUNT.map(lambda k: -k - 1)


def discrete_uniform(low, high):
    return counts(
        lambda k: -mp.log(high - low + 1),
        lambda k: sp.from_shares(k - low + 1, high - k),
        low,
        high,
        peak=low,
    )


ROWS = [
    *(
        Law(rv.DiscreteUniform, {"low": low, "high": high}, stats.randint(low, high + 1.0))
        for low, high in ((1, 10), (-7, 3 * 10**9), (-(10**10), 12346))
    ),
    Call("integers", (-5, 1000), stats.randint(-5, 1000)),
    Call("integers", (0, 3 * 10**9), stats.randint(0, 3 * 10**9)),
    # Either side of the switch to wide products, and a range that rejects one word in four.
    Call("integers", (0, 2**32 - 1), stats.randint(0, 2**32 - 1)),
    Call("integers", (0, 2**32), stats.randint(0, 2**32)),
    Call("integers", (0, 3 * 2**61), stats.uniform(0, 3 * 2.0**61)),
    Refusal(rv.DiscreteUniform, {"low": 2, "high": 1}, "high"),
    Refusal(rv.DiscreteUniform, {"low": 0.5, "high": 1}, "low"),
    Refusal(rv.DiscreteUniform, {"low": 0, "high": 2**63}, "high"),
    Refusal("integers", {"low": 3, "high": 3}, "high"),
    Refusal("integers", {"low": [0, 3], "high": 3}, "high"),
    Refusal("integers", {"low": 300, "dtype": "uint8"}, "high"),
    Refusal("integers", {"low": 3, "dtype": float}, "dtype", TypeError),
    Search(rv.DiscreteUniform, {"low": END, "high": END}),
    Accuracy(
        rv.DiscreteUniform,
        discrete_uniform,
        {"low": spans.INTEGER, "width": spans.ITEMS},
        arrange=lambda low, width: {"low": low, "high": low + width},
    ),
    Moments(
        rv.DiscreteUniform,
        lambda low, high: ((low + high) / 2, ((high - low + 1) ** 2 - 1) / 12),
        {"low": extremes.INTEGERS, "high": extremes.INTEGERS},
        hard=[{"low": -(10**17), "high": 10**17 + 2}],
    ),
    Elements("DiscreteUniform", lambda a, **k: rv.DiscreteUniform(-whole(a), 3, **k)),
    Fit(rv.DiscreteUniform(-2, 9), stats.randint, {"low": (-5, 0), "high": (5, 15)}),
    LongCheck("integers below 1000", rv.DiscreteUniform(0, 999), stats.randint(0, 1000)),
    Picture(rv.DiscreteUniform, "counts", 0, 7, ["1, 6"]),
    Translation("randint(low, high)", "DiscreteUniform(low, high - 1)"),
    Remarks(rv.DiscreteUniform, values="both ends included"),
]
