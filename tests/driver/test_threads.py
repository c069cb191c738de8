"""The lock, the GIL and Ctrl-C."""

import _thread
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv
from tests.support.engines import each_engine


@each_engine
def test_threads_lose_and_repeat_no_word(engine):
    bits = engine(1)
    ours, theirs = rv.Generator(bits), np.random.Generator(bits)

    def words(rng, size):
        return np.atleast_1d(rng.integers(0, 2**64, size, np.uint64))

    def work(rng):
        return np.concatenate([words(rng, size) for size in (None, 30_000, 7) * 20])

    with ThreadPoolExecutor(4) as pool:
        drawn = np.concatenate(list(pool.map(work, [ours, ours, ours, theirs])))
    assert_array_equal(np.sort(drawn), np.sort(words(rv.Generator(engine(1)), len(drawn))))


@each_engine
def test_threads_spawn_no_child_twice(engine):
    rng = rv.Generator(engine(1))
    with ThreadPoolExecutor(4) as pool:
        families = list(pool.map(rng.spawn, [50] * 20))
    assert len({child.random() for family in families for child in family}) == 1000


@each_engine
def test_a_draw_waits_for_the_lock(engine):
    rng = rv.Generator(engine(1))
    with ThreadPoolExecutor(1) as pool:
        with rng.bit_generator.lock:
            waiting = pool.submit(rng.random)
            with pytest.raises(TimeoutError):
                waiting.result(0.1)
        assert waiting.result() == rv.Generator(engine(1)).random()


def test_the_engines_lock_behaves_as_an_rlock():
    lock = rv.Xoshiro256x8(1).lock
    with ThreadPoolExecutor(1) as other, lock, lock:
        assert not other.submit(lock.acquire, False).result()
        assert not other.submit(lock.acquire, timeout=0.01).result()
        with pytest.raises(RuntimeError):
            other.submit(lock.release).result()
    with pytest.raises(RuntimeError):
        lock.release()


@each_engine
def test_ctrl_c_stops_a_fill_which_has_released_the_gil(engine):
    """Another thread can only see the first value and interrupt if it runs during the fill."""
    rng = rv.Generator(engine(1))
    out = np.zeros(2**27, np.float32)

    def interrupt():
        while not out[0]:
            pass
        _thread.interrupt_main()

    def fill():
        watcher = threading.Thread(target=interrupt, daemon=True)
        watcher.start()
        rng.standard_gamma(2.5, dtype=np.float32, out=out)
        watcher.join()

    with pytest.raises(KeyboardInterrupt):
        fill()
    assert out[-1] == 0
    with ThreadPoolExecutor(1) as other:
        assert other.submit(rng.gamma, 2.5, size=9).result(10).all()


@pytest.mark.parametrize("depth", [1, 3])
@pytest.mark.parametrize("make", [lambda: rv.Xoshiro256x8(1), lambda: rv.Replay([0.5])])
def test_a_condition_waits_on_an_engines_lock(make, depth):
    engine, drawn = make(), []
    ready = threading.Condition(engine.lock)

    def draw():
        with ready:
            drawn.append(rv.Generator(engine).random())
            ready.notify()

    with pytest.raises(RuntimeError, match="un-acquired"):
        ready.wait(0)
    worker = threading.Thread(target=draw, daemon=True)
    for _ in range(depth):
        ready.acquire()
    assert not ready.wait(0.001)
    worker.start()
    assert ready.wait_for(lambda: drawn, timeout=30)
    for _ in range(depth):
        ready.release()
    with pytest.raises(RuntimeError):
        ready.release()
    worker.join()
    assert drawn == [rv.Generator(make()).random()]
