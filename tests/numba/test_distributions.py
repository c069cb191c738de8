"""Distributions as arguments of Numba code. tests/crossing tries every kind."""

from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError
from numba.experimental import jitclass
from numpy.testing import assert_array_equal

import rvcore as rv

LUCK = rv.Streams(7).keyed("agents")


@numba.njit(parallel=True)
def for_each_key(law, luck, n):
    out = np.empty((n, 2), np.array(luck.sample(law, 0)).dtype)
    for i in numba.prange(n):
        out[i, 0] = law.sample(rng=luck.generator(i))
        out[i, 1] = luck.sample(law, i, step=2)
    return out


@pytest.mark.parametrize(
    "law",
    [
        rv.Gamma(0.3),
        rv.Truncated(rv.Normal(), low=2),
        rv.Truncated(rv.Gamma(2), high=1),
        rv.InverseTransform(lambda u: u**3),
        rv.Poisson(30),
        rv.Truncated(rv.Poisson(3), 1, 5),
        rv.Truncated(rv.Discrete([1, 2, 3]), low=1),
        rv.Truncated(rv.Bernoulli(0.3), high=1),
        rv.Bernoulli(0.3),
        rv.Discrete([1, 0, 2, 5], values=[2**62 + 1, 4, -3, 0]),
        rv.DiscreteUniform(2**62, 2**62 + 9),
    ],
    ids=lambda law: type(law).__name__,
)
def test_threads_share_a_distribution(law):
    assert_array_equal(
        for_each_key(law, LUCK, 400), for_each_key.py_func(law, LUCK, 400), strict=True
    )


def test_errors_are_pythons():
    def function(x):
        if armed:
            raise error
        return x

    armed, error = False, KeyError()
    law = rv.Transformed(rv.Normal(), function)
    armed = True
    with pytest.raises(KeyError) as raised:
        numba.njit(lambda law, luck: law.sample(rng=luck.generator(1)))(law, LUCK)
    assert raised.value is error
    with pytest.raises(TypeError, match="must have a distribution function"):
        for_each_key(rv.Stable(1.5), LUCK, 4)
    with pytest.raises(ValueError, match="does not fit in int64"):
        for_each_key(rv.Poisson(30) * 2**62, LUCK, 4)


def test_it_draws_from_the_modules_state_and_can_be_a_field():
    @jitclass([("law", numba.typeof(rv.Normal()))])
    class Model:
        def __init__(self, law):
            self.law = law

        def run(self):
            rv.random.seed(3)
            return self.law.sample((2, 3), rng=rv.random)

    law = rv.Gamma(2)
    assert Model(law).law is law
    assert_array_equal(Model(law).run(), law.sample((2, 3), rng=rv.RandomState(3)))


def test_refusals():
    law = rv.Normal()
    with pytest.raises(NumbaError, match="rng must be an rvcore Generator"):
        numba.njit(lambda law: law.sample())(law)
    with pytest.raises(NumbaError, match="rng must be an rvcore Generator"):
        numba.njit(lambda law, rng: law.sample(rng=rng))(law, np.random.default_rng(1))
    with pytest.raises(NumbaError, match="as an argument"):
        numba.njit(lambda rng: law.sample(rng=rng))(rv.default_rng(1))
    with pytest.raises(NumbaError, match="a parameter for each element"):
        for_each_key(rv.Normal([1, 2]), LUCK, 4)


@numba.njit(nogil=True)
def urn(weights, rng, n):
    drawn = np.empty(n, np.int64)
    for i in range(n):
        drawn[i] = weights.sample(rng=rng)
        weights[drawn[i]] += 1
        weights[-1] = rng.random()
        if i % 50 == 0:
            weights.append(weights.total / len(weights))
    return drawn


def test_changing_weights():
    weights, twin = rv.DynamicDiscrete([1, 0, 3]), rv.DynamicDiscrete([1, 0, 3])
    assert weights.pmf(0) == 0.25
    assert_array_equal(
        urn(weights, rv.default_rng(1), 999), urn.py_func(twin, rv.default_rng(1), 999)
    )
    assert weights == twin
    assert weights.pmf(0) == twin.pmf(0)


@numba.njit
def put(weights, i, weight):
    weights[i] = weight


@pytest.mark.parametrize(("i", "weight"), [(3, 1.0), (-4, 1.0), (0, -1.0), (0, np.nan), (0, 1e308)])
def test_a_bad_weight_raises_as_in_python_and_changes_nothing(i, weight):
    weights = rv.DynamicDiscrete([1, 1e308, 3])
    with pytest.raises((ValueError, IndexError)) as expected:
        put.py_func(weights, i, weight)
    with pytest.raises(expected.type) as found:
        put(weights, i, weight)
    assert str(found.value) == str(expected.value)
    assert list(weights) == [1, 1e308, 3]


def test_no_weight_is_no_draw():
    with pytest.raises(ValueError, match="positive entry"):
        urn(rv.DynamicDiscrete([0, 0]), rv.default_rng(1), 1)


def test_threads_keep_the_tree_whole():
    weights = rv.DynamicDiscrete([1, 2, 3])
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda seed: urn(weights, rv.default_rng(seed), 20_000), range(4)))
    assert len(weights) == 3 + 4 * 400
    assert weights.total == rv.DynamicDiscrete(weights.weights).total
