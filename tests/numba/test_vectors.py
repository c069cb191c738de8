"""Choices, shuffles and vectors in Numba code, for Generator and for rv.random."""

import numba
import numpy as np
import pytest
from numba.typed import List
from numpy.testing import assert_array_equal

import rvcore as rv
from tests.numba.forms import assert_errors_as_in_python, assert_values_as_in_python
from tests.numba.test_arrays import read_only

SOURCE = np.random.default_rng(3)
P, LONG = np.array([0.1, 0.0, 0.2, 0.3, 0.4]), SOURCE.dirichlet(np.ones(3000))
CUBE = np.arange(4 * 5 * 6.0).reshape(4, 5, 6)
RECORDS = np.array([(i, i / 2) for i in range(5)], [("k", "i2"), ("x", "f8")])


def covariance(dim):
    root = np.random.default_rng(dim).normal(size=(dim, 2 * dim))
    return root @ root.T


def test_choice():
    given = {
        "p": P,
        "long": LONG,
        "narrow": LONG.astype(np.float32),
        "cube": lambda: CUBE.copy()[::-1, :, ::2],
        "words": np.array(["a", "bc", "def", "g", "h"]),
        "records": RECORDS,
        "days": np.arange(5).astype("M8[D]"),
    }
    forms = [
        "rng.choice(2**40)",
        "rng.choice(long)",
        "rng.choice(long[::-7])",
        "rng.choice(p > 0.15)",
        "rng.choice(np.array(9))",
        "rng.choice(9, replace=False)",
        "rng.choice(9, ())",
        "rng.choice(0, 0)",
        "rng.choice(5, p=p)",
        "rng.choice(long[::-1], p=long)",
        "rng.choice(5, (30, 40), p=p[::-1])",
        "rng.choice(3000, p=narrow)",
        "rng.choice(long, 5000, p=long)",
        "rng.choice(5, p=p if len(p) else None)",
        "rng.choice(5, p=None if len(p) else p)",
        "rng.choice(5, 4, False, p)",
        "rng.choice(3000, (20, 20), False, long)",
        "rng.choice(3000, 2900, replace=False)",
        "rng.choice(10**15, 40, replace=False, shuffle=False)",
        "rng.choice([3, 5, 8], p=[0.5, 0.25, 0.25])",
        "rng.choice((1.5, 2), 3, p=(0, 1))",
        "rng.choice(range(4, 40, 3))",
        "rng.choice(cube)",
        "rng.choice(cube, (2, 2), False, p, 1)",
        "rng.choice(cube, 7, axis=-1)",
        "rng.choice(words, 4, p=p)",
        "str(rng.choice(words, p=p))",
        "rng.choice(records)['x']",
        "rng.choice(records, p=p)['k']",
        "rng.choice(days, 3, False)",
        "rv.random.choice(7)",
        "rv.random.choice(long)",
        "rv.random.choice(5, p=p)",
        "rv.random.choice(long, (2, 3), replace=False)",
    ]
    assert_values_as_in_python(forms, given)


@pytest.mark.filterwarnings("ignore::numba.NumbaPendingDeprecationWarning")
def test_reordering():
    given = {
        "x": np.arange(700, dtype=np.int32),
        "cube": CUBE,
        "turned": lambda: CUBE.copy().T,
        "sparse": lambda: CUBE.copy()[::-1, :, ::2],
        "records": RECORDS,
        "names": ["a", "b", "c", "d", "e"],
        "typed": lambda: List([1.0, 2.0, 3.0, 4.0]),
    }
    forms = [
        "rng.shuffle(x)",
        "rng.shuffle(x[::-3])",
        "rng.shuffle(x[:0])",
        "rng.shuffle(cube)",
        "rng.shuffle(cube, 1)",
        "rng.shuffle(turned, axis=-1)",
        "rng.shuffle(sparse)",
        "rng.shuffle(records)",
        "rng.shuffle(names)",
        "rng.shuffle(typed)",
        "typed[0] - 10 * typed[1]",
        "rng.permutation(300)",
        "rng.permutation(-1)",
        "rng.permutation(x[::2])",
        "rng.permutation(sparse, 2)",
        "rng.permutation(cube[:, :0])",
        "rng.permutation([1.5, 2.5, 3.5])",
        "rng.permuted(turned)",
        "rng.permuted(sparse, axis=0)",
        "rng.permuted(x[:0])",
        "rng.permuted(cube, axis=1, out=cube).copy()",
        "rng.permuted(cube.T, out=turned).copy()",
        "rng.permuted(x[:6], out=cube[0, 0]).copy()",
        "rv.random.shuffle(x)",
        "rv.random.shuffle(turned)",
        "rv.random.shuffle(names)",
        "rv.random.permutation(9)",
        "rv.random.permutation(cube)",
    ]
    assert_values_as_in_python(forms, given, through_python=1)


def test_vectors():
    given = {
        "p": P,
        "long": LONG,
        "rows": SOURCE.dirichlet(np.ones(4), (3, 1)),
        "n": np.arange(300, dtype=np.int32),
        "small": covariance(3),
        "large": covariance(32),
        "colors": np.array([500, 0, 700, 30]),
    }
    forms = [
        "rng.multinomial(15, p)",
        "rng.multinomial(16, p)",
        "rng.multinomial(0, p)",
        "rng.multinomial(3, p, (40, 9))",
        "rng.multinomial(10**9, long, 2)",
        "rng.multinomial(500, long.astype(np.float32)[:50])",
        "rng.multinomial(9, [0.5, 0.1], 0)",
        "rng.multinomial(n, rows)",
        "rng.multinomial(n % 4, p, (2, 300))",
        "rng.multinomial(50, rows)",
        "rng.multinomial(n[:0], p)",
        "rng.dirichlet(p)",
        "rng.dirichlet(long, 2)",
        "rng.dirichlet((1, 2, 3), (50, 20))",
        "rng.dirichlet(n, ())",
        "rng.dirichlet(p, 0)",
        "rng.multivariate_normal(p[:3], small)",
        "rng.multivariate_normal(n[:32], large.T, (3, 30), method='cholesky')",
        "rng.multivariate_normal(p[:3], small + 1e-15 * p[:3], 2, 'raise')",
        "rng.multivariate_normal([0, 1], [[2, 1], [1, 2]])",
        "rng.multivariate_hypergeometric(colors, 20)",
        "rng.multivariate_hypergeometric(colors, 600, (2, 3), 'count')",
        "rng.multivariate_hypergeometric([3, 4], 7)",
        "rv.random.multinomial(100, p)",
        "rv.random.multinomial(4.5, [0.5, 0.5], (2, 3))",
        "rv.random.dirichlet(p + 1, 3)",
        "rv.random.multivariate_normal(p[:3], small, 2)",
    ]
    assert_values_as_in_python(forms, given)


def test_rare_vectors_are_left_to_python():
    given = {"flat": np.ones((3, 3)), "wide": covariance(40), "p": P}
    forms = [
        "rng.multivariate_normal(p[:3], flat, 4)",
        "rng.multivariate_normal(wide[0], wide)",
        "rng.multivariate_normal(p[:3], -flat, check_valid='ignore', method='eigh')",
        "rv.random.multivariate_normal(p[:3], flat)",
        "rng.dirichlet(p[:0])",
        "rng.multivariate_hypergeometric([10**9, 5], 3, method='count')",
    ]
    assert_values_as_in_python(forms, given, through_python=len(forms))
    with pytest.warns(RuntimeWarning, match="not symmetric positive-semidefinite"):
        numba.njit(lambda cov: rv.random.multivariate_normal(cov[0], cov))(-given["flat"])


def test_bad_arguments_raise_as_in_python_and_read_no_word():
    given = {"p": P, "cube": CUBE, "frozen": lambda: read_only(P.copy()), "k": np.arange(3)}
    forms = [
        "rng.choice(0)",
        "rng.choice(p[:0])",
        "rng.choice(2.5)",
        "rng.choice(4, p=p)",
        "rng.choice(5, p=p / 2)",
        "rng.choice(2, p=(-0.5, 1.5))",
        "rng.choice(2, p=[np.nan, 1.0])",
        "rng.choice(5, 6, False)",
        "rng.choice(5, 5, False, p)",
        "rng.choice(5, -1)",
        "rng.choice(cube, axis=3)",
        "rng.shuffle(frozen)",
        "rng.shuffle(cube, -4)",
        "rng.permutation(2.5)",
        "rng.permutation(p, 1)",
        "rng.permuted(p, out=frozen)",
        "rng.permuted(cube, out=p)",
        "rng.permuted(p[:3], out=k)",
        "rng.multinomial(-1, p)",
        "rng.multinomial(5, p * 2)",
        "rng.multinomial(5, p[:0])",
        "rng.multinomial(5, 0.5)",
        "rng.multinomial(k, p, 2)",
        "rng.dirichlet(-p)",
        "rng.dirichlet(cube)",
        "rng.multivariate_normal(p, cube[0])",
        "rng.multivariate_normal(p, -np.eye(5), check_valid='raise')",
        "rng.multivariate_normal(p, np.eye(5), method='qr')",
        "rng.multivariate_normal(p, np.ones((5, 5)), method='cholesky')",
        "rng.multivariate_hypergeometric(k, 4)",
        "rng.multivariate_hypergeometric(k - 1, 0)",
        "rng.multivariate_hypergeometric(p, 0)",
        "rng.multivariate_hypergeometric(k * 10**9, 1)",
        "rv.random.choice(cube)",
        "rv.random.dirichlet(p)",
        "rv.random.multinomial(3, cube / 1000)",
    ]
    assert_errors_as_in_python(forms, given)


def test_keyed_generators_in_a_parallel_loop():
    def loop(luck, p, cov, n):
        out = np.empty((n, 6, 3))
        for i in numba.prange(n):
            rng = luck.generator(i)
            out[i, 0] = rng.dirichlet(p)
            out[i, 1] = rng.multinomial(i, p)
            out[i, 2] = rng.multivariate_normal(p, cov)
            out[i, 3] = rng.choice(3, 3, p=p)
            out[i, 4] = rng.poisson(p)
            out[i, 5] = p
            rng.shuffle(out[i, 5])
        return out

    parallel, luck = numba.njit(parallel=True, nogil=True)(loop), rv.Streams(1).keyed("cell")
    p = np.array([0.2, 0.3, 0.5])
    for cov in covariance(3), np.ones((3, 3)):
        assert_array_equal(parallel(luck, p, cov, 200), loop(luck, p, cov, 200))
    with pytest.raises(ValueError, match="p must sum to 1"):
        parallel(luck, p / 2, covariance(3), 200)
