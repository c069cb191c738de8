import copy
import pickle

import numpy as np
import pytest

import rvcore as rv

each_class = pytest.mark.parametrize(
    ("base", "argument"),
    [
        (rv.Random, lambda: 1),
        (rv.RandomState, lambda: 1),
        (rv.Generator, lambda: rv.Xoshiro256x8(1)),
        (rv.Xoshiro256x8, lambda: 1),
    ],
)


def draw(source):
    return rv.Normal().sample(rng=source)


@each_class
@pytest.mark.parametrize("passes_arguments", [False, True])
def test_a_subclass_may_define_new(base, argument, passes_arguments):
    class Counted(base):
        def __new__(cls, *arguments):
            made = super().__new__(cls, *arguments * passes_arguments)
            made.calls = 0
            return made

    made = Counted(argument())
    assert (type(made), made.calls, draw(made)) == (Counted, 0, draw(base(argument())))
    assert type(base.__new__(base)) is base


class FixedEngine(rv.Xoshiro256x8):
    def __init__(self):
        super().__init__(1)


class FixedGenerator(rv.Generator):
    def __init__(self):
        super().__init__(FixedEngine())


class FixedState(rv.RandomState):
    def __init__(self):
        super().__init__(1)


@pytest.mark.parametrize("cls", [FixedEngine, FixedGenerator, FixedState])
@pytest.mark.parametrize("copied", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_subclass_that_takes_no_seed_is_copied_as_numpys_are(cls, copied):
    source = cls()
    draw(source)
    assert draw(copied(source)) == draw(source)


def test_an_engine_that_takes_no_seed_jumps():
    ours, plain = FixedEngine().jumped(), rv.Xoshiro256x8(1).jumped()
    assert (type(ours), ours.state) == (FixedEngine, plain.state)
    assert np.array_equal(ours.seed_seq.pool, plain.seed_seq.pool)
