"""Densities whose formulas give NaN, overflow or underflow, and mass that a proposal misses."""

import ctypes
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

import rvcore as rv
from tests.support.fit import assert_fits

INF = math.inf
POSITIVE = (0, INF)
LEVELS = np.array([1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 1e-6])


def bell(x):
    return np.exp(-x * x / 2)


def compiled(function):
    return ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(function)


def holed(low, high, value=np.nan, density=bell):
    return lambda x: np.where((x > low) & (x < high), value, density(x))


NOT_FINITE = {
    "above": holed(2, INF),
    "below": holed(-INF, -1),
    "below 0": holed(-INF, 0),
    "band": holed(1, 2),
    "narrow band": holed(0.7001, 0.7004),
    "slight tail": holed(5, INF),
    "infinite": holed(2, INF, INF),
    "floats": lambda x: math.nan if x > 4 else math.exp(-abs(x)),
    "compiled": compiled(lambda x: math.nan if x > 4 else math.exp(-abs(x))),
    "raises": lambda x: math.exp(-abs(x)) + 0 * math.sqrt(2 - x),
    "far": holed(2.0**30, INF, density=lambda x: (1 + abs(x)) ** -1.5),
}


@pytest.mark.parametrize("case", NOT_FINITE)
def test_nan_beside_mass_is_refused(case):
    with pytest.raises(ValueError, match=r"pdf must be finite where it has mass, got (nan|inf) at"):
        rv.NumericalInversion(pdf=NOT_FINITE[case])


@pytest.mark.parametrize("hole", [(2, INF), (-INF, -1)])
@pytest.mark.parametrize("domain", [(-3, 3), (-INF, INF)])
def test_nan_does_not_shorten_a_domain(hole, domain):
    with pytest.raises(ValueError, match="got nan at"):
        rv.NumericalInversion(cdf=holed(*hole, density=special.ndtr), domain=domain)
    with pytest.raises(ValueError, match="got nan at"):
        rv.NumericalInversion(pdf=holed(*hole), domain=domain)
    with pytest.raises(ValueError, match="got nan at"):
        rv.Rejection(holed(*hole), rv.Truncated(rv.Laplace(), *domain))


HARMLESS = {
    "inf * 0": (lambda x: x**4 * np.exp(-x), POSITIVE, stats.gamma(5)),
    "inf * 0, soon": (lambda x: x**125 * np.exp(-x), POSITIVE, stats.gamma(126)),
    "inf / inf": (lambda x: np.exp(x) / (1 + np.exp(x)) ** 2, (-INF, INF), stats.logistic()),
    "power / power": (lambda x: x**9 / (1 + x) ** 13, POSITIVE, stats.betaprime(10, 3)),
    "inf * 0 at 0": (lambda x: x**-4 * np.exp(-1 / x), POSITIVE, stats.invgamma(3)),
    "0 / 0": (lambda x: bell(x) * (x - 1) / (x - 1) * x / x, (-INF, INF), stats.norm()),
    "root": (lambda x: np.sqrt(1 - x * x), (-INF, INF), stats.semicircular()),
    "root at 0": (lambda x: np.sqrt(x) * np.exp(-x), (-INF, INF), stats.gamma(1.5)),
    "pole": (lambda x: np.exp(-x) / np.sqrt(x), (-INF, INF), stats.gamma(0.5)),
    "jump": (
        lambda x: (abs(x) < np.pi) * (1 + 0 * np.exp(x)),
        (-INF, INF),
        stats.uniform(-np.pi, 2 * np.pi),
    ),
    "wall": (lambda x: np.exp(-x - 1e9 * (x > 3)), POSITIVE, stats.truncexpon(3)),
}


@pytest.mark.parametrize("case", HARMLESS)
def test_a_formula_may_fail_where_it_has_no_mass(case):
    pdf, domain, exact = HARMLESS[case]
    law = rv.NumericalInversion(pdf=pdf, domain=domain)
    assert_allclose(exact.cdf(law.ppf(LEVELS)), LEVELS, rtol=0, atol=1e-10)


def cut_by_products(x):
    square = 1e300 * x * x
    return (1e300 + square) ** -0.75


CUT = {
    "powers": lambda x: x**99 / (1 + x) ** 100.5,
    "powers of floats": lambda x: math.pow(x, 99) / math.pow(1 + x, 100.5),
    "slight": lambda x: x**29 / (1 + x) ** 30.7,
    "no nan": lambda x: (1 + np.exp(x)) ** -0.01,
    "products of floats": lambda x: cut_by_products(float(x)),
    "compiled": compiled(cut_by_products),
    "far": lambda x: (1 + x * x) ** -0.52,
    "infinite": lambda x: x**140 * np.exp(-x),
}
if np.finfo(np.longdouble).maxexp > 1024:
    CUT["underflow"] = lambda x: np.exp(-x) ** 0.01
    CUT["silenced"] = np.errstate(all="ignore")(CUT["powers"])


@pytest.mark.parametrize("case", CUT)
def test_a_tail_that_overflow_cuts_is_refused(case):
    with pytest.raises(ValueError, match="overflows"):
        rv.NumericalInversion(pdf=CUT[case], domain=POSITIVE)


def test_overflow_on_the_left_in_a_domain_and_under_a_proposal():
    with pytest.raises(ValueError, match="overflows"):
        rv.NumericalInversion(pdf=lambda x: CUT["powers"](-x), domain=(-1250, 0))
    with pytest.raises(ValueError, match="overflows"):
        rv.Rejection(CUT["no nan"], rv.Exponential(mean=200))
    with pytest.raises(ValueError, match="overflows"):
        rv.Rejection(lambda k: k**99.0 / (1.0 + k) ** 101.5, rv.Zipf(2), c=10)


@pytest.mark.parametrize("factor", [1, 0.05, 1e6, 1e100])
@pytest.mark.parametrize("power", [1.04, 1.05, 1.07])
def test_a_tail_that_lasts_until_it_underflows(power, factor):
    law = rv.NumericalInversion(pdf=lambda x: factor * (1 + x) ** -power, domain=POSITIVE)
    assert_allclose(stats.lomax(power - 1).cdf(law.ppf(LEVELS)), LEVELS, rtol=0, atol=1e-10)


def test_two_such_tails():
    law = rv.NumericalInversion(pdf=lambda x: (1 + abs(x)) ** -1.05)
    assert law.cdf(-1e40) == pytest.approx(0.005, rel=1e-9)
    assert law.u_error(1000) < 1e-10


def test_a_tail_that_underflows_too_soon_says_so():
    with pytest.raises(ValueError, match="scale pdf up"):
        rv.NumericalInversion(pdf=lambda x: 1e-270 * (1 + x) ** -1.1, domain=POSITIVE)


def likelihood(n):
    return lambda p: p**n * (1 - p) ** n


@pytest.mark.parametrize(
    "build",
    [
        lambda: rv.Rejection(likelihood(537), rv.Uniform()),
        lambda: rv.Rejection(likelihood(530), rv.Beta(50, 50)),
        lambda: rv.Rejection(likelihood(537), rv.Uniform(), c=1e-323),
        lambda: rv.Rejection(likelihood(600), rv.Uniform()),
        lambda: rv.Rejection(lambda k: 1e-322 * 0.5**k, rv.Geometric(0.3)),
        lambda: rv.Rejection(lambda x: 1e-322 * bell(x / 1e30), rv.Normal(0, 2e30)),
        lambda: rv.NumericalInversion(pdf=likelihood(537), domain=(0, 1)),
        lambda: rv.NumericalInversion(pdf=likelihood(600), domain=(0, 1)),
    ],
)
def test_a_density_that_underflows_is_refused(build):
    with pytest.raises(ValueError, match="add up its logarithms"):
        build()


def test_a_tiny_density_that_keeps_its_digits(rng):
    law = rv.Rejection(likelihood(505), rv.Uniform())
    assert_fits(law.sample(5000, rng=rng), stats.beta(506, 506))


def bumps(at, weight=1.0):
    return lambda x: bell(x) + weight * bell(x - at)


@pytest.mark.parametrize("c", [None, 4])
@pytest.mark.parametrize(
    ("density", "proposal"),
    [
        (bumps(30), rv.Normal(0, 1.5)),
        (bumps(-5000), rv.Normal(0, 1.5)),
        (bumps(30, 1e-6), rv.Normal(0, 1.5)),
        (lambda x: float(bumps(100)(x)), rv.Normal(0, 1.5)),
        (lambda x: (x > 0) * (x < 3) * 1.0, rv.Mixture([rv.Uniform(), rv.Uniform(2, 3)], [1, 1])),
        (lambda k: stats.poisson.pmf(k, 2) + stats.poisson.pmf(k, 300), rv.Poisson(3)),
    ],
)
def test_mass_that_the_proposal_never_reaches(density, proposal, c):
    with pytest.raises(ValueError, match="never reaches the mass of density near"):
        rv.Rejection(density, proposal, c)


def test_mass_that_a_given_bound_hides_from_most_draws():
    with pytest.raises(ValueError, match=r"c is too small.* near [78]"):
        rv.Rejection(bumps(8), rv.Normal(0, 1.5), c=4)


def test_a_spike_between_the_quantiles_raises_the_bound():
    law = rv.Rejection(lambda x: bell(x) + bell((x - 5.03) * 1000), rv.Normal(0, 1.5))
    assert law.c == pytest.approx(1 / stats.norm.pdf(5.03, 0, 1.5), rel=1e-4)


@pytest.mark.parametrize(
    ("density", "proposal"),
    [
        (bell, rv.Exponential(mean=1)),
        (stats.norm.pdf, rv.Uniform(-4, 4)),
        (lambda x: math.exp(-x), rv.Uniform(0, 2)),
        (stats.cauchy.pdf, rv.Uniform(-10, 10)),
        (stats.poisson(3).pmf, rv.Geometric(0.25)),
        (stats.poisson(3).pmf, rv.DiscreteUniform(0, 5)),
    ],
)
def test_mass_just_outside_the_proposal_warns(density, proposal):
    with pytest.warns(RuntimeWarning, match="outside the proposal's support"):
        rv.Rejection(density, proposal)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("density", "proposal"),
    [
        (lambda x: bell(x) * (x > 0), rv.Exponential(mean=1)),
        (lambda x: 2 * stats.norm.pdf(x), rv.Exponential(mean=1)),
        (bell, rv.Uniform(-9, 9)),
        (np.square, rv.Uniform()),
        (lambda x: 2 + np.sin(x), rv.Uniform(0, 10)),
        (lambda k: np.array([3.0, 0, 1])[k], rv.DiscreteUniform(0, 2)),
    ],
)
def test_a_density_that_is_meant_for_the_support_does_not_warn(density, proposal):
    rv.Rejection(density, proposal)
