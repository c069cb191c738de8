"""Times in float32."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rvcore as rv

MOTION = rv.FractionalBrownianMotion(0.7)
STEPS = np.arange(3000)


@pytest.mark.parametrize(
    ("narrow", "meant"),
    [
        (np.linspace(0, 1, 3000, dtype="f4"), np.linspace(0, 1, 3000)),
        (list(np.linspace(0, 1, 3000, dtype="f4")), np.linspace(0, 1, 3000)),
        (np.linspace(5, 6.1, 3000, dtype="f4"), np.linspace(5, 6.1, 3000)),
        (np.linspace(0, 1, 10**6, dtype="f4"), np.linspace(0, 1, 10**6)),
        (np.arange(0, 2.9995, 0.001, dtype="f4"), STEPS * 0.001),
        (STEPS.astype("f4") * np.float32(0.1) + np.float32(0.35), STEPS * 0.1 + 0.35),
        (np.linspace(0, 1, 100, dtype="f2"), np.linspace(0, 1, 100)),
    ],
)
def test_times_are_even_to_their_own_rounding(narrow, meant):
    assert_allclose(MOTION.sample(narrow, rng=1), MOTION.sample(meant, rng=1), rtol=1e-5, atol=1e-5)


@pytest.mark.parametrize(
    "times",
    [
        np.delete(np.arange(2**23, 2**23 + 60, dtype="f4"), 30),
        np.linspace(0, 1, 60, dtype="f4") + np.float32(1e-7) * (STEPS[:60] == 1),
        np.linspace(0, 1, 60, dtype="f4").astype(float),
    ],
)
def test_times_that_stray_further_are_taken_as_they_are(times):
    exact = rv.FractionalBrownianMotion(0.7, method="cholesky")
    assert_array_equal(MOTION.sample(times, rng=1), exact.sample(times.astype(float), rng=1))


def test_a_bridge_ends_at_its_rounded_duration():
    bridge = rv.BrownianBridge(end=2, duration=0.1)
    assert bridge.sample(np.linspace(0, 0.1, 5, dtype="f4"), rng=1)[-1] == 2
    for late in ([float(np.float32(0.1))], np.float32([0.1000001])):
        with pytest.raises(ValueError, match="at most the duration"):
            bridge.sample(late)
