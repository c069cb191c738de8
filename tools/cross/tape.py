"""Writes recorded calls for replay.c, and makes them through the installed package too."""

import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

import rvcore as rv
from rvcore._bits.resolve import reader_of
from tools.cross import recorder
from tools.cross.recorder import SIGNATURES, Call

SEED, SINGLES, FILLED = 2026, 40, 3001
_TAIL = np.ldexp(0.7, -np.arange(2, 53))
BELOW = np.concatenate([_TAIL, np.arange(1, 200) / 200, 1 - _TAIL[::-1]])
ABOVE = BELOW[::-1].copy()
_NAME_BYTES = 48

# A result's key: the call's place, its export, and how it was used.
Results = dict[tuple[int, str, str], str]


def _digest(use: Any, *arguments: Any) -> str:
    engine = rv.Xoshiro256x8(SEED)
    try:
        parts = use(reader_of(engine), *arguments)
    except ValueError:
        return "refused"
    data = b"".join(np.asarray(part).tobytes() for part in [*parts, engine.random_raw(1)])
    return f"{zlib.crc32(data):08x}"


def _routine(reader: Any, call: Call) -> list[Any]:
    arguments = recorder.copied(call.arguments)
    letters = zip(SIGNATURES[call.name], arguments, strict=True)
    passed = [each.ctypes.data if letter == "p" else each for letter, each in letters]
    result = recorder.run(call.name, *passed, reader=reader)
    return [result, *(each for each in arguments if isinstance(each, np.ndarray))]


def _uses(call: Call) -> Iterator[tuple[str, str]]:
    kernel = call.kernel
    if not call.runs:
        return
    if kernel is None:
        yield "routine", _digest(_routine, call)
        return
    yield "fill", _digest(lambda reader: [kernel.sample(reader, FILLED)])
    if not kernel.event_shape:
        yield "singles", _digest(lambda reader: [kernel.sample(reader) for _ in range(SINGLES)])
    try:
        kernel.invert([], [])
    except TypeError:
        return
    yield "invert", _digest(lambda _: [kernel.invert(BELOW, ABOVE)])


def results_in_python(calls: list[Call]) -> Results:
    """This also teaches the recorder every answer that a replay will ask of a function."""
    return {(i, c.name, use): found for i, c in enumerate(calls) for use, found in _uses(c)}


def _words(*words: int) -> bytes:
    return struct.pack(f"={len(words)}Q", *(int(word) % 2**64 for word in words))


def _array(values: Any, dtype: Any = None) -> bytes:
    data = np.asarray(values, dtype).tobytes()
    return _words(len(data)) + data


def _argument(letter: str, value: Any) -> bytes:
    if isinstance(value, np.ndarray):
        return _array(value)
    if letter == "d":
        return struct.pack("=d", value)
    if letter == "i":
        return _words(value)
    if letter in "kK":
        kernels = [value] if letter == "k" else value
        return _words(len(kernels), *(recorder.places[kernel] for kernel in kernels))
    if letter == "f":
        known = sorted(recorder.answers[value].items())
        return b"".join(_array([pair[j] for pair in known], np.uint64) for j in (0, 1))
    return _array(value)


def _call(call: Call) -> bytes:
    arguments = zip(SIGNATURES[call.name], call.arguments, strict=True)
    data = call.name.encode().ljust(_NAME_BYTES, b"\0")
    data += _words(recorder.columns_among(call.name, call.arguments))
    data += b"".join(_argument(letter, value) for letter, value in arguments)
    if call.kernel is not None:
        data += struct.pack("=dd", *call.kernel.ends) + _words(math.prod(call.kernel.event_shape))
        data += _words(call.kernel.has_atoms)
    return data + _words(call.runs)


def tape_of(calls: list[Call]) -> bytes:
    pcg = np.random.PCG64(SEED).state["state"]
    header = [
        _array(rv.Xoshiro256x8(SEED).state["state"]["lanes"], np.uint64),
        _array([pcg[k] >> shift & 2**64 - 1 for k in ("state", "inc") for shift in (0, 64)], "u8"),
        *(_array(BELOW), _array(ABOVE), _words(SINGLES, FILLED, len(calls))),
    ]
    return b"".join([*header, *map(_call, calls)])
