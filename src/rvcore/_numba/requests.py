"""Generates the call of jobs.pyx: a view of each argument goes in, and the result comes out."""

from typing import Any, NamedTuple

import numpy as np
from numba.core import cgutils, types
from numba.cpython.listobj import ListInstance
from numba.np.arrayobj import populate_array
from numba.np.numpy_support import from_dtype

from rvcore._numba import native
from rvcore._numba.generator_type import source_and_hold
from rvcore._numba.jobs import Form
from rvcore._numba.native import POINTER, WORD
from rvcore._numba.numbers import array_type, dtype_of, given_type, is_absent, is_number

# Where a Request has the result's data, and its meminfo.
_DATA, _MEMINFO = 4, 7
_LETTERS = {types.Boolean: "b", types.Float: "f", types.Complex: "c"}


class Argument(NamedTuple):
    kind: Any
    value: Any

    def cast(self, context: Any, builder: Any, wanted: Any) -> Any:
        if isinstance(self.kind, types.Omitted):
            return context.get_constant(wanted, self.kind.value)
        return context.cast(builder, self.value, self.kind, wanted)


def _letter_of(item: Any) -> str:
    if isinstance(item, types.Integer):
        return "i" if item.signed else "u"
    return _LETTERS.get(type(item), "V")


class Request:
    def __init__(self, context: Any, builder: Any) -> None:
        self.context, self.builder = context, builder
        self._views: list[list[Any]] = []
        self._temporaries: list[Argument] = []

    def add(self, name: str, argument: Argument, is_written: bool) -> None:
        if is_absent(argument.kind):
            view = self._view(Form.NOTHING, types.int64)
        elif name == "dtype":
            view = self._view(Form.DTYPE, from_dtype(dtype_of(argument.kind)))
        else:
            view = self._view_of(argument, is_written)
        self._views.append(view)

    def answer(
        self,
        rng: Argument,
        method: str,
        is_legacy: bool,
        attempt: str,
        call: str | None,
        result: Any,
        is_returned: bool,
    ) -> Any:
        """Runs the request, and gives the result if that `is_returned`. It may raise."""
        context, builder = self.context, self.builder
        form, item, axes = Form.NUMBER, result, 0
        if isinstance(result, types.Buffer):
            form, item, axes = Form.ARRAY, result.dtype, result.ndim
        room = cgutils.alloca_once(builder, context.get_data_type(item))
        unknown = [WORD(0)] * axes
        view = self._view(form if is_returned else Form.NOTHING, item, room, unknown, unknown)
        members = [
            POINTER(None),
            native.address_of(context, builder, f"attempt_{attempt}"),
            context.insert_const_string(builder.module, method),
            WORD(int(is_legacy)),
            native.address_of(context, builder, f"call_{call}") if call else POINTER(None),
            context.nrt.get_nrt_api(builder),
            native.packed(builder, [each for given in self._views for each in given]),
            WORD(len(self._views)),
        ]
        request = native.packed(builder, view + members)
        source, is_held = source_and_hold(context, builder, *rng)
        failed = native.run(context, builder, "routine_answer", source, is_held, [request])
        for temporary in self._temporaries:
            context.nrt.decref(builder, *temporary)
        native.raise_if(context, builder, failed)
        if not is_returned:
            return None
        data = builder.bitcast(self._load(request, _DATA, POINTER), room.type)
        if form == Form.NUMBER:
            return context.unpack_value(builder, item, data, align=1)
        array = context.make_array(result)(context, builder)
        shape, strides = ([self._load(p, i, WORD) for i in range(axes)] for p in view[-2:])
        meminfo = self._load(request, _MEMINFO, array.meminfo.type)
        populate_array(array, data, shape, strides, view[2], meminfo)
        return array._getvalue()

    def _load(self, words: Any, place: int, kind: Any) -> Any:
        words = self.builder.bitcast(words, kind.as_pointer())
        return self.builder.load(cgutils.gep(self.builder, words, place))

    def _width_of(self, item: Any) -> Any:
        return WORD(self.context.get_abi_sizeof(self.context.get_data_type(item)))

    def _view(
        self, form: Form, item: Any, data: Any = None, shape: Any = (), strides: Any = ()
    ) -> list[Any]:
        """The members of a View."""
        head = [WORD(int(form)), WORD(ord(_letter_of(item))), self._width_of(item)]
        lengths = [native.packed(self.builder, each) for each in (shape, strides)]
        return [*head, WORD(len(shape)), POINTER(None) if data is None else data, *lengths]

    def _view_of(self, argument: Argument, is_written: bool) -> list[Any]:
        context, builder = self.context, self.builder
        kind, value = argument
        if isinstance(kind, types.Optional):
            optional = context.make_helper(builder, kind, value)
            if not isinstance(kind.type, types.Buffer | types.Number | types.Boolean):
                inner = argument.cast(context, builder, kind.type)
                return self._view_of(Argument(kind.type, inner), is_written)
            form, *rest = self._view_of(Argument(kind.type, optional.data), is_written)
            is_given = cgutils.as_bool_bit(builder, optional.valid)
            return [builder.select(is_given, form, WORD(int(Form.NOTHING))), *rest]
        if is_number(kind):
            return self._view(
                Form.NUMBER, given_type(kind), self._stored(given_type(kind), argument)
            )
        if isinstance(kind, types.UnicodeType):
            text = context.make_helper(builder, kind, value)
            width = builder.zext(text.kind, WORD)
            view = self._view(Form.TEXT, types.uint8, text.data, [text.length], [width])
            return [*view[:2], width, *view[3:]]
        if isinstance(kind, types.StringLiteral | types.Omitted):
            words = kind.value if isinstance(kind, types.Omitted) else kind.literal_value
            data = context.insert_const_string(builder.module, words)
            return self._view(Form.TEXT, types.uint8, data, [WORD(len(words))], [WORD(1)])
        if isinstance(kind, types.Buffer):
            form = Form.TARGET if is_written and kind.mutable else Form.ARRAY
            return self._view_of_array(form, argument)
        return self._view_of_sequence(argument)

    def _view_of_array(self, form: Form, argument: Argument) -> list[Any]:
        array = self.context.make_array(argument.kind)(self.context, self.builder, argument.value)
        shape, strides = (
            cgutils.unpack_tuple(self.builder, x) for x in (array.shape, array.strides)
        )
        return self._view(form, argument.kind.dtype, array.data, shape, strides)

    def _view_of_sequence(self, argument: Argument) -> list[Any]:
        context, builder = self.context, self.builder
        kind, value = argument
        array = array_type(kind)
        item, step = array.dtype, self._width_of(array.dtype)
        if array.ndim == 1 and isinstance(kind, types.BaseTuple):
            items = map(Argument, kind, cgutils.unpack_tuple(builder, value))
            data = self._stored(item, *items)
            return self._view(Form.TUPLE, item, data, [WORD(len(kind))], [step])
        if array.ndim == 1 and isinstance(kind, types.List):
            listed = ListInstance(context, builder, kind, value)
            return self._view(Form.LIST, item, listed.data, [listed.size], [step])
        convert = _from_range if isinstance(kind, types.RangeType) else _from_nested
        copied = Argument(array, context.compile_internal(builder, convert, array(kind), [value]))
        self._temporaries.append(copied)
        return self._view_of_array(Form.LIST, copied)

    def _stored(self, item: Any, *numbers: Argument) -> Any:
        context, builder = self.context, self.builder
        with builder.goto_entry_block():
            room = builder.alloca(context.get_data_type(item), len(numbers) + 1)
        for i, number in enumerate(numbers):
            value = number.cast(context, builder, item)
            context.pack_value(builder, item, value, cgutils.gep(builder, room, i))
        return room


def _from_nested(items: Any) -> Any:
    return np.asarray(items)


def _from_range(items: Any) -> Any:
    return np.array(list(items))
