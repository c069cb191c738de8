"""Calls in which a distribution's set-up counts: each builds it anew from arrays."""

from collections.abc import Iterator
from dataclasses import replace

from bench.contestants import entries
from bench.race import Case, Suite

SETUP = (
    "import rvcore as rv; from scipy.special import ndtr, ndtri; g = np.random.default_rng(1); "
    "keyed = rv.Streams(1).keyed('a'); "
    "a, b = g.uniform(1, 5, (2, n)); p, count = g.uniform(0.05, 0.95, n), g.integers(1, 100, n); "
    "mu, low = g.normal(0, 1, (2, n)); high = low + g.uniform(0.1, 4, n)"
)
# A class, and the same draw from a Generator.
LAWS = {
    "Gamma(a)": "gamma(a)",
    "Normal(mu, a)": "normal(mu, a)",
    "Exponential(mean=a)": "exponential(a)",
    "Lognormal(mu=mu, sigma=p)": "lognormal(mu, p)",
    "Beta(a, b)": "beta(a, b)",
    "Poisson(a)": "poisson(a)",
    "Binomial(count, p)": "binomial(count, p)",
}
TRUNCATED = "Truncated(Normal(mu, 1), low, high)"
BY_NDTRI = "mu + ndtri((c := ndtr(low - mu)) + rng.random(n) * (ndtr(high - mu) - c))"


def _beside_numpy(name: str, ours: str, theirs: str, n: int) -> Case:
    found = entries("rvcore", ours, n=n, setup=SETUP) + entries("numpy", theirs, n=n, setup=SETUP)
    return Case(name, 1, found)


def short_calls(n: int) -> Iterator[Case]:
    for law, call in LAWS.items():
        yield _beside_numpy(f"{law}, n = {n:,}", f"rv.{law}.sample(rng=rng)", f"rng.{call}", n)
    ours = "rv.Truncated(rv.Normal(mu, 1), low, high).sample(rng=rng)"
    yield _beside_numpy(f"{TRUNCATED}, n = 100", ours, BY_NDTRI, 100)
    yield _beside_numpy("keyed.random(7, step=3)", "keyed.random(7, step=3)", "rng.random()", 1)


def long_calls(n: int) -> Iterator[Case]:
    for law, call in LAWS.items():
        found = entries("rvcore", f"rv.{law}.sample(rng=rng)", n=n, setup=SETUP)
        methods = entries("rvcore", f"rng.{call}", n=n, setup=SETUP)
        yield Case(law, n, found + [replace(entry, column="rv.Generator") for entry in methods])


SHORT = Suite("a new law of a few elements and its draw, a call", short_calls, (30,), ("numpy",))
LONG = Suite("a new law of n elements and its draw", long_calls, (100_000,), ("rv.Generator",))
