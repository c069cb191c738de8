"""A Generator in Numba code gives Python's values, and is left where Python leaves it."""

import gc
import signal
import weakref
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError
from numba.core.runtime import _nrt_python, rtsys
from numba.experimental import jitclass
from numba.extending import register_jitable
from numba.np.random.generator_core import next_uint64
from numba.typed import List
from numpy.testing import assert_array_equal

import rvcore as rv
from rvcore._driver.dispatch import call_names

ENGINES = [rv.Xoshiro256x8, np.random.PCG64]
GENERATOR = numba.typeof(rv.default_rng(0))
# The arguments of each method, as `x` runs over six powers of ten and `u` over the unit interval.
ARGUMENTS = {
    "beta": "x, 1 / u",
    "binomial": "int(x), u",
    "chisquare": "x",
    "exponential": "x",
    "f": "x, 3 * u",
    "gamma": "x, u",
    "geometric": "u / (1 + x)",
    "gumbel": "u, x",
    "hypergeometric": "int(x) + 1, 900, int(900 * u) + 1",
    "integers": "-3, int(x * x) * int(x * x) + 1",
    "laplace": "u, x",
    "logistic": "u, x",
    "lognormal": "u, u / 2",
    "logseries": "u",
    "negative_binomial": "x, u",
    "noncentral_chisquare": "3 * u, x",
    "noncentral_f": "3 * u, 5, x",
    "normal": "u, x",
    "pareto": "x",
    "poisson": "x",
    "power": "x",
    "random": "",
    "rayleigh": "x",
    "standard_cauchy": "",
    "standard_exponential": "",
    "standard_gamma": "x",
    "standard_normal": "",
    "standard_t": "x",
    "triangular": "0, u * x, x",
    "uniform": "-u, x",
    "vonmises": "u, x",
    "wald": "u, x",
    "weibull": "x",
    "zipf": "1.2 + x",
}
LOOP = """
def loop(rng, xs, us):
    out = np.empty((len(xs), {count}))
    for i in range(len(xs)):
        x, u = xs[i], us[i]
{draws}
    return out
"""


def loop_over(owner, names):
    draws = [f"        out[i, {j}] = {owner}.{n}({ARGUMENTS[n]})" for j, n in enumerate(names)]
    scope = {"np": np, "rv": rv}
    exec(LOOP.format(count=len(names), draws="\n".join(draws)), scope)
    return scope["loop"]


@pytest.fixture(scope="module")
def points():
    source = np.random.default_rng(1)
    return 10 ** source.uniform(-2, 4, 3000), source.uniform(0.001, 0.999, 3000)


def assert_as_in_python(compiled, *arguments):
    for engine in ENGINES:
        rng, twin = rv.Generator(engine(1)), rv.Generator(engine(1))
        np.testing.assert_equal(compiled(rng, *arguments), compiled.py_func(twin, *arguments))
        assert rng.bit_generator.state == twin.bit_generator.state


def is_free(rng):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(rng.random).result(timeout=10) < 1


def test_every_described_method_is_listed():
    assert set(ARGUMENTS) == set(call_names()) & set(dir(rv.Generator))


def test_every_method_with_changing_parameters(points):
    assert_as_in_python(numba.njit(loop_over("rng", list(ARGUMENTS))), *points)


def test_every_function_of_the_module(points):
    loop = loop_over("rv.random", [name for name in ARGUMENTS if name != "integers"])
    numba.njit(lambda seed: rv.random.seed(seed))(2**32 - 1)
    rv.random.seed(5)
    before = rv.random.get_state(legacy=False)
    found = numba.njit(loop)(None, *points)
    assert rv.random.get_state(legacy=False) == before
    rv.random.seed(2**32 - 1)
    assert_array_equal(found, loop(None, *points))


def test_fastmath_and_numpys_error_model_change_no_draw(points):
    @numba.njit(fastmath=True, error_model="numpy", nogil=True)
    def loop(rng, xs, us):
        return [
            (rng.normal(u, x), rng.uniform(u, 2.0), rng.exponential(x), rng.normal(0.1, 0.3))
            for x, u in zip(xs, us)  # noqa: B905
        ]

    assert_as_in_python(loop, *points)
    with pytest.raises(ValueError, match="scale must be non-negative"):
        loop(rv.default_rng(1), -points[0], points[1])


def test_keywords_sizes_and_other_kinds_of_number():
    @numba.njit
    def forms(rng, count):
        later = rng.normal
        return (
            rng.gamma(scale=3, shape=np.float32(0.3)),
            rng.binomial(count, True) + rng.binomial(np.uint64(50), 0.5) + rng.integers(7),
            later(scale=2),
            rng.poisson(30, (2, 20)),
            rng.random(300, np.float32),
            rng.standard_gamma(2.0, dtype=np.float32),
        )

    assert_as_in_python(forms, 7.9)
    with pytest.raises(OverflowError, match="too large"):
        forms(rv.default_rng(1), 1e19)


@numba.njit
def risky(rng, which, x):
    if which == 0:
        return rng.normal(0, x)
    if which == 1:
        return float(rng.poisson(x))
    if which == 2:
        return rng.uniform(0, x)
    if which == 3:
        return rng.triangular(0, x, 1, 2)[1]
    return float(rng.integers(int(x)))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("which", "x"), [(0, -1.0), (0, -0.0), (1, np.nan), (2, -1.0), (2, np.inf), (3, 2.0), (4, 0.0)]
)
def test_a_bad_parameter_raises_as_in_python_and_reads_no_word(engine, which, x):
    rng, twin = rv.Generator(engine(1)), rv.Generator(engine(1))
    assert rng.random() == twin.random()
    with pytest.raises((ValueError, OverflowError)) as expected:
        risky.py_func(twin, which, x)
    with pytest.raises(expected.type) as found:
        risky(rng, which, x)
    assert str(found.value) == str(expected.value)
    assert risky(rng, 0, 1.0) == twin.normal()
    assert is_free(rng)


def test_compiled_code_can_catch_the_error():
    @numba.njit
    def caught(rng):
        try:
            rng.gamma(-1.0)
        except Exception:
            return rng.random()
        return -1.0

    assert_as_in_python(caught)


@jitclass([("rng", GENERATOR), ("unset", GENERATOR), ("numpys", numba.types.npy_rng)])
class Model:
    def __init__(self, rng):
        self.rng = self.numpys = rng

    def step(self, unset):
        return self.unset.normal() if unset else self.rng.normal()

    def old_step(self):
        return self.numpys.normal()


@pytest.mark.parametrize("engine", ENGINES)
def test_fields_of_a_jitclass(engine):
    rng, twin = rv.Generator(engine(1)), engine(1)
    model = Model(rng)
    assert model.rng is model.numpys is rng
    assert model.step(False) == rv.Generator(twin).normal()
    assert model.old_step() == np.random.Generator(twin).normal()
    with pytest.raises(ValueError, match="not been given"):
        model.step(True)
    assert is_free(rng)


def test_it_lives_as_long_as_compiled_code_holds_it():
    rng = rv.default_rng(1)
    model, alive = Model(rng), weakref.ref(rng.bit_generator)
    del rng
    gc.collect()
    assert model.step(False) == rv.default_rng(1).normal()
    del model
    assert alive() is None


def test_numpys_generator_and_type_keep_numbas_algorithms():
    declared = numba.njit(numba.float64(numba.types.npy_rng))(lambda rng: rng.normal())
    expected = np.random.Generator(rv.Xoshiro256x8(1)).normal()
    assert declared(rv.default_rng(1)) == expected
    assert one_normal(np.random.default_rng(1)) == np.random.default_rng(1).normal()
    assert one_normal(rv.default_rng(1)) == rv.default_rng(1).normal()


def test_other_packages_can_read_its_bit_generator():
    rng = rv.default_rng(1)
    word = numba.njit(lambda rng: next_uint64(rng.bit_generator))(rng)
    assert [word, rng.bit_generator.random_raw()] == rv.Xoshiro256x8(1).random_raw(2).tolist()


def test_a_replay_that_runs_out_raises():
    rng = rv.Generator(rv.Replay([0.25]))
    assert risky(rng, 2, 1.0) == 0.25
    with pytest.raises(RuntimeError, match="Replay ran out"):
        risky(rng, 2, 1.0)


@numba.njit(nogil=True)
def from_each(generators, n):
    return np.array([rng.random() for _ in range(n) for rng in generators])


@pytest.mark.parametrize("engine", ENGINES)
def test_python_threads_that_share_lose_and_repeat_nothing(engine):
    a, b = rv.Generator(engine(0)), rv.Generator(engine(1))
    runs = [from_each] * 3 + [from_each.py_func]
    jobs = list(zip(runs, [(a, b), (b, a), List([a, b]), (a, b)], strict=True)) * 6
    with ThreadPoolExecutor(4) as pool:
        found = np.concatenate(list(pool.map(lambda job: job[0](job[1], 3000), jobs)))
    expected = [rv.Generator(engine(seed)).random(72_000) for seed in (0, 1)]
    assert_array_equal(np.sort(found), np.sort(np.concatenate(expected)))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_ctrl_c_stops_a_loop():
    @numba.njit
    def spin(rng, n):
        for _ in range(n):
            rng.random()

    rng = rv.default_rng(1)
    spin(rng, 1)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            spin(rng, 10**13)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert is_free(rng)


def test_a_global_generator_is_refused():
    rng = rv.default_rng(1)
    with pytest.raises(NumbaError, match="as an argument"):
        numba.njit(lambda: rng.random())()


@numba.njit
def seeded(seed):
    rng = rv.default_rng(seed)
    return rng.normal(), rng


@pytest.mark.parametrize("seed", [0, 1, 2**32, 2**63 - 1])
def test_default_rng(seed):
    (x, rng), (y, twin) = seeded(seed), seeded.py_func(seed)
    assert x == y
    assert type(rng) is rv.Generator
    assert_array_equal(rng.random(100), twin.random(100))
    assert rng.spawn(1)[0].random() == twin.spawn(1)[0].random()


def test_a_negative_seed_is_refused():
    with pytest.raises(ValueError, match="seed must be"):
        seeded(-1)


def test_one_made_in_compiled_code_stays_one_generator_once_python_has_it():
    model, twin = numba.njit(lambda: Model(rv.default_rng(3)))(), rv.default_rng(3)
    found = [model.step(False), model.rng.normal(), model.step(False), model.numpys.normal()]
    assert_array_equal(found, twin.normal(size=4))
    assert model.rng is model.rng


LUCK = rv.Streams(42).keyed("cell")


@pytest.mark.parametrize("antithetic", [False, True])
def test_keyed_uniforms_and_generators(antithetic):
    @numba.njit
    def each(luck, keys):
        out = []
        for key in keys:
            for step in (0, -3, 128, key):
                rng = luck.generator(key, step)
                pair = luck.generator((key, 0), step=step)
                drawn = rng.random(70)[69] + pair.normal() + LUCK.generator(key).gamma(2)
                out.append((luck.random(key, step), luck.random((7, key), step), drawn))
        return out, luck

    luck = rv.Streams(1, antithetic=antithetic).keyed("a")
    keys = np.array([0, 1, -1, 2**63 - 1, -(2**63)])
    (found, returned), (expected, _) = each(luck, keys), each.py_func(luck, keys)
    assert found == expected
    assert returned.random(5) == luck.random(5)


def allocations(function, *arguments):
    function(*arguments)
    _nrt_python.memsys_enable_stats()
    try:
        before = rtsys.get_allocation_stats()
        found = function(*arguments)
        after = rtsys.get_allocation_stats()
    finally:
        _nrt_python.memsys_disable_stats()
    assert found == function.py_func(*arguments)
    assert after.alloc - before.alloc == after.free - before.free
    return after.alloc - before.alloc


@numba.njit
def one_normal(rng):
    return rng.normal()


def test_a_keys_generator_needs_no_allocation():
    @numba.njit
    def total(luck):
        result = 0.0
        for i in range(9):
            rng = luck.generator(i)
            result += one_normal(rng) + rng.random() + rv.default_rng(i).random()
        return result

    assert allocations(total, LUCK) == 0


@register_jitable
def put(into, rng):
    into.append(rng)


def earlier_turn(luck):
    last, result = luck.generator(9), 0.0
    for i in range(3):
        rng = luck.generator(i)
        result += rng.random() * last.random()
        last = rng
    return result


def kept_by_a_callee(luck):
    kept = [luck.generator(9)]
    for i in range(3):
        put(kept, luck.generator(i))
    return kept[1].random() + kept[2].random()


def in_a_list(luck):
    kept = [luck.generator(i) for i in range(3)]
    return kept[0].random() - kept[1].random() * kept[0].random()


@pytest.mark.parametrize("function", [earlier_turn, kept_by_a_callee, in_a_list])
def test_generators_that_outlive_their_turn_stay_apart(function):
    assert allocations(numba.njit(function), LUCK) >= 3
