import os

import pytest

from tests.support.child import python

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

FRESH = [
    "draw = rv.Random().random",
    "r = rv.Random(1); r.seed(); draw = r.gauss",
    "r = rv.Random(); r.getstate(); r.gauss(); draw = r.gauss",
    "r = Bare(); r.random(); draw = r.random",
    "draw = rv.Gamma(2).bind(rv.Random()); [draw() for _ in range(500)]",
    "draw = rv.RandomState().rand",
    "r = rv.RandomState(1); r.seed(); draw = r.rand",
    "r = rv.RandomState(np.random.MT19937(1)); r.seed(); draw = r.rand",
    "draw = rv.default_rng(rv.RandomState()).random",
    "draw = rv.Gamma(2).bind(rv.RandomState())",
    "rv.random.set_bit_generator(np.random.PCG64(1)); rv.random.seed(); draw = rv.random.rand",
]
REPEATED = [
    "draw = rv.Random(0).random",
    "draw = rv.Random(x='').random",
    "r = rv.Random(); r.seed(1); draw = r.random",
    "r = rv.Random(); r.setstate(r.getstate()); draw = r.random",
    "draw = copy.deepcopy(rv.Random()).random",
    "draw = rv.RandomState(0).rand",
    "r = rv.RandomState(); r.seed(1); draw = r.rand",
    "r = rv.RandomState(); r.set_state(r.get_state()); draw = r.rand",
    "r = rv.default_rng(rv.RandomState()); e = r.bit_generator; e.state = e.state; draw = r.random",
    "r = rv.RandomState(np.random.MT19937()); r.seed(); r.seed(1); draw = r.rand",
    "rv.random.set_bit_generator(rv.RandomState()._bit_generator); draw = rv.random.rand",
    "rv.random.set_bit_generator(np.random.PCG64()); rv.random.seed(1); draw = rv.random.rand",
    # Its seed sequence records the entropy, from which a program may repeat the run.
    "draw = rv.default_rng().random",
]
THREE_GENERATIONS = """
import copy, os, sys
import numpy as np, rvcore as rv

class Bare(rv.Random):
    __hash__ = None
    def __init__(self): pass
    def seed(self): raise NotImplementedError

for setup in sys.argv[1:]:
    exec(setup)
    generation = 0
    while generation < 2 and not os.fork():
        generation += 1
    if generation < 2:
        os.wait()
    print(draw(), end=" " if generation else "\\n", flush=True)
    if generation:
        os._exit(0)
"""


def test_forked_children_draw_fresh_values_unless_the_program_has_seeded():
    done = python("-c", THREE_GENERATIONS, *FRESH, *REPEATED)
    counts = [len(set(line.split())) for line in done.stdout.splitlines()]
    found = dict(zip(FRESH + REPEATED, counts, strict=True))
    assert found == dict.fromkeys(FRESH, 3) | dict.fromkeys(REPEATED, 1)
    assert "Exception ignored" not in done.stderr
