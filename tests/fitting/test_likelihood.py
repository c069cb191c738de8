"""`Law.fit`: the maximum, fixed parameters, units and bad data."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import rvcore as rv
from tests.fitting.cases import CONTINUOUS, DISCRETE, LAWS, likelihood, likelihood_of_scipy, name_of
from tests.support.named import assert_each_has
from tests.support.rows import Fit


def test_every_named_law_is_here():
    assert_each_has(Fit, lambda row: type(row.law))


@pytest.mark.parametrize("case", CONTINUOUS + DISCRETE, ids=name_of)
def test_as_likely_as_scipy_and_the_truth(case):
    law, family, keywords = case
    x = law.sample(200, rng=1)
    found = likelihood(type(law).fit(x), x)
    assert found >= max(likelihood(law, x), likelihood_of_scipy(family, keywords, x)) - 1e-8


OTHER_FORMS = [
    rv.Gamma(3, rate=2),
    rv.Erlang(4, rate=2),
    rv.Exponential(rate=2),
    rv.Lognormal(mean=5, sd=2),
    rv.Geometric(0.3, count="failures"),
    rv.NegativeBinomial(3, 0.4, count="trials"),
    rv.Hypergeometric(30, 50, 20),
]


@pytest.mark.parametrize("law", LAWS + OTHER_FORMS, ids=name_of)
def test_a_keyword_is_held_and_the_rest_are_at_a_peak(law):
    cls, x = type(law), law.sample(100, rng=2)
    options = {name: value for name, value in law.params.items() if name == "count"}
    numbers = {name: value for name, value in law.params.items() if name != "count"}
    for name in numbers:
        held = {name: numbers[name]}
        if cls is rv.Hypergeometric:
            held = {other: value for other, value in numbers.items() if other != name}
        found = cls.fit(x, **held, **options)
        assert all(np.array_equal(found.params[key], value) for key, value in held.items())
        peak = likelihood(found, x)
        assert peak >= likelihood(law, x) - 1e-9
        for free in found.params.keys() - {*held, "count"}:
            value = found.params[free]
            for step in (-1, 1):
                moved = value + step if type(value) is int else value * (1 + 1e-4 * step)
                try:
                    nearby = cls(**{**found.params, free: moved})
                except ValueError:
                    continue
                assert likelihood(nearby, x) <= peak + 1e-9, (held, free)


UNITLESS = (rv.Beta, rv.ChiSquared, rv.F, rv.StudentT, rv.VonMises)


@pytest.mark.parametrize("case", [c for c in CONTINUOUS if type(c[0]) not in UNITLESS], ids=name_of)
def test_the_unit_does_not_matter(case):
    x, levels = case[0].sample(100, rng=3), [0.05, 0.5, 0.95]
    expected = type(case[0]).fit(x).ppf(levels)
    for factor in (1e9, 1e-9):
        assert_allclose(type(case[0]).fit(factor * x).ppf(levels) / factor, expected, rtol=1e-5)


@pytest.mark.parametrize("cls", [rv.Gamma, rv.Weibull, rv.Lognormal, rv.Normal, rv.Logistic])
def test_tiny_spread_and_extreme_units(cls):
    x = rv.Normal(1, 1e-9).sample(100, rng=4)
    for factor in (1, 1e200, 1e-200):
        assert_allclose(cls.fit(factor * x).std() / factor, x.std(), rtol=0.4)


def test_a_long_sample_is_pooled_rightly():
    x = np.sort(rv.Lognormal(mu=1, sigma=2).sample(70_000, rng=5))
    assert_allclose([*rv.Lognormal.fit(x).params.values()], [np.log(x).mean(), np.log(x).std()])


@pytest.mark.parametrize("factor", [1, 1e40, 1e-40, 1e-200])
def test_a_long_gamma_sample_in_any_unit(factor):
    x = rv.Gamma(2).sample(40_003, rng=5)
    assert_allclose(rv.Gamma.fit(factor * x).params["shape"], stats.gamma.fit(x, floc=0)[0], 1e-11)


@pytest.mark.parametrize(
    ("cls", "limit", "source"),
    [
        (rv.Lomax, rv.Exponential, rv.Uniform(1, 2)),
        (rv.NegativeBinomial, rv.Poisson, rv.Binomial(9, 0.5)),
        (rv.Binomial, rv.Poisson, rv.Geometric(0.2)),
        (rv.Gompertz, rv.Exponential, rv.Lomax(shape=2)),
        (rv.BetaBinomial, rv.NegativeBinomial, rv.Zipf(2.2)),
        (rv.GeneralizedPareto, rv.Uniform, rv.Beta(3, 1)),
        (rv.Burr, rv.Weibull, rv.Uniform(1, 2)),
    ],
)
def test_a_likelihood_without_a_peak_gives_the_limit(cls, limit, source):
    x = source.sample(100, rng=6)
    assert_allclose(likelihood(cls.fit(x), x), likelihood(limit.fit(x), x), atol=1e-5)


def test_a_law_without_a_scale_reaches_far_data():
    x = rv.Normal(1.7e9).sample(30, rng=1)
    assert likelihood(rv.F.fit(x), x) >= likelihood(rv.F(10, 0.1), x)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("cls", "limit", "source"),
    [
        (rv.SkewNormal, rv.HalfNormal, rv.Exponential(mean=1)),
        (rv.JohnsonSU, rv.Lognormal, rv.Gamma(4)),
        (rv.JohnsonSB, rv.Lognormal, rv.LogLogistic(shape=4)),
    ],
)
def test_a_limit_is_reached_on_either_side(cls, limit, source, sign):
    x = source.sample(300, rng=6)
    y = x - x.min() if cls is rv.SkewNormal else x
    assert likelihood(cls.fit(sign * x), sign * x) >= likelihood(limit.fit(y), y) - 1e-6


@pytest.mark.parametrize(("xi", "held"), [(1.5, ["xi"]), (4, ["loc"]), (4, [])])
def test_a_heavy_tail_of_maxima_is_fitted(xi, held):
    law = rv.GeneralizedExtremeValue(xi=xi, loc=2, scale=0.01)
    x = law.sample(1000, rng=2)
    found = rv.GeneralizedExtremeValue.fit(x, **{name: law.params[name] for name in held})
    assert likelihood(found, x) >= likelihood(law, x)


def test_xi_stops_at_minus_one():
    x = rv.Beta(3, 0.5).sample(100, rng=7)
    for fixed in ({}, {"loc": 0.85}, {"scale": 0.15}):
        law = rv.GeneralizedExtremeValue.fit(x, **fixed)
        assert_allclose([law.params["xi"], law.support()[1]], [-1, x.max()])
        assert np.isfinite(likelihood(law, x))


@pytest.mark.parametrize("a", [0, 0.7, 2])
def test_zipf_with_a_highest_value(a):
    x = rv.Zipf(a, 40).sample(300, rng=8)
    theirs = likelihood_of_scipy(stats.zipfian, {"a": (0, 5), "n": (40, 40)}, x)
    assert likelihood(rv.Zipf.fit(x, n=40), x) >= theirs - 1e-8


def test_special_cases():
    assert rv.Constant.fit([2.5, 2.5]) == rv.Constant(2.5)
    assert rv.Poisson.fit([0, 0]) == rv.Poisson(0)
    assert rv.Gamma.fit([1, 2], method="inversion").method == "inversion"
    assert_allclose(abs(rv.VonMises.fit([3.1, -3.1, 3.0, -3.0]).mean()), np.pi)


@pytest.mark.parametrize(
    ("cls", "data", "fixed", "message"),
    [
        (rv.Gamma, [1, np.nan, 3], {}, r"data\[1\] must be present"),
        (rv.Normal, [1, 2, np.inf], {}, r"data\[2\] must be finite"),
        (rv.Gamma, [1, 0, 3], {}, r"data\[1\] must be positive to fit Gamma"),
        (rv.Beta, [0.5, 1], {}, r"data\[1\] must be between 0 and 1"),
        (rv.Poisson, [1, 2.5], {}, r"data\[1\] must be a whole number"),
        (rv.Geometric, [1, 0], {}, r"data\[1\].*failures"),
        (rv.Binomial, [1, 7], {"n": 5}, r"data\[1\] must be at most 5"),
        (rv.Pareto, [3, 1], {"scale": 2}, r"data\[1\] must be at least 2"),
        (rv.Uniform, [3, 1], {"low": 2}, r"data\[1\] must be at least 2"),
        (rv.Poisson, [0, 1], {"lam": 0}, r"data\[1\] must be at most 0"),
        (rv.Constant, [1, 2], {}, r"data\[1\] must be equal"),
        (rv.Zipf, [1, 7], {"n": 5}, r"data\[1\] must be a value"),
        (rv.BetaBinomial, [1, 7], {"n": 5}, r"data\[1\] must be at most 5"),
        (rv.GeneralizedPareto, [3, 1, 4], {"loc": 2}, r"data\[1\] must be at least 2"),
        (rv.GeneralizedPareto, [3, 1, 4], {"xi": -2}, "xi must be at least -1"),
        (rv.GeneralizedExtremeValue, [1, 2, 9, 1e3], {}, "without bound"),
        (rv.JohnsonSB, [0.5, 1], {"loc": 0, "scale": 1}, r"data\[1\] must be between"),
        (rv.JohnsonSB, [1, 2, 3, 4], {}, "without bound"),
        (rv.JohnsonSU, [1, *[2] * 20, 3], {"loc": 2}, "without bound"),
        (rv.Gamma, [], {}, "empty"),
        (rv.Gamma, [1], {}, "at least 2 observations"),
        (rv.Weibull, [2, 2, 2], {}, "identical"),
        (rv.Normal, [2, 2], {"mean": 2}, "identical"),
        (rv.Exponential, [0, 0], {}, "identical"),
        (rv.Cauchy, [2, 2, 2, 3], {}, "identical"),
        (rv.Weibull, [1, 2], {"shape": -1}, "shape must be positive"),
    ],
)
def test_bad_data(cls, data, fixed, message):
    with pytest.raises(ValueError, match=message):
        cls.fit(data, **fixed)


def test_bad_keywords():
    for cls, fixed in [
        (rv.Gamma, {"floc": 0}),
        (rv.Gamma, {"scale": 1, "rate": 1}),
        (rv.Lognormal, {"mu": 0, "sd": 1}),
    ]:
        with pytest.raises(TypeError, match="can hold fixed"):
            cls.fit([1, 2, 3], **fixed)
    with pytest.raises(TypeError, match="needs two of"):
        rv.Hypergeometric.fit([1, 2, 3])
