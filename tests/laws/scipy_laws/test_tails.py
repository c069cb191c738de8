"""A table of a SciPy law is as good in the far tails as the original."""

import math
import pickle

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv


def maxwell_logsf(x):
    return float(mpmath.log(mpmath.gammainc(1.5, mpmath.mpf(x) ** 2 / 2, regularized=True)))


@pytest.mark.parametrize("x", [3, 7, 9, 12, 38, 50, 1e4, 1e30])
def test_a_tail_beyond_the_table_and_beyond_floats(x):
    law = rv.from_scipy(stats.maxwell())
    for each in (law, pickle.loads(pickle.dumps(law))):
        assert each.logsf(x) == pytest.approx(maxwell_logsf(x), rel=1e-11)
        assert each.logpdf(x) == pytest.approx(stats.maxwell.logpdf(x), rel=1e-11)


# Each has formulas of its own that keep their digits in both tails.
EXACT = [
    stats.maxwell(1, 2),
    stats.chi(4),
    stats.gennorm(1.3),
    stats.hypsecant(),
    stats.invweibull(1.5),
    stats.loglaplace(0.5),
    stats.loggamma(2),
    stats.laplace_asymmetric(2),
]


@pytest.mark.parametrize("theirs", EXACT, ids=lambda law: law.dist.name)
def test_tails_and_quantiles(theirs):
    law, levels = rv.from_scipy(theirs), np.array([1e-4, 1e-9, 1e-14, 1e-19, 1e-40, 1e-140])
    for quantile, tail in (("isf", "sf"), ("ppf", "cdf")):
        x = getattr(theirs, quantile)(levels)
        assert_allclose(getattr(law, quantile)(levels), x, rtol=1e-10)
        for name in (tail, f"log{tail}", "pdf", "logpdf"):
            with np.errstate(all="ignore"):
                expected = getattr(theirs, name)(x)
            known = np.isfinite(expected) & (expected != 0)
            assert_allclose(getattr(law, name)(x)[known], expected[known], rtol=1e-9)


def test_the_other_tail_keeps_its_distance_from_one():
    assert rv.from_scipy(stats.maxwell()).logcdf(12) == pytest.approx(
        -stats.maxwell.sf(12), rel=1e-10, abs=0
    )


def test_a_tail_that_scipy_finds_by_subtraction_is_not_copied():
    assert rv.from_scipy(stats.skewcauchy(0)).sf(1e15) == pytest.approx(
        1e-15 / math.pi, rel=1e-9, abs=0
    )


def test_a_formula_that_overflows_far_out_is_not_followed():
    law = rv.from_scipy(stats.jf_skew_t(8, 4))
    assert (law.cdf(-1e200), law.sf(-1e200)) == (0, pytest.approx(1))
    assert law.ppf(1e-20) == pytest.approx(stats.jf_skew_t.ppf(1e-20, 8, 4), rel=1e-8)


class Logistic(stats.rv_continuous):
    def _cdf(self, x):
        return stats.logistic.cdf(x)

    def _logsf(self, x):
        return stats.logistic.logsf(x)


def test_a_table_of_a_cdf():
    law = rv.from_scipy(Logistic())
    assert_allclose(law.logsf([20, 50, 900]), stats.logistic.logsf([20, 50, 900]), rtol=1e-12)
    assert law.isf(1e-30) == pytest.approx(30 * math.log(10), rel=1e-12)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy 1.16")
def test_a_random_variable():
    law = rv.from_scipy(abs(stats.Normal()))
    assert law.logsf(50) == pytest.approx(stats.norm.logsf(50) + math.log(2), rel=1e-12)


@pytest.mark.parametrize("low", [12, 50])
def test_composites_see_the_tail(low):
    mixed = rv.Mixture([stats.maxwell(), rv.Uniform()], [1, 1])
    assert mixed.logsf(low) == pytest.approx(maxwell_logsf(low) - math.log(2), rel=1e-11)
    expected = math.exp(maxwell_logsf(low + 0.1) - maxwell_logsf(low))
    assert rv.Truncated(stats.maxwell(), low=low).sf(low + 0.1) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    ("theirs", "x"),
    [
        (stats.yulesimon(11), [5, 300, 10**4, 10**7]),
        (stats.yulesimon(5, loc=-3), [5, 10**4, 10**7]),
        (stats.planck(0.5), [5, 1400]),
    ],
)
def test_a_table_of_integers(theirs, x):
    law = rv.from_scipy(theirs)
    for each in (law, pickle.loads(pickle.dumps(law))):
        for name in ("pmf", "logpmf", "sf", "logsf"):
            assert_allclose(getattr(each, name)(x), getattr(theirs, name)(x), rtol=1e-7)
            assert getattr(each, name)(x[-1]) == getattr(each, name)(x)[-1]
        assert_array_equal(each.isf(theirs.sf(x) * (1 + 1e-7)), x)
        assert each.pmf(x[-1] + 0.5) == 0
    assert rv.from_dict(law.to_dict()) == law


def test_a_log_tail_of_integers_beyond_floats():
    assert rv.from_scipy(stats.planck(0.5)).logsf(5000) == -2500.5


def test_a_table_of_integers_that_has_only_a_pmf():
    theirs = stats.nchypergeom_fisher(140, 80, 60, 0.5)
    law = rv.from_scipy(theirs)
    assert law.sf(58) == pytest.approx(theirs.pmf([59, 60]).sum(), rel=1e-9, abs=0)
    assert (law.ppf(1e-300), law.isf(1e-300)) == theirs.support()
