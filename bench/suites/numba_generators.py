"""What it costs to get a generator in Numba: for each key of a parallel loop, or from Python."""

from collections.abc import Iterator
from importlib.util import find_spec

import numpy as np

from bench.compiled import each_way, entry
from bench.race import SUBJECT, Case, Suite

LOOP = """
def loop(luck, out):
    for i in prange(len(out)):
        {start}
        total = 0.0
        for _ in range(100):
            total += {source}.{method}()
        out[i] = total
"""
STARTS = {
    SUBJECT: ("rng = luck.generator(i)", "rng"),
    "rv.random.seed": ("rv.random.seed(i)", "rv.random"),
    "np.random.seed": ("np.random.seed(i)", "np.random"),
}


def keys(n: int) -> Iterator[Case]:
    if not find_spec("numba"):
        return
    import rvcore as rv

    arguments = {"luck": rv.Streams(1).keyed("cell"), "out": np.empty(n)}
    for name, method in ("uniforms", "random"), ("normals", "standard_normal"):
        found = []
        for column, (start, source) in STARTS.items():
            loop = LOOP.format(start=start, source=source, method=method)
            found.append(entry(column, loop, arguments, parallel=True))
        yield Case(f"a key and 100 {name}", n, found)


def calls(n: int) -> Iterator[Case]:
    if find_spec("numba"):
        sources = dict.fromkeys((SUBJECT, "Generator"), "def one(rng): return rng.random()")
        bare = entry("no generator", "def one(): return 0.5", {})
        yield Case("a call that draws one uniform", 1, [*each_way(sources), bare])


KEYS = Suite("a generator for each key of a prange loop", keys, (10_000,), ("np.random.seed",))
CALLS = Suite("passing a Generator to a compiled function", calls, (1,), ("Generator",))
