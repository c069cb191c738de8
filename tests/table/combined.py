"""Mixtures, sums and affine maps."""

import math

from scipy import stats

import rvcore as rv
from tests.support.elements import three_weights, whole
from tests.support.rows import Elements, Law, Refusal

UNIT, COIN = rv.Uniform(), rv.Bernoulli(0.5)

ROWS = [
    Law(
        rv.Mixture,
        {"components": [rv.Exponential(mean=2), -rv.Exponential(mean=2)], "weights": [1, 1]},
        stats.laplace(0, 2),
        splits=False,
    ),
    Law(rv.Sum, {"terms": [rv.Geometric(0.3)], "count": 3}, stats.nbinom(3, 0.3, loc=3)),
    Law(rv.Affine, {"dist": rv.Gumbel(), "scale": -2, "shift": 1}, stats.gumbel_l(1, 2)),
    Refusal(rv.Mixture, {"components": [UNIT], "weights": [1, 1]}, r"len\(weights\)"),
    Refusal(rv.Mixture, {"components": [UNIT, UNIT], "weights": [2, -1]}, r"weights\[1\]"),
    Refusal(rv.Mixture, {"components": [UNIT], "weights": [0]}, "weights"),
    Refusal(rv.Mixture, {"components": [], "weights": []}, "weights"),
    Refusal(rv.Mixture, {"components": UNIT, "weights": [1]}, "components", TypeError),
    Refusal(rv.Mixture, {"components": [UNIT, 3], "weights": [1, 1]}, r"nents\[1\]", TypeError),
    Refusal(rv.Sum, {}, "terms", TypeError),
    Refusal(rv.Sum, {"terms": [UNIT], "n": 2}, "'n'", TypeError),
    Refusal(rv.Sum, {"terms": [UNIT], "count": 0}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT], "count": 10**15}, "count"),
    Refusal(rv.Sum, {"terms": [2 * rv.Sum(UNIT, count=10**6)], "count": 10**6}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT, COIN], "count": 2}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT, COIN], "method": "inversion"}, "inversion"),
    Refusal(rv.Sum, {"terms": [UNIT], "count": UNIT}, "count", TypeError),
    Refusal(rv.Sum, {"terms": [UNIT], "count": COIN - 1}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT], "count": rv.Poisson(1e12)}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT, UNIT], "count": COIN}, "count"),
    Refusal(rv.Sum, {"terms": [UNIT], "count": COIN, "method": "inversion"}, "inversion"),
    Refusal(rv.Affine, {"dist": UNIT, "scale": float("inf")}, "scale"),
    Refusal(rv.Affine, {"dist": UNIT, "shift": math.inf}, "shift"),
    Elements("Affine", lambda a, **k: (a - 3) * rv.Gamma(2 + a, **k) + a),
    Elements("Affine counts", lambda a, **k: -whole(a) * rv.Poisson(3, **k) + whole(a)),
    Elements(
        "Mixture",
        lambda a, **k: rv.Mixture(
            [rv.Normal(a), rv.Gamma(3), rv.Uniform(0, a)], three_weights(a), **k
        ),
    ),
]
