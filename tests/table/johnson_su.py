from math import inf

from scipy import stats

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
from tests.support.precise.extremes import LARGEST
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def johnson_su(gamma, delta, loc, scale):
    def score(z):
        return gamma + delta * mp.asinh(z)

    standard = Reference(
        lambda z: sp.log_normal_density(score(z)) + mp.log(delta / mp.hypot(1, z)),
        lambda z: sp.normal_tails(score(z)),
        peak=mp.sinh(max(min(-gamma / delta, 1e4), -1e4)),
    )
    return placed(standard, loc, scale)


def johnson_su_moments(gamma, delta, loc, scale):
    step, centre = delta**-2, abs(gamma) / delta
    shift = sp.exp(step / 2 + centre) * -sp.expm1(-min(2 * centre, 1e4)) / 2
    waves = sp.exp(step + 2 * centre) * (1 + sp.exp(-4 * centre)) / 2
    return loc - scale * mp.sign(gamma) * shift, scale**2 * sp.expm1(min(step, 1e5)) * (
        waves + 1
    ) / 2


ROWS = [
    Law(
        rv.JohnsonSU,
        {"gamma": -1, "delta": 0.8, "loc": 3, "scale": 2},
        stats.johnsonsu(-1, 0.8, 3, 2),
    ),
    Refusal(rv.JohnsonSU, {"gamma": inf, "delta": 1}, "gamma"),
    Search(rv.JohnsonSU, {"gamma": FINITE, "delta": POSITIVE, "loc": FINITE, "scale": POSITIVE}),
    Accuracy(
        rv.JohnsonSU, johnson_su, {"gamma": spans.SIGNED, "delta": spans.SHAPE, **spans.PLACED}
    ),
    Moments(
        rv.JohnsonSU,
        johnson_su_moments,
        {"gamma": extremes.SIGNED, "delta": extremes.SHAPES, **extremes.PLACED},
        hard=[{"gamma": -0.9, "delta": 1.0, "loc": -LARGEST, "scale": LARGEST}],
    ),
    Elements("JohnsonSU", lambda a, **k: rv.JohnsonSU(1 - a / 99, 0.5 + a / 9, -a, 3, **k)),
    Fit(rv.JohnsonSU(0.5, 1.2, 3, 2), stats.johnsonsu, {}),
    LongCheck("Johnson SU(0.5, 1.2)", rv.JohnsonSU(0.5, 1.2), stats.johnsonsu(0.5, 1.2)),
    Race("JohnsonSU(0.5, 1.2)", "johnsonsu(0.5, 1.2)"),
    Picture(rv.JohnsonSU, "real", -4, 7, ["0, 1", "-1.5, 1.5"]),
    Translation("johnsonsu(a, b, loc, scale)", "JohnsonSU(a, b, loc, scale)"),
    Remarks(rv.JohnsonSU, fitting=[RISES_TO_A_LIMIT, SPIKE]),
]
