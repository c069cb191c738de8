import math
from dataclasses import replace
from math import inf, pi

import numpy as np
from scipy import special, stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import placed, symmetric
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, NON_NEGATIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


class Line(type(stats.vonmises_line)):
    """With moments from the Fourier series, as SciPy takes seconds to integrate them."""

    def _stats(self, kappa):
        k = np.arange(1.0, 60)
        terms = (-1) ** k * special.ive(k, kappa) / special.i0e(kappa) / k**2
        return 0, pi**2 / 3 + 4 * terms.sum(), None, None


def von_mises(mu, kappa):
    def fall(t):
        return 2 * kappa * mp.sin(t / 2) ** 2

    def area_beyond(t):
        """In units of the height at t."""
        room, depth = mp.pi - t, fall(t) + 50
        length = 2 * mp.asin(mp.sqrt(depth / (2 * kappa))) - t if depth < 2 * kappa else room
        angle, rest, size = float(t), float(room), float(kappa)
        return sp.integral(
            lambda d: -2 * (size * np.sin(d / 2)) * np.sin(np.minimum(angle + d / 2, rest - d / 2)),
            length,
        )

    log_area = mp.log(2 * area_beyond(mp.zero))
    standard = symmetric(
        lambda t: -fall(t) - log_area, lambda t: mp.log(area_beyond(t)) - fall(t) - log_area
    )
    return placed(replace(standard, low=-mp.pi, high=+mp.pi), mu, 1)


def von_mises_moments(mu, kappa):
    reach = float(min(mp.pi, 14 / mp.sqrt(kappa))) if kappa else math.pi
    nodes, weights = np.polynomial.legendre.leggauss(80)
    with np.errstate(under="ignore"):
        weights = weights * np.exp(-2 * (math.sqrt(kappa) * np.sin(reach * nodes / 2)) ** 2)
    return mu, mp.mpf(reach) ** 2 * float(weights @ nodes**2 / weights.sum())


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
    Accuracy(
        rv.VonMises,
        von_mises,
        {"mu": spans.Range(spans.location, (0.0,)), "kappa": spans.widened(spans.SHAPE, 0.0)},
    ),
    Moments(rv.VonMises, von_mises_moments, {"mu": (0.0, 3.0), "kappa": (0.0, *extremes.SHAPES)}),
    Elements("VonMises", lambda a, **k: rv.VonMises(1 / a, a, **k)),
    Fit(rv.VonMises(1, 8), stats.vonmises, {"fscale": 1}),
    LongCheck("von Mises(0, 4)", rv.VonMises(0, 4), stats.vonmises_line(4)),
    Picture(rv.VonMises, "bounded", -pi, pi, ["0, 0.5", "0, 4"]),
    Translation("vonmises_line(kappa, loc)", "VonMises(loc, kappa)"),
    Remarks(
        rv.VonMises,
        values="from `mu - pi` to `mu + pi`",
        fitting=["The data are angles, and count modulo 2π."],
    ),
]
