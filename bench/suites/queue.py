"""M/M/1 waits and sojourns beside NumPy's running minimum and a Numba loop."""

from collections.abc import Iterator

from bench.contestants import entries, numba_entries
from bench.race import Case, Suite

RUNNING_MINIMUM = """
def waits(rng, n):
    service = rng.standard_exponential(n)
    walk = np.zeros(n)
    np.cumsum(service[:-1] - rng.exponential(1.25, n - 1), out=walk[1:])
    walk -= np.minimum.accumulate(walk)
    return walk, walk + service
"""
LOOP = """
import numba
@numba.njit
def waits(rng, n):
    wait, sojourn, w = np.empty(n), np.empty(n), 0.0
    for i in range(n):
        wait[i] = w
        sojourn[i] = w = w + rng.standard_exponential()
        w = max(w - 1.25 * rng.standard_exponential(), 0.0)
    return wait, sojourn
"""


def cases(n: int) -> Iterator[Case]:
    setup = "queue = rv.Queue(rv.Exponential(mean=1.25), rv.Exponential(mean=1))"
    found = entries("rvcore", "queue.sample(n, rng=rng)", n=n, setup=setup)
    found += entries("numpy", "waits(rng, n)", n=n, setup=RUNNING_MINIMUM)
    found += numba_entries("waits(rng, n)", n=n, setup=LOOP)
    yield Case("M/M/1", n, found)


SUITE = Suite("waits in a queue", cases, (100_000,), ("numpy", "numba"))
