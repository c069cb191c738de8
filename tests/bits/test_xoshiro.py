import copy
import pickle
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import rvcore as rv
from tests.support.child import python
from tests.support.fit import assert_fits

MASK = 2**64 - 1


def rotate(x, left):
    return (x << left | x >> (64 - left)) & MASK


def step(s):
    """xoshiro256++, in place."""
    word = (rotate((s[0] + s[3]) & MASK, 23) + s[0]) & MASK
    shifted = s[1] << 17 & MASK
    s[2] ^= s[0]
    s[3] ^= s[1]
    s[1] ^= s[2]
    s[0] ^= s[3]
    s[2] ^= shifted
    s[3] = rotate(s[3], 45)
    return word


def lanes_of(engine):
    return engine.state["state"]["lanes"]


def test_each_lane_is_a_plain_xoshiro():
    lanes = np.random.SeedSequence(5).generate_state(32, np.uint64).reshape(8, 4).tolist()
    words = rv.Xoshiro256x8(5).random_raw(8 * 500).reshape(500, 8)
    for lane, state in enumerate(lanes):
        assert words[:, lane].tolist() == [step(state) for _ in range(500)]


@pytest.mark.parametrize("used", [0, 1, 7, 8, 63, 64, 65, 1001])
def test_state_depends_only_on_the_words_used(used):
    singly, at_once, restored = (rv.Xoshiro256x8(seed) for seed in (5, 5, 6))
    words = [singly.random_raw() for _ in range(used)]
    assert at_once.random_raw(used).tolist() == words
    assert singly.state == at_once.state
    restored.state = singly.state
    assert_array_equal(restored.random_raw(100), singly.random_raw(100))


def test_jump_is_2_to_the_128_steps():
    """By squaring the step's matrix, which owes nothing to the engine's polynomial."""

    def bits(state):
        return np.array([word >> i & 1 for word in state for i in range(64)], float)

    def stepped(bit):
        state = [(1 << bit) >> shift & MASK for shift in range(0, 256, 64)]
        step(state)
        return bits(state)

    matrix = np.array([stepped(bit) for bit in range(256)])
    for _ in range(128):
        matrix = matrix @ matrix % 2
    engine = rv.Xoshiro256x8(5)
    engine.random_raw(3)
    for before, after in zip(lanes_of(engine), lanes_of(engine.jumped()), strict=True):
        assert_array_equal(bits(before) @ matrix % 2, bits(after))
    assert engine.jumped(3).state == engine.jumped().jumped(2).state


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_draw_and_spawn_alike(clone):
    rng = rv.default_rng(5)
    rng.normal(size=13)
    rng.spawn(2)
    other = clone(rng)
    assert type(other) is rv.Generator
    assert_array_equal(other.random(99), rng.random(99))
    child, twin = rng.spawn(1)[0], other.spawn(1)[0]
    assert type(child) is rv.Generator
    assert child.random() == twin.random()


def with_lanes(lanes):
    return rv.Xoshiro256x8(1).state | {"state": {"lanes": lanes}}


@pytest.mark.parametrize(
    ("state", "error", "cause"),
    [
        ([1, 2], TypeError, "dict"),
        (np.random.PCG64(1).state, ValueError, "PCG64"),
        (rv.Xoshiro256x8(1).state | {"version": 2}, ValueError, "version 2"),
        (rv.Xoshiro256x8(1).state | {"state": None}, ValueError, "corrupt"),
        (with_lanes([[1, 2, 3, 4]] * 7), ValueError, "corrupt"),
        (with_lanes([[1, 2, 3, 4]] * 7 + [[0, 0, 0, 0]]), ValueError, "corrupt"),
        (with_lanes([[1, 2, 3, -4]] * 8), ValueError, "corrupt"),
        (with_lanes([[1, 2, 3, 4.0]] * 8), ValueError, "corrupt"),
    ],
)
def test_a_bad_state_leaves_the_engine_as_it_was(state, error, cause):
    engine = rv.Xoshiro256x8(5)
    with pytest.raises(error, match=cause):
        engine.state = state
    assert engine.state == rv.Xoshiro256x8(5).state


def test_numpy_draws_from_the_engine(seed):
    theirs = np.random.Generator(rv.Xoshiro256x8(seed))
    assert_array_equal(theirs.random(99), rv.default_rng(seed).random(99))
    assert_fits(theirs.normal(size=100_000), stats.norm())
    assert_fits(theirs.integers(0, 100, 100_000, np.uint32).astype(int), stats.randint(0, 100))
    assert pickle.loads(pickle.dumps(theirs)).random() == theirs.random()


@pytest.mark.parametrize("n", [0, 1, 7, 8, 9, 64, 1001, 123_456])
def test_advance_skips_words(n):
    engine, words = rv.Xoshiro256x8(5), rv.Xoshiro256x8(5).random_raw(n + 23)
    engine.random_raw(3)
    assert engine.advance(n) is engine
    assert_array_equal(engine.random_raw(20), words[n + 3 :])
    assert engine.advance(-n - 23).state == rv.Xoshiro256x8(5).state


@pytest.mark.parametrize("jumps", [1, 50_001, 2**130 + 3, -2])
def test_a_jump_is_an_advance(jumps):
    jumped = rv.Xoshiro256x8(5).jumped(jumps)
    assert jumped.state == rv.Xoshiro256x8(5).advance(8 * jumps * 2**128).state
    assert jumped.jumped(-jumps).state == rv.Xoshiro256x8(5).state


def test_a_jumped_engine_seeds_its_children_by_its_lanes():
    engine = rv.Xoshiro256x8(5)
    for lanes in (lanes_of(engine), [[1, 0, 2**32, 2**32 - 1]] * 8):
        engine.state = with_lanes(lanes)
        seeded = rv.Xoshiro256x8([word for lane in lanes for word in lane])
        assert engine.jumped(0).spawn(1)[0].state == seeded.spawn(1)[0].state


@pytest.mark.parametrize("pool_size", [4, 7])
def test_seeding_is_the_seed_sequences_own(pool_size):
    sequence = np.random.SeedSequence(2**100, spawn_key=(3,), pool_size=pool_size)
    expected = sequence.generate_state(32, np.uint64).reshape(8, 4).tolist()
    assert lanes_of(rv.Xoshiro256x8(sequence)) == expected


def test_numpys_protocols():
    engine, other = rv.Xoshiro256x8(5), rv.Xoshiro256x8(6)
    rng = rv.Generator(other)
    other.__setstate__(engine.__getstate__())
    assert other.seed_seq.entropy == 5
    assert rng.random() == rv.default_rng(5).random()
    assert np.random.BitGenerator.lock.__get__(other) is other.lock
    with other.lock:
        assert rng.bit_generator.lock.locked()
    assert getattr(np.random, engine.state["bit_generator"]) is rv.Xoshiro256x8


def test_a_worker_of_pymc_finds_the_engine_from_its_state_alone(monkeypatch):
    engine = rv.Xoshiro256x8(5)
    assert type(engine.state["bit_generator"]) is str
    monkeypatch.setitem(sys.modules, "pymc", None)
    worker = (
        "import pickle, numpy as np\n"
        f"state = pickle.loads({pickle.dumps(engine.state)!r})\n"
        "engine = getattr(np.random, state['bit_generator'])()\n"
        "engine.state = state\n"
        "print(engine.random_raw())"
    )
    assert int(python("-c", worker).stdout) == engine.random_raw()
