"""Single draws in a Numba loop: a Sampler beside Numba's own methods on NumPy's generator."""

from collections.abc import Iterator
from importlib.util import find_spec

from bench.contestants import entries, numba_entries
from bench.race import Case, Suite

LOOP = """
import numba
@numba.njit
def total(source, n):
    result = 0.0
    for _ in range(n):
        result += {}
    return result
"""
LAWS = {
    "normal": ("Normal(0, 1)", "standard_normal()"),
    "exponential": ("Exponential(mean=1)", "standard_exponential()"),
    "gamma(2.5)": ("Gamma(2.5)", "standard_gamma(2.5)"),
    "Poisson(100)": ("Poisson(100)", "poisson(100.0)"),
}


def cases(n: int) -> Iterator[Case]:
    if not find_spec("numba"):
        return
    for name, (law, method) in LAWS.items():
        setup = LOOP.format("source()") + f"sampler = rv.{law}.bind(rng)"
        found = entries("rvcore", "total(sampler, n)", n=n, setup=setup)
        found += numba_entries("total(rng, n)", n=n, setup=LOOP.format(f"source.{method}"))
        yield Case(name, n, found)


SUITE = Suite("single draws in a Numba loop", cases, (100_000,), ("numba",))
