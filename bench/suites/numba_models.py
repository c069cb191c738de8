"""Whole models in Numba. Each takes `n` steps, starting again when it ends, and is timed a step."""

import inspect
from collections.abc import Iterator
from importlib.util import find_spec

import numpy as np

from bench.compiled import BASELINES, COLUMNS, each_way
from bench.race import Case, Suite


def gillespie(rng, n):
    """An SIR epidemic among 1,000 people, an event at a time."""
    susceptible, infected, time = 0, 0, 0.0
    for _ in range(n):
        if infected == 0:
            susceptible, infected = 990, 10
        infection = 3e-4 * susceptible * infected
        total = infection + 0.1 * infected
        time += rng.exponential(1 / total)
        if rng.random() * total < infection:
            susceptible, infected = susceptible - 1, infected + 1
        else:
            infected -= 1
    return time


def tau_leaping(rng, n):
    """Gene expression, with about 1, 1, 20 and 20 firings of its four reactions a leap."""
    mrna, protein, tau = 20, 2000, 0.05
    for _ in range(n):
        made, lost = rng.poisson(20 * tau), rng.poisson(mrna * tau)
        protein += rng.poisson(20 * mrna * tau) - rng.poisson(0.2 * protein * tau)
        mrna, protein = max(mrna + made - lost, 0), max(protein, 0)
    return protein


def chain_binomial(rng, n):
    """An SEIR epidemic among 100,000 people, a day at a time."""
    susceptible, exposed, infected, cases = 0, 0, 0, 0
    for _ in range(n):
        if exposed + infected == 0:
            susceptible, infected = 99_990, 10
        caught = rng.binomial(susceptible, -np.expm1(-4e-6 * infected))
        onsets, recoveries = rng.binomial(exposed, 0.25), rng.binomial(infected, 0.18)
        susceptible, cases = susceptible - caught, cases + caught
        exposed, infected = exposed + caught - onsets, infected + onsets - recoveries
    return cases


def wright_fisher(rng, n):
    """An allele among 2,000 copies, with selection and mutation, a generation at a time."""
    count = 1000
    for _ in range(n):
        share = 1.001 * count / (2000 + 0.001 * count)
        count = rng.binomial(2000, share + 5e-4 * (1 - 2 * share))
    return count


MODELS = {
    "Gillespie, an event": gillespie,
    "tau-leaping, a leap": tau_leaping,
    "chain-binomial epidemic, a day": chain_binomial,
    "Wright-Fisher, a generation": wright_fisher,
}


def cases(n: int) -> Iterator[Case]:
    for name, model in MODELS.items() if find_spec("numba") else ():
        yield Case(name, n, each_way(dict.fromkeys(COLUMNS, inspect.getsource(model)), n=n))


SUITE = Suite("whole models in Numba", cases, (50_000,), BASELINES)
