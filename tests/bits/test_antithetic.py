"""Whatever is made from an antithetic generator mirrors what is made from the ordinary one."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv

Engine = rv.Xoshiro256x8


def pickled(thing):
    data = pickle.dumps(thing)
    assert b"rvcore._" not in data
    return pickle.loads(data)


def given_state(engine, seed=7):
    other = Engine(seed)
    other.state = engine.state
    return other


def given_legacy_state(engine):
    other = rv.RandomState(7)
    other.set_state(rv.RandomState(engine).get_state())
    return other._bit_generator


def given_state_and_seed(engine):
    other = Engine.__new__(Engine)
    other.__setstate__((engine.state, np.random.SeedSequence(7)))
    return other


def after_its_copy_spawned(engine):
    copy.copy(engine).spawn(2)
    return engine


def as_hosts_spawn(engine):
    return type(engine)(engine._seed_seq.spawn(2)[1])


def as_a_root(engine):
    return rv.Streams(engine.seed_seq)["y"].bit_generator


WAYS = [
    copy.copy,
    copy.deepcopy,
    pickled,
    given_state,
    given_legacy_state,
    given_state_and_seed,
    after_its_copy_spawned,
    as_hosts_spawn,
    as_a_root,
    Engine.jumped,
    lambda engine: engine.spawn(2)[1],
    lambda engine: Engine(engine.seed_seq),
    lambda engine: Engine(pickled(engine.seed_seq)),
    lambda engine: Engine(copy.copy(engine.seed_seq)),
    lambda engine: Engine(copy.deepcopy(engine.seed_seq)),
]


def pair():
    return [rv.Streams(1, antithetic=flag)["x"].bit_generator for flag in (False, True)]


@pytest.mark.parametrize("first", WAYS)
def test_any_two_steps_keep_the_mirror(first):
    for second in WAYS:
        plain, mirror = (rv.Generator(second(first(each))).random(9) for each in pair())
        assert_array_equal(mirror, 1 - plain)


@pytest.mark.parametrize(
    "draw",
    [
        lambda seed: rv.Uniform().sample(9, rng=seed),
        lambda seed: rv.sample_parallel(rv.Uniform(), 9, seed=seed),
        lambda seed: rv.Streams(seed).keyed("y").random(np.arange(9)),
        lambda seed: pickled(rv.Streams(seed, antithetic=True))["y"].random(9),
        lambda seed: np.array(rv.replicate(lambda streams: streams["y"].random(), 3, seed=seed)),
    ],
)
def test_its_seed_sequence_mirrors_wherever_a_seed_goes(draw):
    plain, mirror = (draw(engine.seed_seq) for engine in pair())
    assert_array_equal(mirror, 1 - plain)


def test_an_ordinary_state_ends_the_mirroring():
    plain, mirror = pair()
    mirror.state = plain.state
    assert as_hosts_spawn(mirror).state == as_hosts_spawn(plain).state


def test_spawn_mirrors_with_a_seed_sequence_of_another_class():
    class Own(np.random.SeedSequence):
        pass

    plain, mirror = (rv.Generator(given_state(e, Own(7)).spawn(1)[0]).random(9) for e in pair())
    assert_array_equal(mirror, 1 - plain)
