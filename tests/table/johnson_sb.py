import math
from functools import cache

import numpy as np
from scipy import integrate, special, stats

import rvcore as rv
from tests.support.listings import (
    RISES_TO_A_LIMIT,
    SPIKE,
    LongCheck,
    Picture,
    Race,
    Remarks,
    Translation,
)
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import between
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def johnson_sb(gamma, delta, loc, scale):
    high = mp.fadd(loc, scale, exact=True)

    def score(x):
        return gamma + delta * mp.log((x - loc) / (high - x))

    def log_density(x):
        if x in (loc, high):
            return -mp.inf
        return sp.log_normal_density(score(x)) + mp.log(delta * scale / (x - loc) / (high - x))

    peak = mp.fadd(loc, scale / (1 + sp.exp(gamma / delta)), exact=True)
    return between(loc, high, log_density, lambda x: sp.normal_tails(score(x)), peak)


@cache
def _logistic_moment(order, gamma, delta):
    marks = [0, 1 / delta, 2 / delta, *(gamma + k * delta for k in (-40, -8, 0, 8, 40))]
    return _normal_average(lambda z: order * special.log_expit((z - gamma) / delta), marks)


def _normal_average(log_function, marks):
    """Of a positive function, given by its logarithm."""
    marks = sorted({-12.0, *(float(m) for m in marks if -12 < m < 90), 90.0})
    top = max(log_function(z) - z * z / 2 for z in np.linspace(-12, 90, 500).tolist() + marks)
    area = integrate.quad(
        lambda z: math.exp(log_function(z) - z * z / 2 - top),
        *(-12, 90),
        points=marks[1:-1],
        epsabs=0,
        epsrel=1e-13,
        limit=500,
        full_output=True,
    )[0]
    return area * sp.exp(top) / mp.sqrt(2 * mp.pi)


def johnson_sb_moments(gamma, delta, loc, scale):
    """Of the distance from the nearer end, which is the logistic function of a normal variate."""
    centre = abs(gamma) / delta
    if delta > 5000:
        median = 1 / (1 + sp.exp(centre))
        slope, tilt = median * (1 - median), 1 - 2 * median
        near = median + slope * tilt / delta**2 / 2
        var = (slope / delta) ** 2 * (1 + (tilt**2 / 2 + 1 - 6 * slope) / delta**2)
    elif centre > 1e5 and abs(gamma) > 80:
        near = var = mp.zero
    elif delta < 1e-14:
        near = mp.ncdf(-abs(gamma))
        var = near * (1 - near)
    else:
        first, second = (_logistic_moment(k, float(abs(gamma)), float(delta)) for k in (1, 2))
        near, var = first, second - first**2
    return loc + scale * (near if gamma >= 0 else 1 - near), scale**2 * var


ROWS = [
    Law(
        rv.JohnsonSB,
        {"gamma": 0.5, "delta": 0.7, "loc": -1, "scale": 4},
        stats.johnsonsb(0.5, 0.7, -1, 4),
    ),
    # The reference's own error: SciPy's variance of this law is 4e-9 from mpmath's.
    Law(
        rv.JohnsonSB,
        {"gamma": -2, "delta": 3, "loc": 0, "scale": 1},
        stats.johnsonsb(-2, 3, 0, 1),
        rtol=1e-8,
    ),
    Refusal(rv.JohnsonSB, {"gamma": 0, "delta": 0}, "delta"),
    Refusal(rv.JohnsonSB, {"gamma": 0, "delta": 1, "loc": 1e308, "scale": 1e308}, "scale"),
    Search(rv.JohnsonSB, {"gamma": FINITE, "delta": POSITIVE, "loc": FINITE, "scale": POSITIVE}),
    Accuracy(
        rv.JohnsonSB, johnson_sb, {"gamma": spans.SIGNED, "delta": spans.SHAPE, **spans.PLACED}
    ),
    Moments(
        rv.JohnsonSB,
        johnson_sb_moments,
        {"gamma": extremes.SIGNED, "delta": extremes.SHAPES, **extremes.PLACED},
        hard=[
            {"gamma": 30.0, "delta": 1e-160, "loc": 0.0, "scale": 1.0},
            {"gamma": 800.0, "delta": 1.0, "loc": 0.0, "scale": 1e300},
        ],
    ),
    Elements("JohnsonSB", lambda a, **k: rv.JohnsonSB(1 - a / 99, 0.5 + a / 9, -a, 3, **k)),
    Fit(rv.JohnsonSB(0.5, 1.2, 3, 2), stats.johnsonsb, {}),
    LongCheck("Johnson SB(0.5, 1.2)", rv.JohnsonSB(0.5, 1.2), stats.johnsonsb(0.5, 1.2)),
    Race("JohnsonSB(0.5, 1.2)", "johnsonsb(0.5, 1.2)"),
    Picture(rv.JohnsonSB, "bounded", 0, 1, ["0, 0.5", "1, 1.5"]),
    Translation("johnsonsb(a, b, loc, scale)", "JohnsonSB(a, b, loc, scale)"),
    Remarks(rv.JohnsonSB, values="from `loc` to `loc + scale`", fitting=[RISES_TO_A_LIMIT, SPIKE]),
]
