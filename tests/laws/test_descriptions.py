"""Each class agrees with its description in C, whose checks take arrays a block at a time."""

import inspect

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv
from rvcore._laws.base.described import Described
from rvcore._laws.base.description import description_of
from tests.support.named import NAMED

# Past the first block, and not at the start of another.
LENGTH, LATE = 1000, 777


def ones_but(value):
    values = np.ones(LENGTH)
    values[LATE] = value
    return values


@pytest.mark.parametrize("cls", [cls for cls in NAMED if issubclass(cls, Described)])
def test_the_signature_has_the_described_parameters_in_order(cls):
    described = list(cls._description.parameters)
    assert [name for name in inspect.signature(cls).parameters if name in described] == described


def test_a_class_without_a_description_is_told_what_it_lacks():
    with pytest.raises(LookupError, match=r"RV_DISTRIBUTION\(Unknown"):
        description_of("Unknown")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: rv.Gamma(ones_but(0)), "shape.777. must be positive and finite, got 0.0"),
        (lambda: rv.Normal(ones_but(np.nan)), "mean.777. must be finite, got nan"),
        (lambda: rv.Binomial(ones_but(-1).astype(int), 0.5), "n.777. must be at least 0, got -1"),
        (lambda: rv.Uniform(ones_but(3), 2), r"high.777. must be at least low, got 2.0"),
        (lambda: rv.Hypergeometric(np.array([2**62 + 1]), 1, 1), "good.0. must be at most"),
    ],
)
def test_a_bad_entry_is_named(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def test_an_end_that_changes_late_keeps_its_earlier_values():
    scales = ones_but(50)
    law = rv.Pareto(shape=30, scale=scales)
    assert_array_equal(law.support()[0], scales)
    assert_array_equal(law.sample(rng=1) < 10, scales == 1)


def test_an_end_may_equal_a_parameter_only_at_first():
    scales, shifts = np.arange(1.0, LENGTH + 1), ones_but(3) - 1
    assert_array_equal(rv.JohnsonSB(0, 1, shifts, scales).support(), [shifts, shifts + scales])


def test_one_late_constant_takes_the_density_away():
    assert hasattr(rv.Normal(0, ones_but(2)), "pdf")
    assert hasattr(rv.Normal(ones_but(2), 0), "pmf")
    mixed = rv.Normal(0, ones_but(0))
    assert not hasattr(mixed, "pdf")
    assert not hasattr(mixed, "pmf")


def test_a_law_keeps_a_read_only_copy_without_negative_zeros():
    given = ones_but(-0.0)
    kept = rv.Poisson(given).params["lam"]
    given[:] = 5
    assert kept.tobytes() == ones_but(0.0).tobytes()
    assert not kept.flags.writeable
