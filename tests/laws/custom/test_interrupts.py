"""Ctrl-C stops the building of a table or a moment.

Each function here takes a set time a point, as far as the clock that paces it can tell, and notes
how much of that time passes in one call, during which compiled code would keep Ctrl-C waiting.
"""

import _thread
import ctypes
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import special, stats

import rvcore as rv
from rvcore._numerics import user_function

SECONDS_A_POINT = 1e-3


class Slow:
    """Once armed, it presses Ctrl-C after so many points."""

    def __init__(self):
        self.points, self.longest_call, self._limit = 0, 0, None

    def arm(self, points):
        self._limit = self.points + points

    def clock(self):
        return self.points * SECONDS_A_POINT

    def __call__(self, formula):
        def slowed(x):
            self.points += np.size(x)
            self.longest_call = max(self.longest_call, np.size(x) * SECONDS_A_POINT)
            if self._limit is not None and self.points > self._limit:
                self._limit = None
                _thread.interrupt_main()
            return formula(x)

        return slowed


def bell(x):
    return np.exp(-x * x / 2)


def continuous(pdf):
    return type("Mine", (stats.rv_continuous,), {"_pdf": lambda _, x: pdf(x)})()


def discrete(pmf):
    return type("Mine", (stats.rv_discrete,), {"_pmf": lambda _, k: pmf(k)})(a=1)


WORK = {
    "pdf": lambda slow: lambda: rv.NumericalInversion(pdf=slow(bell)),
    "cdf": lambda slow: lambda: rv.NumericalInversion(cdf=slow(special.ndtr)),
    "floats": lambda slow: lambda: rv.NumericalInversion(pdf=slow(lambda x: bell(float(x)))),
    "bound": lambda slow: lambda: rv.Rejection(slow(bell), rv.Laplace()),
    "rejection": lambda slow: rv.Rejection(slow(bell), rv.Laplace(), 4).mean,
    "quantiles": lambda slow: rv.InverseTransform(slow(np.sqrt)).var,
    "transformed": lambda slow: rv.Transformed(rv.Normal(), slow(np.cos)).std,
    "composite": lambda slow: rv.Clipped(rv.InverseTransform(slow(np.sqrt)), 0.2, 0.9).mean,
    "scipy pdf": lambda slow: lambda: rv.from_scipy(continuous(slow(stats.norm._pdf))),
    "scipy pmf": lambda slow: lambda: rv.from_scipy(discrete(slow(stats.geom(1e-4).pmf))),
}


@pytest.mark.parametrize("points", [600, 5000])
@pytest.mark.parametrize("case", WORK)
def test_ctrl_c_arrives_within_a_second(case, points, monkeypatch):
    slow = Slow()
    monkeypatch.setattr(user_function, "time", SimpleNamespace(perf_counter=slow.clock))
    work = WORK[case](slow)
    slow.arm(points)
    start = slow.clock() + points * SECONDS_A_POINT
    with pytest.raises(KeyboardInterrupt):
        work()
    assert slow.clock() - start < 1
    assert slow.longest_call < 1


def test_a_compiled_function_gets_short_blocks(monkeypatch):
    slow, call = Slow(), user_function.call_compiled
    monkeypatch.setattr(user_function, "time", SimpleNamespace(perf_counter=slow.clock))
    monkeypatch.setattr(
        user_function, "call_compiled", lambda *given: slow(lambda _: call(*given))(given[-1])
    )
    slow.arm(5000)
    with pytest.raises(KeyboardInterrupt):
        rv.NumericalInversion(
            pdf=ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double)(lambda x: 1), domain=(0, 1)
        )
    assert slow.longest_call < 1
