"""Truncation far out, on slivers and on atoms. tests/table/truncated.py has the ordinary cases."""

import itertools
import math
from math import inf

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

import rvcore as rv
from tests.support.fit import assert_counts, assert_fits, assert_mean

N = 200_000
LEVELS = np.concatenate([[1e-9, 1e-5], (np.arange(23) + 0.4) / 23, [1 - 1e-5, 1 - 1e-9]])


def inverted(dist, low, high):
    law = rv.Truncated(dist, low, high, method="inversion")
    return law, law.sample(len(LEVELS), rng=rv.Replay(LEVELS))


def test_the_normal_a_hundred_deviations_out(rng):
    law = rv.Truncated(rv.Normal(), 100, 101)
    assert law.mean() == pytest.approx(100.009998, abs=1e-6)
    assert_mean(law.sample(N, rng=rng), 100.009998)


@pytest.mark.parametrize(
    ("low", "high"),
    [
        *[(-1.2, 1.29), (-1.2, 1.31), (-0.01, inf), (-inf, inf), (-2.4, 0.01), (0, inf)],
        *[(0, 1.73), (0, 1.74), (-inf, -2), (5, 5.29), (5, 5.3), (-101, -100)],
    ],
)
def test_the_normal_on_both_sides_of_each_switch_takes_few_words(low, high, rng):
    law = rv.Truncated(rv.Normal(3, 2), 3 + 2 * low, 3 + 2 * high)
    assert_fits(law.sample(N, rng=rng), stats.truncnorm(low, high, 3, 2))
    bits = rv.Replay.from_words(np.random.PCG64(1).random_raw(10_000))
    law.sample(1000, rng=bits)
    assert bits.used < 4500


def test_the_normal_keeps_its_digits_however_far_the_mean_is(rng):
    x = rv.Truncated(rv.Normal(-1e200, 1), low=0).sample(N, rng=rng)
    assert_fits(x * 1e200, stats.expon())


def test_the_normal_over_its_whole_range_neither_stalls_nor_strays():
    sizes = [5e-324, 1e-300, 1, 1e150, 1.7e308]
    places = sorted([0, *sizes, *(-size for size in sizes)])
    intervals = itertools.combinations([-inf, *places, inf], 2)
    words = np.random.PCG64(1).random_raw(400)
    for mean, sd, (low, high) in itertools.product(places[::2], sizes[::2], intervals):
        law = rv.Truncated(rv.Normal(mean, sd), low, high)
        x = law.sample(20, rng=rv.Replay.from_words(words))
        assert (np.isfinite(x) & (x >= low) & (x <= high)).all(), law


def normal_tail(x):
    return mpmath.erfc(x / mpmath.sqrt(2))


def gamma_tail(x):
    return mpmath.gammainc(2.5, x)


@pytest.mark.parametrize(
    ("dist", "tail", "low", "high"),
    [
        (rv.Normal(), normal_tail, 8, inf),
        (rv.Normal(), normal_tail, 100, 101),
        (rv.Normal(), normal_tail, -1e-12, 2e-12),
        (rv.Gamma(2.5), gamma_tail, 0, 1e-9),
        (rv.Gamma(2.5), gamma_tail, 100, inf),
        (rv.Gamma(2.5), gamma_tail, 5000, inf),
        (rv.Gamma(2.5), gamma_tail, 2, 2.001),
        (rv.Cauchy(), lambda x: mpmath.acot(x), 1e260, inf),
        (rv.Pareto(shape=3), lambda x: x**-3, 1e120, inf),
    ],
)
def test_inversion_keeps_its_bound_in_the_truncated_law(dist, tail, low, high):
    law, x = inverted(dist, low, high)
    with mpmath.workdps(60):
        start, end = tail(mpmath.mpf(low)), tail(mpmath.mpf(high)) if high < inf else 0
        u = np.array([float((start - tail(mpmath.mpf(v))) / (start - end)) for v in x])
    assert_allclose(u, LEVELS, 0, 1e-10)
    assert_allclose(law.cdf(x), u, 0, 1e-10)


def test_the_density_where_the_probability_underflows():
    x = np.array([100, 100.01, 100.5])
    expected = stats.truncnorm(100, 101).logpdf(x)
    assert_allclose(rv.Truncated(rv.Normal(), 100, 101).logpdf(x), expected, 0, 1e-8)


@pytest.mark.parametrize(
    ("lam", "low", "high"), [(3, 20, inf), (3, 1000, inf), (1e4, 0, 10), (1e9, 10**9, 10**9 + 5)]
)
def test_counts_far_out_and_on_a_sliver(lam, low, high, rng):
    k = np.arange(low, min(high, low + 40) + 1)
    masses = special.softmax(np.cumsum(np.log(lam / np.maximum(k, 1))))
    law = rv.Truncated(rv.Poisson(lam), low, high)
    assert_counts(np.bincount(law.sample(N, rng=rng) - low, minlength=len(k)), masses)
    assert_allclose(law.pmf(k), masses, 1e-9)


@pytest.mark.parametrize("low", [10**7, 10**9])
def test_a_geometric_forgets_its_past(low):
    _, x = inverted(rv.Geometric(1e-6), low + 1, inf)
    reference = stats.geom(1e-6, loc=low)
    assert (reference.cdf(x) >= LEVELS - 1e-10).all()
    assert (reference.cdf(x - 1) <= LEVELS + 1e-10).all()


@pytest.mark.parametrize("method", ["rejection", "inversion"])
def test_atoms_at_both_ends_are_included(method, rng):
    dist = rv.Discrete([1, 2, 3, 4, 5], [0.1, 0.2, 0.3, 0.4, 0.5])
    law = rv.Truncated(dist, 0.2, 0.4, method=method)
    values, counts = np.unique(law.sample(N, rng=rng), return_counts=True)
    assert values.tolist() == [0.2, 0.3, 0.4]
    assert_counts(counts, np.array([2, 3, 4]) / 9)


def test_one_slight_atom_can_be_singled_out(rng):
    assert rv.Truncated(rv.Discrete([1, 1e-30, 1]), 0.5, 1.5).sample(rng=rng) == 1
    assert rv.Truncated(rv.Poisson(3), 700, 700).sample(rng=rng) == 700


@pytest.mark.parametrize(
    ("dist", "low", "high"),
    [
        (rv.Normal(), 1, 1),
        (rv.Normal(), inf, inf),
        (rv.Gamma(2), -2, -1),
        (rv.Poisson(3), 1.2, 1.8),
        (rv.Poisson(3), 1e30, inf),
        (rv.Discrete([1, 0, 1]), 1, 1),
        (rv.Constant(0.5), 1, 2),
    ],
)
def test_an_interval_with_no_probability_is_an_error(dist, low, high):
    with pytest.raises(ValueError, match="low and high must enclose"):
        rv.Truncated(dist, low, high)


def test_moments_of_a_shifted_exponential():
    law = rv.Truncated(rv.Exponential(mean=2), low=3000)
    assert (law.mean(), law.std()) == pytest.approx((3002, 2), rel=1e-7)
    assert rv.Truncated(rv.Poisson(3), 1).mean() == pytest.approx(3 / -math.expm1(-3))


@pytest.mark.parametrize("method", ["rejection", "inversion"])
def test_an_atom_at_the_end_of_a_density_is_included_exactly(method, rng):
    dist = rv.Mixture([rv.Constant(0.1), rv.Normal(0.1, 1)], [1, 3])
    x = rv.Truncated(dist, low=0.1, method=method).sample(N, rng=rng)
    assert_mean(x == 0.1, 0.4)
    assert_fits(x[x != 0.1], stats.halfnorm(0.1))


def test_real_atoms_beyond_the_reach_of_their_own_table(rng):
    x = rv.Truncated(0.1 * rv.Poisson(3), low=3.95).sample(N, rng=rng)
    k = np.rint(10 * x).astype(int)
    assert (0.1 * k == x).all()
    masses = special.softmax(stats.poisson.logpmf(np.arange(40, 60), 3))
    assert_counts(np.bincount(k - 40, minlength=20), masses)


def test_slivers_on_either_side_of_a_gap(rng):
    dist = rv.Mixture([rv.Uniform(0, 1), rv.Uniform(2, 3)], [1, 1])
    law = rv.Truncated(dist, 0.999, 2.001)
    x = law.sample(N, rng=rng)
    assert_fits(np.where(x >= 2, x - 1, x), stats.uniform(0.999, 0.002))
    assert law.pdf([0.9995, 1.5]) == pytest.approx([500, 0])


def test_an_interval_of_two_floats(rng):
    ends = {1.0, math.nextafter(1, 2)}
    assert set(rv.Truncated(rv.Gamma(2), *sorted(ends)).sample(100, rng=rng)) == ends


def test_a_log_density_with_no_digits_left_is_refused():
    with pytest.raises(ValueError, match="loses its digits"):
        rv.Truncated(rv.Gamma(2.5), 1e15)


LAYOUTS = {
    "plain": np.array,
    "list": list,
    "strided": lambda x: np.repeat(x, 2)[::2],
    "swapped": lambda x: np.array(x, np.dtype(float).newbyteorder()),
}


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_arrays_of_bounds_are_copied_and_checked_in_any_layout(layout):
    normal, low = rv.Normal(np.zeros(3), 1), layout([-0.0, 1.0, 2.0])
    law = rv.Truncated(normal, low, layout([1.0, 2.0, 3.0]))
    low[1] = -9.0
    assert repr(law.params["low"].tolist()) == "[0.0, 1.0, 2.0]"
    assert not law.params["low"].flags.writeable
    assert (np.floor(law.sample((50, 3), rng=1)) == [0, 1, 2]).all()
    for last, message in (np.nan, "a number"), (1.0, "at least low"), (2.0, "greater than low"):
        with pytest.raises(ValueError, match=rf"high\[2\] must be {message}"):
            rv.Truncated(normal, low, layout([1.0, 2.0, last]))
    with pytest.raises(ValueError, match=r"high\[2\] must be at least low"):
        rv.Truncated(normal, low, 1.5)
    with pytest.raises(ValueError, match=r"high\[0\] must be at least low \(1.5\)"):
        rv.Truncated(normal, 1.5, low)


@pytest.mark.parametrize(
    ("mean", "low", "high"),
    [(np.arange(3.0), 0, 2.5), (0, np.arange(3.0), inf), (np.ones((2, 3)), -1, np.ones((2, 3)))],
)
def test_plain_arrays_give_the_normal_that_other_numbers_do(mean, low, high):
    normal = rv.Normal(mean, 2)
    quick = rv.Truncated(normal, low, high)
    full = rv.Truncated(normal, np.asarray(low)[()], np.asarray(high, np.float32))
    assert quick == full
    for name in vars(full).keys() - {"_kernel", "_cut"}:
        assert repr(getattr(quick, name)) == repr(getattr(full, name)), name
    assert (quick.sample(rng=1) == full.sample(rng=1)).all()
    assert (quick.ppf(0.3) == full.ppf(0.3)).all()
