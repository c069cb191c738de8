"""Draws by key: what they depend on, and that they are uniform and independent."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv
from rvcore._driver.routine import run
from tests.support.fit import assert_counts, assert_fits, assert_near
from tests.support.memory import with_peak

N = 100_000
KEYS = {"counting": np.arange(N), "high bits": np.arange(N) << 46}
LOW = 2**32 - 1


def philox(counter, key):
    """Philox4x32-10, from the paper's description."""
    (a, b, c, d), (k, m) = counter, key
    for _ in range(10):
        (p, q), (r, s) = divmod(a * 0xD2511F53, 2**32), divmod(c * 0xCD9E8D57, 2**32)
        a, b, c, d = r ^ b ^ k, s, p ^ d ^ m, q
        k, m = (k + 0x9E3779B9) & LOW, (m + 0xBB67AE85) & LOW
    return a, b, c, d


def test_the_reference_gives_the_published_answers():
    assert philox([0] * 4, [0] * 2) == (0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8)
    assert philox([LOW] * 4, [LOW] * 2) == (0x408F276D, 0x41C83B0E, 0xA20BC7C6, 0x6D5451FD)


def test_the_generator_is_philox(rng):
    first, second = rng.integers(-(2**63), 2**63 - 1, (2, 43))
    secret, found = rng.integers(-(2**63), 2**63 - 1, 3), np.empty(43)
    run("keyed_uniforms", first, second, True, secret, False, found, 43)

    def words(value):
        return [int(value) & LOW, int(value) >> 32 & LOW]

    for x, y, u in zip(first ^ secret[1], second ^ secret[2], found, strict=True):
        top, rest, *_ = philox(words(x) + words(y), words(secret[0]))
        assert u == ((top << 20 | rest >> 12) + 0.5) / 2**52


def assert_independent_uniforms(u, v):
    assert_fits(u, stats.uniform())
    assert_near(np.mean((u - 0.5) * (v - 0.5)) * 12, 0, len(u) ** -0.5)
    cells = (16 * u).astype(int) * 16 + (16 * v).astype(int)
    assert_counts(np.bincount(cells, minlength=256), np.full(256, 1 / 256))


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize("along", ["keys", "steps", "names", "replications", "pairs"])
def test_neighbours_are_independent(kind, along, seed):
    keys, streams = KEYS[kind], rv.Streams(seed)
    u = streams.keyed("a").random(keys)
    if along == "keys":
        u, v = u[::2], u[1::2]
    elif along == "pairs":
        u, v = (streams.keyed("a").random(pair) for pair in ((keys, -1), (-1, keys)))
    else:
        other = rv.Streams(seed, replication=int(along == "replications"))
        v = other.keyed("b" if along == "names" else "a").random(keys, step=int(along == "steps"))
    assert_independent_uniforms(u, v)


@pytest.mark.parametrize("key", [0, 2**62])
def test_one_key_through_time(key, seed):
    u = rv.Streams(seed).keyed("a").random(key, step=np.arange(N))
    assert_independent_uniforms(u[::2], u[1::2])


def test_long_and_negative_steps_give_the_values_of_release_0_2_0():
    released = {
        -1: (0.2925875917543018, 0.4762836932999205),
        -(10**9): (0.10845818889800529, 0.5574956140375719),
        10**15: (0.23038724792871024, 0.10077173480658697),
        10**18: (0.4468995561275225, 0.37724582395711737),
        2**63 - 1: (0.5009228052656701, 0.6163678636965922),
        -(2**63): (0.22337556849506857, 0.44325409617526124),
    }
    luck = rv.Streams(7).keyed("a")
    for key, expected in zip([5, (5, -6)], zip(*released.values(), strict=True), strict=True):
        assert tuple(luck.random(key, list(released))) == expected
        assert tuple(luck.random(key, step) for step in released) == expected
        assert tuple(luck.random(key, np.array(step)) for step in released) == expected


@pytest.mark.parametrize("antithetic", [False, True])
def test_an_array_of_steps_equals_one_call_for_each(antithetic, seed, rng):
    luck = rv.Streams(seed, antithetic=antithetic).keyed("a")
    # Steps of every length, and some that share a place in the cache of recent ones.
    steps = [sign * 10**power for power in range(19) for sign in (1, -1)] + [0, 128, 64, 0, 128]
    ids = rng.integers(-(2**63), 2**63 - 1, (3, 1))
    for keyed in (lambda key: key, lambda key: (9, key)):
        expected = np.hstack([luck.random(keyed(ids), step) for step in steps])
        assert_array_equal(luck.random(keyed(ids), steps), expected)
        assert [luck.random(keyed(ids[0, 0]), step) for step in steps] == expected[0].tolist()
        for law in rv.Gamma(2.5), rv.Poisson([[1], [20], [300]]):
            expected = np.hstack([luck.sample(law, keyed(ids), step) for step in steps])
            assert_array_equal(luck.sample(law, keyed(ids), steps), expected)


def test_steps_of_any_type_and_layout(seed):
    luck, steps = rv.Streams(seed).keyed("a"), np.arange(20_000).reshape(100, 200)
    expected = luck.random(3, steps)
    for kind in np.int16, np.uint64, ">i8":
        assert_array_equal(luck.random(3, steps.astype(kind).T), expected.T)
    assert_array_equal(luck.sample(rv.Uniform(), 3, steps), expected)
    assert luck.random(3, []).shape == luck.sample(rv.Gamma(2), 3, []).shape == (0,)


@pytest.mark.parametrize(
    "make",
    [
        rv.Gamma,
        rv.Poisson,
        lambda a: rv.Beta(a, 3),
        lambda a: rv.Binomial(500, a / (1 + a)),
        lambda a: rv.Truncated(rv.Weibull(shape=2, scale=a), low=1),
        lambda a: rv.Discrete(np.stack([a, 1 / a], axis=-1), ["S", "I"]),
    ],
)
def test_an_agent_does_not_depend_on_the_others(make, seed, rng):
    stream, ids = rv.Streams(seed).keyed("a"), rng.integers(-(2**63), 2**63 - 1, 3000)
    own = 10 ** rng.uniform(-2, 3, len(ids))
    everyone = stream.sample(make(own), ids, step=4)
    for kept in (rng.permutation(len(ids))[:777], [5], slice(None, None, -1)):
        assert_array_equal(stream.sample(make(own[kept]), ids[kept], step=4), everyone[kept])
    own[0] *= 1000
    assert_array_equal(stream.sample(make(own), ids, step=4)[1:], everyone[1:])


def test_draws_are_quantiles_at_the_uniforms(seed):
    stream, ids = rv.Streams(seed).keyed("a"), np.arange(600).reshape(200, 3)
    u = stream.random(ids)
    assert_allclose(stream.sample(rv.Gamma([1, 20, 300]), ids), stats.gamma.ppf(u, [1, 20, 300]))
    assert_array_equal(stream.sample(rv.Poisson(9), ids), stats.poisson.ppf(u, 9))
    assert_array_equal(rv.Streams(seed, antithetic=True).keyed("a").random(ids), 1 - u)
    assert_array_equal(pickle.loads(pickle.dumps(stream)).random(ids.T.astype(np.int16)), u.T)
    assert stream.random(4) == u[1, 1]
    assert stream.sample(rv.Normal(), []).shape == (0,)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda s: s.random([1.5]), TypeError, "integers"),
        (lambda s: s.random([True]), TypeError, "flatnonzero"),
        (lambda s: s.random(np.array([2**63], np.uint64)), ValueError, "at most"),
        (lambda s: s.random((1, 2, 3)), ValueError, "pair"),
        (lambda s: s.random(([1, 2], [1, 2, 3])), ValueError, "broadcast"),
        (lambda s: s.random(1, step=0.5), (TypeError, ValueError), "step"),
        (lambda s: s.random(1, step=[0.5]), TypeError, "step"),
        (lambda s: s.random(1, step=[True]), TypeError, "step"),
        (lambda s: s.random(1, step=2**63), ValueError, "step"),
        (lambda s: s.random(1, step=np.array([2**63], np.uint64)), ValueError, "step"),
        (lambda s: s.random(1, step=np.ma.array([1, 2], mask=[0, 1])), ValueError, "step"),
        (lambda s: s.random([1, 2], step=[1, 2, 3]), ValueError, "step"),
        (lambda s: s.sample(rv.Gamma([1, 2]), [1, 2, 3]), ValueError, "shape"),
        (lambda s: s.sample(rv.Dirichlet([1, 2]), 1), TypeError, "dist"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call(rv.Streams(1).keyed("a"))


def test_memory_is_the_output_and_a_constant():
    ids = np.arange(10**7, dtype=np.int32)
    law = rv.Lognormal(mu=0, sigma=np.linspace(1, 2, len(ids)))
    values, peak = with_peak(rv.Streams(1).keyed("a").sample, law, ids)
    assert peak < values.nbytes + 8e6


@pytest.mark.parametrize("lam", [3, [3]])
@pytest.mark.parametrize(
    "make",
    [
        lambda x: x * 2**62,
        lambda x: x * -(2**62),
        lambda x: x + (2**63 - 3),
        lambda x: rv.Mixture([x, rv.Poisson(3) + (2**63 - 3)], [1, 1]),
    ],
)
def test_an_integer_beyond_int64_raises_as_in_sample(make, lam):
    law = make(rv.Poisson(lam))
    with pytest.raises(ValueError, match="does not fit in int64"):
        law.sample(50, rng=1)
    with pytest.raises(ValueError, match=r"does not fit in int64|needs integers within 2\*\*53"):
        rv.Streams(1).keyed("x").sample(law, np.arange(50))


def test_only_the_keys_that_overflow_raise():
    luck, law = rv.Streams(1).keyed("x"), rv.Poisson(3) * 2**62 + 1
    counts = luck.sample(rv.Poisson(3), np.arange(50))
    keys = np.flatnonzero(counts < 2)
    assert luck.sample(law, keys).tolist() == (counts[keys] * 2**62 + 1).tolist() != []
    assert luck.sample(law, keys[:0]).dtype == np.int64


@pytest.mark.parametrize("a", [1.2, [1.2]])
def test_a_tail_that_sample_cuts_at_int64_is_cut_there(a):
    luck = rv.Streams(1).keyed("x")
    keys = np.argsort(luck.random(np.arange(10**5)))[-3:]
    assert luck.sample(rv.Zipf(a), keys).tolist() == 3 * [2**63 - 1]
