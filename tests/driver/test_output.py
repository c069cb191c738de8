"""size, dtype, out and broadcasting."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv
from tests.support.engines import ALL_ONES, forced

LAW = rv.Gamma(2.5)


@pytest.mark.parametrize("size", [0, 5, (), (2, 3), [2, 0, 3], np.int8(4), np.array([2, 2])])
def test_size_gives_the_shape(size):
    assert LAW.sample(size, rng=1).shape == np.empty(size).shape


@pytest.mark.parametrize(
    ("size", "error"),
    [
        (-1, ValueError),
        ((2, -1), ValueError),
        (2**70, ValueError),
        (2.0, TypeError),
        ("3", TypeError),
    ],
)
def test_bad_size(size, error):
    with pytest.raises(error, match="size"):
        LAW.sample(size)


def test_float32_rounds_the_same_values():
    narrow = LAW.sample(5000, rng=1, dtype="float32")
    assert_array_equal(narrow, LAW.sample(5000, rng=1).astype(np.float32), strict=True)
    assert LAW.sample(rng=1, dtype=np.float32) == narrow[0]
    shapes = np.linspace(0.5, 3, 600)
    wide = rv.default_rng(1).standard_gamma(shapes)
    assert_array_equal(rv.default_rng(1).standard_gamma(shapes, dtype="f4"), wide.astype("f4"))


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_a_uniform_stays_below_one(dtype):
    assert rv.Generator(forced(ALL_ONES)).random(dtype=dtype) < 1
    assert rv.Uniform(1, 2).sample(rng=forced(ALL_ONES), dtype=dtype) < 2


def test_bad_dtype():
    with pytest.raises(TypeError, match="dtype"):
        LAW.sample(3, dtype=int)
    with pytest.raises(TypeError, match="dtype"):
        rv.Poisson(3).sample(3, dtype=np.int8)
    with pytest.raises(ValueError, match="float32"):
        rv.Uniform(1e300, 2e300).sample(3, dtype=np.float32)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_out_gets_the_right_values_in_the_right_cells(order, dtype):
    out = np.zeros((30, 40), dtype, order)
    assert LAW.sample(rng=1, out=out) is out
    assert_array_equal(out, LAW.sample((30, 40), rng=1, dtype=dtype))


@pytest.mark.parametrize(
    ("out", "error"),
    [
        (np.zeros(8)[::2], ValueError),
        (np.broadcast_to(np.zeros(4), 4), ValueError),
        (np.zeros(4, np.dtype(float).newbyteorder()), ValueError),
        (np.zeros(5), ValueError),
        (np.zeros(4, int), TypeError),
        ([0.0] * 4, TypeError),
    ],
    ids=["strided", "read-only", "swapped", "too long", "integer", "list"],
)
def test_unsuitable_out_is_untouched(out, error, rng):
    before = rng.bit_generator.state
    with pytest.raises(error, match="out"):
        LAW.sample(4, rng=rng, out=out)
    with pytest.raises(error, match="out"):
        rng.standard_gamma([1, 2, 3, 4], 4, out=out)
    assert not np.any(out)
    assert rng.bit_generator.state == before


def test_out_may_be_the_parameter():
    shapes = np.linspace(0.5, 3, 5000)
    expected = rv.default_rng(1).standard_gamma(shapes)
    assert_array_equal(rv.default_rng(1).standard_gamma(shapes, out=shapes), expected)


@pytest.mark.parametrize(
    ("first", "second", "size"),
    [((3, 1), (400,), None), ((5, 1, 7), (9, 1), (4, 5, 9, 7)), ((), (1,), 600), ((0,), (), None)],
)
def test_broadcasting(first, second, size, rng):
    loc, scale = rng.random(first), rng.random(second)
    shape = size or np.broadcast_shapes(first, second)
    expanded = [np.broadcast_to(parameter, shape).copy() for parameter in (loc, scale)]
    values = rv.default_rng(1).normal(loc, scale, size)
    assert_array_equal(values, rv.default_rng(1).normal(*expanded), strict=True)
    assert_array_equal(rng.normal(loc, 0 * scale, size), expanded[0])


@pytest.mark.parametrize(("scale", "size"), [([1, 2], None), (1, 2), (1, (3, 1))])
def test_shapes_that_do_not_broadcast(scale, size, rng):
    with pytest.raises(ValueError, match="shape"):
        rng.normal([1, 2, 3], scale, size)


@pytest.mark.parametrize(
    "given",
    [
        [1, 2, 3],
        (1, 2, 3),
        range(1, 4),
        pd.Series([1, 2, 3], index=[9, 4, 0]),
        np.array([1, 2, 3], np.float32),
        np.array([1.0, 0, 2, 0, 3])[::2],
        np.array([1, 2, 3], ">f8"),
        np.frombuffer(np.array([1.0, 2, 3]).tobytes()),
    ],
    ids=["list", "tuple", "range", "series", "float32", "strided", "big-endian", "read-only"],
)
def test_arrays_as_users_have_them(given):
    def draws(array):
        rng = rv.default_rng(1)
        table = rv.Discrete(array, values=array)
        return [
            *rng.gamma(array),
            *rng.poisson(array),
            *rng.integers(array),
            *table.sample(9, rng=rng),
        ]

    assert draws(given) == draws(np.array([1.0, 2.0, 3.0]))


def test_nan_passes_through_a_generator(rng):
    assert np.isnan([rng.gamma(np.nan), rng.normal(0, np.nan), *rng.gamma([np.nan] * 9)]).all()
