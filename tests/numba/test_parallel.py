"""Draws in Numba's parallel loops."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError
from numba.experimental import jitclass
from numba.typed import List
from numpy.testing import assert_array_equal

import rvcore as rv

N = 8
LAW = rv.Uniform(0, 1)


def samplers(failing=None, error=None, before_failing=lambda: None):
    """One for each seed under N. That of the seed `failing` raises `error`."""
    armed = []

    def function(x):
        if armed:
            before_failing()
            raise error
        return x

    laws = [rv.Transformed(LAW, function) if i == failing else LAW for i in range(N)]
    bound = List([law.bind(seed) for seed, law in enumerate(laws)])
    armed.append(True)
    return bound


@jitclass([("draws", numba.typeof(samplers()))])
class Model:
    def __init__(self, draws):
        self.draws = draws

    def step(self, i):
        return self.draws[np.intp(i)]()


@numba.njit(parallel=True)
def each(draws):
    out = np.empty(N)
    for i in numba.prange(N):
        out[i] = draws[np.intp(i)]()
    return out


@numba.njit(parallel=True)
def nested_in_a_model(model, reached, wanted=True):
    out = np.zeros((N, 1))
    for _ in range(1):
        if wanted:
            for i in numba.prange(N):
                for j in numba.prange(1):
                    out[i, j] = model.step(i)
    reached.append(1)
    return out.ravel()


@numba.njit(parallel=True)
def comprehension(draws):
    return np.array([draws[np.intp(i)](1)[0] for i in range(N)])


@pytest.mark.parametrize(
    "run", [each, comprehension, lambda draws: nested_in_a_model(Model(draws), List([0]), True)]
)
def test_an_error_in_any_thread_reaches_the_caller(run):
    for failing in range(N):
        error = KeyError(failing)
        draws = samplers(failing, error)
        with pytest.raises(KeyError) as raised:
            run(draws)
        assert raised.value is error
        assert_array_equal(run(samplers()), [LAW.sample(rng=seed) for seed in range(N)])


def test_nothing_runs_after_the_failed_loop():
    model, reached = Model(samplers(N - 1, KeyError())), List([0])
    with pytest.raises(KeyError):
        nested_in_a_model(model, reached, True)
    assert list(reached) == [0]
    assert not nested_in_a_model(model, reached, False).any()


def test_an_error_passes_through_an_outer_functions_loops():
    each(samplers())
    if numba.threading_layer() == "workqueue":
        pytest.skip("this threading layer runs one loop at a time")

    @numba.njit(parallel=True)
    def twice(first, second):
        out = np.empty((2, 2))
        for i in numba.prange(2):
            out[0, i] = each(first)[0]
        for i in numba.prange(2):
            out[1, i] = each(second)[0] if i else 0.0
        return out

    with pytest.raises(KeyError):
        twice(samplers(), samplers(N - 1, KeyError()))


def test_an_error_that_the_body_catches_stays_caught():
    @numba.njit
    def or_zero(draws, i):
        try:
            return draws[np.intp(i)]()
        except Exception:
            return 0.0

    @numba.njit(parallel=True)
    def total(draws):
        result = 0.0
        for i in numba.prange(N):
            result += or_zero(draws, i)
        return result

    expected = sum(LAW.sample(rng=seed) for seed in range(N - 1))
    assert total(samplers(N - 1, KeyError())) == pytest.approx(expected)


def test_an_error_goes_to_its_own_caller():
    each(samplers())
    if numba.threading_layer() == "workqueue":
        pytest.skip("this threading layer runs one loop at a time")
    both = threading.Barrier(2, timeout=30)
    errors = KeyError(), IndexError()
    jobs = [samplers(N - 1, error, both.wait) for error in errors]
    with ThreadPoolExecutor(2) as pool:
        futures = [pool.submit(each, job) for job in jobs]
    assert tuple(future.exception() for future in futures) == errors


def test_a_worker_is_refused_a_lock_that_its_caller_holds(tmp_path):
    """Under workqueue the caller takes no share. The second run loads the loop from the cache."""
    script = tmp_path / "model.py"
    script.write_text(
        "import numba, rvcore as rv\n"
        "@numba.njit(parallel=True, cache=True)\n"
        "def f(draws, held):\n"
        "    total = 0.0\n"
        "    for i in numba.prange(4): total += draws[0]()\n"
        "    return total\n"
        "s = rv.Normal().bind(1)\n"
        "try: f(numba.typed.List([s]), s)\n"
        "except RuntimeError as error: print(len(f.stats.cache_hits), error)\n"
    )
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_THREADING_LAYER": "workqueue"}
    for hits in range(2):
        printed = subprocess.check_output([sys.executable, script], env=env, text=True, timeout=120)
        assert printed.startswith(f"{hits} a Sampler cannot be shared")


LUCK = rv.Streams(42).keyed("cell")


@numba.njit
def walk(rng, scale):
    x = 0.0
    while abs(x) < 5:
        x += rng.normal(0, scale)
    return x


@numba.njit
def seeded_walk(i, scale):
    rv.random.seed(i)
    return rv.random.gamma(2, scale)


@numba.njit(parallel=True)
def by_key(luck, scales):
    out = np.empty(len(scales))
    for i in numba.prange(len(scales)):
        rng = luck.generator(i)
        out[i] = walk(rng, scales[i]) + rng.random() + luck.random(i, 3)
    return out


@numba.njit(parallel=True)
def by_seed(_, scales):
    out = np.empty(len(scales))
    for i in numba.prange(len(scales)):
        out[i] = seeded_walk(i, scales[i])
    return out


@numba.njit(parallel=True)
def by_generator(generators, scales):
    out = np.empty(len(scales))
    for i in numba.prange(len(scales)):
        out[i] = walk(generators[np.intp(i)], scales[i])
    return out


def generators(kind=List):
    return kind([rv.default_rng(seed) for seed in range(N)])


@pytest.mark.parametrize(
    ("loop", "source"),
    [
        (by_key, lambda: LUCK),
        (by_seed, lambda: None),
        (by_generator, generators),
        (by_generator, lambda: generators(tuple)),
    ],
    ids=["keys", "module", "list", "tuple"],
)
def test_values_and_errors_on_any_number_of_threads(loop, source):
    expected = loop.py_func(source(), np.ones(N))
    for threads in sorted({1, min(2, numba.config.NUMBA_NUM_THREADS)}):
        numba.set_num_threads(threads)
        for failing in 0, N - 1:
            with pytest.raises(ValueError, match=r"scale must be non-negative, got -1\.0"):
                loop(source(), np.where(np.arange(N) == failing, -1.0, 1.0))
            assert_array_equal(loop(source(), np.ones(N)), expected)


def test_a_generator_that_the_loop_shares_is_refused():
    @numba.njit(parallel=True)
    def shared(rng, out):
        for i in numba.prange(len(out)):
            out[i] = walk(rng, 1.0)

    with pytest.raises(NumbaError, match=r"keyed\.generator"):
        shared(rv.default_rng(1), np.empty(N))


@pytest.mark.skipif(numba.config.NUMBA_NUM_THREADS < 2, reason="needs two threads")
@pytest.mark.parametrize("kind", [List, tuple])
def test_so_is_one_that_it_shares_through_a_container(kind):
    rng = rv.default_rng(1)
    numba.set_num_threads(2)
    with pytest.raises(RuntimeError, match=r"keyed\.generator"):
        by_generator(kind([rng] * N), np.full(N, 0.01))
    assert abs(walk(rng, 1.0)) >= 5


def test_unseeded_threads_differ():
    @numba.njit(nogil=True)
    def first():
        return rv.random.random()

    found = []
    for _ in range(3):
        with ThreadPoolExecutor(1) as pool:
            found.append(pool.submit(first).result())
    assert len(set(found)) == 3
