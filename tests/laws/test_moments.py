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
from tests.support.precise.moments import LARGEST, MOMENTS
from tests.support.precise.special import mp
from tests.support.precise.table import ROWS

NAMES = ("mean", "var", "std")
CASES = 30
TOLERANCE = 1e-11
# Subnormal numbers have few digits.
FLOOR = 1e-320


def precisely(value):
    if isinstance(value, list):
        return [precisely(each) for each in value]
    return value if isinstance(value, str) else mp.mpf(value)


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


@pytest.mark.parametrize(("name", "reference", "choices"), MOMENTS, ids=[m[0] for m in MOMENTS])
def test_against_the_reference(name, reference, choices):
    cases = list(itertools.islice(laws_of(getattr(rv, name), choices), times_effort(CASES)))
    assert len(cases) >= 5
    with mp.workdps(1000):
        assert_none(fault for case in cases for fault in faults_of(reference, *case))


def test_every_named_law_has_a_reference():
    assert {row.name for row in ROWS} | {"Stable"} == {name for name, *_ in MOMENTS}


# Faults that few combinations show.
PICKED = [
    ("F", {"dfnum": 1e-60, "dfden": 1e260}),
    ("Hypergeometric", {"good": 10**17, "bad": 3, "draws": 10**17}),
    ("Hypergeometric", {"good": 2**62, "bad": 2**62, "draws": 0}),
    ("DiscreteUniform", {"low": -(10**17), "high": 10**17 + 2}),
    ("Beta", {"a": 1e-300, "b": 1e9}),
    ("Burr", {"c": 1e-302, "k": 1e304, "scale": 1.0}),
    ("GeneralizedExtremeValue", {"xi": -200.0, "loc": 0.0, "scale": 1e-300}),
    ("GeneralizedPareto", {"xi": 1e-6, "loc": -LARGEST, "scale": LARGEST}),
    ("GeneralizedPareto", {"xi": -LARGEST, "loc": 0.0, "scale": LARGEST}),
    ("JohnsonSB", {"gamma": 30.0, "delta": 1e-160, "loc": 0.0, "scale": 1.0}),
    ("JohnsonSB", {"gamma": 800.0, "delta": 1.0, "loc": 0.0, "scale": 1e300}),
    ("JohnsonSU", {"gamma": -0.9, "delta": 1.0, "loc": -LARGEST, "scale": LARGEST}),
    ("Weibull", {"shape": 1e260, "scale": 1e260}),
]


@pytest.mark.parametrize(("name", "arguments"), PICKED, ids=[row[0] for row in PICKED])
def test_a_known_hard_case(name, arguments):
    reference = next(row[1] for row in MOMENTS if row[0] == name)
    with mp.workdps(1000):
        assert_none(faults_of(reference, arguments, getattr(rv, name)(**arguments)))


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
