"""A distribution of numbers in compiled code: its draws, its keyed draws, and a DynamicDiscrete."""

import operator
from collections.abc import Iterator
from typing import Any

import numpy as np
from numba.core import cgutils, errors, ir, types
from numba.core.imputils import lower_constant
from numba.core.rewrites import register_rewrite
from numba.extending import (
    NativeValue,
    box,
    intrinsic,
    models,
    overload,
    overload_attribute,
    overload_method,
    register_model,
    typeof_impl,
    unbox,
)

from rvcore import random
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.data.dynamic_discrete import DynamicDiscrete
from rvcore._numba import native
from rvcore._numba.distribution_handle import draws_integers
from rvcore._numba.generator_type import GENERATOR, own_state, source_and_hold
from rvcore._numba.keyed import KEYED, KeyedType, keyed_random
from rvcore._numba.layout import BUILD
from rvcore._numba.native import POINTER, STATUS, WORD, call
from rvcore._numba.numbers import given_type, is_absent, is_number, whole
from rvcore._numba.rewriting import FunctionPass

_UNSET = "this field has not been given a distribution"


class DistributionType(types.Type):
    """One for floats and one for ints, so a function is not compiled anew for each distribution."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"rvcore.{type(self).__name__.removesuffix('Type')}({dtype}, {BUILD})")


class DynamicDiscreteType(DistributionType):
    pass


_OF_FLOATS, _OF_INTS = DistributionType(types.float64), DistributionType(types.int64)
_DYNAMIC = DynamicDiscreteType(types.int64)


@typeof_impl.register(Distribution)
def _typeof(distribution: Distribution, context: Any = None) -> DistributionType:
    if isinstance(distribution, DynamicDiscrete):
        return _DYNAMIC
    return _OF_INTS if draws_integers(distribution) else _OF_FLOATS


def _type_if_any(distribution: Distribution) -> DistributionType:
    """Where this is missing, Numba goes on to `_typeof`, which says why."""
    try:
        return _typeof(distribution)  # type: ignore[no-any-return]
    except ValueError as error:
        raise AttributeError(str(error)) from None


Distribution._numba_type_ = property(_type_if_any)  # type: ignore[assignment]


@register_model(DynamicDiscreteType)
@register_model(DistributionType)
class DistributionModel(models.StructModel):
    """`meminfo` owns a reference to `handle`, which keeps `law` alive."""

    def __init__(self, manager: Any, kind: DistributionType) -> None:
        members = [("meminfo", types.MemInfoPointer(types.voidptr)), ("law", types.voidptr)]
        super().__init__(manager, kind, [*members, ("handle", types.pyobject)])


@unbox(DistributionType)
def _unbox(kind: DistributionType, distribution: Any, c: Any) -> Any:
    builder, fields = c.builder, cgutils.create_struct_proxy(kind)(c.context, c.builder)
    given = distribution, STATUS(int(kind.dtype == types.int64)), fields._get_ptr_by_name("law")
    handle = fields.handle = call(c.context, builder, "open_distribution", c.pyapi.pyobj, *given)
    with builder.if_then(cgutils.is_not_null(builder, handle), likely=True):
        meminfo = c.pyapi.nrt_meminfo_new_from_pyobject(POINTER(None), handle)
        fields.meminfo = builder.bitcast(meminfo, fields.meminfo.type)
        c.pyapi.decref(handle)
    return NativeValue(fields._getvalue(), is_error=cgutils.is_null(builder, handle))


@box(DistributionType)
def _box(kind: DistributionType, value: Any, c: Any) -> Any:
    builder, handle = c.builder, c.context.make_helper(c.builder, kind, value).handle
    result = cgutils.alloca_once_value(builder, c.pyapi.get_null_object())
    with builder.if_else(cgutils.is_null(builder, handle)) as (unset, present):
        with unset:
            c.pyapi.err_set_string("PyExc_ValueError", _UNSET)
        with present:
            builder.store(
                call(c.context, builder, "distribution_of", c.pyapi.pyobj, handle), result
            )
    c.context.nrt.decref(builder, kind, value)
    return builder.load(result)


@lower_constant(DistributionType)
def _refuse_constant(context: Any, builder: Any, kind: Any, distribution: Any) -> Any:
    raise errors.UnsupportedError(
        f"Numba freezes globals and closure variables, so pass {distribution!r} as an argument"
    )


def _fields(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    fields = context.make_helper(builder, kind, value)
    # A jitclass's field that was never set is all zeros.
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, fields.handle)):
        context.call_conv.return_user_exc(builder, ValueError, (_UNSET,))
    return fields


@intrinsic
def _draw(typing_context: Any, distribution: Any, rng: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        law = _fields(context, builder, distribution, args[0]).law
        source, is_held = source_and_hold(context, builder, rng, args[1])
        word = native.run(context, builder, "routine_draw_law", source, is_held, [law])
        return builder.bitcast(word, context.get_value_type(distribution.dtype))

    return distribution.dtype(distribution, rng), generate


@intrinsic
def _fill(typing_context: Any, distribution: Any, rng: Any, out: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        law = _fields(context, builder, distribution, args[0]).law
        array = context.make_array(out)(context, builder, args[2])
        source, is_held = source_and_hold(context, builder, rng, args[1])
        given = law, array.data, builder.zext(array.nitems, WORD)
        return native.run(context, builder, "routine_fill_law", source, is_held, given)

    return types.int64(distribution, rng, out), generate


def _asking(name: str, result: Any = None) -> Any:
    """A compiled function ``(distribution, integer, real)``, from distribution_handle.pyx."""

    @intrinsic
    def ask(typing_context: Any, distribution: Any, i: Any, x: Any) -> Any:
        def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
            handle = _fields(context, builder, distribution, args[0]).handle
            out = cgutils.alloca_once(builder, context.get_value_type(sig.return_type))
            native.raise_if(
                context, builder, call(context, builder, name, STATUS, handle, *args[1:], out)
            )
            return builder.load(out)

        return (result or distribution.dtype)(distribution, types.int64, types.float64), generate

    return ask


_quantile, _count = _asking("quantile"), _asking("count_weights")
_get, _total = _asking("get_weight", types.float64), _asking("total_weight", types.float64)
_set, _append = _asking("set_weight"), _asking("append_weight")


# Numba wants the same signature in an overload as in its implementations, annotations included.
@overload_method(DistributionType, "sample")
def _sample(self, size=None, rng=None):  # type: ignore[no-untyped-def]
    if isinstance(rng, types.Module) and rng.pymod is random:
        return lambda self, size=None, rng=None: _sample_from(self, size, own_state())
    if rng != GENERATOR:
        raise errors.TypingError(
            f"in compiled code, rng must be an rvcore Generator or rvcore.random, got {rng}"
        )
    return lambda self, size=None, rng=None: _sample_from(self, size, rng)


def _sample_from(distribution: Any, size: Any, rng: Any) -> Any: ...


@overload(_sample_from)
def _choose_sample(distribution, size, rng):  # type: ignore[no-untyped-def]
    if is_absent(size):
        return lambda distribution, size, rng: _draw(distribution, rng)
    lengths = size if isinstance(size, types.BaseTuple) else [size]
    if not all(isinstance(length, types.Integer) for length in lengths):
        raise errors.TypingError(f"size must be an integer or a tuple of integers, got {size}")
    dtype = distribution.dtype

    def sample(distribution, size, rng):  # type: ignore[no-untyped-def]
        out = np.empty(size, dtype)
        _fill(distribution, rng, out)
        return out

    return sample


@overload_method(KeyedType, "sample")
def _sample_by_key(self, dist, keys, step=0):  # type: ignore[no-untyped-def]
    if not isinstance(dist, DistributionType):
        raise errors.TypingError(f"dist must be an rvcore distribution of numbers, got {dist}")
    return lambda self, dist, keys, step=0: _quantile(dist, 0, keyed_random(self, keys, step))


def _is_index(weights: Any, i: Any) -> bool:
    return weights == _DYNAMIC and isinstance(given_type(i), types.Integer)


@overload(operator.getitem)
def _get_weight(weights, i):  # type: ignore[no-untyped-def]
    if _is_index(weights, i):
        return lambda weights, i: _get(weights, whole(i, "index"), 0.0)


@overload(operator.setitem)
def _set_weight(weights, i, weight):  # type: ignore[no-untyped-def]
    def set_weight(weights, i, weight):  # type: ignore[no-untyped-def]
        _set(weights, whole(i, "index"), weight)

    return set_weight if _is_index(weights, i) and is_number(weight) else None


@overload_method(DynamicDiscreteType, "append")
def _append_weight(self, weight):  # type: ignore[no-untyped-def]
    def append(self, weight):  # type: ignore[no-untyped-def]
        _append(self, 0, weight)

    return append if is_number(weight) else None


@overload(len)
def _count_weights(weights):  # type: ignore[no-untyped-def]
    return (lambda weights: _count(weights, 0, 0.0)) if weights == _DYNAMIC else None


@overload_attribute(DynamicDiscreteType, "total")
def _total_weight(self):  # type: ignore[no-untyped-def]
    return lambda self: _total(self, 0, 0.0)


@register_rewrite("after-inference")
class _SampleDirectly(FunctionPass):
    """As direct.py does. Threads that share a distribution would fight over its reference count."""

    def find(self) -> Iterator[Any]:
        for block, statement in self.calls():
            call = statement.value
            for kind in _OF_FLOATS, _OF_INTS, _DYNAMIC, KEYED:
                receiver, method = self.receiver_of(call, kind)
                given = [(name, self.typemap[each.name]) for name, each in call.kws]
                is_single = not call.args and given == [("rng", GENERATOR)]
                if method == "sample" and (call.args if kind == KEYED else is_single):
                    yield block, statement, receiver

    def change(self, found: Any) -> None:
        block, statement, receiver = found
        call = statement.value
        if call.args:
            level, zero = self.variable(block, types.float64), self.variable(block, types.int64)
            statements = self.assign(
                level, keyed_random, receiver, *call.args[1:], **dict(call.kws)
            )
            statements.append(ir.Assign(ir.Const(0, zero.loc), zero, zero.loc))
            statements += self.assign(statement.target, _quantile, call.args[0], zero, level)
        else:
            statements = self.assign(statement.target, _draw, receiver, dict(call.kws)["rng"])
        self.replace(block, statement, statements)
        self.drop_if_unused(call.func)
