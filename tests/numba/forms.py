"""Compiles many calls as one function, and holds each to what it does in Python."""

import copy
import sys
from contextlib import contextmanager
from itertools import chain

import numba
import numpy as np
import pytest

import rvcore as rv

ENGINES = [rv.Xoshiro256x8, np.random.PCG64]
seed_this_thread = numba.njit(lambda seed: rv.random.seed(seed))
next_of_this_thread = numba.njit(lambda: rv.random.random())


def compiled(lines, names, **options):
    scope = {"np": np, "rv": rv}
    exec("\n    ".join([f"def calls({', '.join(['rng', *names])}):", *lines]), scope)
    return numba.njit(**options)(scope["calls"])


def assert_same(found, expected, form):
    if type(expected) in (int, float, bool, bytes, list, type(None)):
        assert np.ndim(found) == np.ndim(expected), form
    elif isinstance(expected, np.ndarray):
        assert (found.shape, found.dtype) == (expected.shape, expected.dtype), form
    np.testing.assert_equal(found, expected, form)


@contextmanager
def counting_turns_to_python():
    """A call that compiled code hands to Python's method begins by asking for `_parameters_of`."""
    lookups = sys.modules["rvcore._numba.jobs"]._parameters_of
    counts = [sum(lookups.cache_info()[:2])]
    yield counts
    counts[0] = sum(lookups.cache_info()[:2]) - counts[0]


def assert_values_as_in_python(forms, given, through_python=0):
    """Each form is an expression in `rng` or `rv.random`, and in the names of `given`."""
    # Numba cannot build a long tuple at once.
    groups = [f"({', '.join(forms[i : i + 20])},)" for i in range(0, len(forms), 20)]
    calls = compiled([f"return {', '.join(groups)},"], given)
    for engine in ENGINES:
        rng, twin = rv.Generator(engine(1)), rv.Generator(engine(1))
        seed_this_thread(7)
        rv.random.seed(7)
        ours, theirs = (fresh(given) for _ in range(2))
        with counting_turns_to_python() as turns:
            found = calls(rng, *ours)
        for each in zip(chain(*found), chain(*calls.py_func(twin, *theirs)), forms, strict=True):
            assert_same(*each)
        for each in zip(ours, theirs, given, strict=True):
            if isinstance(each[0], np.ndarray | list):
                assert_same(*each)
        assert rng.bit_generator.state == twin.bit_generator.state
        assert next_of_this_thread() == rv.random.random()
        assert turns == [through_python]


def fresh(given):
    """A function stands for an array whose layout a copy would lose."""
    return [each() if callable(each) else copy.deepcopy(each) for each in given.values()]


def assert_errors_as_in_python(forms, given):
    lines = [f"if which == {i}: {form}" for i, form in enumerate(forms)]
    calls = compiled(lines, ["which", *given])
    rng = rv.default_rng(1)
    seed_this_thread(7)
    for which, form in enumerate(forms):
        with pytest.raises(Exception) as expected:  # noqa: PT011
            calls.py_func(rng, which, *fresh(given))
        with pytest.raises(expected.type) as found:
            calls(rng, which, *fresh(given))
        assert str(found.value) == str(expected.value), form
    rv.random.seed(7)
    assert rng.random() == rv.default_rng(1).random()
    assert next_of_this_thread() == rv.random.random()
