import os

import numpy as np
import pytest

import rvcore as rv
from tests.support.child import python

LAW = rv.Normal()


def test_every_form_of_seed_agrees():
    forms = [7, np.int64(7), [7], np.random.SeedSequence(7), rv.Xoshiro256x8(7), rv.default_rng(7)]
    forms.append(np.random.Generator(rv.Xoshiro256x8(7)))
    assert {LAW.sample(rng=form) for form in forms} == {rv.default_rng(7).normal()}


@pytest.mark.parametrize("make", [np.random.default_rng, np.random.Philox, rv.default_rng])
def test_a_given_generator_is_advanced(make):
    given = make(7)
    assert [LAW.sample(rng=given), LAW.sample(rng=given)] == LAW.sample(2, rng=make(7)).tolist()


def test_default_rng_shares_what_it_is_given():
    ours, theirs = rv.default_rng(1), np.random.default_rng(1)
    assert rv.default_rng(ours) is ours
    assert np.random.default_rng(ours) is ours
    assert rv.default_rng(theirs).bit_generator is theirs.bit_generator


@pytest.mark.parametrize(("bad", "error"), [(-1, ValueError), (1.5, TypeError), ("a", TypeError)])
def test_bad_seeds(bad, error):
    with pytest.raises(error, match="seed must be"):
        rv.default_rng(bad)
    with pytest.raises(error, match="rng must be"):
        LAW.sample(rng=bad)


def test_generator_needs_a_bit_generator():
    with pytest.raises(TypeError, match="default_rng takes a seed"):
        rv.Generator(42)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork")
def test_the_process_wide_generator_is_reseeded_after_a_fork():
    script = """
import os, rvcore as rv
draw = rv.Normal().bind(None)
child = os.fork()
if child:
    os.waitpid(child, 0)
print(draw(), rv.Normal().sample())
"""
    assert len(set(python("-c", script).stdout.split())) == 4


@pytest.mark.parametrize("size", [63, 64, 65, 255, 256, 10_007])
def test_pcg64_in_bulk_gives_numpys_words_and_state(size):
    ours, theirs = np.random.PCG64(size), np.random.PCG64(size)
    for bits in (ours, theirs):
        np.random.Generator(bits).random(dtype=np.float32)  # leaves half a word in the state
    words = rv.Generator(ours).integers(0, 2**64, size, np.uint64)
    assert words.tolist() == theirs.random_raw(size).tolist()
    assert ours.state == theirs.state
