"""Laws with a parameter for each element, against the same laws built one element at a time."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv
from tests.support.fit import assert_fits
from tests.support.memory import with_peak
from tests.support.named import assert_each_has
from tests.support.rows import Elements
from tests.table import MAKERS

each_law = pytest.mark.parametrize("name", MAKERS)
FEW = np.geomspace(0.1, 1000, 13)


def one_by_one(name, ask, **keywords):
    return [ask(MAKERS[name](a, **keywords), i) for i, a in enumerate(FEW.tolist())]


def test_every_named_law_is_tried():
    assert_each_has(Elements, lambda row: type(row.make(1.0)))


@each_law
@pytest.mark.parametrize("method", ["auto", "inversion"])
def test_draws_fit_through_their_own_cdf(name, method, rng):
    law = MAKERS[name](10 ** rng.uniform(-1, 3, 20_000), method=method)
    x = law.sample(rng=rng)
    assert x.shape == law.batch_shape == (20_000,)
    # An atom, or the rounding of a value, is spread evenly over its step of the cdf.
    under = law.cdf(np.nextafter(x.astype(float), -np.inf))
    assert_fits(under + rng.random(len(x)) * (law.cdf(x) - under), stats.uniform())


@each_law
def test_inversion_gives_the_scalar_quantiles(name, rng):
    u, law = rng.random(len(FEW)), MAKERS[name](FEW, method="inversion")
    wanted = one_by_one(name, lambda one, i: one.ppf(u[i]))
    assert_allclose(law.sample(rng=rv.Replay(u)), wanted, rtol=1e-9)
    assert_allclose(law.ppf(u), wanted, rtol=1e-9)


@each_law
def test_formulas_are_the_scalar_ones(name):
    law = MAKERS[name](FEW)
    x = law.ppf(0.3)
    for function in ("cdf", "logsf", "logpdf", "logpmf"):
        if hasattr(law, function):
            wanted = one_by_one(name, lambda one, i, f=function: getattr(one, f)(x[i]))
            assert_allclose(getattr(law, function)(x), wanted, rtol=1e-9, atol=1e-13)
    for moment in ("mean", "var", "std", "support"):
        wanted = one_by_one(name, lambda one, i, m=moment: getattr(one, m)())
        assert_allclose(np.transpose(getattr(law, moment)()), wanted, rtol=1e-8, atol=1e-13)


@each_law
def test_a_law_owns_its_arrays_and_can_be_stored(name):
    given = FEW.copy()
    law = MAKERS[name](given)
    given[0] = 5
    assert law != MAKERS[name](given)
    for copy in (MAKERS[name](FEW), pickle.loads(pickle.dumps(law)), rv.from_dict(law.to_dict())):
        assert copy == law
        assert (hash(copy), repr(copy)) == (hash(law), repr(law))
        assert_array_equal(copy.sample(rng=1), law.sample(rng=1))


def test_size_is_the_whole_shape():
    law = rv.Normal([[0], [100]], [1, 2, 3])
    assert law.batch_shape == (2, 3)
    assert rv.Normal().batch_shape == ()
    assert_array_equal(law.sample((5, 2, 3), rng=1) > 50, np.broadcast_to([[0], [1]], (5, 2, 3)))
    with pytest.raises(ValueError, match="shape"):
        law.sample(5)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: rv.Gamma([1, 2, -3]), ValueError, r"shape\[2\]"),
        (lambda: rv.Uniform([0, 5], [1, 2]), ValueError, r"\[1\]"),
        (lambda: rv.Normal([1, 2], [1, 2, 3]), ValueError, "broadcast"),
        (lambda: rv.Discrete([[1, 2], [0, 0]]), ValueError, r"\[1"),
        (lambda: rv.Truncated(rv.Beta(2, 2), [0, 3], 4), ValueError, r"\[1\]"),
        (lambda: rv.Normal([1, 2], method="polar"), ValueError, "method"),
        (lambda: rv.Queue(rv.Gamma([1, 2]), rv.Gamma(1)), (TypeError, ValueError), "each element"),
    ],
)
def test_refusals(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize("method", ["auto", "inversion"])
def test_memory_is_the_copies_the_output_and_a_constant(method):
    low = np.linspace(-2, 2, 10**7)
    values, peak = with_peak(lambda: rv.Uniform(low, 3, method=method).sample(rng=1))
    assert peak < 2 * values.nbytes + 15e6
