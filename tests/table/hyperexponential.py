import math

import numpy as np
from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.elements import three_weights
from tests.support.listings import SEVERAL_PEAKS, Picture, Remarks
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference
from tests.support.precise.special import mp
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


class ThreePhases(stats.rv_continuous):
    chances, phases = np.array([0.6, 0.3, 0.1]), stats.expon(scale=[0.2, 1, 50])

    def _pdf(self, x):
        return self.phases.pdf(np.expand_dims(x, -1)) @ self.chances

    def _cdf(self, x):
        return self.phases.cdf(np.expand_dims(x, -1)) @ self.chances

    def _sf(self, x):
        return self.phases.sf(np.expand_dims(x, -1)) @ self.chances

    def _ppf(self, q):
        # Bisects the logarithm. SciPy has no root finder for arrays before 1.15.
        low, high = np.full(np.shape(q), 1e-300), np.full(np.shape(q), 1e4)
        for _ in range(64):
            middle = np.sqrt(low) * np.sqrt(high)
            below = self._cdf(middle) < q
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        return high

    def _munp(self, n):
        return self.phases.moment(n) @ self.chances


def triples(entries):
    return st.lists(entries, min_size=3, max_size=3)


def hyperexponential(weights, rates):
    phases = [(w / sum(weights), rate) for w, rate in zip(weights, rates, strict=True) if w]

    def tails(x):
        below = sum(-p * sp.expm1(-min(rate * x, 1000)) for p, rate in phases)
        if below < 0.5:
            return sp.from_lower(mp.log(below))
        return sp.from_upper(sp.log_sum([mp.log(p) - rate * x for p, rate in phases]))

    return Reference(
        lambda x: sp.log_sum([mp.log(p * rate) - rate * x for p, rate in phases]), tails, low=0
    )


def _phases(weight, first, second, third):
    return {"weights": [1.0, weight, 0.0, 0.25], "rates": [first, second, 1.0, third]}


def hyperexponential_moments(weights, rates):
    first, second = (
        sum(w / rate**k for w, rate in zip(weights, rates, strict=True)) / sum(weights)
        for k in (1, 2)
    )
    return first, 2 * second - first**2


PAIRS = [[first, second] for first in extremes.SCALES for second in extremes.SCALES]
WEIGHTS = [pair for pair in PAIRS if 1e-270 < sum(pair) < math.inf]

ROWS = [
    Law(
        rv.Hyperexponential,
        {"weights": [6, 0, 3, 1], "rates": [5, 1e-9, 1, 0.02]},
        ThreePhases(a=0)(),
        rtol=1e-7,
    ),
    Refusal(rv.Hyperexponential, {"weights": [2, -1], "rates": [1, 2]}, r"weights\[1\]"),
    Refusal(rv.Hyperexponential, {"weights": [1, math.nan], "rates": [1, 2]}, r"weights\[1\]"),
    Refusal(rv.Hyperexponential, {"weights": [0, 0], "rates": [1, 2]}, "weights"),
    Refusal(rv.Hyperexponential, {"weights": [], "rates": []}, "weights"),
    Refusal(rv.Hyperexponential, {"weights": [1, 1], "rates": [1]}, "length of rates"),
    Refusal(rv.Hyperexponential, {"weights": [1, 1], "rates": [1, 0]}, r"rates\[1\]"),
    Refusal(rv.Hyperexponential, {"weights": [1, 1], "rates": [1e-320, 1]}, r"rates\[0\]"),
    Search(rv.Hyperexponential, {"weights": triples(NON_NEGATIVE), "rates": triples(POSITIVE)}),
    Accuracy(
        rv.Hyperexponential,
        hyperexponential,
        {
            "weight": spans.SCALE,
            "first": spans.SCALE,
            "second": spans.SCALE,
            "third": spans.Range(spans.SCALE.draw),
        },
        arrange=_phases,
    ),
    Moments(rv.Hyperexponential, hyperexponential_moments, {"weights": WEIGHTS, "rates": PAIRS}),
    Elements(
        "Hyperexponential",
        lambda a, **k: rv.Hyperexponential(three_weights(a), rates=three_weights(2 * a), **k),
    ),
    Fit(rv.Hyperexponential([0.7, 0.3], [2, 0.2]), stats.expon, {"floc": 0}),
    Picture(rv.Hyperexponential, "positive", 0, 4, ["[3, 1], [3, 0.4]"]),
    Remarks(
        rv.Hyperexponential,
        fitting=[SEVERAL_PEAKS, "Two phases, or as many as the `weights` or `rates` that you fix."],
    ),
]
