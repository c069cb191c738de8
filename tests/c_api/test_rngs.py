"""Generator's methods through rvcore.h: their values, their failures, keys and threads."""

import inspect
import itertools
import math
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rvcore as rv
from bench import fresh
from tests.c_api.test_draws import PlainLocked
from tests.support.engines import is_free
from tools.c_interface import METHODS

EACH_METHOD = pytest.mark.parametrize("name", METHODS)
ENGINES = pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
ANY_ENGINE = pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.MT19937, PlainLocked])
EXTREMES = {
    "d": [-math.inf, -1e308, -1.0, -0.0, 0.0, 5e-324, 0.3, 1.0, 7.5, 1e308, math.inf, math.nan],
    "i": [-(2**63), -1, 0, 1, 7, 2**32, 2**32 + 1, 3 * 2**61, 2**63 - 1],
}


@pytest.fixture
def loop(rngs):
    def draw(rng, name, rows, in_thread=False):
        result, given = METHODS[name]
        table = np.zeros((len(rows), 4))
        for j, letter in enumerate(given.values()):
            (table if letter == "d" else table.view(np.int64))[:, j] = [row[j] for row in rows]
        out = np.empty(len(rows), np.float64 if result == "d" else np.int64)
        rngs.loop(rng, list(METHODS).index(name), table, out, in_thread)
        return out.tolist()

    return draw


def changing(name, n=1000):
    """Rows of parameters, which take each of the method's ranges in turn."""
    cases = [case.columns() for case in fresh.METHODS + fresh.SWEEP if case.method == name]
    return [tuple(column[i].item() for column in cases[i % len(cases)]) for i in range(n)]


def in_python(generator, name, rows):
    return [getattr(generator, name)(*row) for row in rows]


def test_the_functions_have_the_parameters_of_python():
    others = {"bytes", "choice", "dirichlet", "permutation", "permuted", "shuffle", "spawn"}
    methods = {name for name in dir(rv.Generator) if not name.startswith(("_", "multi"))}
    assert methods - others - {"bit_generator"} == set(METHODS)
    for name, (_, given) in METHODS.items():
        names = list(inspect.signature(getattr(rv.default_rng(), name)).parameters)
        assert list(given) == names[: names.index("size")]


@EACH_METHOD
@ENGINES
def test_a_loop_gives_the_values_of_python(holding, loop, name, engine):
    ours, theirs, rows = rv.Generator(engine(1)), rv.Generator(engine(1)), changing(name)
    with holding(ours) as rng:
        assert loop(rng, name, rows) == in_python(theirs, name, rows)
    assert ours.bit_generator.state == theirs.bit_generator.state


@EACH_METHOD
def test_extreme_parameters_give_the_value_or_the_error_of_python(holding, loop, name):
    def outcome(draw, *row):
        try:
            return repr(np.array(draw(*row)).item())
        except (ValueError, OverflowError) as error:
            return repr(error)

    def in_c(*row):
        with holding(ours) as rng:
            return loop(rng, name, [row])[0]

    ours, theirs = rv.default_rng(1), rv.default_rng(1)
    rows = list(itertools.product(*(EXTREMES[letter] for letter in METHODS[name][1].values())))
    for row in rows:
        assert outcome(in_c, *row) == outcome(getattr(theirs, name), *row), row
    assert ours.bit_generator.state == theirs.bit_generator.state


@pytest.mark.parametrize("name", ["standard_normal", "standard_exponential"])
def test_every_layer_and_edge_of_a_ziggurat(holding, loop, name):
    with holding(rv.default_rng(1)) as rng:
        found = loop(rng, name, [()] * 50_000)
    assert found == getattr(rv.default_rng(1), name)(50_000).tolist()


def test_integers_that_are_often_rejected(holding, loop):
    rows = [(-(2**62), 2**62 + i) for i in range(500)]
    with holding(rv.default_rng(1)) as rng:
        assert loop(rng, "integers", rows) == in_python(rv.default_rng(1), "integers", rows)


@EACH_METHOD
@pytest.mark.parametrize("antithetic", [False, True])
def test_a_keyed_rng_is_the_generator_of_python(rngs, loop, name, antithetic):
    stream, rows = rv.Streams(1, antithetic=antithetic).keyed("cell"), changing(name, 100)
    for key, step in (0, 0), (-(2**63), 5), (7, -1), (2**63 - 1, 2**63 - 1):
        rng = rngs.keyed(stream, key, step)
        assert loop(rng, name, rows) == in_python(stream.generator(key, step), name, rows)
        rngs.release(rng)


@EACH_METHOD
def test_a_thread_that_python_has_never_seen(holding, loop, name):
    stream, rows = rv.Streams(1).keyed("cell"), changing(name, 20)
    wanted = [getattr(stream.generator(i), name)(*row) for i, row in enumerate(rows)]
    assert loop(stream, name, rows, in_thread=True) == wanted
    with holding(rv.default_rng(1)) as rng:
        assert loop(rng, name, rows, in_thread=True) == in_python(rv.default_rng(1), name, rows)


def test_such_a_thread_does_not_look_for_ctrl_c(rngs, holding):
    """It would wait for the GIL. A look is due every 2^23 words."""
    n = 2**23 // 3
    rows, place = np.broadcast_to(3.0, (n, 4)).copy(), list(METHODS).index("beta")
    with holding(rv.default_rng(1)) as rng:
        rngs.loop(rng, place, rows, np.empty(n), True)


@ENGINES
@pytest.mark.parametrize("in_thread", [False, True])
def test_after_a_bad_parameter_no_word_is_read(rngs, loop, engine, in_thread):
    ours, theirs = rv.Generator(engine(1)), rv.Generator(engine(1))
    rng = rngs.acquire(ours)
    assert loop(rng, "poisson", [(50,)]) == [theirs.poisson(50)]
    assert not rngs.failed(rng)
    assert loop(rng, "poisson", [(-1,), (-2,), (50,)], in_thread) == [0, 0, 0]
    assert rngs.failed(rng)
    for name, (result, _) in METHODS.items():
        assert repr(loop(rng, name, changing(name, 1))) == ("[nan]" if result == "d" else "[0]")
    with pytest.raises(ValueError, match=r"lam must be .* got -1"):
        rngs.release(rng)
    assert is_free(ours.bit_generator)
    assert ours.random() == theirs.random()


def test_releasing_a_keyed_rng_raises_its_failure(rngs, loop):
    stream = rv.Streams(1).keyed("cell")
    rng = rngs.keyed(stream, 1, 0)
    assert np.isnan(loop(rng, "normal", [(0, -1), (0, 1)], in_thread=True)).all()
    assert rngs.failed(rng)
    with pytest.raises(ValueError, match="scale must be non-negative, got -1"):
        rngs.release(rng)
    # The next key in the same storage starts afresh.
    found = loop(stream, "normal", [(0, -1), (0, 1)])
    assert math.isnan(found[0])
    assert found[1] == stream.generator(1).normal()


def test_release_keeps_the_callers_exception_and_takes_null(rngs, loop):
    generator = rv.default_rng(1)
    rng = rngs.acquire(generator)
    loop(rng, "zipf", [(0,)])
    for each in rng, 0, rngs.keyed(rv.Streams(1).keyed("cell"), 0, 0):
        with pytest.raises(KeyError, match="the caller's own"):
            rngs.release_on_error(each)
    rngs.release(0)
    assert is_free(generator.bit_generator)
    assert generator.random() == rv.default_rng(1).random()


@pytest.mark.parametrize(
    "other", [None, 1, np.random.default_rng(1), rv.Xoshiro256x8(1), rv.RandomState(1)], ids=type
)
def test_only_our_generator_and_our_keyed_stream_are_taken(rngs, other):
    with pytest.raises(
        TypeError, match=rf"generator must be an rvcore Gen.*{type(other).__name__}"
    ):
        rngs.acquire(other)
    with pytest.raises(TypeError, match="stream must be a KeyedStream"):
        rngs.keyed(other, 0, 0)


def test_a_replay_that_runs_out_raises_at_release(rngs, loop):
    rng = rngs.acquire(rv.Generator(rv.Replay([0.25])))
    assert loop(rng, "random", [(), ()])[0] == 0.25
    with pytest.raises(RuntimeError, match="Replay ran out"):
        rngs.release(rng)


@ENGINES
def test_ctrl_c(rngs, engine):
    generator = rv.Generator(engine(1))
    rng = rngs.acquire(generator)
    assert math.isnan(rngs.interrupt_and_draw(rng))
    with pytest.raises(KeyboardInterrupt):
        rngs.release(rng)
    assert is_free(generator.bit_generator)


@ANY_ENGINE
@pytest.mark.parametrize("order", [1, -1])
def test_rngs_handles_and_python_share_a_generator(rngs, probe, loop, engine, order):
    ours, theirs, law = rv.Generator(engine(1)), rv.Generator(engine(1)), rv.Gamma(2.5)
    sampler = law.bind(ours)
    first, handle, second = rngs.acquire(ours), probe.acquire(sampler), rngs.acquire(ours)
    for _ in range(300):
        assert loop(first, "normal", [(1, 2)]) == [theirs.normal(1, 2)]
        assert probe.draw_real(handle) == law.sample(rng=theirs)
        assert loop(second, "poisson", [(3,)]) == [theirs.poisson(3)]
        assert (ours.random(), sampler()) == (theirs.random(), law.sample(rng=theirs))
    loop(first, "poisson", [(-1,)])
    assert rngs.failed(second)
    assert math.isnan(probe.draw_real(handle))
    releases = [(rngs.release, first), (probe.release, handle), (rngs.release, second)][::order]
    with pytest.raises(ValueError, match="lam"):
        releases[0][0](releases[0][1])
    for release, held in releases[1:]:
        assert not is_free(ours.bit_generator)
        release(held)
    assert is_free(ours.bit_generator)


def test_an_rng_keeps_its_generator_alive_until_release(rngs, holding, loop):
    rng = rngs.acquire(rv.Generator(np.random.PCG64(1)))
    assert loop(rng, "random", [()]) == [rv.Generator(np.random.PCG64(1)).random()]
    rngs.release(rng)
    generator = rv.default_rng(1)
    before = sys.getrefcount(generator._reader)
    with holding(generator):
        pass
    after = sys.getrefcount(generator._reader)
    assert after == before


@ENGINES
def test_threads_that_share_a_generator_take_turns(holding, loop, engine):
    def block(_):
        with holding(generator) as rng:
            return loop(rng, "random", [()] * 2000)

    generator = rv.Generator(engine(1))
    with ThreadPoolExecutor(4) as pool:
        blocks = sorted(pool.map(block, range(16)))
    assert blocks == sorted(rv.Generator(engine(1)).random((16, 2000)).tolist())


def test_another_thread_cannot_release(rngs, holding):
    with holding(rv.default_rng(1)) as rng, ThreadPoolExecutor(1) as pool:
        error = pool.submit(rngs.release, rng).exception()
    assert "released by the thread that acquired it" in str(error)
