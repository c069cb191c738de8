import numpy as np
from numpy.testing import assert_array_equal

import rvcore as rv
from tests.support.fit import assert_counts


def test_weighted_choice(rng):
    p = [0.0, 0.6, 0.0, 0.3, 0.1, 0.0]
    assert_counts(np.bincount(rng.choice(6, 10**6, p=p), minlength=6), np.array(p))


def test_size_does_not_change_the_values(rng):
    p = rng.dirichlet(np.ones(50))
    singly = rv.default_rng(1)
    expected = [singly.choice(50, p=p) for _ in range(500)]
    assert_array_equal(rv.default_rng(1).choice(50, 500, p=p), expected)


def test_items_along_an_axis(rng):
    items = np.arange(6).reshape(2, 3)
    assert_array_equal(rng.choice(items, 4, p=[0, 0, 1], axis=1), [[2] * 4, [5] * 4])
    assert rng.choice(["a", "b"], p=[0, 1]) == "b"


def test_probabilities_rounded_to_float32(rng):
    assert rng.choice(4, p=np.array([1 / 3, 1 / 3, 1 / 3, 1e-9], np.float32)) in range(3)
