"""A curve takes a column for any parameter, and gives each row what that row's own curve would."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.functions import CDF, ISF, LOGPDF, LOGSF, PPF

ROWS = 300


def columns(name, rng):
    first, second = 10 ** rng.uniform(-2, 4, (2, ROWS))
    chance = rng.random(ROWS)
    return {
        "gamma": (first, second),
        "beta": (first, second, 0.0, 1.0),
        "student_t": (first,),
        "normal": (0.0, second),
        "weibull": (first, second),
        "inverse_gaussian": (first, second),
        "poisson": (first,),
        "binomial": (np.ceil(first).astype(np.int64), chance),
    }[name]


def evaluated(curve, function, x):
    values = np.array(x, float)
    run("evaluate_curve", curve, function, values, len(values), np.arange(len(values)))
    return values


@pytest.mark.parametrize(
    "name",
    ["gamma", "beta", "student_t", "normal", "weibull", "inverse_gaussian", "poisson", "binomial"],
)
def test_a_row_has_the_bits_of_its_own_curve(name, rng):
    arguments, levels = columns(name, rng), rng.random(ROWS) ** 3
    varying = Prepared(f"{name}_curve", *arguments)
    rows = zip(*np.broadcast_arrays(*arguments), strict=True)
    singles = [Prepared(f"{name}_curve", *row) for row in rows]
    x = evaluated(varying, PPF, levels)
    for function, at in ((PPF, levels), (ISF, levels), (CDF, x), (LOGSF, x), (LOGPDF, x)):
        expected = [curve.evaluate(function, one) for curve, one in zip(singles, at, strict=True)]
        assert_array_equal(evaluated(varying, function, at), expected)
