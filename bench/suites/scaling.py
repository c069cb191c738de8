"""One run of n steps beside ten runs of a tenth: a ratio near 1 is linear growth."""

from collections.abc import Iterator
from dataclasses import replace

from bench.contestants import entries
from bench.race import Case, Suite

RUNS = (
    ("MarkovChain(np.full((100, 100), 0.01))", "steps, start=0"),
    ("ContinuousMarkovChain([[-1, 1], [1, -1]])", "steps, start=0"),
    ("PoissonProcess(1)", "until=steps"),
    ("RenewalProcess(rv.Gamma(2, scale=0.5))", "until=steps"),
    ("ArrivalSchedule([0, 5, 10], [0.5, 1.5], repeat=True)", "until=steps"),
    ("NonhomogeneousPoissonProcess(lambda t: 0.5 + t % 1, 1.5)", "until=steps"),
    ("ARMA([0.5, 0.2], [0.3])", "steps"),
    ("EAR1(0.5)", "steps"),
    ("ARTA(rv.Pareto(shape=3), 0.5)", "steps"),
    ("Queue(rv.Exponential(rate=1), rv.Exponential(rate=2))", "steps"),
    ("BrownianMotion()", "times"),
    ("GeometricBrownianMotion(1, 0, 1e-3)", "times"),
    ("OrnsteinUhlenbeck(0, 1, 1)", "times"),
)


def cases(n: int) -> Iterator[Case]:
    for process, arguments in RUNS:
        found = []
        for column, runs in (("rvcore", 1), ("in tenths", 10)):
            setup = f"process = rv.{process}; steps = n // {runs}"
            setup += "; times = np.arange(1.0, steps + 1)" * (arguments == "times")
            # The results are kept, so that both columns touch as much new memory.
            call = f"[process.sample({arguments}, rng=rng) for _ in range({runs})]"
            found += [replace(e, column=column) for e in entries("rvcore", call, n=n, setup=setup)]
        yield Case(process.split("(")[0], n, found)


SUITE = Suite("a step of a process, in a run of n", cases, (10_000_000,), ("in tenths",))
