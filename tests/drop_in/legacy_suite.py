"""A pytest plugin that runs NumPy's installed RandomState tests on our class and our module.

A failure is excused only if the test is listed, and if NumPy's own class fails it too once its
seeds give other values.
"""

import numpy as np
import pytest

import rvcore as rv
from tests.drop_in.excused import may_be_excused, name_of

NumpyState = np.random.RandomState
excused = set()


class Shifted(NumpyState):
    words = 0

    def __init__(self, seed=None):
        super().__init__(seed)
        self.random_sample(self.words)

    def seed(self, seed=None):
        super().seed(seed)
        self.random_sample(self.words)


def put_in_numpy(patch, functions, cls):
    for name in {*dir(NumpyState), "get_bit_generator", "set_bit_generator"}:
        if name in rv.random.__all__ and hasattr(functions, name):
            patch.setattr(np.random, name, getattr(functions, name))
    patch.setattr(np.random, "RandomState", cls)


def fails_on_numpy(item, words):
    arguments = {name: item.funcargs[name] for name in item._fixtureinfo.argnames}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Shifted, "words", words)
        put_in_numpy(patch, Shifted(), Shifted)
        try:
            item.obj(**arguments)
        except AssertionError:
            return True
    return False


def pytest_configure():
    put_in_numpy(pytest.MonkeyPatch(), rv.random, rv.RandomState)


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    try:
        return (yield)
    except AssertionError:
        if not may_be_excused(pyfuncitem):
            raise
        if not any(fails_on_numpy(pyfuncitem, words) for words in (11, 23, 37, 41)):
            raise
    excused.add(name_of(pyfuncitem))
    return True


def pytest_terminal_summary(terminalreporter):
    for name in sorted(excused):
        terminalreporter.write_line(f"excused {name}")
