"""What every distribution offers, against the reference."""

import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rvcore as rv
from tests.support.engines import ALL_ONES, forced
from tests.support.reprs import evaluated
from tests.table import CALLS, LAWS, each

# No round numbers, which could fall on a step of a discrete law.
LEVELS = np.array([1.1e-6, 0.0013, 0.053, 0.2503, 0.4999, 0.7507, 0.953, 0.9987])
EXTREME_WORDS = [[0] * 8, [ALL_ONES] * 8, [0, ALL_ONES] * 4, [ALL_ONES, 0] * 4]


@each("law", LAWS)
def test_formulas(law):
    dist, reference = law.build(), law.reference
    density = "pmf" if hasattr(dist, "pmf") else "pdf"
    x = reference.ppf(LEVELS)
    slack = law.rtol * 1e-3 * (x[5] - x[3])
    assert_allclose(dist.ppf(LEVELS), x, law.rtol, slack)
    assert_allclose(dist.isf(LEVELS), reference.isf(LEVELS), law.rtol, slack)
    for name in ("cdf", "sf", density):
        assert_allclose(getattr(dist, name)(x), getattr(reference, name)(x), law.rtol, 1e-15)


@each("law", LAWS)
def test_moments(law):
    dist, reference = law.build(), law.reference
    for name in ("mean", "var", "std"):
        ours = getattr(dist, name)()
        with np.errstate(invalid="ignore"):
            theirs = getattr(reference, name)()
        assert isinstance(ours, float)
        if math.isfinite(theirs):
            assert math.isfinite(ours), (
                f"the {name} is {ours}, and the reference's is {theirs}. If it does diverge, give "
                "this Law row other arguments, and leave these to the Moments row"
            )
            assert ours == pytest.approx(theirs, rel=law.rtol, abs=1e-14)
        else:
            assert not math.isfinite(ours)


@each("law", LAWS)
def test_ends_of_the_support(law):
    dist = law.build()
    low, high = dist.support()
    assert (low, high) == pytest.approx(law.reference.support())
    assert (dist.ppf(0), dist.ppf(1), dist.isf(1), dist.isf(0)) == (low, high, low, high)
    outside = [-math.inf, low - 1 - abs(low), high, math.inf]
    assert_array_equal(dist.cdf(outside), [0, 0, 1, 1])
    assert_array_equal(dist.sf(outside), [1, 1, 0, 0])
    assert dist.cdf(np.zeros((2, 0))).shape == (2, 0)


@each("law", [law for law in LAWS if "inversion" in law.methods])
def test_inversion_takes_one_uniform_to_its_quantile(law):
    dist = law.build("inversion")
    levels = np.concatenate(
        [[0], np.sort(np.append(LEVELS, np.arange(1, 997) / 997)), [1 - 2**-53]]
    )
    bits = rv.Replay(levels)
    values = dist.sample(len(levels), rng=bits)
    assert bits.used == len(levels)
    assert (values[1:] >= values[:-1]).all()
    # Within the tolerance in u, give or take the rounding of the value itself.
    step = 0 if values.dtype.kind == "i" else 4 * np.spacing(np.abs(values))
    just_below = np.nextafter(values - step, -np.inf)
    if values.dtype.kind == "i":
        # Older SciPy interpolates some cdfs between the integers.
        just_below = np.floor(just_below)
    with np.errstate(all="ignore"):
        assert (law.reference.cdf(just_below[1:-1]) <= levels[1:-1] + 1e-10).all()
        assert (law.reference.cdf((values + step)[1:-1]) >= levels[1:-1] - 1e-10).all()


@each("law", LAWS)
def test_extreme_words_stay_in_the_support(law):
    for method in law.methods:
        dist = law.build(method)
        low, high = dist.support()
        for words in EXTREME_WORDS:
            for size, dtype in ((1, None), (4, None), (4, np.float32)):
                values = dist.sample(size, rng=forced(*words), dtype=dtype)
                assert np.isfinite(values).all()
                assert ((values >= low) & (values <= high)).all()


@each("call", CALLS)
def test_extreme_words_stay_in_the_support_of_a_generator_method(call):
    low, high = call.reference.support()
    for words in EXTREME_WORDS:
        for case in call.cases():
            values = case.draw(forced(*words), 4)
            assert np.isfinite(values).all()
            assert ((values >= low) & (values <= high)).all()


@each("call", CALLS)
def test_generator_returns_numpys_types(call):
    old_numpy = np.lib.NumpyVersion(np.__version__) < "2.4.0"
    if old_numpy and call.method == "zipf" and call.arguments[0] < 1.001:
        pytest.skip("NumPy 2.0's own zipf never returns so near 1")
    for size in (None, (), 0, (2, 3)):
        ours = call.draw(np.random.PCG64(1), size)
        theirs = getattr(np.random.default_rng(1), call.method)(*call.arguments, size=size)
        assert type(ours) is type(theirs)
        assert np.shape(ours) == np.shape(theirs)
        assert np.asarray(ours).dtype == np.asarray(theirs).dtype


@each("law", LAWS)
def test_sample_types(law, rng):
    dist = law.build()
    kind = type(dist.ppf(0.5))
    assert kind in (int, float)
    assert type(dist.sample(rng=rng)) is type(dist.bind(rng)()) is kind
    assert dist.sample((2, 3), rng=rng).dtype == {int: np.int64, float: np.float64}[kind]
    assert dist.sample(3, rng=rng, dtype=np.float32).dtype == np.float32


@each("law", LAWS)
def test_value_semantics(law):
    for dist in (law.build(), law.build(law.methods[-1])):
        rebuilt = pickle.loads(pickle.dumps(dist))
        assert rebuilt == dist
        assert hash(rebuilt) == hash(dist)
        assert law.cls(**dist.params) == law.build()
        if "..." not in repr(dist) and "<function" not in repr(dist):
            assert evaluated(repr(dist)) == dist
        with pytest.raises(AttributeError):
            dist.mean = 3
    assert b"rvcore._" not in pickle.dumps(dist)


@each("law", LAWS)
def test_logarithms_median_and_interval(law):
    dist, reference = law.build(), law.reference
    assert isinstance(dist, rv.Univariate)
    x = reference.ppf(LEVELS)
    assert_allclose(np.exp(dist.logcdf(x)), reference.cdf(x), law.rtol, 1e-15)
    assert_allclose(np.exp(dist.logsf(x)), reference.sf(x), law.rtol, 1e-15)
    assert dist.cdf(dist.median()) >= 0.5 - 1e-9
    assert dist.median() <= dist.ppf(0.5 + 1e-9)
    slack = law.rtol * 1e-3 * (x[5] - x[3])
    assert_allclose(dist.interval(0.8941), reference.ppf([0.05295, 0.94705]), law.rtol, slack)
    assert dist.interval(1) == dist.support()
    with pytest.raises(ValueError, match="confidence must be from 0 to 1"):
        dist.interval(95)
