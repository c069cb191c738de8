import math

import numpy as np
from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Law, Refusal, Search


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
]
