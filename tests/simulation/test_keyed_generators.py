"""A generator for each key: how its words are derived, and that they are independent."""

import copy
import hashlib
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import rvcore as rv
from tests.simulation.test_keyed import LOW, assert_independent_uniforms, philox
from tests.support.fit import assert_fits, assert_near
from tools.long_check.keyed import Walk, uniforms

WORD, LEAST, MOST = 2**64 - 1, -(2**63), 2**63 - 1
# Shifted by HIGH, a count up to N reaches the sign bit.
N, HIGH = 2**14, 50
SECRET = hashlib.sha256(b"any secret").digest()


def block(low, high, key):
    a, b, c, d = philox(
        [low & LOW, low >> 32 & LOW, high & LOW, high >> 32 & LOW], [key & LOW, key >> 32 & LOW]
    )
    return a << 32 | b, c << 32 | d


def rotated(x, left):
    return (x << left | x >> 64 - left) & WORD


def xoshiro(a, b, c, d):
    while True:
        yield rotated(a + d & WORD, 23) + a & WORD
        a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17 & WORD, rotated(b ^ d, 45)


def derived_words(key, step, count):
    secret = np.frombuffer(SECRET, "<u8").tolist()
    first, second, parts = (*key, 2) if isinstance(key, tuple) else (key, 0, 1)
    low, high = block(first, second, secret[0])
    blocks = [
        block(low ^ secret[2], high ^ secret[3] ^ 16 * parts + j, secret[1] ^ step)
        for j in range(16)
    ]
    lanes = [
        xoshiro(blocks[j][0], blocks[j + 8][0], blocks[j][1], blocks[j + 8][1]) for j in range(8)
    ]
    return [next(lanes[i % 8]) for i in range(count)]


@pytest.mark.parametrize("key", [0, 1, -1, 2**32, LEAST, MOST, (0, 0), (1, -2), (MOST, LEAST)])
def test_the_derivation(key):
    for step in (0, 1, -1, 2**32, LEAST, MOST):
        engine = rv.KeyedStream(SECRET, False).generator(key, step).bit_generator
        found = [engine.random_raw() for _ in range(10)] + engine.random_raw(140).tolist()
        assert found == derived_words(key, step, 150)


@pytest.mark.parametrize(
    ("along", "key", "step"),
    [("key", -1, 0), ("step", 0, -1), ("first", (-1, 0), 0), ("second and step", (0, -1), -1)],
)
def test_a_walk_gives_pythons_words(along, key, step, seed):
    luck = rv.Streams(seed).keyed("a")
    [*_, found] = Walk(along, HIGH, skipped=3, taken=70).words(luck, 2**64 - 2, 2**64)
    assert_array_equal(found, luck.generator(key, step).bit_generator.random_raw(73)[3:])


def assert_uncorrelated(u, v):
    """Each column of one with each of the other."""
    assert_near(12 * (u - 0.5).T @ (v - 0.5) / len(u), 0, len(u) ** -0.5)


@pytest.mark.parametrize("shift", [0, HIGH])
@pytest.mark.parametrize(
    "along", ["key", "step", "key and step", "first", "second", "first and second"]
)
@pytest.mark.parametrize("skipped", [0, 8, 1000])
def test_neighbours_are_independent(along, shift, skipped, seed):
    words = Walk(along, shift, skipped, 8).words(rv.Streams(seed).keyed("a"), 0, N)
    assert np.diff(np.sort(words, axis=None)).all()
    u, lowest_bits = uniforms(words), uniforms(words << 60 | words >> 4)
    assert_fits(u[:, 0], stats.uniform())
    for each in u, lowest_bits:
        assert_independent_uniforms(each[::2].ravel(), each[1::2].ravel())
    for lag in (1, 2, 16, N // 2):
        assert_uncorrelated(u[lag:], u[:-lag])


def test_one_generators_words_are_independent(seed):
    u = uniforms(Walk("key", taken=24).words(rv.Streams(seed).keyed("a"), 0, N))
    correlations = np.corrcoef(u.T)[np.triu_indices(24, 1)]
    assert_near(correlations, 0, N**-0.5)
    for later in (1, 8):
        assert_independent_uniforms(u[:, 0], u[:, later])


@pytest.mark.parametrize("place", ["key", "step", "second"])
def test_each_bit_of_a_key_flips_half_of_each_bit(place, seed):
    flips = np.zeros((64, 64))
    for name in range(32):
        luck = rv.Streams(seed).keyed(name)
        pairs = np.array([Walk(place, bit, taken=8).words(luck, 0, 2) for bit in range(64)])
        changed = (pairs[:, 0] ^ pairs[:, 1])[..., None] >> np.arange(64, dtype=np.uint64) & 1
        flips += changed.sum(axis=1)
    assert_near(flips, 128, 8)


@pytest.mark.parametrize("other", ["step", "first", "second", "name", "replication", "seed"])
def test_other_ways_to_give_the_same_number_are_independent(other, seed):
    streams = rv.Streams(seed + (other == "seed"), replication=int(other == "replication"))
    walk = Walk(other if other in ("step", "first", "second") else "key", taken=8)
    u = uniforms(Walk("key", taken=8).words(rv.Streams(seed).keyed("a"), 1, N))
    v = uniforms(walk.words(streams.keyed("b" if other == "name" else "a"), 1, N))
    assert_uncorrelated(u, v)
    assert_independent_uniforms(u[:, 0], v[:, 0])


@pytest.mark.parametrize("along", ["key", "step", "second"])
def test_independent_of_random_at_the_same_key(along, seed):
    luck, count = rv.Streams(seed).keyed("a"), np.arange(N)
    u = luck.random(*{"key": (count, 0), "step": (0, count), "second": ((0, count), 0)}[along])
    v = uniforms(Walk(along, taken=16).words(luck, 0, N))
    assert_uncorrelated(u[:, None], v)
    assert_independent_uniforms(u, v[:, 0])


def relatives(rng):
    return [
        pickle.loads(pickle.dumps(rng)),
        copy.deepcopy(rng),
        *rng.spawn(2),
        rv.Generator(rng.bit_generator.jumped()),
        rng,
    ]


@pytest.mark.parametrize("key", [7, (7, -1)])
def test_antithetic_mirrors_it_and_its_relatives(key, seed):
    plain, mirrored = (
        relatives(rv.Streams(seed, antithetic=flag).keyed("a").generator(key, 3))
        for flag in (False, True)
    )
    for one, other in zip(plain, mirrored, strict=True):
        assert abs(one.random() + other.random() - 1) <= 2**-53
        assert np.abs(one.random(200) + other.random(200) - 1).max() <= 2**-53


@pytest.mark.parametrize("used", [0, 1, 7, 8, 9, 100])
def test_a_pickle_and_a_state_go_on_from_where_it_was(used, seed):
    rng, restored = rv.Streams(seed).keyed("a").generator(7), rv.default_rng(0)
    assert type(rng) is rv.Generator
    for _ in range(used):
        rng.random()
    unpickled = pickle.loads(pickle.dumps(rng))
    restored.bit_generator.state = rng.bit_generator.state
    assert rng.random(99).tolist() == unpickled.random(99).tolist() == restored.random(99).tolist()
    assert rng.spawn(1)[0].random() == unpickled.spawn(1)[0].random()


def test_children_depend_on_the_key_and_the_step(seed):
    def first_values(name):
        luck = rv.Streams(seed).keyed(name)
        keys = 0, 1, -1, 2**32, (0, 0), (0, 1), (1, 0)
        parents = [luck.generator(key, step) for key in keys for step in (0, 1, 2**32)]
        return [rng.random() for parent in parents for rng in (parent, *parent.spawn(2))]

    assert first_values("a") == first_values("a")
    assert len({*first_values("a"), *first_values("b")}) == 2 * 7 * 3 * 3


def test_numpys_integers_are_the_same_keys(seed):
    luck = rv.Streams(seed).keyed("a")
    assert luck.generator(np.int8(-3), np.uint64(5)).random() == luck.generator(-3, 5).random()
    assert luck.generator((np.uint8(3), np.int32(-4))).random() == luck.generator((3, -4)).random()


@pytest.mark.parametrize(
    "bad",
    [1.5, "7", None, [1, 2], np.arange(1), 2**63, LEAST - 1, np.uint64(2**63), np.nan],
    ids=repr,
)
def test_bad_keys_and_steps(bad):
    luck = rv.Streams(1).keyed("a")
    for key in bad, (bad, 1), (1, bad):
        with pytest.raises((TypeError, ValueError), match="key"):
            luck.generator(key)
    with pytest.raises((TypeError, ValueError), match="step"):
        luck.generator(1, bad)


@pytest.mark.parametrize("key", [(), (1,), (1, 2, 3), ((1, 2), 3)])
def test_a_tuple_must_be_a_pair(key):
    with pytest.raises((TypeError, ValueError), match="pair"):
        rv.Streams(1).keyed("a").generator(key)
