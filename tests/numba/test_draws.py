"""Samplers inside Numba code."""

import gc
import inspect
import os
import signal
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError
from numba.experimental import jitclass
from numpy.testing import assert_array_equal

import rvcore as rv
from rvcore._numba.handle import Handle
from tests.support.engines import is_free

ENGINES = [rv.Xoshiro256x8, np.random.PCG64]
NORMAL = rv.Normal(0, 1)


@numba.njit(nogil=True)
def loop(s, n):
    return np.array([s() for _ in range(n)])


@numba.njit
def every_way(s):
    return s(), next(s), s.sample(), s(None), s(3), s.sample((2, 2)), s(size=1), s(0)


@numba.njit(nogil=True)
def from_each(samplers, n):
    out = np.empty((n, len(samplers)))
    for i in range(n):
        for j in range(len(samplers)):
            out[i, j] = samplers[j]()
    return out.ravel()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "law",
    [NORMAL, rv.Poisson(40), rv.DynamicDiscrete([1, 2, 3]), rv.Transformed(NORMAL, np.exp)],
    ids=lambda law: type(law).__name__,
)
def test_continues_the_stream(law, engine):
    s, twin = law.bind(engine(1)), law.bind(engine(1))
    assert s() == twin()
    for found, expected in zip(every_way(s), every_way.py_func(twin), strict=True):
        assert type(found) is type(expected)
        assert_array_equal(found, expected, strict=True)
    assert_array_equal(loop(s, 500), twin(500), strict=True)
    assert s() == twin()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("container", [tuple, list, numba.typed.List])
@pytest.mark.filterwarnings("ignore::numba.NumbaPendingDeprecationWarning")
def test_samplers_of_one_generator_in_a_container(container, engine):
    rng = rv.Generator(engine(1))
    found = from_each(container([NORMAL.bind(rng), NORMAL.bind(rng)]), 50)
    assert_array_equal(found, NORMAL.sample(100, rng=engine(1)))
    assert is_free(rng.bit_generator)


def test_draws_converted_ahead_interleave_with_other_laws():
    laws = rv.Normal(3, 2), rv.Exponential(mean=3), rv.Gamma(2.5), NORMAL
    rng, twin = rv.default_rng(1), rv.default_rng(1)
    found = from_each(tuple(law.bind(rng) for law in laws), 5000)
    assert_array_equal(found, [law.sample(rng=twin) for _ in range(5000) for law in laws])


def test_lives_as_long_as_compiled_code_holds_it():
    s = NORMAL.bind(1)

    @jitclass([("s", numba.typeof(s)), ("unset", numba.typeof(s))])
    class Model:
        def __init__(self, s):
            self.s = s

        def step(self, unset):
            return self.unset() if unset else self.s()

    model, alive = Model(s), weakref.ref(s)
    assert model.s is s
    assert numba.njit(lambda s: s)(s) is s
    del s
    gc.collect()
    assert model.step(False) == NORMAL.sample(rng=1)
    for misuse in (lambda m: m.step(True), lambda m: m.unset):
        with pytest.raises(ValueError, match="not been given"):
            misuse(Model(NORMAL.bind(1)))
    del model
    assert alive() is None


@pytest.mark.parametrize("engine", ENGINES)
def test_threads_lose_and_repeat_nothing_whatever_their_order(engine):
    a, b = (rv.Uniform(low, low + 1).bind(engine(low)) for low in (0, 1))
    jobs = [(a, b), (b, a), numba.typed.List([a, b])] * 8
    with ThreadPoolExecutor(4) as pool:
        found = np.concatenate(list(pool.map(lambda job: from_each(job, 3000), jobs)))
    expected = [rv.Uniform(low, low + 1).sample(72_000, rng=engine(low)) for low in (0, 1)]
    assert_array_equal(np.sort(found), np.sort(np.concatenate(expected)))


@pytest.mark.parametrize("engine", ENGINES)
def test_an_error_in_a_users_function_reaches_the_caller(engine):
    errors = []

    def function(x):
        if errors:
            raise errors[0]
        return x

    @numba.njit
    def caught(s):
        try:
            s(3)
        except Exception:
            return True
        return False

    rng = rv.Generator(engine(1))
    s = rv.Transformed(NORMAL, function).bind(rng)
    errors.append(KeyError("mine"))
    assert caught(s)
    with pytest.raises(KeyError) as raised:
        loop(s, 3)
    assert raised.value is errors.pop()
    assert is_free(rng.bit_generator)
    assert np.isfinite(loop(s, 3)).all()


def test_a_replay_that_runs_out_raises_as_in_python():
    s, twin = (rv.Uniform(0, 1).bind(rv.Replay([0.25, 0.5])) for _ in range(2))
    with pytest.raises(Exception, match="Replay") as expected:
        twin(3)
    with pytest.raises(expected.type, match="Replay"):
        loop(s, 3)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_ctrl_c_stops_a_loop():
    @numba.njit
    def spin(s, n):
        for _ in range(n):
            s()

    rng = rv.default_rng(1)
    spin(NORMAL.bind(rng), 1)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            spin(NORMAL.bind(rng), 10**13)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert is_free(rng.bit_generator)


def test_refusals():
    s = NORMAL.bind(1)
    with pytest.raises(TypeError, match="labels"):
        loop(rv.Discrete([1, 2], values=["a", "b"]).bind(1), 1)
    with pytest.raises(TypeError, match="arrays"):
        loop(rv.Dirichlet([1, 2]).bind(1), 1)
    with pytest.raises(NumbaError, match="as an argument"):
        numba.njit(lambda: s())()
    with pytest.raises(NumbaError, match="size must be"):
        numba.njit(lambda s: s(1.5))(s)
    with pytest.raises(ValueError, match="negative"):
        numba.njit(lambda s: s(-1))(s)

    @numba.njit(parallel=True)
    def shared(s, out):
        for i in numba.prange(len(out)):
            out[i] = s()

    with pytest.raises(NumbaError, match="prange"):
        shared(s, np.empty(9))
    assert s() == NORMAL.sample(rng=1)


@pytest.mark.parametrize(
    "law",
    [NORMAL, rv.Dirichlet([1, 2]), rv.Discrete([1, 2], values=["a", "b"]), rv.Normal([0, 1])],
    ids=repr,
)
def test_any_sampler_can_be_inspected(law):
    members = dict(inspect.getmembers(law.bind(1)))
    assert ("_numba_type_" in members) == (law is NORMAL)


def test_code_from_another_build_gets_no_handle():
    with pytest.raises(RuntimeError, match="another version"):
        Handle(NORMAL.bind(1), False)


def test_a_generator_and_its_sampler_take_turns():
    rng, twin = rv.default_rng(1), rv.default_rng(1)
    found = numba.njit(lambda rng, s: (rng.normal(), s()))(rng, NORMAL.bind(rng))
    assert found == (twin.normal(), NORMAL.sample(rng=twin))


def test_either_import_order_and_the_cache(tmp_path):
    script = tmp_path / "model.py"
    script.write_text(
        "import sys\n"
        "first = __import__(sys.argv[1])\n"
        "assert ('numba' in sys.modules) == (sys.argv[1] == 'numba')\n"
        "import numba, rvcore as rv\n"
        "rv.__version__ = sys.argv[2]\n"
        "@numba.njit(cache=True)\n"
        "def f(s): return s() + s(2)[1]\n"
        "x = rv.Normal(0, 1).sample(3, rng=1)\n"
        "assert f(rv.Normal(0, 1).bind(1)) == x[0] + x[2]\n"
        "print(len(f.stats.cache_hits))\n"
    )
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    for first, version, hits in ("rvcore", "1", 0), ("numba", "1", 1), ("numba", "2", 0):
        command = [sys.executable, "-W", "error", script, first, version]
        assert int(subprocess.check_output(command, env=env)) == hits


@pytest.mark.parametrize(
    "build",
    [
        lambda: rv.Sum(rv.Gamma(2), count=rv.Poisson(3)),
        lambda: rv.Rejection(np.square, rv.Uniform(), 1),
        lambda: rv.Compound(rv.Gamma(2), lambda y, rng: rng.gamma(y)),
    ],
    ids=["Sum", "Rejection", "Compound"],
)
def test_a_sampler_in_step_stays_so(build):
    ours, theirs = rv.Streams(1), rv.Streams(1)
    draw = theirs.bind("x", build())
    assert_array_equal(loop(ours.bind("x", build()), 100), [draw() for _ in range(100)])
    assert ours["x"].random() == theirs["x"].random()
