"""A sum of many copies of a law with a parameter for each element."""

import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv
from tests.table import LAWS

ROWS = np.array([1.0, 2.0, 3.0])
MIXED = rv.Mixture([rv.Gamma(ROWS), rv.Normal()], [1, 2])


def in_turn(term, count, size):
    rng, total = rv.default_rng(1), 0
    for _ in range(count):
        total = total + term.sample(size, rng=rng)
    return total


@pytest.mark.parametrize(
    ("term", "count", "size"),
    [
        (rv.Gamma([0.5, 2, 3]), 3000, 3),
        (rv.Gamma([2.0]), 3000, 1),
        (rv.Gamma([0.5, 2, 3]), 30, (100, 3)),
        (rv.Gamma([0.5, 2, 3]), 3, (2000, 3)),
        (rv.Gamma(ROWS, method="inversion"), 50, 3),
        (rv.Clipped(2 * rv.Beta(ROWS, 0.3), high=1.5), 1500, 3),
        (rv.Transformed(rv.StudentT(ROWS), np.tanh), 50, 3),
        (rv.Poisson([0.1, 5, 1e4]), 50, 3),
        (rv.Stable(ROWS / 2), 50, 3),
        (rv.Hyperexponential([1, 1], [[1, 2], [3, 4]]), 1001, 2),
        (MIXED, 1001, 3),
        (rv.Sum(rv.Gamma(ROWS), rv.Normal()), 1001, 3),
    ],
)
def test_it_adds_what_a_call_for_each_copy_draws(term, count, size):
    assert_array_equal(rv.Sum(term, count=count).sample(size, rng=1), in_turn(term, count, size))


def test_and_does_so_for_scaled_copies_of_every_law():
    for law in {law.cls: law for law in LAWS}.values():
        dist = law.build()
        if isinstance(dist, rv.Univariate) and not isinstance(dist, rv.DynamicDiscrete):
            term = dist * (ROWS / 8)
            assert_array_equal(
                rv.Sum(term, count=20).sample(rng=1), in_turn(term, 20, 3), repr(dist)
            )


def test_python_sees_the_terms_in_blocks_and_keeps_none():
    calls = []
    term = rv.Transformed(rv.Gamma([2, 3]), lambda x: calls.append(None) or x)
    total = rv.Sum(term, count=500_000)
    tracemalloc.start()
    try:
        values = total.sample(rng=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert values == pytest.approx([1e6, 1.5e6], rel=0.01)
    assert len(calls) < 200
    assert peak < 2e6
