"""Turns an `rng=` argument into a bit generator or a reader, as SPEC 7 asks."""

from types import ModuleType
from typing import Any
from weakref import WeakValueDictionary

import numpy as np

from rvcore._arguments.types import Rng
from rvcore._bits.forks import renew_at_fork
from rvcore._bits.seeds import seed_sequence
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._driver.reader import Reader

_process_engine = Xoshiro256x8()
renew_at_fork(_process_engine)
_lasting: WeakValueDictionary[int, Reader] = WeakValueDictionary()


def bit_generator_of(rng: Rng, name: str = "rng") -> Any:
    if rng is None:
        return _process_engine
    if isinstance(rng, np.random.Generator):
        return rng.bit_generator
    if isinstance(rng, np.random.BitGenerator):
        return rng
    # A RandomState, or our Random.
    if isinstance(held := getattr(rng, "_bit_generator", None), np.random.BitGenerator):
        return held
    # `rvcore.random` or `numpy.random`.
    if isinstance(rng, ModuleType) and hasattr(rng, "get_bit_generator"):
        return rng.get_bit_generator()
    # This refuses any other `random.Random`.
    return Xoshiro256x8(seed_sequence(rng, name))  # type: ignore[arg-type]


def without_seed(rng: Rng) -> Any:
    """What a bound sampler keeps and pickles: a seed would start it over."""
    return rng if rng is None or isinstance(rng, np.random.Generator) else bit_generator_of(rng)


def reader_of(rng: Rng) -> Reader:
    reader = getattr(rng, "_reader", None)
    if type(reader) is Reader:
        return reader
    bit_generator = bit_generator_of(rng)
    if isinstance(bit_generator, Xoshiro256x8):
        return bit_generator._reader
    return Reader(bit_generator)


def lasting_reader_of(rng: Rng) -> Reader:
    """For whatever keeps the reader. All that read one bit generator then share one lock."""
    reader = reader_of(rng)
    if reader.bit_generator is None:
        return reader
    return _lasting.setdefault(id(reader.bit_generator), reader)
