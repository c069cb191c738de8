"""Arrival times, beside running sums and thinning written with NumPy."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.race import Case, Suite

SUMS = "rng.standard_exponential(n).cumsum()"
RATE = "rate = lambda t: 1 + np.sin(t / 5)"
STEPS = "edges = np.linspace(0, n, 25); rates = np.tile([0.5, 1.5], 12)"
# The name, the set-up, our process, and NumPy's statement.
RACES = (
    ("Poisson", "pass", "PoissonProcess(1)", SUMS),
    ("renewal", "pass", "RenewalProcess(rv.Gamma(2, rate=2))", "rng.gamma(2, 0.5, n).cumsum()"),
    (
        "schedule",
        f"{STEPS}; areas = np.r_[0, np.cumsum(rates * np.diff(edges))]",
        "ArrivalSchedule(edges, rates)",
        f"np.interp({SUMS}, areas, edges)",
    ),
    (
        "thinning",
        RATE,
        "NonhomogeneousPoissonProcess(rate, 2)",
        "t = rng.exponential(0.5, 2 * n).cumsum(); t[2 * rng.random(2 * n) < rate(t)]",
    ),
)


def cases(n: int) -> Iterator[Case]:
    for name, setup, process, theirs in RACES:
        ours = f"{setup}; p = rv.{process}"
        found = entries("rvcore", "p.sample(until=n, rng=rng)", n=n, setup=ours)
        yield Case(name, n, found + entries("numpy", theirs, n=n, setup=setup))


SUITE = Suite("about n arrivals a call", cases, (100_000,), ("numpy",))
