"""Draws through rvcore.h: their values, their failures, and the lock."""

import math
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest

import rvcore as rv
from tests.support.calls import name_of
from tests.support.engines import is_free


class PlainLocked(np.random.PCG64):
    """Its lock is not re-entrant, as in older NumPy, and raises where that would hang."""

    def __init__(self, seed):
        super().__init__(seed)
        self.plain = threading.Lock()

    lock = property(lambda self: self)

    def acquire(self, blocking=True):
        taken = self.plain.acquire(timeout=30 if blocking else 0)
        assert taken or not blocking
        return taken

    def release(self):
        self.plain.release()


ENGINES = pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.MT19937, PlainLocked])
SCALARS = [
    rv.Normal(),
    rv.Gamma(0.5),
    rv.Poisson(100),
    rv.DiscreteUniform(2**60, 2**61),
    rv.Discrete([1, 2], values=[0.5, 7.0]),
    rv.DynamicDiscrete([1, 2, 3]),
    rv.Transformed(rv.Normal(), np.square),
]
VECTORS = [
    rv.Dirichlet([1, 2, 3]),
    rv.Multinomial(9, [0.2, 0.8]),
    rv.MultivariateNormal([0], [[2]]),
    rv.Wishart(3, np.eye(2)),
]


@pytest.fixture
def hold(probe):
    @contextmanager
    def holding(sampler):
        handle = probe.acquire(sampler)
        try:
            yield handle
        finally:
            probe.release(handle)

    return holding


@pytest.mark.parametrize(
    "law", [rv.Sum(rv.Gamma(2), count=rv.Poisson(3)), rv.Dirichlet([1, 2, 3])], ids=name_of
)
def test_a_sampler_in_step_stays_so(probe, hold, law):
    ours, theirs = rv.Streams(1), rv.Streams(1)
    draw = theirs.bind("x", law)
    expected = np.array([draw() for _ in range(50)])
    out = np.empty_like(expected)
    with hold(ours.bind("x", law)) as handle:
        assert probe.fill(handle, out, False) == 0
    assert np.array_equal(out, expected)
    assert ours["x"].random() == theirs["x"].random()


@ENGINES
@pytest.mark.parametrize("law", SCALARS + VECTORS, ids=name_of)
def test_values_are_those_of_python(probe, hold, law, engine):
    sampler, twin = law.bind(engine(1)), law.bind(engine(1))
    first = twin(300)
    integer, width = first.dtype == np.int64, first[0].size
    out, reals = np.empty_like(first), np.empty(first.shape)
    with hold(sampler) as handle:
        assert probe.describe(handle) == (integer, width, False)
        assert probe.fill(handle, out[:0], integer) == probe.fill(handle, out, integer) == 0
        assert np.array_equal(out, first)
        assert probe.fill(handle, reals, False) == 0
        assert np.array_equal(reals, twin(300).astype(float))
        if width == 1:
            assert probe.draw_real(handle) == float(np.ravel(twin())[0])
            assert not integer or probe.draw_integer(handle) == twin()
    assert np.array_equal(sampler(5), twin(5))


@ENGINES
@pytest.mark.parametrize("order", [1, -1])
def test_samplers_share_a_generator(probe, engine, order):
    shared, twin = engine(1), engine(1)
    laws = [SCALARS[0], SCALARS[-1]]
    handles = [probe.acquire(law.bind(shared)) for law in laws]
    found = [probe.draw_real(handle) for handle in handles * 9]
    assert found == [law.sample(rng=twin) for law in laws * 9]
    for handle in handles[::order]:
        assert not is_free(shared)
        probe.release(handle)
    assert is_free(shared)


@ENGINES
def test_threads_lose_and_repeat_nothing(probe, hold, engine):
    sampler = rv.Uniform().bind(engine(1))

    def work(_):
        out = np.empty(5000)
        with hold(sampler) as handle:
            probe.fill(handle, out, False)
        return np.append(out, sampler(10))

    with ThreadPoolExecutor(4) as pool:
        found = np.concatenate(list(pool.map(work, range(40))))
    assert np.array_equal(np.sort(found), np.sort(rv.Uniform().sample(found.size, rng=engine(1))))


@ENGINES
@pytest.mark.parametrize(
    ("law", "call", "result", "error", "message"),
    [
        (rv.Normal(), "draw_integer", 0, TypeError, "Normal draws reals"),
        (VECTORS[0], "draw_real", math.nan, ValueError, "multiple of 3 at a time, got 1"),
        (rv.DynamicDiscrete([0]), "draw_integer", 0, ValueError, "positive entry"),
    ],
)
def test_release_raises_a_failure(probe, engine, law, call, result, error, message):
    shared = engine(1)
    other, handle = probe.acquire(rv.Normal().bind(shared)), probe.acquire(law.bind(shared))
    np.testing.assert_equal(getattr(probe, call)(handle), result)
    assert probe.describe(handle)[2]
    assert probe.fill(handle, np.empty(6), False) == -1
    with pytest.raises(error, match=message):
        probe.release(handle)
    assert probe.draw_real(other) == rv.Normal().sample(rng=engine(1))
    probe.release(other)
    assert is_free(shared)


def test_part_of_an_event_is_refused(probe):
    handle, out = probe.acquire(VECTORS[0].bind(1)), np.zeros(4)
    assert probe.fill(handle, out, False) == -1
    with pytest.raises(ValueError, match="multiple of 3 at a time, got 4"):
        probe.release(handle)
    assert not out.any()


def test_a_users_exception_reaches_the_caller(probe):
    errors = []

    def function(x):
        if errors:
            raise errors[0]
        return x

    handle = probe.acquire(rv.Transformed(rv.Normal(), function).bind(1))
    errors.append(OSError("mine"))
    assert math.isnan(probe.draw_real(handle))
    with pytest.raises(OSError, match="mine"):
        probe.release(handle)


def test_ctrl_c_ends_a_loop(probe):
    handle = probe.acquire(rv.Normal().bind(1))
    probe.interrupt_and_draw(handle)
    with pytest.raises(KeyboardInterrupt):
        probe.release(handle)


def test_a_pending_exception_is_kept(probe):
    replay = rv.Replay([0.5])
    handle = probe.acquire(rv.Uniform().bind(replay))
    probe.fill(handle, np.empty(2), False)
    for each in handle, 0:
        with pytest.raises(KeyError, match="caller's own"):
            probe.release_on_error(each)
    assert is_free(replay)


def test_only_the_acquiring_thread_releases(probe, hold):
    with hold(rv.Normal().bind(1)) as handle, ThreadPoolExecutor(1) as pool:
        assert "thread that acquired" in str(pool.submit(probe.release, handle).exception())


def test_a_handle_owns_its_sampler(probe):
    sampler = rv.Normal().bind(1)
    handle, alive = probe.acquire(sampler), weakref.ref(sampler)
    del sampler
    assert alive() is not None
    probe.release(handle)
    assert alive() is None


def test_changing_weights_are_followed(probe, hold):
    law = rv.DynamicDiscrete([1])
    with hold(law.bind(1)) as handle:
        for i in range(40):
            law[i] = 0
            law.append(1)
            assert probe.draw_integer(handle) == i + 1


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (rv.Normal(), r"distribution\.bind\(rng\), got Normal"),
        (None, "got NoneType"),
        (rv.Discrete([1, 2], values=["a", "b"]).bind(1), "draws labels"),
        (rv.MultivariateNormal(np.zeros(300), np.eye(300)).bind(1), "must be compiled"),
    ],
)
def test_what_c_cannot_draw_is_refused(probe, given, message):
    with pytest.raises(TypeError, match=message):
        probe.acquire(given)
