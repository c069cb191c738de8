"""A KeyedStream in compiled code, and the generators that are made there."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, errors, types
from numba.core.imputils import lower_constant
from numba.extending import (
    NativeValue,
    box,
    intrinsic,
    models,
    overload,
    overload_method,
    register_model,
    typeof_impl,
    unbox,
)

from rvcore._drop_in.generator import default_rng
from rvcore._numba import native
from rvcore._numba.calls import OPTIONS
from rvcore._numba.generator_type import GENERATOR
from rvcore._numba.layout import BUILD
from rvcore._numba.native import POINTER, REAL, STATUS, WORD, call
from rvcore._numba.numbers import given_type, whole
from rvcore._numba.sources import LOCAL_BYTES
from rvcore._simulation.keyed import KeyedStream

_WORDS = types.UniTuple(types.int64, 5)


class KeyedType(types.Type):
    def __init__(self) -> None:
        super().__init__(f"rvcore.KeyedStream({BUILD})")


KEYED = KeyedType()
typeof_impl.register(KeyedStream)(lambda stream, context: KEYED)
KeyedStream._numba_type_ = KEYED


@register_model(KeyedType)
class KeyedModel(models.StructModel):
    """It is an rv_keyed, which is plain data."""

    def __init__(self, manager: Any, kind: KeyedType) -> None:
        super().__init__(manager, kind, [("words", _WORDS)])


@unbox(KeyedType)
def _unbox(kind: KeyedType, stream: Any, c: Any) -> Any:
    place = cgutils.alloca_once(c.builder, c.context.get_value_type(kind))
    status = call(c.context, c.builder, "read_keyed", STATUS, stream, place)
    return NativeValue(c.builder.load(place), is_error=cgutils.is_not_null(c.builder, status))


@box(KeyedType)
def _box(kind: KeyedType, value: Any, c: Any) -> Any:
    place = cgutils.alloca_once_value(c.builder, value)
    return call(c.context, c.builder, "keyed_stream", c.pyapi.pyobj, place)


@lower_constant(KeyedType)
def _constant(context: Any, builder: Any, kind: KeyedType, stream: KeyedStream) -> Any:
    words = context.get_value_type(_WORDS)(stream._words.tolist())
    return context.get_value_type(kind)([words])


def place_of(key: Any, step: Any) -> tuple[int, int, int, int]:
    """The first key, the second or 0, their number, and the step."""
    raise NotImplementedError


@overload(place_of, jit_options=OPTIONS)
def _place_of(key, step):  # type: ignore[no-untyped-def]
    is_pair = isinstance(key, types.BaseTuple) and len(key) == 2
    if not all(isinstance(given_type(k), types.Integer) for k in (key if is_pair else [key])):
        raise errors.TypingError(f"key must be an integer or a pair of them, got {key}")
    if not isinstance(given_type(step), types.Integer):
        raise errors.TypingError(f"step must be an integer, got {step}")
    if is_pair:
        return lambda key, step: (
            whole(key[0], "key"),
            whole(key[1], "key"),
            2,
            whole(step, "step"),
        )
    return lambda key, step: (whole(key, "key"), 0, 1, whole(step, "step"))


@intrinsic
def uniform_at(typing_context: Any, stream: Any, place: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        values = (
            cgutils.alloca_once_value(builder, args[0]),
            *cgutils.unpack_tuple(builder, args[1]),
        )
        given = POINTER(None), native.packed(builder, values)
        return builder.bitcast(call(context, builder, "keyed_uniform", WORD, *given), REAL)

    return types.float64(stream, types.UniTuple(types.int64, 4)), generate


@intrinsic
def _new_generator(typing_context: Any, storage: Any, stream: Any, place: Any) -> Any:
    """With None for `storage` it is on the heap, and with None for `stream` the key is a seed."""

    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        fields = cgutils.create_struct_proxy(GENERATOR)(context, builder)
        if storage == types.none:
            kinds = [POINTER, cgutils.intp_t, POINTER]
            close = native.symbol(context, builder, "close_local", ir.VoidType(), kinds)
            meminfo = context.nrt.meminfo_alloc_dtor(builder, cgutils.intp_t(LOCAL_BYTES), close)
            fields.meminfo = builder.bitcast(meminfo, fields.meminfo.type)
            fields.source = context.nrt.meminfo_data(builder, meminfo)
        else:
            fields.source = args[0]
        values = [WORD(int(storage != types.none)), *cgutils.unpack_tuple(builder, args[2])]
        if stream == KEYED:
            values += cgutils.unpack_tuple(builder, builder.extract_value(args[1], 0))
        call(context, builder, "open_local", STATUS, fields.source, native.packed(builder, values))
        return fields._getvalue()

    return GENERATOR(storage, stream, types.UniTuple(types.int64, 4)), generate


def generator_in(storage: Any, stream: Any, key: Any, step: Any = 0) -> Any:
    """`KeyedStream.generator`, in memory that the caller may give."""


def default_rng_in(storage: Any, seed: Any = None) -> Any:
    """Likewise `default_rng`."""


@overload(generator_in, jit_options=OPTIONS)
def _generator_in(storage, stream, key, step=0):  # type: ignore[no-untyped-def]
    return lambda storage, stream, key, step=0: _new_generator(storage, stream, place_of(key, step))


@overload(default_rng_in)
def _default_rng_in(storage, seed=None):  # type: ignore[no-untyped-def]
    if seed == GENERATOR:
        return lambda storage, seed=None: seed
    if not isinstance(given_type(seed), types.Integer):
        raise errors.TypingError(f"seed must be an integer in compiled code, got {seed}")

    def seeded(storage, seed=None):  # type: ignore[no-untyped-def]
        if seed < 0:
            raise ValueError("seed must be a non-negative integer")
        return _new_generator(storage, None, (np.int64(seed), 0, 0, 0))

    return seeded


@overload(default_rng)
def _default_rng(seed=None):  # type: ignore[no-untyped-def]
    return lambda seed=None: default_rng_in(None, seed)


@overload_method(KeyedType, "generator")
def _generator(self, key, step=0):  # type: ignore[no-untyped-def]
    return lambda self, key, step=0: generator_in(None, self, key, step)


def keyed_random(stream: Any, keys: Any, step: Any = 0) -> Any:
    """`KeyedStream.random`."""


@overload_method(KeyedType, "random", jit_options=OPTIONS)
@overload(keyed_random, jit_options=OPTIONS)
def _random(stream, keys, step=0):  # type: ignore[no-untyped-def]
    return lambda stream, keys, step=0: uniform_at(stream, place_of(keys, step))
