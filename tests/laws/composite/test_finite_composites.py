"""Random composites of finite laws, three or more deep, against enumeration in fractions.

RVCORE_TEST_EFFORT multiplies their number.
"""

import bisect
import itertools
import math
from fractions import Fraction
from functools import cache

import numpy as np
import pytest

import rvcore as rv
from tests.support.effort import times_effort
from tests.support.faults import assert_none, fault
from tests.support.finite_models import random_model
from tests.support.fit import assert_plausible, counts_pvalue, seed_for
from tests.support.recipes import by_each_method, levels_beside, samples, split_faults

TOLERANCE, U_ERROR, MOMENT_TOLERANCE = 1e-11, 1e-10, 1e-9
DRAWS, SPARE_UNIFORMS = 20_000, 10_000

WITH_A_CDF, WITHOUT = range(times_effort(64)), range(-times_effort(10), 0)
any_composite = pytest.mark.parametrize("index", [*WITH_A_CDF, *WITHOUT])
with_a_cdf = pytest.mark.parametrize("index", WITH_A_CDF)


@pytest.fixture
def model(index):
    return _model(index)


@cache
def _model(index):
    rng = np.random.default_rng(seed_for(f"finite composite {index}"))
    while (model := random_model(rng, 3 + index % 3)).has_cdf != (index in WITH_A_CDF):
        pass
    return model


def laws_of(model):
    return by_each_method(model.recipe, has_cdf=model.has_cdf, kept=model.total)


def cdf(model, x):
    place = bisect.bisect_right(model.values, x)
    return model.up_to[place - 1] if place else Fraction(0)


def log(p):
    return math.log1p(p - 1) if p > 0.5 else math.log(p) if p else -math.inf


def impossible(model, name, values):
    for x in sorted(set(values) - set(model.values)):
        nearest = min(model.values, key=lambda value: abs(value - x))
        yield f"{name} gave {x!r}, and the nearest possible value is {nearest!r}"


@any_composite
def test_draws_are_possible_and_as_frequent_as_they_should_be(model, seed):
    drawn = dict(samples(laws_of(model), DRAWS, seed))
    assert_none(each for name, x in drawn.items() for each in impossible(model, name, x.tolist()))
    chances, results = np.array([float(p) for p in model.masses.values()]), []
    for name, values in drawn.items():
        assert (values.dtype.kind == "i") == model.integer, f"{name} gave {values.dtype}"
        counts = np.bincount(np.searchsorted(model.values, values), minlength=len(chances))
        what = f"for {name}: counts {counts} at {model.values}, reference {DRAWS * chances}"
        results.append((counts_pvalue(counts, chances), what))
    pvalue, what = min(results)
    assert_plausible(pvalue * len(results), what)


@any_composite
def test_no_method_turns_a_level_at_a_step_into_an_impossible_value(model, rng):
    levels = levels_beside(model.up_to)
    script = np.concatenate([levels, rng.permutation(levels), rng.permutation(levels)])
    # A method takes as many uniforms as it likes, so ordinary ones let its last draw finish.
    padded, faults = np.concatenate([script, rng.random(SPARE_UNIFORMS)]), []
    for law in laws_of(model):
        bits, values = rv.Replay(padded), []
        while bits.used < len(script) and len(values) < len(script):
            values.append(law.sample(rng=bits))
        assert values
        assert bits.used >= len(script) or len(model.values) == 1, f"{law!r} left levels untried"
        faults += impossible(model, f"{law!r}.sample(rng=Replay(levels at the steps))", values)
    assert_none(faults)


@with_a_cdf
def test_inversion_rises_through_the_steps(model):
    law, levels = model.recipe.build(method="inversion"), levels_beside(model.up_to)
    values = law.sample(len(levels), rng=rv.Replay(levels)).tolist()
    faults = []
    for u, x, last in zip(levels.tolist(), values, [-math.inf, *values], strict=False):
        top = cdf(model, x)
        bottom = top - model.masses.get(x, 0)
        if bottom == top or x < last or not bottom - U_ERROR <= u <= top + U_ERROR:
            owned = f"levels of that value {float(bottom)!r} to {float(top)!r}, last value {last!r}"
            faults.append(fault(law, "sample", u, x, owned))
    assert_none(faults)


FORMULAS = {
    "cdf": cdf,
    "sf": lambda model, x: 1 - cdf(model, x),
    "logcdf": lambda model, x: log(cdf(model, x)),
    "logsf": lambda model, x: log(1 - cdf(model, x)),
    "pmf": lambda model, x: model.masses.get(x, 0),
}


@pytest.mark.parametrize("function", FORMULAS)
@with_a_cdf
def test_formulas_at_between_and_beside_the_atoms(model, function):
    law, atoms = model.recipe.build(), np.array(model.values, float)
    beside = np.nextafter(atoms, -math.inf), np.nextafter(atoms, math.inf), atoms - 1, atoms + 1
    between = (atoms[1:] + atoms[:-1]) / 2
    points = np.unique(np.concatenate([atoms, *beside, between, [-math.inf, math.inf]]))
    assert hasattr(law, function), f"{law!r} has no {function}"
    assert_none(
        fault(law, function, x, ours, true)
        for x, ours in zip(points.tolist(), getattr(law, function)(points).tolist(), strict=True)
        if not math.isclose(ours, true := float(FORMULAS[function](model, x)), rel_tol=TOLERANCE)
    )


@pytest.mark.parametrize("side", ["ppf", "isf"])
@with_a_cdf
def test_quantiles_inside_every_step(model, side):
    law, wanted = model.recipe.build(), {}
    for (x, mass), top in zip(model.masses.items(), model.up_to, strict=True):
        for share in (Fraction(1, 1000), Fraction(1, 2), Fraction(999, 1000)):
            level = top - share * mass if side == "ppf" else 1 - top + share * mass
            # Too thin a step is lost in the tolerance of the tail.
            if min(share, 1 - share) * mass > 2 * TOLERANCE * level:
                wanted[float(level)] = x
    found = getattr(law, side)(list(wanted)).tolist()
    assert_none(
        fault(law, side, q, ours, x)
        for (q, x), ours in zip(wanted.items(), found, strict=True)
        if ours != x
    )


@pytest.mark.parametrize(("tail", "side"), [("cdf", "ppf"), ("sf", "isf")])
@with_a_cdf
def test_the_quantile_of_an_atoms_tail_is_the_atom(model, tail, side):
    law = model.recipe.build()
    levels = getattr(law, tail)([-math.inf, *model.values]).tolist()
    assert_none(
        fault(law, side, q, ours, f"{x!r}, whose {tail} that is")
        for x, (before, q) in zip(model.values, itertools.pairwise(levels), strict=True)
        if 0 < q < 1 and q != before and (ours := getattr(law, side)(q)) != x
    )


@any_composite
def test_moments(model):
    law = model.recipe.build()
    mean = sum(Fraction(x) * p for x, p in model.masses.items())
    var = sum((Fraction(x) - mean) ** 2 * p for x, p in model.masses.items())
    sd, blur = math.sqrt(var), 4 * (model.blur + math.ulp(mean))
    assert_none(
        fault(law, function, None, ours, float(true))
        for function, true, slack in [
            ("mean", mean, MOMENT_TOLERANCE * max(abs(mean), sd) + blur),
            ("var", var, MOMENT_TOLERANCE * var + blur * (2 * sd + blur)),
        ]
        if not abs((ours := getattr(law, function)()) - true) <= slack
    )


@with_a_cdf
def test_inversion_splits_anywhere(model, seed):
    assert_none(split_faults(model.recipe, seed))


@any_composite
def test_the_support_holds_every_value(model):
    law, ends = model.recipe.build(), (model.values[0], model.values[-1])
    low, high = law.support()
    assert low <= ends[0] <= ends[1] <= high, fault(law, "support", None, (low, high), ends)


@with_a_cdf
def test_a_truncation_to_a_hole_is_refused(model, rng):
    law = model.recipe.build()
    holes = list(itertools.pairwise([-math.inf, *model.values, math.inf]))
    for place in {0, len(holes) - 1, *rng.integers(len(holes), size=4).tolist()}:
        before, after = holes[place]
        ends = math.nextafter(before, math.inf), math.nextafter(after, -math.inf)
        with pytest.raises(ValueError, match=r"must enclose a probability|high must be at least"):
            rv.Truncated(law, *ends)
