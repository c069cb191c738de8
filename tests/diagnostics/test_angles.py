import math

import numpy as np
import pytest
from scipy import stats

import rvcore as rv

each_form = pytest.mark.parametrize("make", [rv.VonMises, lambda mu, k: stats.vonmises(k, mu)])


@each_form
def test_angles_count_modulo_a_turn(make):
    angles = np.random.default_rng(1).vonmises(3, 2, 500)
    found = rv.check(angles, against=make(3, 2))
    assert found.passed
    for turned in (angles % math.tau, angles - 5 * math.tau):
        assert rv.check(turned, against=make(3, 2)).pvalue == pytest.approx(found.pvalue)
    assert not rv.check(angles, against=make(2.5, 2)).passed
    assert rv.check(rv.VonMises(3 - math.tau, 2), against=make(3, 2), n=2000, rng=1).passed


def test_small_angles_keep_their_digits():
    angles = rv.Normal(0, 1e-20).sample(500, rng=1)
    assert np.array_equal(rv.check(angles, against=rv.VonMises(0, 1e40)).values, angles)


def test_the_density_keeps_its_support():
    assert rv.VonMises(3, 2).pdf(-3) == 0
