"""Moments with constant elements, parts narrower than a float, and very many atoms."""

import math

import mpmath
import numpy as np
import pytest

import rvcore as rv


@pytest.mark.parametrize(
    "part", [rv.Pareto(shape=1), rv.Cauchy(), rv.Zipf(1.5), rv.Normal()], ids=repr
)
@pytest.mark.parametrize("rank", [1, 2])
def test_a_constant_element_has_none_of_its_parts_tails(part, rank):
    law = rv.OrderStatistic(part * [0, 1] + 2, rank, 2)
    assert (law.mean()[0], law.var()[0], law.ppf(0)[0], law.ppf(1)[0]) == (2, 0, 2, 2)


def test_an_element_leaves_out_a_density_that_only_touches_its_bound():
    part = rv.Mixture([rv.Uniform(), rv.Constant(2)], [1, 1e-20])
    law = rv.Truncated(part, low=[1, 0.5])
    assert (law.mean()[0], law.std()[0], law.ppf(0)[0], law.cdf(1.5)[0]) == (2, 0, 2, 0)
    with pytest.raises(ValueError, match=r"must enclose a probability.*element \[0\]"):
        rv.Truncated(part, [1, 0.5], 1.5)
    highest = rv.OrderStatistic(rv.Mixture([rv.Uniform(), rv.Constant(2)], [1, 1]), 2, 2)
    assert rv.Truncated(highest, low=1).ppf(0) == 2
    assert rv.Truncated(rv.Clipped(rv.Normal(), high=1), low=[1, 0]).std()[0] == 0


# Each is built around a place and a scale, and has this standard deviation in that scale.
NARROW = {
    "whole": (lambda at, s: rv.Truncated(rv.Normal(at, s), low=0), 1),
    "half": (lambda at, s: rv.Truncated(rv.Normal(at, s), low=at), math.sqrt(1 - 2 / math.pi)),
    "lower half": (lambda at, s: rv.Truncated(rv.Laplace(at, s), high=at), 1),
    "clipped": (lambda at, s: rv.Clipped(rv.Normal(at, s), low=at), math.sqrt(0.5 - 0.5 / math.pi)),
    "maximum": (
        lambda at, s: rv.OrderStatistic(rv.Normal(at, s), 2, 2),
        math.sqrt(1 - 1 / math.pi),
    ),
    "shifted": (lambda at, s: rv.OrderStatistic(rv.Exponential(mean=s) + at, 1, 2), 0.5),
    "scaled": (lambda at, s: rv.OrderStatistic(2 * rv.Normal(at / 2, s), 1, 1), 2),
    "beside a part with no location": (
        lambda at, s: rv.Truncated(rv.Mixture([rv.Normal(at, s), rv.Beta(2, 2)], [1, 1]), low=2),
        1,
    ),
    "mixed": (
        lambda at, s: rv.Truncated(rv.Mixture([rv.Normal(at, s), rv.Constant(-1)], [1, 1]), low=0),
        1,
    ),
}


@pytest.mark.parametrize("scale", [1e-11, 1e-15, 1e-200, np.array([1e-15, 1e-13, 1e-9])], ids=str)
@pytest.mark.parametrize("name", NARROW)
def test_a_part_narrower_than_a_float(name, scale):
    build, sd = NARROW[name]
    law = build(1000.0, scale)
    assert np.all(abs(law.mean() - 1000) <= 1.2 * scale)
    assert law.std() == pytest.approx(sd * scale, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("part", "mean"), [(rv.Gamma(1e40), 1e40), (rv.Weibull(shape=1e20, scale=3), 3)], ids=repr
)
def test_a_narrow_part_with_no_location_warns_of_its_spread(part, mean):
    law = rv.Truncated(part, low=1)
    assert law.mean() == pytest.approx(mean, rel=1e-15)
    with pytest.warns(RuntimeWarning, match="standard deviation is inexact"):
        law.std()


_JOSTLED = np.arange(1000.0) + 0.3 * (np.arange(1000) == 377)
MANY_ATOMS = {
    "light atoms": rv.Mixture([rv.Lomax(shape=1.82, scale=3.33), rv.Geometric(0.8)], [3, 1]),
    "heavy atoms": rv.Mixture([rv.Normal(), rv.Zipf(3.5)], [3, 1]),
    "two counts": rv.Mixture([rv.Normal(), rv.Poisson(1e9), rv.Geometric(1e-6)], [3, 1, 1]),
    "a real lattice": rv.Zipf(3.2) * 0.1 + 0.3,
    "a falling lattice": rv.Geometric(1e-7) / -3,
    "every third integer": rv.Zipf(3.2) * 3,
    "a long falling tail": rv.Zipf(3.5) * -6,
    "two steps": rv.Mixture([rv.Geometric(1e-3) * 2, rv.Geometric(1e-3)], [1, 1]),
    "two offsets": rv.Mixture([rv.Geometric(1e-2) + 0.05, rv.Geometric(1e-2)], [1, 1]),
    "one atom out of step": rv.Empirical(_JOSTLED),
}


@pytest.mark.parametrize("name", MANY_ATOMS)
def test_the_only_draw_has_the_moments_of_its_law(name):
    """Atom by atom, the first few would run out of panels and warn."""
    part = MANY_ATOMS[name]
    law = rv.OrderStatistic(part, 1, 1)
    assert (law.mean(), law.std()) == pytest.approx((part.mean(), part.std()), rel=1e-10)


def test_the_minimum_on_a_long_lattice():
    law, p = rv.OrderStatistic(rv.Geometric(1e-6) / 3, 1, 2), 2e-6 - 1e-12
    assert (law.mean(), law.std()) == pytest.approx(
        (1 / p / 3, math.sqrt(1 - p) / p / 3), rel=1e-10
    )


def test_noisy_tails_still_give_the_mean():
    assert rv.Truncated(rv.Normal(), low=1e5).mean() - 1e5 == pytest.approx(1e-5, rel=1e-5)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sliver_of_hundreds_of_octaves(sign):
    df, x = mpmath.mpf(1e-6), np.array([2, 1e9, 1e12, 1e40, 1e41, 1e299, 1e300])
    with mpmath.workdps(40):
        tails = [mpmath.betainc(df / 2, 0.5, 0, df / (df + mpmath.mpf(t) ** 2)) for t in (1, *x)]
        true = [float(1 - tail / tails[0]) for tail in tails[1:]]
    law = rv.Truncated(rv.StudentT(1e-6), *sorted([sign, sign * math.inf]))
    inner = law.cdf if sign > 0 else law.sf
    assert inner(sign * x) == pytest.approx(true, rel=1e-12, abs=0)
    assert inner(sign * x).tolist() == [inner(sign * t) for t in x]


def test_a_table_of_such_slivers():
    law, levels = rv.Truncated(rv.StudentT(1e-6), low=1), np.linspace(1e-5, 7e-4, 100)
    assert law.cdf(law.sample(100, rng=rv.Replay(levels))) == pytest.approx(levels, abs=1e-10)


@pytest.mark.parametrize(
    "law",
    [
        rv.Binomial(10**15, 1 - 2e-10, method="inversion"),
        rv.Binomial(9 * 10**15, 1 - 1e-9, method="inversion"),
        rv.Poisson(1e15, method="inversion"),
        rv.OrderStatistic(rv.Poisson(1e6) + 10**14, 2, 3),
        rv.Mixture([rv.Poisson(1e6) - 10**15, rv.Poisson(3)], [1, 1], method="inversion"),
    ],
    ids=repr,
)
def test_the_tables_bound_holds_for_huge_counts(law):
    k = law.ppf(np.linspace(0.001, 0.999, 2000))
    steps = law.cdf(k)
    below, above = (law.sample(len(k), rng=rv.Replay(steps + side)) for side in (-1e-10, 1e-10))
    assert np.array_equal(below, k)
    assert np.all(above > k)


def test_faint_noise_gives_no_warning():
    assert rv.Truncated(rv.Normal(), low=1e4).std() == pytest.approx(
        1e-4 * (1 - 3e-8), rel=1e-8, abs=0
    )
