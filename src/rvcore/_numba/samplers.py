"""``s()``, ``s(size)``, ``s.sample(size)`` and ``next(s)`` in Numba code."""

from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba.core import cgutils, errors, types
from numba.core.imputils import RefType, iternext_impl, lower_builtin
from numba.extending import intrinsic, overload_method, typeof_impl

from rvcore._driver.sampler import Sampler
from rvcore._numba import native
from rvcore._numba.handle import is_integer
from rvcore._numba.inlined import Attempt, try_inline
from rvcore._numba.native import POINTER, REAL, WORD
from rvcore._numba.sampler_type import UNSET, SamplerType

# `Access` in handle.pyx.
_ACCESS = ir.LiteralStructType([POINTER, POINTER, WORD, REAL, REAL])
_OF_FLOATS, _OF_INTS = SamplerType(types.float64), SamplerType(types.int64)


@typeof_impl.register(Sampler)
def _typeof(sampler: Sampler[Any], context: Any = None) -> SamplerType:
    return _OF_INTS if is_integer(sampler) else _OF_FLOATS


def type_of(sampler: Sampler[Any]) -> SamplerType:
    """`Sampler._numba_type_`. Where it is missing, Numba goes on to `_typeof`, which says why."""
    try:
        return cast(SamplerType, _typeof(sampler))
    except TypeError as error:
        raise AttributeError(str(error)) from None


def _access(context: Any, builder: Any, kind: Any, sampler: Any) -> Any:
    access = cgutils.create_struct_proxy(kind)(context, builder, value=sampler).access
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, access)):
        context.call_conv.return_user_exc(builder, ValueError, (UNSET,))
    members = builder.load(builder.bitcast(access, _ACCESS.as_pointer()))
    return cgutils.unpack_tuple(builder, members, len(_ACCESS))


def _by_ziggurat(attempt: Attempt, form: int, own_form: Any, shift: Any, scale: Any) -> Any:
    attempt.require(attempt.builder.icmp_unsigned("==", own_form, WORD(form)))
    return attempt.fma(attempt.normal() if form == 1 else attempt.exponential(), scale, shift)


@lower_builtin(SamplerType, SamplerType)
def _draw(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    kind = sig.args[0]
    number = context.get_value_type(kind.yield_type)
    out = cgutils.alloca_once(builder, number)
    done = cgutils.alloca_once_value(builder, cgutils.false_bit)
    source, law, *formula = _access(context, builder, kind, args[0])
    is_held = native.holds_lock(context, builder, source)
    for form in (1, 2) if kind == _OF_FLOATS else ():
        try_inline(context, builder, source, is_held, _by_ziggurat, (form, *formula), out, done)
    with builder.if_then(builder.not_(builder.load(done))):
        word = native.run(context, builder, "routine_draw_law", source, is_held, [law], True)
        builder.store(builder.bitcast(word, number), out)
    return builder.load(out)


@lower_builtin(SamplerType, SamplerType, types.Any)
def _draw_sized(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return context.compile_internal(builder, lambda sampler, size: sampler.sample(size), sig, args)


@lower_builtin("iternext", SamplerType)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: Any, sig: Any, args: Any, result: Any) -> None:
    result.set_valid(True)
    result.yield_(_draw(context, builder, sig, args))


@intrinsic
def _fill(typing_context: Any, sampler: Any, out: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        array = context.make_array(out)(context, builder, args[1])
        source, law, *_ = _access(context, builder, sampler, args[0])
        is_held = native.holds_lock(context, builder, source)
        given = law, array.data, builder.zext(array.nitems, WORD)
        native.run(context, builder, "routine_fill_law", source, is_held, given, True)
        return context.get_dummy_value()

    return types.none(sampler, out), generate


# Numba wants the same signature here as in the implementations, annotations included.
@overload_method(_OF_FLOATS, "sample")
@overload_method(_OF_INTS, "sample")
def _sample(sampler, size=None):  # type: ignore[no-untyped-def]
    if cgutils.is_nonelike(size):
        return lambda sampler, size=None: sampler()
    lengths = size if isinstance(size, types.BaseTuple) else [size]
    if not all(isinstance(length, types.Integer) for length in lengths):
        raise errors.TypingError(f"size must be an integer or a tuple of integers, got {size}")
    dtype = sampler.yield_type

    def sample(sampler, size=None):  # type: ignore[no-untyped-def]
        out = np.empty(size, dtype)
        _fill(sampler, out)
        return out

    return sample
