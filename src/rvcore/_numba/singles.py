"""One draw with plain arguments, for which generated code calls the kernel itself."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numba.core import cgutils, types
from numba.np.arrayobj import load_item
from numba.np.numpy_support import as_dtype

from rvcore._numba import inlined, native
from rvcore._numba.generator_type import source_and_hold
from rvcore._numba.layout import signature_of
from rvcore._numba.native import REAL, STATUS, WORD
from rvcore._numba.numbers import given_type, is_absent, is_number
from rvcore._numba.requests import Argument

KINDS = {"d": types.float64, "i": types.int64}
# What generates the draw, or None if the arguments' types rule it out.
Draw = Callable[[], Any] | None


def _is_whole(argument: Argument) -> bool:
    is_optional = isinstance(argument.kind, types.Optional)
    return not is_optional and isinstance(given_type(argument.kind), types.Integer | types.Boolean)


class Single:
    """A draw is right only where `condition` holds, and the general way must serve elsewhere."""

    def __init__(self, context: Any, builder: Any, rng: Argument, result: Any) -> None:
        self.context, self.builder, self._rng, self._result = context, builder, rng, result
        self.requirements: list[Any] = []

    def condition(self) -> Any:
        return reduce(self.builder.and_, self.requirements)

    def described(self, call: str, given: list[Argument]) -> Draw:
        letters = signature_of(call).partition(">")[0]
        pairs = list(zip(given, letters, strict=False))
        if not all(_is_whole(x) if k == "i" else is_number(x.kind) for x, k in pairs):
            return None
        values = [self._number(x, KINDS[letter]) for x, letter in pairs]
        if self._result != types.float32:
            return lambda: self._draw(call, values)
        return lambda: self._narrowed(call, self._draw(call, values))

    def integers(self, low: Argument, high: Argument, endpoint: Argument, **_: Argument) -> Draw:
        builder = self.builder
        if is_absent(high.kind):
            low, high = Argument(types.int64, WORD(0)), low
        if not all(map(_is_whole, (low, high, endpoint))):
            return None
        first, end = self._number(low, types.int64), self._number(high, types.int64)
        if not isinstance(endpoint.kind, types.Omitted):
            is_closed = endpoint.cast(self.context, builder, types.boolean)
            end = builder.add(end, builder.zext(is_closed, WORD))
            self._require(first, "<", end)
        if self._result != types.int64:
            limits = None if self._result == types.boolean else np.iinfo(as_dtype(self._result))
            self._require(WORD(int(limits.min) if limits else 0), "<=", first)
            self._require(first, "<", end)
            self._require(end, "<=", WORD(min(int(limits.max) + 1, 2**63 - 1) if limits else 2))
        return lambda: self.context.cast(
            builder, self._draw("integers", [first, end]), types.int64, self._result
        )

    def choice(self, a: Argument, p: Argument, **options: Argument) -> Draw:
        context, builder = self.context, self.builder
        is_usual = all(isinstance(options[k].kind, types.Omitted) for k in ("replace", "axis"))
        if not (is_usual and (_is_whole(a) or _is_vector(a))):
            return None
        if not is_absent(p.kind) and not (_is_vector(p) and _is_plain(p.kind)):
            return None
        array = None if _is_whole(a) else context.make_array(a.kind)(context, builder, a.value)
        count = self._number(a, types.int64) if array is None else array.nitems
        self._require(WORD(0), "<", count)
        chances = None if is_absent(p.kind) else self._chances(p, count)

        def draw() -> Any:
            if chances is None:
                index = self._draw("integers", [WORD(0), count])
            else:
                index = self._pick(count, chances)
            if array is None:
                return index
            place = cgutils.get_item_pointer(context, builder, a.kind, array, [index])
            return load_item(context, builder, a.kind, place)

        return draw

    def shuffle(self, x: Argument, axis: Argument) -> Draw:
        context, builder = self.context, self.builder
        if not (_is_vector(x) and x.kind.mutable and isinstance(axis.kind, types.Omitted)):
            return None
        array = context.make_array(x.kind)(context, builder, x.value)
        stride = builder.extract_value(array.strides, 0)

        def draw() -> Any:
            self._run("shuffle", array.data, array.nitems, stride, array.itemsize, WORD(1))
            return context.get_dummy_value()

        return draw

    def _chances(self, p: Argument, count: Any) -> Any:
        context, builder = self.context, self.builder
        array = context.make_array(p.kind)(context, builder, p.value)
        self._require(array.nitems, "==", count)
        given = array.data, array.nitems, array.itemsize
        self._require(native.call(context, builder, "sums_to_one", STATUS, *given), "!=", STATUS(0))
        return array.data

    def _pick(self, count: Any, chances: Any) -> Any:
        index = cgutils.alloca_once(self.builder, WORD)
        is_done = self._run("pick", index, WORD(1), count, chances, WORD(1), WORD(1))
        with cgutils.if_unlikely(self.builder, cgutils.is_null(self.builder, is_done)):
            self.context.call_conv.return_user_exc(self.builder, MemoryError)
        return self.builder.load(index)

    def _run(self, routine: str, *values: Any) -> Any:
        source, is_held = source_and_hold(self.context, self.builder, *self._rng)
        return native.run(self.context, self.builder, f"routine_{routine}", source, is_held, values)

    def _require(self, left: Any, relation: str, right: Any) -> None:
        self.requirements.append(self.builder.icmp_signed(relation, left, right))

    def _number(self, argument: Argument, wanted: Any) -> Any:
        value = argument.cast(self.context, self.builder, wanted)
        if wanted == types.int64 and given_type(argument.kind) == types.uint64:
            self._require(WORD(0), "<=", value)
        return value

    def _draw(self, call: str, given: list[Any]) -> Any:
        context, builder = self.context, self.builder
        source, is_held = source_and_hold(context, builder, *self._rng)
        number = context.get_value_type(KINDS[signature_of(call)[-1]])
        out = cgutils.alloca_once(builder, number)
        done = cgutils.alloca_once_value(builder, cgutils.false_bit)
        if formula := inlined.FORMULAS.get(call):
            inlined.try_inline(context, builder, source, is_held, formula, given, out, done)
        with builder.if_then(builder.not_(builder.load(done))):
            word = native.run(context, builder, f"draw_{call}", source, is_held, given)
            builder.store(builder.bitcast(word, number), out)
        return builder.load(out)

    def _narrowed(self, call: str, x: Any) -> Any:
        builder = self.builder
        if call == "random":
            # The word's top 24 bits, so that it stays under 1.
            top = builder.fptosi(builder.fmul(x, REAL(2.0**24)), WORD)
            x = builder.fmul(builder.sitofp(top, REAL), REAL(2.0**-24))
        return self.context.cast(builder, x, types.float64, types.float32)


def _is_vector(argument: Argument) -> bool:
    return isinstance(argument.kind, types.Array) and argument.kind.ndim == 1


def _is_plain(array: Any) -> bool:
    return bool(array.dtype == types.float64 and array.layout == "C" and array.aligned)
