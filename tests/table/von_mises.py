from math import inf, pi

import numpy as np
from scipy import special, stats

import rvcore as rv
from tests.support.ranges import FINITE, NON_NEGATIVE
from tests.support.rows import Call, Law, Refusal, Search


class Line(type(stats.vonmises_line)):
    """With moments from the Fourier series, as SciPy takes seconds to integrate them."""

    def _stats(self, kappa):
        k = np.arange(1.0, 60)
        terms = (-1) ** k * special.ive(k, kappa) / special.i0e(kappa) / k**2
        return 0, pi**2 / 3 + 4 * terms.sum(), None, None


ROWS = [
    Law(rv.VonMises, {"mu": 3, "kappa": 4}, Line(a=-pi, b=pi)(4, loc=3), rtol=1e-7),
    Law(rv.VonMises, {"mu": -1, "kappa": 0}, stats.uniform(-1 - pi, 2 * pi)),
    Call("vonmises", (4 * pi, 0.7), stats.vonmises_line(0.7)),
    Call("vonmises", (2.0, 0.0), stats.uniform(-pi, 2 * pi)),
    Call("vonmises", (10.0, 1e15), stats.norm(10 - 4 * pi, 1e15**-0.5)),
    Refusal(rv.VonMises, {"mu": inf, "kappa": 1}, "mu"),
    Refusal(rv.VonMises, {"mu": 0, "kappa": -1}, "kappa"),
    Refusal(rv.VonMises, {"mu": 0, "kappa": inf}, "kappa"),
    Refusal("vonmises", {"mu": 0, "kappa": [1, -0.0]}, "kappa"),
    Search(rv.VonMises, {"mu": FINITE, "kappa": NON_NEGATIVE}),
    Search("vonmises", {"mu": FINITE, "kappa": NON_NEGATIVE}, low=-pi, high=pi),
]
