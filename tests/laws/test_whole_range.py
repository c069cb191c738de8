"""No parameters give a hang, a NaN or a value outside the support."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rvcore as rv
from tests.table import LAWS, SEARCHES, each

DRAWS = 20


def assert_within(values, low, high):
    assert ((values >= low) & (values <= high)).all()


def has_no_mean(dist):
    """Both its tails are too heavy."""
    params = dist.params
    if isinstance(dist, rv.Stable):
        return params["alpha"] <= 1 and abs(params["beta"]) < 1
    return isinstance(dist, rv.Cauchy) or (isinstance(dist, rv.StudentT) and params["df"] <= 1)


def assert_moments(dist):
    moments = mean, var, std = dist.mean(), dist.var(), dist.std()
    assert all(type(each) is float for each in moments)
    if has_no_mean(dist):
        assert np.isnan(moments).all()
        return
    low, high = map(float, dist.support())
    assert low <= mean <= high or mean in (pytest.approx(low), pytest.approx(high))
    assert std >= 0
    assert var == pytest.approx(std * std, rel=1e-12, abs=1e-300)


@each("search", [search for search in SEARCHES if isinstance(search.target, type)])
def test_class(search, rng):
    built = []

    def draw(arguments, method):
        try:
            dist = search.target(**arguments, method=method)
        except ValueError:
            return None
        built.append(method)
        values = np.append(dist.sample(DRAWS, rng=rng), dist.sample(rng=rng))
        assert np.isfinite(values).all()
        assert_within(values, *dist.support())
        return dist, values

    @settings(max_examples=40 * len(search.target.methods))
    @given(st.fixed_dictionaries(search.strategies), st.sampled_from(search.target.methods))
    def check(arguments, method):
        draw(arguments, method)
        # The formulas do not depend on the method, and ppf builds a table.
        if (default := draw(arguments, "auto")) and method == search.target.methods[0]:
            dist, values = default
            if dist._has_cdf:
                assert_within(dist.cdf(values), 0, 1)
                assert_within(dist.ppf([0.001, 0.5, 0.999]), *dist.support())
            assert_moments(dist)

    check()
    assert built.count("auto") >= 10


@each("search", [search for search in SEARCHES if isinstance(search.target, str)])
def test_generator_method(search, rng):
    """As in NumPy, a value too large for a float is infinite."""
    accepted = []

    @given(st.fixed_dictionaries(search.strategies))
    def check(arguments):
        arrays = {name: np.full(DRAWS, value) for name, value in arguments.items()}
        for given_as in (arguments, arrays):
            with contextlib.suppress(ValueError, OverflowError):
                accepted.append(getattr(rng, search.target)(**given_as, size=DRAWS))
                assert_within(accepted[-1], search.low, search.high)

    check()
    assert len(accepted) >= 10


def test_every_class_is_searched():
    """Those whose parameters are numbers, that is."""
    classes = {law.cls for law in LAWS}
    others = {law.cls for law in LAWS if not all(map(np.isscalar, law.arguments.values()))}
    assert classes - others <= {search.target for search in SEARCHES}
