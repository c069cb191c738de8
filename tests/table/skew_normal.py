from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search


def skew_normal(alpha, loc, scale):
    def tails(z):
        h, thin = abs(z), sp.log_wedge(abs(z), abs(alpha))
        if z * (alpha or 1) <= 0:
            found = sp.from_lower(thin)
        elif h < 0.5:
            found = sp.from_lower(mp.log(mp.erf(h / mp.sqrt(2)) + sp.exp(thin)))
        else:
            beyond = sp.normal_tails(h)[1]
            found = sp.from_upper(beyond + mp.log(2 - sp.exp(min(thin - beyond, 0))))
        return found[::-1] if alpha < 0 else found

    standard = Reference(
        lambda z: mp.ln2 + sp.log_normal_density(z) + sp.normal_tails(alpha * z)[0], tails, peak=0
    )
    return placed(standard, loc, scale)


def skew_normal_moments(alpha, loc, scale):
    shift = alpha * mp.sqrt(2 / mp.pi / (1 + alpha**2))
    return loc + scale * shift, scale**2 * (1 - shift**2)


ROWS = [
    *(
        Law(rv.SkewNormal, {"alpha": a, "loc": 3, "scale": 2}, stats.skewnorm(a, 3, 2))
        for a in (-0.6, 5)
    ),
    Refusal(rv.SkewNormal, {"alpha": inf}, "alpha"),
    Search(rv.SkewNormal, {"alpha": FINITE, "loc": FINITE, "scale": POSITIVE}),
    Accuracy(
        rv.SkewNormal, skew_normal, {"alpha": spans.widened(spans.SIGNED, 1e300), **spans.PLACED}
    ),
    Moments(rv.SkewNormal, skew_normal_moments, {"alpha": extremes.SIGNED, **extremes.PLACED}),
    Elements("SkewNormal", lambda a, **k: rv.SkewNormal(a - 5, 1 / a, a, **k)),
    Fit(rv.SkewNormal(3, 1, 2), stats.skewnorm, {}),
    LongCheck("skew-normal(4)", rv.SkewNormal(4), stats.skewnorm(4)),
    Race("SkewNormal(4)", "skewnorm(4)"),
    Picture(rv.SkewNormal, "real", -4, 4, ["-2", "8"]),
    Translation("skewnorm(a, loc, scale)", "SkewNormal(a, loc, scale)"),
    Remarks(rv.SkewNormal, fitting=[RISES_TO_A_LIMIT]),
]
