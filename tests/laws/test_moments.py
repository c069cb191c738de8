"""Every named law's mean, variance and deviation against mpmath, at the ends of the floats.

A value passes if it is within 1e-11 of the reference, give or take what 4 ulp in each real
parameter would do. RVCORE_TEST_EFFORT multiplies the number of parameters that are tried.
"""

import itertools
import math
import random

import numpy as np
import pytest

import rvcore as rv
from tests.support.effort import times_effort
from tests.support.faults import assert_none
from tests.support.named import assert_each_has
from tests.support.precise.extremes import LARGEST
from tests.support.precise.special import mp, precisely
from tests.support.rows import Moments
from tests.table import rows_of

ROWS = rows_of(Moments)
NAMES = ("mean", "var", "std")
CASES = 30
TOLERANCE = 1e-11
# Subnormal numbers have few digits.
FLOOR = 1e-320


def true_moments(reference, arguments):
    mean, var = map(mp.mpf, reference(**precisely_all(arguments)))
    return mean, var, mp.sqrt(abs(var))


def precisely_all(arguments):
    return {name: precisely(value) for name, value in arguments.items()}


def leeway(reference, arguments, place):
    true, total = true_moments(reference, arguments)[place], 0
    for name, value in arguments.items():
        if isinstance(value, float):
            nudged = arguments | {name: value * (1 - mp.mpf(2) ** -50)}
            moved = abs(true_moments(reference, nudged)[place] - true)
            total += moved if mp.isfinite(moved) else 0
    return total


def is_near(ours, true, more=0):
    if not mp.isfinite(true) or math.isnan(ours):
        return ours == true or (math.isnan(ours) and mp.isnan(true))
    slack = TOLERANCE * abs(true) + FLOOR + more
    if math.isinf(ours):
        return math.copysign(1, ours) * true + slack >= LARGEST
    return abs(ours - true) <= slack


def laws_of(cls, choices):
    combinations = list(itertools.product(*choices.values()))
    random.Random(1).shuffle(combinations)
    for values in combinations:
        arguments = dict(zip(choices, values, strict=True))
        try:
            yield arguments, cls(**arguments)
        except ValueError:
            continue


def as_arrays(cls, arguments):
    """With every parameter as an array, and with only the last."""
    if cls is not rv.PhaseType:
        arrays = {k: np.array([v, v]) for k, v in arguments.items() if not isinstance(v, str)}
        yield cls(**arguments | arrays)
        yield cls(**arguments | dict([arrays.popitem()]))


def faults_of(reference, arguments, law):
    laws = [law, *as_arrays(type(law), arguments)]
    for place, true in enumerate(true_moments(reference, arguments)):
        for each in laws:
            ours = float(np.ravel(getattr(each, NAMES[place])())[0])
            if not (
                is_near(ours, true) or is_near(ours, true, leeway(reference, arguments, place))
            ):
                yield f"{each!r}.{NAMES[place]}() is {ours!r}, not {mp.nstr(true, 15)}"
                break


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.cls.__name__)
def test_against_the_reference(row):
    cases = list(itertools.islice(laws_of(row.cls, row.choices), times_effort(CASES)))
    assert len(cases) >= 5
    with mp.workdps(1000):
        assert_none(fault for case in cases for fault in faults_of(row.reference, *case))


def test_every_named_law_has_a_reference():
    assert_each_has(Moments)


HARD = [pytest.param(row, given, id=row.cls.__name__) for row in ROWS for given in row.hard]


@pytest.mark.parametrize(("row", "arguments"), HARD)
def test_a_known_hard_case(row, arguments):
    with mp.workdps(1000):
        assert_none(faults_of(row.reference, arguments, row.cls(**arguments)))


@pytest.mark.parametrize("n", [None, 1, 10**18], ids=["Dirichlet", "one trial", "many trials"])
def test_shares(n):
    for weights in itertools.combinations_with_replacement([1e-320, 1e-20, 3.0, 1e300, LARGEST], 3):
        law = rv.Dirichlet(weights) if n is None else rv.Multinomial(n, weights)
        with mp.workdps(1000):
            total = mp.fsum(weights)
            p, factor = [w / total for w in weights], n or 1 / (total + 1)
            for i, j in itertools.product(range(3), repeat=2):
                assert is_near(law.cov()[i, j], factor * p[i] * ((i == j) - p[j])), law
            for i, (mean, var, std) in enumerate(
                zip(law.mean(), law.var(), law.std(), strict=True)
            ):
                true = factor * p[i] * (1 - p[i])
                assert is_near(mean, (n or 1) * p[i]), law
                assert is_near(var, true), law
                assert is_near(std, mp.sqrt(true)), law


def test_a_copula_has_its_marginals_deviations():
    copula = rv.GaussianCopula([rv.Normal(0, 1e200), rv.Normal(0, 1e-200)], np.eye(2))
    assert copula.std().tolist() == [1e200, 1e-200]


def test_a_rare_and_distant_vector():
    near, far = (rv.MultivariateNormal([x, x], np.eye(2)) for x in (0, 1e200))
    mixture = rv.Mixture([near, far], [1, 1e-200])
    assert mixture.var() == pytest.approx(np.full(2, 1e200))
    assert mixture.cov() == pytest.approx(np.full((2, 2), 1e200))
