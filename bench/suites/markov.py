"""A Markov chain beside Numba loops on NumPy's generator."""

from collections.abc import Iterator

from bench.contestants import entries, numba_entries
from bench.race import Case, Suite

MATRIX = "P = np.random.default_rng(1).dirichlet(np.ones(100), 100)\n"
SEARCH = """
import numba
cumulative = P.cumsum(axis=1)
cumulative[:, -1] = 1
@numba.njit
def search(rng, cumulative, n):
    path, state = np.zeros(n + 1, np.int64), 0
    for i in range(n):
        path[i + 1] = state = np.searchsorted(cumulative[state], rng.random())
    return path
@numba.njit
def scan(rng, cumulative, n):
    path, state = np.zeros(n + 1, np.int64), 0
    for i in range(n):
        u, j = rng.random(), 0
        while cumulative[state, j] < u:
            j += 1
        path[i + 1] = state = j
    return path
"""
ALIAS = """
import numba
keep, alias = 100 * P, np.tile(np.arange(100), (100, 1))
for row, others in zip(keep, alias):
    light, heavy = list(np.flatnonzero(row < 1)), list(np.flatnonzero(row >= 1))
    while light and heavy:
        own, donor = light.pop(), heavy.pop()
        others[own] = donor
        row[donor] -= 1 - row[own]
        (light if row[donor] < 1 else heavy).append(donor)
@numba.njit
def walk(rng, keep, alias, n):
    path, state = np.zeros(n + 1, np.int64), 0
    for i in range(n):
        u = 100 * rng.random()
        j = int(u)
        other = alias[state, j]
        path[i + 1] = state = j if u - j < keep[state, j] else other
    return path
"""


def cases(n: int) -> Iterator[Case]:
    setup = MATRIX + "chain = rv.MarkovChain(P)"
    ours = entries("rvcore", "chain.sample(n, start=0, rng=rng)", n=n, setup=setup)
    loops = ("search(rng, cumulative, n)", "scan(rng, cumulative, n)")
    searches = numba_entries(*loops, n=n, setup=MATRIX + SEARCH)
    tables = numba_entries("walk(rng, keep, alias, n)", n=n, setup=MATRIX + ALIAS)
    yield Case("100 states, peer searches rows", n, ours + searches)
    yield Case("100 states, peer has alias tables", n, ours + tables)


SUITE = Suite("steps of a Markov chain", cases, (100_000,), ("numba",))
