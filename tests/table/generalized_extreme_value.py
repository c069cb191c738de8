from math import inf

from scipy import stats

import rvcore as rv
from tests.support.elements import share
from tests.support.listings import SPIKE, XI_STOPS, LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.moments import of_gamma_powers
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.gumbel import gumbel, gumbel_moments


def of_extremes(xi, reduced_law, reduced_peak):
    def reduced(z):
        return sp.log1p(max(xi * z, -1)) / xi if xi else z

    def unreduced(g):
        return sp.expm1(xi * g) / xi if xi else g

    def log_density(z):
        g = reduced(z)
        return reduced_law.log_density(g) - xi * g if mp.isfinite(g) else -mp.inf

    def tails(z):
        g = reduced(z)
        return reduced_law.tails(g) if mp.isfinite(g) else (sp.BELOW_ALL, sp.ABOVE_ALL)[g > 0]

    low = 0 if reduced_law.low == 0 else -1 / xi if xi > 0 else -mp.inf
    return Reference(
        log_density, tails, low, -1 / xi if xi < 0 else mp.inf, unreduced(reduced_peak)
    )


def generalized_extreme_value(xi, loc, scale):
    return placed(of_extremes(xi, gumbel(0, 1), -sp.log1p(xi) if xi > -1 else 0), loc, scale)


def generalized_extreme_value_moments(xi, loc, scale):
    if not xi:
        return gumbel_moments(loc, scale)
    mean, var = of_gamma_powers(1, (mp.one, -xi))
    return (loc + scale * (mean - 1) / xi if xi < 1 else mp.inf), var * (scale / xi) ** 2


ROWS = [
    *(
        Law(
            rv.GeneralizedExtremeValue,
            {"xi": xi, "loc": 3, "scale": 2},
            stats.genextreme(-xi, 3, 2),
        )
        for xi in (-0.4, 0, 0.3)
    ),
    Refusal(rv.GeneralizedExtremeValue, {"xi": inf}, "xi"),
    Refusal(rv.GeneralizedExtremeValue, {"xi": 0, "scale": 0}, "scale"),
    Search(rv.GeneralizedExtremeValue, {"xi": FINITE, "loc": FINITE, "scale": POSITIVE}),
    Accuracy(
        rv.GeneralizedExtremeValue, generalized_extreme_value, {"xi": spans.SIGNED, **spans.PLACED}
    ),
    Moments(
        rv.GeneralizedExtremeValue,
        generalized_extreme_value_moments,
        {"xi": extremes.SIGNED, **extremes.PLACED},
        hard=[{"xi": -200.0, "loc": 0.0, "scale": 1e-300}],
    ),
    Elements(
        "GeneralizedExtremeValue",
        lambda a, **k: rv.GeneralizedExtremeValue(xi=share(a) - 0.4, scale=a, **k),
    ),
    Fit(rv.GeneralizedExtremeValue(xi=0.2, loc=3, scale=2), stats.genextreme, {}),
    LongCheck("extreme value(0.2)", rv.GeneralizedExtremeValue(xi=0.2), stats.genextreme(-0.2)),
    Race("GeneralizedExtremeValue(xi=0.2)", "genextreme(-0.2)"),
    Picture(rv.GeneralizedExtremeValue, "real", -3, 6, ["xi=-0.4", "xi=0.4"]),
    Translation(
        "genextreme(c, loc, scale)", "GeneralizedExtremeValue(xi=-c, loc=loc, scale=scale)"
    ),
    Remarks(rv.GeneralizedExtremeValue, fitting=[XI_STOPS, SPIKE]),
]
