"""Numba's type for a Generator, and its passage into and out of compiled code."""

from typing import Any

from numba.core import cgutils, errors, types
from numba.core.imputils import lower_cast, lower_constant, lower_getattr
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import (
    NativeValue,
    box,
    intrinsic,
    models,
    register_model,
    typeof_impl,
    unbox,
)
from numba.np.random import generator_core

from rvcore._drop_in.generator import Generator
from rvcore._numba import native
from rvcore._numba.layout import BUILD
from rvcore._numba.native import POINTER, STATUS, call

_NUMPYS = types.NumPyRandomGeneratorType
_UNSET = "this field has not been given a Generator"


class GeneratorType(types.NumPyRandomGeneratorType):
    """Numba's own overloads are for the parent, so ours win, and other packages' still apply."""

    def __init__(self) -> None:
        super().__init__("")
        # Numba's cache tells types apart by name.
        self.name = f"rvcore.Generator({BUILD})"

    def can_convert_to(self, context: Any, other: Any) -> Any:
        """To `npy_rng`, which runs Numba's algorithms."""
        return Conversion.safe if type(other) is _NUMPYS else None


class OwnStateType(types.Type):
    """The state behind ``rvcore.random``, which is the thread's own and so has no lock."""

    def __init__(self) -> None:
        super().__init__("rvcore.random")


GENERATOR, OWN_STATE = GeneratorType(), OwnStateType()
register_model(OwnStateType)(models.OpaqueModel)
typeof_impl.register(Generator)(lambda generator, context: GENERATOR)
# Numba's dispatcher looks here first, which is microseconds quicker.
Generator._numba_type_ = GENERATOR


@register_model(GeneratorType)
class GeneratorModel(models.StructModel):
    """`meminfo` keeps `source` alive. The rest is `Members` in sources.pyx."""

    def __init__(self, manager: Any, kind: GeneratorType) -> None:
        members = [("meminfo", types.MemInfoPointer(types.voidptr)), ("source", types.voidptr)]
        members += [(name, types.voidptr) for name in ("generator", "engine", "bitgen")]
        super().__init__(manager, kind, members)


def source_and_hold(context: Any, builder: Any, kind: Any, value: Any) -> tuple[Any, Any]:
    """Of a Generator or of the thread's own state: its source, and whether its lock is held."""
    if kind == OWN_STATE:
        return value, cgutils.true_bit
    source = _set_fields(context, builder, value).source
    return source, native.holds_lock(context, builder, source)


@intrinsic
def own_state(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return native.constant_in_thread(context, builder, "own_source", POINTER)

    return OWN_STATE(), generate


def _fields(context: Any, builder: Any, value: Any = None) -> Any:
    return cgutils.create_struct_proxy(GENERATOR)(context, builder, value=value)


def _set_fields(context: Any, builder: Any, value: Any) -> Any:
    fields = _fields(context, builder, value)
    # A jitclass's field that was never set is all zeros.
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, fields.source)):
        context.call_conv.return_user_exc(builder, ValueError, (_UNSET,))
    return fields


def routine(name: str, result: Any = types.int64) -> Any:
    """A compiled function ``(rng, arguments)`` that runs the routine `name` on a generator.

    The arguments are a tuple of numbers and arrays. A failure is raised.
    """

    @intrinsic
    def run(typing_context: Any, rng: Any, arguments: Any) -> Any:
        def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
            given = zip(arguments, cgutils.unpack_tuple(builder, args[1]), strict=True)
            values = [native.as_value(context, builder, *each) for each in given]
            source, is_held = source_and_hold(context, builder, rng, args[0])
            word = native.run(context, builder, f"routine_{name}", source, is_held, values)
            return builder.bitcast(word, context.get_value_type(result))

        return result(rng, arguments), generate

    return run


@unbox(GeneratorType)
def _unbox(kind: GeneratorType, generator: Any, c: Any) -> Any:
    fields, builder = _fields(c.context, c.builder), c.builder
    members = fields._get_ptr_by_name("source")
    status = call(c.context, builder, "open_generator", STATUS, generator, members)
    with builder.if_then(cgutils.is_null(builder, status), likely=True):
        meminfo = c.pyapi.nrt_meminfo_new_from_pyobject(POINTER(None), generator)
        fields.meminfo = builder.bitcast(meminfo, fields.meminfo.type)
    let_go = native.hold_for_the_call(c, fields.source, lendable=True)
    return NativeValue(fields._getvalue(), is_error=c.pyapi.c_api_error(), cleanup=let_go)


@box(GeneratorType)
def _box(kind: GeneratorType, value: Any, c: Any) -> Any:
    builder = c.builder
    fields = _fields(c.context, builder, value)
    with builder.if_else(cgutils.is_null(builder, fields.source)) as (unset, present):
        with unset:
            c.pyapi.err_set_string("PyExc_ValueError", _UNSET)
        with present, builder.if_then(cgutils.is_null(builder, fields.generator)):
            call(c.context, builder, "adopt", STATUS, fields._get_ptr_by_name("source"))
    generator = builder.bitcast(fields.generator, c.pyapi.pyobj)
    c.pyapi.incref(generator)
    c.context.nrt.decref(builder, kind, value)
    return generator


@lower_cast(GeneratorType, _NUMPYS)
def _as_numpys(context: Any, builder: Any, ours: Any, theirs: Any, value: Any) -> Any:
    fields = _set_fields(context, builder, value)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, fields.generator)):
        members = fields._get_ptr_by_name("source")
        native.raise_if(context, builder, call(context, builder, "adopt_or_keep", STATUS, members))
    bits = cgutils.create_struct_proxy(generator_core._bit_gen_type)(context, builder)
    bitgen = builder.bitcast(fields.bitgen, cgutils.intp_t.as_pointer())
    # In the order of NumPy's bitgen_t.
    for i, name in enumerate(
        ("state", "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double")
    ):
        setattr(bits, name, builder.load(cgutils.gep(builder, bitgen, i)))
    bits.state_address, bits.bit_generator = bits.state, builder.ptrtoint(bitgen, cgutils.intp_t)
    bits.parent = builder.bitcast(fields.engine, bits.parent.type)
    converted = cgutils.create_struct_proxy(theirs)(context, builder)
    converted.bit_generator, converted.meminfo = bits._getvalue(), fields.meminfo
    converted.parent = builder.bitcast(fields.generator, converted.parent.type)
    return converted._getvalue()


@infer_getattr
class _Attributes(AttributeTemplate):
    key = GeneratorType

    def resolve_bit_generator(self, kind: GeneratorType) -> Any:
        return generator_core._bit_gen_type


@lower_getattr(GeneratorType, "bit_generator")
def _bit_generator(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    converted = _as_numpys(context, builder, kind, types.npy_rng, value)
    return cgutils.create_struct_proxy(types.npy_rng)(context, builder, converted).bit_generator


@lower_constant(GeneratorType)
def _refuse_constant(context: Any, builder: Any, kind: Any, generator: Any) -> Any:
    raise errors.UnsupportedError(
        "Numba freezes globals and closure variables, so pass the Generator as an argument, or "
        "call the functions of rvcore.random"
    )
