import copy

import numpy as np
import pytest

import rvcore as rv


@pytest.mark.parametrize("generator", [rv.Generator, np.random.Generator])
def test_hands_out_its_values_and_then_raises(generator):
    bits = rv.Replay([0.25, 0.0, 0.7505])
    rng = generator(bits)
    assert rng.random(2).tolist() == [0.25, 0.0]
    assert bits.used == 2
    assert generator(copy.deepcopy(bits)).random() == rng.random() == 0.7505
    for _ in range(2):
        with pytest.raises(RuntimeError, match="ran out"):
            rng.gamma(2.5, size=10)
    assert bits.used == 3


def test_words_and_rewinding():
    bits = rv.Replay.from_words([0, 2**64 - 1])
    start = bits.state
    assert bits.random_raw(2).tolist() == [0, 2**64 - 1]
    with pytest.raises(RuntimeError, match="ran out"):
        bits.random_raw()
    bits.state = start
    assert bits.random_raw() == 0


@pytest.mark.parametrize("uniform", [1.0, -0.1, np.nan])
def test_refuses_what_is_no_uniform(uniform):
    with pytest.raises(ValueError, match=r"uniforms\[1\]"):
        rv.Replay([0.5, uniform])


@pytest.mark.parametrize(
    ("word", "error"), [(-1, ValueError), (2**64, ValueError), (0.5, TypeError)]
)
def test_refuses_what_is_no_word(word, error):
    with pytest.raises(error, match="words"):
        rv.Replay.from_words([word])
