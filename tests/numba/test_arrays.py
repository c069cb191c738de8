"""Arrays of parameters, `out` and `integers` in Numba code, for Generator and for rv.random."""

import inspect

import numba
import numpy as np
import pytest
from numba.core.errors import TypingError
from numba.typed import List

import rvcore as rv
from rvcore._numba.calls import METHODS
from tests.numba.forms import (
    assert_errors_as_in_python,
    assert_values_as_in_python,
    compiled,
    seed_this_thread,
)
from tests.numba.test_generator import ARGUMENTS, allocations

SOURCE = np.random.default_rng(2)
X, U = 10 ** SOURCE.uniform(-2, 3, 700), SOURCE.uniform(0.01, 0.99, 700)


def read_only(array):
    array.flags.writeable = False
    return array


def test_no_method_is_left_to_numbas_algorithms():
    public = {name for name, _ in inspect.getmembers(rv.Generator, callable) if name[0] != "_"}
    assert public - {"spawn"} == set(METHODS)
    context = numba.core.registry.cpu_target.typing_context
    kind = numba.typeof(rv.default_rng(1))
    for name, method in METHODS.items():
        assert context.resolve_getattr(kind, name).typing_key is method
    for name in set(rv.random.__all__) - {"Generator"}:
        if name.islower():
            assert isinstance(
                context.resolve_value_type(getattr(rv.random, name)), numba.types.Function
            )


def test_every_method_with_arrays():
    def with_arrays(arguments):
        return (
            arguments.replace("int(x * x)", "k").replace("int(x)", "k").replace("int(900 * u)", "j")
        )

    forms = [f"rng.{name}({with_arrays(given)})" for name, given in ARGUMENTS.items()]
    legacy = [name for name in ARGUMENTS if name in rv.random.__all__]
    forms += [f"rv.random.{name}({with_arrays(ARGUMENTS[name])})" for name in legacy]
    given = {"x": X, "u": U, "k": X.astype(np.int64), "j": (900 * U).astype(np.int64)}
    assert_values_as_in_python(forms, given)


def test_layouts_dtypes_and_broadcasting():
    given = {
        "x": X,
        "grid": lambda: X.reshape(20, 35).T,
        "sparse": lambda: X.reshape(7, 10, 10)[::-2, ::3, 1:],
        "narrow": U.astype(np.float32),
        "small": np.arange(-4, 5, dtype=np.int8),
        "counts": np.arange(9, dtype=np.uint16)[:, None],
        "flags": np.array([True, False]),
        "point": np.array(2.5),
        "frozen": lambda: read_only(X[:3].copy()),
        "typed": lambda: List([0.5, 40.0]),
    }
    forms = [
        "rng.gamma(grid, x[:20])",
        "rng.poisson(sparse, (2, 4, 4, 9))",
        "rng.binomial(counts, narrow[:300])",
        "rng.normal(small, counts)",
        "rng.binomial(flags, 0.5, (3, 2))",
        "rng.exponential(point)",
        "rng.exponential(point, 3)",
        "rng.exponential(x[:1], 600)",
        "rng.exponential(2.0, ())",
        "rng.uniform(0, x[:0])",
        "rng.beta(x[:0], counts + 1)",
        "rng.poisson(frozen, size=(0, 3))",
        "rng.poisson([1, 50])",
        "rng.poisson(typed)",
        "rng.poisson(range(1, 4))",
        "rng.normal((1, 2.5), [[1.0], [2.0], [3.0]])",
        "rng.normal(((1, 2), (3, 4)))",
        "rng.standard_gamma(x, dtype=np.float32)",
        "rng.standard_normal(5000, 'f4')",
        "rng.standard_normal(dtype=narrow.dtype)",
        "rng.random(dtype=np.float32)",
        "rng.standard_exponential(3, method='inv')",
        "rng.standard_exponential(method='zi' + 'g')",
        "rng.standard_exponential(None, np.float32, 'inv')",
        "rng.binomial(7.9, 0.5, 2)",
        "rng.poisson(3, (np.int32(2), 2))",
        "rng.normal(x[0] if len(x) else None)",
        "rng.bytes(11)",
    ]
    assert_values_as_in_python(forms, given)


def test_out():
    given = {"x": X, "narrow": np.zeros((3, 5), np.float32), "turned": lambda: np.zeros((3, 4)).T}
    forms = [
        "rng.standard_gamma(x, out=x).copy()",
        "rng.random(out=x[:9]).copy()",
        "rng.standard_normal((3, 5), np.float32, narrow).copy()",
        "rng.random(dtype=np.float32, out=narrow[1]).copy()",
        "rng.standard_exponential(out=x[20:]).copy()",
        "rng.standard_normal(out=turned)",
    ]
    assert_values_as_in_python(forms, given, through_python=1)


def test_integers():
    given = {
        "k": np.arange(1, 601) ** 5,
        "small": np.arange(-128, 128, dtype=np.int8),
        "top": np.uint64(2**64 - 1),
        "huge": np.array([2**63 + 5, 3], np.uint64),
        "closed": True,
    }
    forms = [
        f"rng.integers({low}, {high}, {size}, np.{kind}, {endpoint})"
        for kind, low, high in [
            ("int8", -128, 127),
            ("uint8", 0, 255),
            ("int16", -3, 300),
            ("uint32", 5, 2**32 - 1),
            ("int64", -(2**63) + 1, 2**63 - 1),
            ("uint64", 7, "top"),
            ("bool_", 0, 1),
        ]
        for size, endpoint in [(None, False), (None, "closed"), (2500, "closed")]
    ]
    forms += [
        "rng.integers(5, size=(2, 3))",
        "rng.integers(5, size=())",
        "rng.integers(0, size=0)",
        "rng.integers(0, 256, 3, np.uint8)",
        "rng.integers(2.7, 9.2)",
        "rng.integers(np.uint64(9))",
        "rng.integers(False, True, endpoint=True)",
        "rng.integers(3, 9 if closed else None)",
        "rng.integers(3, None if closed else 9)",
        "rng.integers(k)",
        "rng.integers(-k, k[:3].reshape(3, 1))",
        "rng.integers(small, 128, dtype=np.int8)",
        "rng.integers(small, small, (2, 256), endpoint=True)",
        "rng.integers(2, huge, dtype=np.uint64)",
        "rng.integers([1, 2], (5, 9))",
        "rng.integers(k[:0])",
        "rng.integers(4, dtype=int)",
    ]
    assert_values_as_in_python(forms, given)


def test_the_modules_own_forms():
    forms = [
        "rand()",
        "rand(3)",
        "rand(2, np.int8(3))",
        "rand(*(2, 1, 2))",
        "randn()",
        "randn(2, 3)",
        "randint(9)",
        "randint(-3, 2**40)",
        "randint(3, 9, (2, 2))",
        "randint(9, size=())",
        "randint(0, [5, 9], dtype=np.int32)",
        "random(size=None)",
        "random_sample((2, 3))",
        "ranf()",
        "sample(3)",
        "standard_normal(())",
        "standard_exponential(4)",
        "standard_gamma(0.5, 3)",
        "uniform(5, 2)",
        "uniform(5, [2, 9])",
        "poisson(lam=3, size=2)",
        "bytes(5)",
    ]
    assert_values_as_in_python([f"rv.random.{form}" for form in forms], {})


def test_random_integers_warns_as_in_python():
    with pytest.deprecated_call():
        assert_values_as_in_python(["rv.random.random_integers(6, size=9)"], {}, through_python=1)


def test_bad_arguments_raise_as_in_python_and_read_no_word():
    given = {
        "x": X,
        "k": np.arange(600),
        "top": np.uint64(2**64 - 1),
        "frozen": lambda: read_only(X[:3].copy()),
    }
    forms = [
        "rng.normal(0, 900 - x.reshape(7, 100))",
        "rng.poisson([1.0, np.nan])",
        "rng.gamma(x, x[:3])",
        "rng.gamma(x, size=3)",
        "rng.gamma(x, size=())",
        "rng.gamma(-1.0, size=0)",
        "rng.normal(size=(2, -1))",
        "rng.normal(size=(2**40, 2**40))",
        "rng.binomial(x, 0.5)",
        "rng.binomial(k.astype(np.uint64), 0.5)",
        "rng.binomial(np.nan, 0.5)",
        "rng.hypergeometric(300, 250, k)",
        "rng.triangular(0, x[:1] + 2, 1, (0, 1))",
        "rng.uniform(2, 1, 0)",
        "rng.random(out=frozen)",
        "rng.random(out=x[::2])",
        "rng.random(3, out=x)",
        "rng.random(out=k)",
        "rng.random(dtype=np.float32, out=x)",
        "rng.standard_gamma(x[:2], out=x)",
        "rng.integers(k)",
        "rng.integers(5, 4, endpoint=True)",
        "rng.integers(5, 5, 3)",
        "rng.integers(257, dtype=np.uint8)",
        "rng.integers(-129, k, dtype=np.int8)",
        "rng.integers(-1, 4, dtype=np.uint64)",
        "rng.integers(0, dtype=np.uint64, size=2)",
        "rng.integers(top)",
        "rng.integers(3, dtype=np.bool_)",
        "rng.bytes(-1)",
        "rv.random.rand(-1)",
        "rv.random.randint(3, 3)",
        "rv.random.randint(k, 5)",
        "rv.random.exponential(-x)",
    ]
    assert_errors_as_in_python(forms, given)


@pytest.mark.parametrize(
    ("form", "advice"),
    [
        ("rng.normal(1j)", "loc must be a real number"),
        ("rng.normal(size=[2, 3])", "size must be an integer or a tuple"),
        ("rng.normal(sigma=2)", "unexpected keyword argument 'sigma'"),
        ("rng.integers(5, dtype=np.float64)", "dtype must be an integer type"),
        ("rng.choice(['a', 'b'])", r"indices by passing len\(a\)"),
        ("rng.shuffle((1, 2))", "x must be an array or a list"),
        ("rv.random.rand(2.0)", "must be integers"),
        ("rv.random.get_state()", "pass a Generator"),
    ],
)
def test_what_cannot_compile_says_what_to_write(form, advice):
    with pytest.raises(TypingError, match=advice):
        compiled([form], [])(rv.default_rng(1))


def test_arrays_are_freed():
    @numba.njit
    def total(seed):
        rng, items = rv.default_rng(seed), [1, 2, 3]
        rng.shuffle(items)
        drawn = rng.poisson(range(4)).sum() + rng.random(out=np.empty(2)).sum()
        return drawn + rng.multivariate_normal((0, 0), ((1, 1), (1, 1)))[0] + items[0]

    assert allocations(total, 1) > 0


def test_the_modules_functions_in_a_parallel_loop():
    def loop(n):
        out = np.empty(n)
        for i in numba.prange(n):
            rv.random.seed(i)
            out[i] = rv.random.rand() + rv.random.randn(3).sum() + rv.random.choice(2, p=(0.3, 0.7))
        return out

    seed_this_thread(1)
    np.testing.assert_allclose(numba.njit(parallel=True)(loop)(50), loop(50), rtol=0, atol=1e-14)
