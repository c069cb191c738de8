"""A pytest plugin that runs NumPy's installed Generator tests on our class.

Many of them pin NumPy's seeded values. A failed assertion is excused only if the test is listed,
if NumPy's own class fails it too once its stream is shifted, and if no array of ours has another
shape.
"""

import numpy as np
import pytest

import rvcore as rv
from tests.drop_in.excused import may_be_excused, name_of

COMPARISONS = ("assert_equal", "assert_array_equal", "assert_array_almost_equal", "assert_allclose")

excused = set()


def shifted_numpy(words):
    def make(bit_generator):
        bit_generator.random_raw(words)
        return np.random.Generator(bit_generator)

    return make


def same_shape(actual, desired, *_, **__):
    assert np.shape(actual) == np.shape(desired)


def failure_with(item, **replacements):
    arguments = {name: item.funcargs[name] for name in item._fixtureinfo.argnames}
    with pytest.MonkeyPatch.context() as patch:
        for name, value in replacements.items():
            patch.setattr(item.module, name, value, raising=False)
        try:
            item.obj(**arguments)
        except AssertionError:
            return pytest.ExceptionInfo.from_current()
    return None


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(np.random, "Generator", rv.Generator)
        return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    try:
        return (yield)
    except AssertionError:
        if not may_be_excused(pyfuncitem):
            raise
        if not any(failure_with(pyfuncitem, Generator=shifted_numpy(n)) for n in (11, 23, 37)):
            raise
        by_shape = failure_with(pyfuncitem, **dict.fromkeys(COMPARISONS, same_shape))
        if by_shape and by_shape.traceback[-1].name == "same_shape":
            raise
    excused.add(name_of(pyfuncitem))
    return True


def pytest_terminal_summary(terminalreporter):
    for name in sorted(excused):
        terminalreporter.write_line(f"excused {name}")
