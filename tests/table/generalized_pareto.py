from math import inf

from scipy import stats

import rvcore as rv
from tests.support.elements import share
from tests.support.listings import SPIKE, XI_STOPS, LongCheck, Picture, Race, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.extremes import LARGEST
from tests.support.precise.reference import Reference, placed
from tests.support.precise.special import mp
from tests.support.ranges import FINITE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.generalized_extreme_value import of_extremes


def generalized_pareto(xi, loc, scale):
    exponential = Reference(lambda g: -g, lambda g: sp.from_upper(-g), low=0)
    return placed(of_extremes(xi, exponential, 0), loc, scale)


def generalized_pareto_moments(xi, loc, scale):
    if xi >= 1:
        return mp.inf, mp.inf
    return loc + scale / (1 - xi), (scale / (1 - xi)) ** 2 / (1 - 2 * xi) if xi < 0.5 else mp.inf


ROWS = [
    *(
        Law(rv.GeneralizedPareto, {"xi": xi, "loc": 3, "scale": 2}, stats.genpareto(xi, 3, 2))
        for xi in (-0.4, 0, 0.7)
    ),
    Refusal(rv.GeneralizedPareto, {"xi": inf}, "xi"),
    Refusal(rv.GeneralizedPareto, {"xi": 0, "scale": 0}, "scale"),
    Search(rv.GeneralizedPareto, {"xi": FINITE, "loc": FINITE, "scale": POSITIVE}),
    Accuracy(rv.GeneralizedPareto, generalized_pareto, {"xi": spans.SIGNED, **spans.PLACED}),
    Moments(
        rv.GeneralizedPareto,
        generalized_pareto_moments,
        {"xi": extremes.SIGNED, **extremes.PLACED},
        hard=[
            {"xi": 1e-6, "loc": -LARGEST, "scale": LARGEST},
            {"xi": -LARGEST, "loc": 0.0, "scale": LARGEST},
        ],
    ),
    Elements(
        "GeneralizedPareto", lambda a, **k: rv.GeneralizedPareto(xi=share(a) - 0.4, loc=a, **k)
    ),
    Fit(rv.GeneralizedPareto(xi=0.2, loc=3, scale=2), stats.genpareto, {}),
    LongCheck("generalized Pareto(-0.2)", rv.GeneralizedPareto(xi=-0.2), stats.genpareto(-0.2)),
    Race("GeneralizedPareto(xi=0.2)", "genpareto(0.2)"),
    Picture(rv.GeneralizedPareto, "positive", 0, 4, ["xi=-0.4", "xi=0.5"]),
    Translation("genpareto(c, loc, scale)", "GeneralizedPareto(xi=c, loc=loc, scale=scale)"),
    Remarks(rv.GeneralizedPareto, values="from `loc`", fitting=[XI_STOPS, SPIKE]),
]
