import inspect

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv

da = pytest.importorskip("dask.array")

ARGUMENTS = {
    "a": 3,
    "colors": [3, 4],
    "low": 1,
    "high": 9,
    "left": 1,
    "nsample": 2,
    "p": 0.5,
    "pvals": [0.4, 0.6],
    "right": 9,
    "x": 5,
}


def calls_of(cls):
    for name, method in inspect.getmembers(cls, inspect.isfunction):
        if not name.startswith("_") and name != "seed":
            _, *parameters = inspect.signature(method).parameters.values()
            needed = [p.name for p in parameters if p.default is p.empty and p.name != "kwargs"]
            sized = {} if name == "permutation" else {"size": 6, "chunks": 4}
            yield name, [ARGUMENTS.get(each, 3) for each in needed], sized
    yield "permutation", [da.arange(6, chunks=4)], {}
    yield "choice", [3], {"p": [0.2, 0.3, 0.5], "size": 4}
    yield "choice", [np.array([1.5, 2.5])], {"replace": False, "size": 2}
    yield "choice", [3], {}
    yield "normal", [da.ones(6, chunks=4), np.ones((2, 1))], {}


def outcome(rng, name, arguments, options):
    try:
        lazy = getattr(rng, name)(*arguments, **options)
        values = np.asarray(lazy.compute(scheduler="sync"))
    except (TypeError, ValueError, IndexError) as error:
        return type(error)
    return lazy.shape, lazy.dtype.kind, values.shape, values.dtype.kind


@pytest.mark.filterwarnings("ignore:.*deprecated.*randint:DeprecationWarning")
@pytest.mark.parametrize(
    "make",
    [
        lambda module: da.random.default_rng(module.default_rng(1)),
        lambda module: da.random.RandomState(1, RandomState=module.RandomState),
        lambda module: da.random.RandomState(module.default_rng(1).bit_generator),
    ],
)
def test_every_method_works_as_on_numpys(make):
    failing = set()
    for call in calls_of(type(make(rv))):
        expected = outcome(make(np.random), *call)
        assert outcome(make(rv), *call) == expected, call
        if isinstance(expected, type):
            failing.add(call[0])
    # Dask gives this one a shape that its chunks do not have.
    assert failing <= {"multivariate_hypergeometric"}


def test_a_permutation_is_our_own():
    found = da.random.default_rng(rv.default_rng(1)).permutation(50).compute()
    assert_array_equal(found, rv.default_rng(1).permutation(50))


@pytest.mark.parametrize(
    ("draw", "total"),
    [
        (lambda rng: rng.random(9, chunks=4), 1),
        (lambda rng: rng.uniform(0, 2, (3, 4), chunks=2), 2),
        (lambda rng: rng.choice(4, 9, p=[0.25] * 4, chunks=4), 3),
    ],
)
def test_an_antithetic_stream_is_mirrored(draw, total):
    plain, mirror = (
        draw(da.random.default_rng(rv.Streams(1, antithetic=flag)["x"])) for flag in (False, True)
    )
    # In one graph, where equal names would make them one array.
    assert_array_equal((plain + mirror).compute(), total)
