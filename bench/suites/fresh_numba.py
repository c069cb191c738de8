"""A Numba loop with new parameters at each draw, beside Numba's Generator and its np.random."""

from collections.abc import Iterator, Sequence
from importlib.util import find_spec

import numpy as np

from bench import fresh
from bench.compiled import BASELINES, COLUMNS, PEERS, each_way
from bench.race import Case, Suite

LOOP = """
def loop(rng, {names}):
    for i in range(n):
        row = i & {mask}
        out[row] = {call}
"""
# What Numba does not compile. Its np.random.negative_binomial takes only a whole n.
LACKS = {
    "Generator": {"choice", "dirichlet", "gumbel", "hypergeometric", "multinomial", "vonmises"},
    "np.random": {"negative_binomial", "noncentral_f"},
}
# Neither peer's choice takes p.
WEIGHTED = "np.searchsorted(np.cumsum(p[row]), rng.random(), side='right')"


def case(name: str, calls: dict[str, str], n: int, **columns: object) -> Case:
    arguments = {"n": n, "out": np.empty(fresh.ROWS), **columns}
    sources = {
        column: LOOP.format(names=", ".join(arguments), mask=fresh.ROWS - 1, call=call)
        for column, call in calls.items()
    }
    return Case(name, n, each_way(sources, **arguments))


def calls_of(method: str, rest: str) -> dict[str, str]:
    return {c: f"rng.{method}{rest}" for c in COLUMNS if method not in LACKS.get(c, ())}


def numbers(table: Sequence[fresh.Fresh], n: int) -> Iterator[Case]:
    for each in table if find_spec("numba") else ():
        columns = dict(zip("abcd", each.columns(), strict=False))
        listed = ", ".join(f"{name}[row]" for name in columns)
        yield case(each.name, calls_of(each.method, f"({listed})"), n, **columns)


def vectors(n: int) -> Iterator[Case]:
    if not find_spec("numba"):
        return
    rng = np.random.default_rng(0)
    p, counts = rng.dirichlet(np.ones(5), fresh.ROWS), rng.integers(10, 1001, fresh.ROWS)
    alpha = rng.uniform(0.5, 5, p.shape)
    yield case("choice, a 10 to 1000", calls_of("choice", "(a[row])"), n, a=counts)
    weighted = calls_of("choice", "(5, p=p[row])") | dict.fromkeys(PEERS, WEIGHTED)
    yield case("choice, 5 probabilities", weighted, n, p=p)
    split = calls_of("multinomial", "(a[row], p[row])[0]")
    yield case("multinomial, n 10 to 1000, 5 probabilities", split, n, a=counts, p=p)
    yield case("dirichlet, 5 alphas 0.5 to 5", calls_of("dirichlet", "(a[row])[0]"), n, a=alpha)


EACH_METHOD = Suite(
    "new parameters at each draw, in Numba",
    lambda n: [*numbers(fresh.METHODS, n), *vectors(n)],
    (20_000,),
    BASELINES,
)
ACROSS_RANGES = Suite(
    "new parameters in Numba, across their ranges",
    lambda n: numbers(fresh.SWEEP, n),
    (20_000,),
    BASELINES,
)
