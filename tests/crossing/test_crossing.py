"""Every kind of model against every way to draw: it is right, or is refused with a remedy."""

import importlib.util
import inspect
import pkgutil

import numpy as np
import pytest

import rvcore as rv
from tests.crossing.judge import Judge
from tests.crossing.kinds import CASES
from tests.crossing.ways import WAYS
from tests.support.calls import rebuilt
from tests.support.fit import assert_plausible, seed_for
from tests.table import each

INSTALLED = [way for way in WAYS if not way.needs or importlib.util.find_spec(way.needs)]


def tried(way, case, seed):
    """The values for each element, if the way leaves any to judge."""
    words = next((words for applies, words in way.refuses.items() if applies(case)), None)
    if words:
        with pytest.raises((TypeError, ValueError), match=words):
            way.draw(case, seed)
        return []
    if (values := way.draw(case, seed)) is None:
        return []
    assert values.shape[1:] == case.batch + case.nothing.shape[1:]
    assert values.dtype in (case.nothing.dtype, np.float32)
    return values.swapaxes(0, 1) if case.batch else [values]


@each("case", CASES)
def test_every_way(case, seed, rng):
    judges = [Judge(case, element, rng) for element in case.elements]
    pvalues, faults = {}, []
    for way in INSTALLED:
        name = way.draw.__name__
        if not way.offered(case):
            continue
        try:
            for j, values in enumerate(tried(way, case, seed_for(f"{seed} {name}"))):
                pvalues[f"{name}, element {j}"] = judges[j].pvalue(values)
        except (Exception, pytest.fail.Exception) as error:
            error.add_note(f"by way of {name}")
            faults.append(error)
    if faults:
        raise BaseExceptionGroup(case.name, faults)
    if pvalues:
        worst = min(pvalues, key=pvalues.get)
        assert_plausible(pvalues[worst] * len(pvalues), f"by way of {worst}")


def parts_by_name(model):
    for name, value in model.params.items():
        if isinstance(value, rv.Univariate):
            yield name, lambda part: part
        elif isinstance(value, tuple | list) and value and isinstance(value[0], rv.Univariate):
            yield name, lambda part, value=value: [part, *value[1:]]


@each("case", [c for c in CASES if not c.is_single and any(parts_by_name(c.model))])
@pytest.mark.parametrize("shapes", [[2, 3], [2], []], ids=str)
def test_a_vector_or_a_process_refuses_a_part_with_arrays(case, shapes):
    for name, placed in parts_by_name(case.model):
        with pytest.raises(TypeError, match="must have scalar parameters"):
            rebuilt(case.model, **{name: placed(rv.Gamma(shapes))})


def public():
    """Each name, with the members of the modules and classes."""
    found = {name: getattr(rv, name) for name in rv.__all__}
    absent = {way.needs for way in WAYS if way not in INSTALLED}
    for package in rv, rv.adapters:
        for module in pkgutil.iter_modules(package.__path__):
            if not (module.name.startswith("_") or module.ispkg or module.name in absent):
                name = f"{package.__name__}.{module.name}"
                found[name.removeprefix("rvcore.")] = importlib.import_module(name)
    for name, owner in found.items():
        if inspect.isclass(owner) or inspect.ismodule(owner):
            for member in getattr(owner, "__all__", dir(owner)):
                if not member.startswith("_"):
                    key = member if is_model(owner) else f"{name}.{member}"
                    yield key, getattr(owner, member, None)
    yield from found.items()


def is_model(member):
    return inspect.isclass(member) and issubclass(member, rv.Distribution | rv.Process)


def draws(member):
    try:
        names = inspect.signature(member).parameters.keys()
    except (TypeError, ValueError):
        return False
    return not is_model(member) and names & {"rng", "random_state", "dist"}


def test_every_class_is_a_kind():
    classes = {member for _, member in public() if is_model(member) and hasattr(member, "methods")}
    assert len(classes) > 80
    assert not classes - {type(case.model) for case in CASES}


def test_every_callable_that_draws_is_a_way():
    # It takes data and no distribution: its `rng` is for its p-values.
    wanted = {name for name, member in public() if draws(member)} - {"fit"}
    assert {name for way in INSTALLED for name in way.covers} <= wanted
    assert wanted <= {name for way in WAYS for name in way.covers}


def test_the_judge_tells_elements_apart(rng):
    for name in "Gamma, array", "Sum, array", "labels, array":
        (case,) = (each for each in CASES if each.name == name)
        values = case.draw(2048, rng)
        assert Judge(case, case.elements[0], rng).pvalue(values[:, 2]) < 1e-12
