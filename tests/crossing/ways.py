"""The other axis of the crossing: each way to draw.

A way is a function of a case and a seed. It asserts its own promise, and returns the values whose
distribution is to be judged, unless it has shown them equal to those of `sample`. Its `refuses`
maps a test of a case to words of the error that such a case must get.
"""

import contextlib
import copy
import functools
import json
import math
import pickle
import random
from dataclasses import dataclass
from typing import Any
from unittest import mock

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import qmc

import rvcore as rv
from rvcore._processes.diffusions.gaussian import GaussianDiffusion
from rvcore._simulation import blocks
from tests.c_api import probes
from tests.crossing.judge import Judge
from tests.crossing.kinds import MOST_CALLS, summaries
from tests.support.calls import rebuilt, request_for
from tests.support.models import UNWRITABLE

MANY, FEW = 2048, 16


@dataclass(frozen=True)
class Way:
    draw: Any
    # The public callables that it tries. A method of a model goes by its bare name.
    covers: tuple
    refuses: dict
    # Which cases have such a method at all.
    offered: Any
    # A package without which it is left out.
    needs: str | None


WAYS = []


def way(*covers, refuses=None, offered=lambda case: True, needs=None):
    def add(draw):
        WAYS.append(Way(draw, covers, refuses or {}, offered, needs))
        return draw

    return add


def is_law(case):
    return case.is_law


def having(name):
    return lambda case: hasattr(case.model, name)


def parts_of(model):
    """The model itself, and all that it is built from."""
    yield model
    for value in model.params.values():
        for each in value if isinstance(value, list | tuple) else [value]:
            if isinstance(each, rv.Distribution):
                yield from parts_of(each)


NO_PROCESS = {lambda case: not case.is_law: "dist must be an rvcore distribution"}
NO_VECTOR = {lambda case: not case.is_single: "distribution of single"}
NO_LABELS = {lambda case: not case.are_numbers: "of single numbers"}
NO_ARRAYS = {lambda case: case.batch: "must have scalar parameters"}
NEEDS_CDF = {lambda case: not case.has_cdf: "must have a distribution function|give against="}


def assert_same(found, wanted):
    assert_array_equal(found, wanted, strict=True)


def assert_rises_with(levels, values):
    """In each column. Two quantiles may cross by the error of a table."""
    if values.dtype.kind in "if":
        ordered = np.take_along_axis(values, np.argsort(levels, axis=0), axis=0)
        assert (np.diff(ordered, axis=0) >= -1e-8 * np.abs(ordered[1:])).all()


def _through_a_pickle(value):
    try:
        return pickle.loads(pickle.dumps(value))
    except pickle.PicklingError as error:
        if "<lambda>" not in str(error):
            raise
        # This rebuilds it in the same way, and passes functions as they are.
        return copy.deepcopy(value)


@way("sample")
def sample(case, seed):
    return case.draw(MANY, seed)


@way("sample", offered=is_law)
def no_size(case, seed):
    assert_array_equal(case.model.sample(rng=seed), case.draw(1, seed)[0])


@way("sample", offered=is_law)
def out(case, seed):
    wanted = case.draw(FEW, seed)
    room = np.empty_like(wanted)
    assert case.model.sample(out=room, rng=seed) is room
    assert_same(room, wanted)


@way("sample", offered=is_law, refuses={lambda case: not case.are_numbers: "dtype must be"})
def float32(case, seed):
    values = case.model.sample(case.size(MANY), dtype=np.float32, rng=seed)
    assert values.dtype == np.float32
    return values


@way("bind", offered=is_law)
def bind(case, seed):
    draw, rng = case.model.bind(seed), rv.default_rng(seed)
    assert_same(draw(case.size(FEW)), case.draw(FEW, rng))
    for _ in range(3):
        assert_array_equal(draw(), case.model.sample(rng=rng))
    assert_same(_through_a_pickle(draw)(case.size(FEW)), draw(case.size(FEW)))


@way("bind", "next_arrival", offered=having("next_arrival"))
def next_arrival(case, seed):
    bound, until = case.model.bind(seed), request_for(case.model)["until"]
    assert bound.next_arrival(0) == case.model.next_arrival(0, rng=seed)

    def path():
        time = 0
        while (time := bound.next_arrival(time)) <= until:
            yield time

    return summaries(np.fromiter(path(), float) for _ in range(MOST_CALLS))


@contextlib.contextmanager
def _drawing_from(module, engine):
    before = module.get_bit_generator()
    module.set_bit_generator(engine)
    try:
        yield module
    finally:
        module.set_bit_generator(before)


def _each_rng(seed):
    """All that stand for `Xoshiro256x8(seed)`."""
    yield from (seed, np.random.SeedSequence(seed), rv.Xoshiro256x8(seed))
    stdlib = rv.Random()
    stdlib._bit_generator.state = rv.Xoshiro256x8(seed).state
    yield stdlib
    for holder in rv.Generator, rv.RandomState, np.random.Generator, np.random.RandomState:
        yield holder(rv.Xoshiro256x8(seed))
    for module in rv.random, np.random:
        with _drawing_from(module, rv.Xoshiro256x8(seed)):
            yield module


@way("sample")
def each_kind_of_rng(case, seed):
    wanted = case.draw(FEW, seed)
    for rng in _each_rng(seed):
        assert_same(case.draw(FEW, rng), wanted)
    assert case.draw(FEW, None).shape == wanted.shape


@way("rvs", offered=having("rvs"))
def rvs(case, seed):
    wanted = case.draw(FEW, seed)
    for rng in _each_rng(seed):
        assert_same(case.model.rvs(case.size(FEW), random_state=rng), wanted)


@way("sample")
def an_engine_of_32_bits(case, seed):
    return case.draw(MANY, np.random.MT19937(seed))


@way("sample")
def an_antithetic_generator(case, seed):
    return case.draw(MANY, rv.Streams(seed, antithetic=True)["x"])


@way()
def pickled(case, seed):
    assert_same(case.draw(FEW, seed, _through_a_pickle(case.model)), case.draw(FEW, seed))


def _is_unwritable(case):
    names = {type(each).__name__ for each in parts_of(case.model)}
    return names & UNWRITABLE or any("Scipy" in name for name in names)


@way(refuses={_is_unwritable: "cannot be written as plain data"})
def to_dict(case, seed):
    twin = rv.from_dict(json.loads(json.dumps(case.model.to_dict(), allow_nan=False)))
    assert_same(case.draw(FEW, seed, twin), case.draw(FEW, seed))


def _inverts(case):
    return case.has_cdf and not any(isinstance(e, rv.Rejection) for e in parts_of(case.model))


@way("Streams.bind", offered=is_law)
def common_random_numbers(case, seed, antithetic=False):
    size = case.size(MANY)
    values = rv.Streams(seed, antithetic=antithetic).bind("x", case.model)(size)
    if _inverts(case):
        levels = rv.Streams(seed)["x"].random(size)
        assert_rises_with(-levels if antithetic else levels, values)
    return values


@way("Streams.bind", offered=is_law)
def mirrored(case, seed):
    return common_random_numbers(case, seed, antithetic=True)


@way("Streams.bind", offered=is_law)
def in_step(case, seed):
    """Each variate reads the same number of words, whatever the luck and the parameters."""

    def words_read(model, replication):
        streams = rv.Streams(seed, replication=replication)
        words = copy.deepcopy(streams["x"]).bit_generator.random_raw(1024).tolist()
        draw = streams.bind("x", model)
        for _ in range(4):
            draw()
        return words.index(streams["x"].bit_generator.random_raw())

    assert len({words_read(model, i) for i, model in enumerate([case.model, case.rival] * 3)}) == 1


@way(
    "Streams.bind",
    offered=lambda case: not case.is_law,
    refuses={lambda case: not hasattr(case.model, "bind"): r"pass rng=streams\[name\]"},
)
def a_bound_process(case, seed):
    found = rv.Streams(seed).bind("x", case.model).next_arrival(0)
    assert found == case.model.next_arrival(0, rng=rv.Streams(seed)["x"])


@way("KeyedStream.sample", refuses=NO_VECTOR | NEEDS_CDF)
def keyed(case, seed):
    luck, plain = rv.Streams(seed, antithetic=True).keyed("x"), rv.Streams(seed).keyed("x")
    keys = np.arange(math.prod(case.size(MANY))).reshape(case.size(MANY))
    values = luck.sample(case.model, keys)
    assert_rises_with(-plain.random(keys), values)
    assert_same(luck.sample(case.model, keys[FEW::-1]), values[FEW::-1])
    for j, element in enumerate(case.elements):
        alone = luck.sample(element, keys.reshape(MANY, -1)[:FEW, j])
        same = assert_allclose if alone.dtype.kind == "f" else assert_same
        same(alone, values.reshape(MANY, -1)[:FEW, j])
    return values


@functools.cache
def _compiled():
    import numba

    @numba.njit
    def plain(law, luck):
        rng = luck.generator(0)
        return law.sample(rng=rng), law.sample(FEW, rng=rng), rng.random()

    @numba.njit
    def bound(sampler):
        return sampler(), sampler(FEW)

    @numba.njit
    def by_key(law, luck):
        return [luck.sample(law, key, 3) for key in range(FEW)]

    return plain, bound, by_key


def _draws_one_number(case):
    return case.is_single and case.are_numbers and not case.batch


NOT_IN_NUMBA = {lambda case: not _draws_one_number(case): "Numba code cannot draw"}


def _as_in_python(function, make):
    import numba

    numba.typeof(make()[0])
    np.testing.assert_equal(function(*make()), function.py_func(*make()))


@way("sample", offered=is_law, refuses=NOT_IN_NUMBA, needs="numba")
def in_numba(case, seed):
    _as_in_python(_compiled()[0], lambda: (case.model, rv.Streams(seed).keyed("x")))


@way("Streams.bind", offered=is_law, refuses=NOT_IN_NUMBA, needs="numba")
def bound_in_numba(case, seed):
    _as_in_python(_compiled()[1], lambda: (rv.Streams(seed).bind("x", case.model),))


@way(
    "KeyedStream.sample",
    offered=lambda case: case.is_law and _draws_one_number(case),
    refuses=NEEDS_CDF,
    needs="numba",
)
def keyed_in_numba(case, seed):
    _as_in_python(_compiled()[2], lambda: (case.model, rv.Streams(seed).keyed("x")))


@way("sample")
def a_keys_generator(case, seed):
    return case.draw(MANY, rv.Streams(seed).keyed("x").generator(7, step=2))


def _takes_no_points(case):
    with_points = (rv.Independent, rv.MultivariateNormal, rv.GaussianCopula)
    with_points += (GaussianDiffusion, rv.FractionalBrownianMotion)
    return not (case.has_cdf or isinstance(case.model, with_points))


NO_POINTS = {_takes_no_points: "pass a generator or a seed|drives only `sample`"}


@way("sample", "rvs", refuses=NO_POINTS)
def qmc_points(case, seed):
    def engine():
        return qmc.Sobol(max(math.prod(case.batch), 1) * case.width, seed=seed)

    values = case.draw(MANY, engine())
    if case.is_single and case.are_numbers:
        assert_same(case.model.rvs(case.size(FEW), engine()), values[:FEW])
        for j, element in enumerate(case.elements):
            judge = Judge(case, element, None)
            # Each of the equal strata has one point.
            assert_allclose(judge.shares(values.reshape(MANY, -1)[:, j]), judge.below, 0, 1 / MANY)
    return values


@way(
    "sample",
    offered=lambda case: not case.is_law and not _takes_no_points(case),
)
def mirrored_paths(case, seed):
    model = rebuilt(case.model, method="inversion")
    both = [case.draw(MANY, rv.Streams(seed, antithetic=on)["x"], model) for on in (False, True)]
    assert_rises_with(-both[0][:, :1], both[1][:, :1])
    return both[1]


@contextlib.contextmanager
def _small_blocks():
    with mock.patch.object(blocks, "BLOCK_VALUES", MANY // 4):
        yield


@way("sample_parallel", refuses=NO_PROCESS | NO_ARRAYS)
@_small_blocks()
def threads(case, seed):
    values = rv.sample_parallel(case.model, MANY, seed=seed, threads=3)
    assert_same(values, rv.sample_parallel(case.model, MANY, seed=seed, threads=1))
    return values


NOT_IN_C = NO_ARRAYS | {
    lambda case: not case.is_law: "must be a Sampler",
    lambda case: not case.are_numbers: "draws labels|draws in Python",
}


@way("bind", offered=having("bind"), refuses=NOT_IN_C)
def in_c(case, seed):
    probe = probes.samplers()
    try:
        handle = probe.acquire(case.model.bind(seed))
    except TypeError as error:
        if case.is_law and case.are_numbers and "draws in Python" in str(error):
            return
        raise
    wanted = case.draw(FEW, seed)
    found = np.empty(wanted.shape, wanted.dtype)
    probe.fill(handle, found, found.dtype.kind == "i")
    probe.release(handle)
    assert_same(found, wanted)


@way("dask.sample", refuses=NO_PROCESS | NO_ARRAYS, needs="dask")
@_small_blocks()
def dask(case, seed):
    lazy = rv.dask.sample(case.model, MANY, seed=seed, chunks=MANY // 3 + 1)
    assert_same(lazy.compute(), rv.sample_parallel(case.model, MANY, seed=seed, threads=1))


_CHANGES = {lambda case: isinstance(case.model, rv.DynamicDiscrete): "is a fixed copy"}


@way("sorted_sample", refuses=_CHANGES | NO_VECTOR | NO_LABELS | NO_ARRAYS | NEEDS_CDF)
def in_order(case, seed):
    values = rv.sorted_sample(case.model, MANY, rng=seed)
    assert_rises_with(np.arange(MANY), values)
    return values


@way("check", refuses=NO_VECTOR | NO_ARRAYS | NEEDS_CDF)
def check(case, seed):
    assert rv.check(case.model, n=MANY // 4, rng=seed)


def _adapted(case, adapter, rng):
    """An adapter draws as `sample` does from its host's generator, which `rng` copies."""
    for _ in range(3):
        assert_array_equal(adapter.sample(), case.model.sample(rng=rng))


@way("adapters.sim_tools.adapt", refuses=NO_PROCESS | NO_ARRAYS, needs="sim_tools")
def sim_tools(case, seed):
    _adapted(case, rv.adapters.sim_tools.adapt(case.model, seed), rv.default_rng(seed))


@way("adapters.ciw.adapt", refuses=NO_PROCESS | NO_ARRAYS | NO_VECTOR | NO_LABELS, needs="ciw")
def ciw(case, seed):
    import ciw

    ciw.seed(seed)
    _adapted(case, rv.adapters.ciw.adapt(case.model), copy.deepcopy(ciw.rng))


@way("adapters.salabim.adapt", refuses=NO_PROCESS | NO_ARRAYS, needs="salabim")
def salabim(case, seed):
    adapter = rv.adapters.salabim.adapt(case.model)
    random.seed(seed)
    return np.array([adapter.sample() for _ in range(MANY)], case.nothing.dtype)
