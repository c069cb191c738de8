"""The whole run time of examples/clinic.py, and of the same model on NumPy, per simulated day."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from math import inf

import numpy as np

from bench.race import Case, Entry, Suite

DOCTORS = 4


def numpy_waits(doctors: int, seed: int, days: int) -> list[float]:
    """As the example's `daily_waits`, with a fresh stream for each input on each day."""
    from examples.clinic import ARRIVALS, CONSULTATION, mean_wait

    edges, rates = (ARRIVALS.params[name].tolist() for name in ("edges", "rates"))
    shape, scale = (CONSULTATION.params[name] for name in ("shape", "scale"))

    def next_arrival(exponential, t):
        area = exponential()
        for i in range(bisect_right(edges, t) - 1, len(rates)):
            room = (edges[i + 1] - t) * rates[i]
            if area < room:
                return t + area / rates[i]
            area, t = area - room, edges[i + 1]
        return inf

    def day(sequence):
        door, room = (np.random.Generator(np.random.SFC64(s)) for s in sequence.spawn(2))
        arrivals = partial(next_arrival, door.standard_exponential)
        return mean_wait(doctors, arrivals, partial(room.gamma, shape, scale))

    return [day(sequence) for sequence in np.random.SeedSequence(seed).spawn(days)]


def cases(n: int) -> Iterator[Case]:
    run = f"waits({DOCTORS}, 1, {n})"
    # Without SimPy, this set-up fails and the case is reported as skipped.
    found = [Entry("rvcore", run, setup="from examples.clinic import daily_waits as waits")]
    if find_spec("simpy"):
        found.append(Entry("numpy", run, {"waits": numpy_waits}, engine="SFC64"))
    yield Case("clinic, one day", n, found)


SUITE = Suite("a SimPy clinic's whole run", cases, (20,), ("numpy",))
