"""The bit generators that laws are tried on."""

import numpy as np
import pytest

import rvcore as rv

ENGINES = (rv.Xoshiro256x8, np.random.PCG64, np.random.MT19937)
each_engine = pytest.mark.parametrize("engine", ENGINES, ids=lambda engine: engine.__name__)

ALL_ONES = 2**64 - 1


def forced(*words):
    """Gives these words, and then enough ordinary ones to end any rejection loop."""
    return rv.Replay.from_words([*words, *_ORDINARY])


_ORDINARY = rv.Xoshiro256x8(0).random_raw(3000).tolist()
