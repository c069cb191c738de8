"""The uniform, the normal and the exponential in generated code, where a call would cost more than
the draw. They mirror _c/words/uniform.h and _c/kernels/parts/ziggurat.h, and leave what is rare to
the kernel."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from rvcore._numba.layout import BUFFERED, ZIGGURAT
from rvcore._numba.native import REAL, WORD, address_of, member

# `fastmath` loosens only the operations that have no flag, and this one does nothing here.
_STRICT = {"flags": ("arcp",)}
_WIDE = ir.IntType(128)
_MANTISSA, _ONE, _INFINITY = 2**52 - 1, 0x3FF << 52, 0x7FF << 52


class Attempt:
    """A variate from the next buffered word, made only while each requirement holds."""

    def __init__(self, context: Any, builder: Any, source: Any, branches: ExitStack) -> None:
        self.context, self.builder, self._branches = context, builder, branches
        self._position = member(builder, source, "position", cgutils.intp_t)
        self._place = builder.load(self._position)
        self.require(builder.icmp_unsigned("<", self._place, cgutils.intp_t(BUFFERED)))
        buffer = member(builder, source, "buffer", WORD)
        self.word = builder.load(builder.gep(buffer, [self._place]))

    def require(self, condition: Any) -> None:
        self._branches.enter_context(self.builder.if_then(condition, likely=True))

    def finite_and_not_negative(self, x: Any) -> Any:
        self.require(
            self.builder.icmp_unsigned("<", self.builder.bitcast(x, WORD), WORD(_INFINITY))
        )
        return x

    def take_word(self) -> None:
        self.builder.store(self.builder.add(self._place, cgutils.intp_t(1)), self._position)

    def fma(self, x: Any, y: Any, z: Any) -> Any:
        return self.builder.fma(x, y, z)

    def times(self, x: Any, y: Any) -> Any:
        return self.builder.fmul(x, y, **_STRICT)

    def uniform(self) -> Any:
        top = self.builder.sitofp(self.builder.lshr(self.word, WORD(11)), REAL)
        return self.times(top, REAL(2.0**-53))

    def between(self, low: Any, high: Any) -> Any:
        width = self.finite_and_not_negative(self.builder.fsub(high, low, **_STRICT))
        return self.fma(self.uniform(), width, low)

    def normal(self) -> Any:
        place = self.builder.fsub(self._with_exponent(_ONE + 2**52), REAL(3), **_STRICT)
        return self._in_layer("normal", self.builder.fadd(place, REAL(2.0**-52), **_STRICT))

    def exponential(self) -> Any:
        place = self.builder.fsub(self._with_exponent(_ONE), REAL(1 - 2.0**-53), **_STRICT)
        return self._in_layer("exponential", place)

    def below(self, low: Any, high: Any) -> Any:
        """Lemire's product, as in _c/kernels/discrete/bounded.c, where it is surely accepted."""
        builder = self.builder
        self.require(builder.icmp_signed("<", low, high))
        count = builder.sub(high, low)
        product = builder.mul(builder.zext(self.word, _WIDE), builder.zext(count, _WIDE))
        self.require(builder.icmp_unsigned(">=", builder.trunc(product, WORD), count))
        return builder.add(low, builder.trunc(builder.lshr(product, _WIDE(64)), WORD))

    def _with_exponent(self, bits: int) -> Any:
        mantissa = self.builder.and_(self.word, WORD(_MANTISSA))
        return self.builder.bitcast(self.builder.or_(mantissa, WORD(bits)), REAL)

    def _in_layer(self, table: str, place: Any) -> Any:
        builder = self.builder
        layer = builder.lshr(self.word, WORD(64 - ZIGGURAT["bits"]))
        self.require(builder.icmp_unsigned("<", layer, WORD(ZIGGURAT[table])))
        widths = address_of(self.context, builder, f"{table}_widths")
        width = builder.gep(builder.bitcast(widths, REAL.as_pointer()), [layer])
        return self.times(place, builder.load(width))


Formula = Callable[..., Any]

FORMULAS: dict[str, Formula] = {
    "random": Attempt.uniform,
    "uniform": Attempt.between,
    "legacy_uniform": Attempt.between,
    "integers": Attempt.below,
    "standard_normal": Attempt.normal,
    "normal": lambda a, loc, scale: a.fma(a.normal(), a.finite_and_not_negative(scale), loc),
    "standard_exponential": Attempt.exponential,
    "exponential": lambda a, scale: a.times(a.finite_and_not_negative(scale), a.exponential()),
}


def try_inline(
    context: Any,
    builder: Any,
    source: Any,
    is_held: Any,
    formula: Formula,
    given: Any,
    out: Any,
    done: Any,
) -> None:
    """Stores the formula's variate in `out` and sets `done`, or else leaves everything alone."""
    with ExitStack() as branches:
        branches.enter_context(builder.if_then(is_held, likely=True))
        attempt = Attempt(context, builder, source, branches)
        builder.store(formula(attempt, *given), out)
        attempt.take_word()
        builder.store(cgutils.true_bit, done)
