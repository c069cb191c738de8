"""How generated code calls compiled functions. It does so by name, so that it can be cached."""

from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from llvmlite.binding import add_symbol
from numba.core import cgutils, types

from rvcore._numba import (
    attempts_at_items,
    attempts_at_numbers,
    attempts_at_vectors,
    borrowing,
    distribution_handle,
    failures,
    handle,
    holds,
    jobs,
    layout,
    sources,
)
from rvcore._numba.layout import BUILD, OFFSETS, THREAD_IN_REGISTER

WORD, REAL, STATUS, POINTER = ir.IntType(64), ir.DoubleType(), cgutils.int32_t, cgutils.voidptr_t
_MOVABLE = frozenset({"speculatable", "willreturn"})

_ATTEMPTS = attempts_at_items, attempts_at_numbers, attempts_at_vectors, jobs

for _module in *_ATTEMPTS, borrowing, distribution_handle, failures, handle, holds, layout, sources:
    for _name, _address in _module.ADDRESSES.items():
        add_symbol(_name, _address)


class DrawError(Exception):
    """Numba raises only classes known when it compiles; making this one gives the real error."""

    def __new__(cls, *args: object) -> Any:
        # Raising calls the class more than once, so the error is not forgotten here.
        return failures.last_error()


class _Build:
    """Numba pickles this with each function that reaches ours, and calls it on loading that."""

    # Whether any such function has been compiled or loaded.
    is_used = False

    def __call__(self) -> None:
        self.is_used = True

    def __reduce__(self) -> Any:
        return _same_build, (BUILD,)


def _same_build(name: str) -> _Build:
    if name != BUILD:
        # Numba takes this for a missing file, and compiles again.
        raise OSError(f"this function was cached for rvcore {name}")
    return THIS_BUILD


THIS_BUILD = _Build()


def symbol(context: Any, builder: Any, name: str, result: Any, kinds: Sequence[Any]) -> Any:
    THIS_BUILD()
    if context is not None and hasattr(context.active_code_library, "_reload_init"):
        context.active_code_library._reload_init.add(THIS_BUILD)
    kind = ir.FunctionType(result, kinds)
    function = cgutils.get_or_insert_function(builder.module, kind, f"rvcore_{name}")
    function.attributes.add("nounwind")
    return function


def call(context: Any, builder: Any, name: str, result: Any, *args: Any) -> Any:
    """Pointers of every kind are passed as one."""
    args = tuple(as_pointer(builder, a) if isinstance(a.type, ir.PointerType) else a for a in args)
    return builder.call(symbol(context, builder, name, result, [a.type for a in args]), args)


def constant_in_thread(context: Any, builder: Any, name: str, result: Any) -> Any:
    """Calls a function with no arguments, which LLVM may then move out of loops."""
    function = symbol(context, builder, name, result, [])
    function.attributes.add("readnone")
    # llvmlite does not list these two.
    function.attributes._known = function.attributes._known | _MOVABLE
    for attribute in _MOVABLE:
        function.attributes.add(attribute)
    return builder.call(function, [])


def address_of(context: Any, builder: Any, name: str) -> Any:
    """Of a table or a description."""
    return as_pointer(builder, symbol(context, builder, name, WORD, [POINTER, POINTER]))


def as_pointer(builder: Any, pointer: Any) -> Any:
    return builder.bitcast(pointer, POINTER)


def member(builder: Any, source: Any, name: str, kind: Any) -> Any:
    return builder.bitcast(cgutils.gep(builder, source, OFFSETS[name]), kind.as_pointer())


def raise_if(context: Any, builder: Any, status: Any) -> None:
    """For a function that has kept its error."""
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
        context.call_conv.return_user_exc(builder, DrawError)


def packed(builder: Any, values: Sequence[Any], spare: int = 1) -> Any:
    """An array of rv_value, from words, reals and pointers."""
    with builder.goto_entry_block():
        room = builder.alloca(WORD, len(values) + spare)
    for i, value in enumerate(values):
        place = builder.bitcast(cgutils.gep(builder, room, i), value.type.as_pointer())
        builder.store(value, place)
    return as_pointer(builder, room)


def holds_lock(context: Any, builder: Any, source: Any) -> Any:
    if THREAD_IN_REGISTER:
        kind = ir.FunctionType(POINTER, [])
        register = cgutils.get_or_insert_function(builder.module, kind, "llvm.thread.pointer")
        me = builder.ptrtoint(builder.call(register, []), cgutils.intp_t)
    else:
        me = constant_in_thread(context, builder, "this_thread", cgutils.intp_t)
    holder = builder.load(member(builder, source, "holder", cgutils.intp_t))
    return builder.icmp_unsigned("==", holder, me)


def run(
    context: Any,
    builder: Any,
    name: str,
    source: Any,
    is_held: Any,
    values: Sequence[Any],
    is_sampler: bool = False,
) -> Any:
    """The word from ``rv_value name(source, values)``, under the source's lock. It may raise."""
    routine = symbol(context, builder, name, WORD, [POINTER, POINTER])
    arguments = packed(builder, values)
    result, status = cgutils.alloca_once(builder, WORD), cgutils.alloca_once(builder, STATUS)
    with builder.if_else(is_held, likely=True) as (held, not_held):
        with held:
            builder.store(builder.call(routine, [source, arguments]), result)
            builder.store(STATUS(0), status)
            failed = builder.load(member(builder, source, "failed", ir.IntType(8)))
            with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, failed)):
                builder.store(call(context, builder, "keep_failure", STATUS, source), status)
        with not_held:
            # Apart from `result`, which can then stay in a register.
            drawn = cgutils.alloca_once(builder, WORD)
            given = source, routine, arguments, drawn, STATUS(int(is_sampler))
            builder.store(call(context, builder, "borrow", STATUS, *given), status)
            builder.store(builder.load(drawn), result)
    raise_if(context, builder, builder.load(status))
    return builder.load(result)


def as_value(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """A number as a word or a real, and an array as its data."""
    if isinstance(kind, types.Array):
        return context.make_array(kind)(context, builder, value).data
    wide = types.float64 if isinstance(kind, types.Float) else types.int64
    return context.cast(builder, value, kind, wide)


def hold_for_the_call(c: Any, source: Any, lendable: bool) -> Callable[[], None]:
    """In an unboxer, takes the lock of a source that may be null. Returns the clean-up."""
    builder = c.builder
    taken = cgutils.alloca_once_value(builder, cgutils.false_bit)
    # Numba omits the clean-up in places, such as for a list's items. There no lock may be taken.
    name = builder.module.get_unique_name("rvcore_will_unlock")
    will_unlock = cgutils.global_constant(builder, name, cgutils.false_bit)
    owner = cgutils.alloca_once(builder, POINTER)
    with builder.if_then(
        builder.and_(builder.load(will_unlock), cgutils.is_not_null(builder, source))
    ):
        status = call(c.context, builder, "hold", STATUS, source, STATUS(int(lendable)))
        builder.store(builder.icmp_signed(">", status, STATUS(0)), taken)
        builder.store(source, owner)

    def let_go() -> None:
        will_unlock.initializer = cgutils.true_bit
        with builder.if_then(builder.load(taken)):
            call(c.context, builder, "let_go", STATUS, builder.load(owner))

    return let_go
