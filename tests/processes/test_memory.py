"""No process needs a temporary array that grows with its result."""

import tracemalloc

import numpy as np
import pytest

import rvcore as rv

STEPS = 4_000_000
COUNTED, TIMED = {"steps": STEPS}, {"until": STEPS}


@pytest.mark.parametrize(
    ("process", "arguments"),
    [
        (rv.MarkovChain([[0.5, 0.5], [0.2, 0.8]]), {**COUNTED, "start": 0}),
        (rv.MarkovChain([[0.5, 0.5], [0.2, 0.8]], ["dry", "wet"]), {**COUNTED, "start": "dry"}),
        (rv.ContinuousMarkovChain([[-1, 1], [1, -1]]), {**TIMED, "start": 0}),
        (rv.RenewalProcess(rv.Gamma(2, scale=0.5)), TIMED),
        (rv.EAR1(0.5), COUNTED),
        (rv.ARTA(rv.Pareto(shape=3), 0.5), COUNTED),
    ],
    ids=lambda value: type(value).__name__,
)
def test_peak_is_near_the_result(process, arguments, rng):
    tracemalloc.start()
    try:
        result = process.sample(**arguments, rng=rng)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    parts = [result] if isinstance(result, np.ndarray) else result
    assert peak < 1.25 * sum(part.nbytes for part in parts)


@pytest.mark.parametrize(("steps", "size"), [(0, 3), (5, (300, 100)), (150_000, 2)])
def test_labels_drawn_in_blocks_follow_the_same_path(steps, size):
    rows, labels = [[0.5, 0.5], [0.2, 0.8]], np.array(["dry", "wet"])
    named = rv.MarkovChain(rows, labels).sample(steps, start="wet", size=size, rng=1)
    plain = rv.MarkovChain(rows).sample(steps, start=1, size=size, rng=1)
    assert np.array_equal(named, labels[plain])
