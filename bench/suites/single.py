"""One value a call, as an event loop draws them. The times include the Python loop."""

import random
from collections.abc import Iterator

from bench.contestants import SEED, entries
from bench.race import Case, Entry, Suite

# A call, a value for its `x`, and the range that `x` covers when it changes on each call.
CALLS = (
    ("uniform(0.0, {x})", 2.0, (1.0, 10.0)),
    ("integers({x})", 1000, (2, 2000)),
    ("normal({x}, 1.0)", 0.0, (-5.0, 5.0)),
    ("exponential({x})", 2.0, (0.5, 10.0)),
    ("lognormal({x}, 1.0)", 0.0, (-1.0, 1.0)),
    ("gamma({x}, 1.0)", 2.5, (0.5, 10.0)),
    ("beta({x}, 5.0)", 2.0, (0.5, 10.0)),
    ("weibull({x})", 1.5, (0.5, 5.0)),
    ("triangular(0.0, {x}, 1.0)", 0.3, (0.1, 0.9)),
    ("poisson({x})", 100.0, (0.5, 100.0)),
    ("binomial({x}, 0.3)", 1000, (1, 1000)),
    ("geometric({x})", 0.1, (0.01, 0.9)),
)


def _loop(call: str) -> str:
    return f"for x in xs: {call}"


def _bound(n: int, inputs: str) -> Case:
    bind = f"{inputs}; draw = rv.Exponential(rate=1.0).bind(rng)"
    names = {"expovariate": random.Random(SEED).expovariate, "n": n}
    found = [
        *entries("rvcore", _loop("draw()"), n=n, setup=bind),
        *entries("numpy", _loop("draw()"), n=n, setup=f"{inputs}; draw = rng.exponential"),
        Entry("random", _loop("expovariate(1.0)"), names, inputs),
    ]
    return Case("bound exponential draw()", n, found)


def _scalar(name: str, call: str, n: int, inputs: str) -> Case:
    statement = _loop(f"rng.{call}")
    ours, numpy = (entries(who, statement, n=n, setup=inputs) for who in ("rvcore", "numpy"))
    return Case(name, n, ours + numpy)


def cases(n: int) -> Iterator[Case]:
    fixed = "xs = [None] * n"
    yield _bound(n, fixed)
    for call in ("random()", "standard_normal()", *(c.format(x=x) for c, x, _ in CALLS)):
        yield _scalar(call, call, n, fixed)
    for template, x, (low, high) in CALLS:
        method = "integers" if isinstance(x, int) else "uniform"
        changing = f"xs = np.random.default_rng(0).{method}({low}, {high}, n).tolist()"
        call = template.format(x="x")
        yield _scalar(f"{call}, changing x", call, n, changing)


SUITE = Suite("one value a call, in a loop of n", cases, (1000,), ("numpy", "random"))
