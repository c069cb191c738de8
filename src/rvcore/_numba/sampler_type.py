"""Numba's type for a Sampler, and its passage into and out of compiled code."""

import inspect
from typing import Any

from llvmlite import ir
from numba.core import cgutils, errors, types
from numba.core.imputils import lower_constant
from numba.core.typing import signature
from numba.extending import NativeValue, box, models, register_model, unbox

from rvcore._numba.borrowing import IN_PARALLEL
from rvcore._numba.handle import Handle
from rvcore._numba.layout import BUILD
from rvcore._numba.native import POINTER, hold_for_the_call

UNSET = "this field has not been given a Sampler"
_CALL = inspect.signature(lambda size: None)


class SamplerType(types.SimpleIteratorType, types.Callable):
    """One for floats and one for ints, so a function is not compiled anew for each law."""

    def __init__(self, dtype: Any) -> None:
        # Numba's cache tells types apart by name.
        super().__init__(f"rvcore.Sampler({dtype}, {BUILD})", dtype)

    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        if not args and not kws:
            return signature(self.yield_type, recvr=self)
        found = context.resolve_function_type(context.resolve_getattr(self, "sample"), args, kws)
        return signature(found.return_type, *args, *dict(kws).values(), recvr=self).replace(
            pysig=_CALL
        )

    def get_call_signatures(self) -> Any:
        return [signature(self.yield_type)], True

    def get_impl_key(self, sig: Any) -> Any:
        return SamplerType


@register_model(SamplerType)
class SamplerModel(models.StructModel):
    """`meminfo` owns a reference to `handle`, which `access` points into."""

    def __init__(self, manager: Any, sampler_type: SamplerType) -> None:
        members = [
            ("meminfo", types.MemInfoPointer(types.voidptr)),
            ("handle", types.pyobject),
            ("access", types.voidptr),
        ]
        super().__init__(manager, sampler_type, members)

    def from_argument(self, builder: Any, value: Any) -> Any:
        # Numba makes a function of a parallel loop's body, and passes it what the body uses.
        if "numba_parfor_gufunc" in builder.function.name:
            raise errors.UnsupportedError(IN_PARALLEL)
        return super().from_argument(builder, value)


@unbox(SamplerType)
def _unbox(sampler_type: SamplerType, sampler: Any, c: Any) -> Any:
    api, builder = c.pyapi, c.builder
    native = cgutils.create_struct_proxy(sampler_type)(c.context, builder)
    source = cgutils.alloca_once_value(builder, POINTER(None))

    # By name and not by address, so that the code can be cached.
    handle_class = api.unserialize(api.serialize_object(Handle))
    integer = api.bool_from_bool(ir.IntType(1)(sampler_type.yield_type == types.int64))
    # For a cached function whose signature names no sampler, as with `objmode`.
    build = api.unserialize(api.serialize_object(BUILD))
    handle = api.call_function_objargs(handle_class, [sampler, integer, build])
    api.decref(build)
    api.decref(integer)
    api.decref(handle_class)
    with builder.if_then(cgutils.is_not_null(builder, handle)):
        address = api.object_getattr_string(handle, "address")
        native.access = api.long_as_voidptr(address)
        api.decref(address)
        native.handle = handle
        meminfo = api.nrt_meminfo_new_from_pyobject(native.access, handle)
        native.meminfo = builder.bitcast(meminfo, native.meminfo.type)
        api.decref(handle)
        # It is the first member.
        builder.store(builder.load(builder.bitcast(native.access, source.type)), source)
    let_go = hold_for_the_call(c, builder.load(source), lendable=False)
    return NativeValue(native._getvalue(), is_error=api.c_api_error(), cleanup=let_go)


@box(SamplerType)
def _box(sampler_type: SamplerType, value: Any, c: Any) -> Any:
    native = cgutils.create_struct_proxy(sampler_type)(c.context, c.builder, value=value)
    # A jitclass's field that was never set is all zeros.
    result = cgutils.alloca_once_value(c.builder, c.pyapi.get_null_object())
    with c.builder.if_else(cgutils.is_null(c.builder, native.handle)) as (unset, present):
        with unset:
            c.pyapi.err_set_string("PyExc_ValueError", UNSET)
        with present:
            c.builder.store(c.pyapi.object_getattr_string(native.handle, "sampler"), result)
    c.context.nrt.decref(c.builder, sampler_type, value)
    return c.builder.load(result)


@lower_constant(SamplerType)
def _refuse_constant(context: Any, builder: Any, sampler_type: SamplerType, sampler: Any) -> Any:
    raise errors.UnsupportedError(
        f"Numba freezes globals and closure variables, so pass {sampler!r} as an argument"
    )
