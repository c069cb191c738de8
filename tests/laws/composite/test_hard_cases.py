"""Composites whose parts have gaps, lattices, narrow peaks and far or heavy tails."""

import math
from math import inf

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv
from rvcore._driver.prepared import Prepared
from tests.support.fit import assert_counts, assert_fits, assert_mean

N = 100_000


@pytest.mark.parametrize("top", [100, 10**4, 10**9])
def test_a_bound_mixture_keeps_to_its_lattice(top, seed):
    law = rv.Mixture([2 * rv.DiscreteUniform(0, top), rv.Constant(0)], [1, 1])
    values = rv.Streams(seed).bind("a", law)(N)
    assert not (values % 2).any()
    assert_mean(values, top / 2)


@pytest.mark.parametrize("method", ["auto", "rejection", "inversion"])
def test_a_truncated_lattice(method, rng):
    law = rv.Truncated(10**5 * rv.DiscreteUniform(0, 1000), 50_000_000, 50_500_000, method=method)
    values, counts = np.unique(law.sample(N // 10, rng=rng), return_counts=True)
    assert values.tolist() == list(range(50_000_000, 50_500_001, 10**5))
    assert_counts(counts, np.full(6, 1 / 6))


def test_a_narrow_part_of_a_truncated_mixture(rng):
    wide, narrow = rv.Uniform(0, 1000), rv.Uniform(500.3, 500.301)
    law = rv.Truncated(rv.Mixture([wide, narrow], [1, 0.002]), 498, 503)
    share = (0.002 + 1e-6) / 0.007
    assert law.cdf(500.301) - law.cdf(500.3) == pytest.approx(share)
    x = law.sample(N, rng=rng)
    assert_mean((x >= 500.3) & (x <= 500.301), share)


def test_a_sliver_beside_a_heavy_atom(rng):
    cost = rv.Lognormal(mean=1000, sd=3000)
    law = rv.Truncated(rv.Mixture([rv.Constant(0), cost], [3, 1]), 20, 21)
    reference = stats.lognorm(math.sqrt(math.log(10)), scale=1000 / math.sqrt(10))
    mean = reference.expect(lb=20, ub=21, conditional=True)
    assert law.mean() == pytest.approx(mean, rel=1e-10)
    assert_mean(law.sample(N, rng=rng), mean)


def test_quantiles_at_steps():
    counts = rv.Poisson(3)
    assert counts.ppf(counts.cdf(5)) == 5
    assert rv.Binomial(5, 0.5).ppf(0.5) == 2
    tenths = rv.Truncated(rv.DiscreteUniform(0, 100), 1, 10)
    assert tenths.ppf(np.arange(1, 10) / 10).tolist() == list(range(1, 10))


def test_moments_of_heavy_tails():
    assert rv.Truncated(rv.Zipf(1.5), 2).mean() == inf
    mean = (mp.zeta(2) - 1) / (mp.zeta(3) - 1)
    assert rv.Truncated(rv.Zipf(3), 2).mean() == pytest.approx(float(mean), rel=1e-10)
    first, second = (2 * mp.exp(18 * k * k) * mp.ncdf(6 * k) for k in (1, 2))
    variance = rv.Truncated(rv.Lognormal(mu=0, sigma=6), 1).var()
    assert variance == pytest.approx(float(second - first**2), rel=1e-10)
    assert rv.Truncated(rv.Pareto(shape=1.001), 2).mean() == pytest.approx(2002, rel=1e-9)
    assert math.isnan(rv.OrderStatistic(rv.Cauchy(), 1, 1).mean())
    assert rv.OrderStatistic(rv.Cauchy(), 3, 3).mean() == inf
    assert rv.OrderStatistic(rv.Pareto(shape=0.5), 1, 4).mean() == pytest.approx(2)


def test_a_moment_beyond_the_floats_warns():
    with pytest.warns(RuntimeWarning, match="estimated error") as caught:
        rv.Truncated(rv.Lognormal(mu=0, sigma=30), 1).mean()
    assert caught[0].filename == __file__


@pytest.mark.parametrize("step", ["truncate", "mix and truncate", "take the lesser"])
def test_the_deepest_nesting_builds_few_kernels(step, monkeypatch, rng):
    """A cost that doubled with each level would never end."""
    law, built = rv.Gamma(2.5), []
    monkeypatch.setattr(
        "rvcore._laws.base.univariate.Prepared",
        lambda *arguments, **keywords: built.append(1) or Prepared(*arguments, **keywords),
    )
    for level in range(1, 17):
        if step == "mix and truncate":
            law = rv.Mixture([law, rv.Gamma(2.5)], [1e-30, 1])
        elif step == "take the lesser":
            law = rv.OrderStatistic(law, 1, 1)
        else:
            law = rv.Truncated(law, high=200 - level)
        law = rv.Truncated(law, level)
    reference = stats.gamma(2.5)
    assert law.sf(17) == pytest.approx(reference.sf(17) / reference.sf(16), rel=1e-9)
    mean = reference.expect(lb=16, conditional=True)
    assert law.mean() == pytest.approx(mean, rel=1e-8)
    assert_mean(law.sample(10_000, rng=rng), mean)
    assert 32 <= len(built) < 200


def test_far_tails():
    law = rv.Truncated(rv.Exponential(mean=1), 1000)
    assert law.isf(1e-100) == pytest.approx(1000 + 100 * math.log(10), rel=1e-13)
    assert law.logsf(3000) == pytest.approx(-2000, rel=1e-13)
    assert_allclose(rv.Truncated(rv.Normal(), 0).ppf(1e-200), 1.2533141373155e-200, rtol=1e-13)


@pytest.mark.parametrize("scale", [1e200, 1e-200])
@pytest.mark.parametrize(
    "build",
    [
        lambda s: rv.Gamma(2, scale=s),
        lambda s: rv.Uniform(0, s),
        lambda s: rv.Pert(0, s, 3 * s),
        lambda s: rv.PearsonV(shape=4, scale=s),
        lambda s: rv.PearsonVI(2, 4, s),
        lambda s: s * rv.Poisson(3),
        lambda s: rv.Discrete([1, 2], [0, s]),
        lambda s: rv.Histogram([1, 2], [0, s, 3 * s]),
        lambda s: rv.Mixture([rv.Normal(0, s), rv.Normal(s, s)], [1, 2]),
        lambda s: rv.Sum(rv.Uniform(0, s), rv.Normal(0, s)),
        lambda s: rv.Truncated(rv.Gamma(2, scale=s), s),
        lambda s: rv.OrderStatistic(rv.Gamma(2, scale=s), 2, 3),
    ],
    ids=lambda build: type(build(1.0)).__name__,
)
def test_a_standard_deviation_outlasts_the_variance(build, scale):
    assert_allclose(build(scale).std(), scale * math.sqrt(build(1.0).var()), 1e-10)


def test_counts_beyond_the_floats_keep_their_low_bits(rng):
    n = 2**62 + 1
    failures = n - rv.Binomial(n, 1 - 2**-53, method="inversion").sample(N, rng=rng)
    assert_mean(failures, n / 2**53)
    assert_mean(failures % 2, 0.5)
    good = rv.Hypergeometric(2**62, 3, 2**62, method="inversion").sample(9, rng=rng)
    assert_array_equal(good, 2**62 - 3)
    few = rv.Truncated(rv.DiscreteUniform(0, 2**62), 2**61 + 1, 2**61 + 3)
    assert set((few.sample(99, rng=rng) - 2**61).tolist()) == {1, 2, 3}
    assert few.ppf(0.5) == 2**61 + 2


@pytest.mark.parametrize(
    ("make", "mean"),
    [
        (lambda: rv.Truncated(rv.Pareto(shape=2), 2), 4),
        (lambda: rv.Truncated(rv.Pareto(shape=1.5, scale=0.1), 0.2), 0.6),
        (lambda: rv.Truncated(rv.StudentT(2), 0), math.sqrt(2)),
        (lambda: rv.Truncated(rv.Zipf(3), 2), float((mp.zeta(2) - 1) / (mp.zeta(3) - 1))),
        (lambda: rv.OrderStatistic(rv.Cauchy(), 2, 3), 0),
        (lambda: rv.OrderStatistic(rv.DiscreteUniform(1, 6), 10**4, 10**4), 6),
        (lambda: rv.OrderStatistic(rv.Poisson(3), 1, 10**5), 0),
        (lambda: rv.OrderStatistic(rv.Geometric(0.5), 1, 5000), 1),
    ],
)
def test_means_where_the_tail_is_far_longer_than_the_spread(make, mean):
    assert_allclose(make().mean(), mean, rtol=1e-9, atol=1e-10)


def test_integers_that_floats_cannot_tell_apart(rng):
    top = 2**60
    median = rv.OrderStatistic(rv.Discrete([1, 2, 3], top + np.arange(3)), 2, 3)
    assert_counts(np.bincount(median.sample(N, rng=rng) - top), np.array([4, 23, 27]) / 54)
    assert_allclose(
        rv.Truncated(rv.Binomial(4 * top, 0.5), 2 * top, 2 * top + 99).pmf(2 * top + 5), 0.01
    )
    with pytest.raises(ValueError, match=r"within 2\*\*53"):
        rv.OrderStatistic(rv.DiscreteUniform(top, top + 10), 2, 3).sample()
    shifted = rv.Streams(1).bind("a", rv.Truncated(rv.Poisson(5) + top, top + 3))
    assert_fits(shifted(N) - top, rv.Truncated(rv.Poisson(5), 3))


def test_an_unbounded_sum_has_no_last_value():
    law = rv.Sum(rv.Poisson(2), rv.Binomial(4, 0.5))
    assert law.ppf(1) == law.isf(0) == rv.Truncated(law, 3).support()[1] == inf
