"""Ctrl-C stops the building of a table or a moment, each of which would take many seconds."""

import _thread
import threading
import time

import numpy as np
import pytest

import rvcore as rv


def _mixture(make, count):
    return rv.Mixture([make(i) for i in range(count)], np.ones(count), method="inversion")


def _nested(law, step, depth):
    for _ in range(depth):
        law = step(law)
    return law


def _moment(law):
    return law.std


def _table(law):
    return lambda: law.sample(100, rng=1)


LONG_CALLS = {
    "slivers": lambda: _table(
        rv.Truncated(_mixture(lambda i: rv.StudentT(1e-6 / (i + 1)), 30), -1e300, 1e300)
    ),
    "costly tails": lambda: _table(_mixture(lambda i: rv.BetaBinomial(10**6, 1 + i, 3), 300)),
    "many parts": lambda: _moment(
        rv.OrderStatistic(_mixture(lambda i: rv.Normal(i, 1e-3), 1000), 2, 3)
    ),
    "a long list for each row": lambda: _moment(
        rv.Clipped(rv.Empirical(np.arange(1e5)), np.arange(4000.0))
    ),
    "deep nesting": lambda: _moment(
        _nested(rv.Gamma([2] * 1000), lambda d: rv.OrderStatistic(rv.Truncated(d, 0.1), 2, 3), 15)
    ),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_it_within_a_second(name):
    call = LONG_CALLS[name]()
    ctrl_c = threading.Timer(0.05, _thread.interrupt_main)

    def interrupted():
        ctrl_c.start()
        call()

    # The thread's own time does not count what other processes take.
    start = time.thread_time()
    try:
        with pytest.raises(KeyboardInterrupt):
            interrupted()
    finally:
        ctrl_c.cancel()
    assert time.thread_time() - start < 1


def test_an_interrupted_table_leaves_nothing_wrong_behind():
    def build():
        return _mixture(lambda i: rv.BetaBinomial(10**4, 1 + i, 3), 1)

    law, ctrl_c = build(), threading.Timer(0.001, _thread.interrupt_main)

    def interrupted():
        ctrl_c.start()
        law.sample(100, rng=1)
        ctrl_c.join()

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert law.sample(100, rng=1)[:3].tolist() == build().sample(3, rng=1).tolist()
