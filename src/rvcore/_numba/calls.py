"""The methods that draw numbers, made from their descriptions."""

import inspect
from collections.abc import Callable
from functools import cache
from types import MethodType
from typing import Any

import numpy as np
from numba.core import cgutils, errors, types
from numba.extending import intrinsic, overload, overload_method, register_jitable

from rvcore._driver.dispatch import call_names
from rvcore._drop_in.generator import Generator
from rvcore._numba import inlined, native
from rvcore._numba.generator_type import GeneratorType, routine, source_and_hold
from rvcore._numba.layout import signature_of
from rvcore._numba.numbers import dtype_of, given_type, is_absent, is_number, whole

KINDS = {"d": types.float64, "i": types.int64}
# Nothing here may be loosened by a caller's `fastmath`, and each draw is inlined into its loop.
OPTIONS = {"fastmath": False, "forceinline": True}

# The call and the parameters of each method, by name, and of each function of rvcore.random.
PLAIN_CALLS: dict[Any, tuple[str, inspect.Signature]] = {}

_ONE = "def one({parameters}): return narrow(draw({rng}, ({given})))"
_MANY = "def many({parameters}): return narrow(fill({rng}, ({given}), size))"


@cache
def single_draw(name: str) -> Any:
    """A compiled function ``(rng, arguments)``, for a tuple of the call's own kinds of number."""
    letters, _, result = signature_of(name).partition(">")

    @intrinsic
    def draw(typing_context: Any, rng: Any, arguments: Any) -> Any:
        def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
            given = cgutils.unpack_tuple(builder, args[1])
            source, is_held = source_and_hold(context, builder, rng, args[0])
            number = context.get_value_type(sig.return_type)
            out = cgutils.alloca_once(builder, number)
            done = cgutils.alloca_once_value(builder, cgutils.false_bit)
            if formula := inlined.FORMULAS.get(name):
                inlined.try_inline(context, builder, source, is_held, formula, given, out, done)
            with builder.if_then(builder.not_(builder.load(done))):
                word = native.run(context, builder, f"draw_{name}", source, is_held, given)
                builder.store(builder.bitcast(word, number), out)
            return builder.load(out)

        wanted = types.BaseTuple.from_types([KINDS[letter] for letter in letters])
        return KINDS[result](rng, wanted), generate

    return draw


@cache
def array_draw(name: str) -> Any:
    """Likewise ``(rng, arguments, size)``."""
    fill, described = routine("fill_call"), native.address(f"call_{name}")
    dtype = KINDS[signature_of(name)[-1]]

    @register_jitable
    def draw(rng: Any, arguments: Any, size: Any) -> Any:
        values = np.empty(size, dtype)
        fill(rng, (described(), values, values.size, *arguments))
        return values

    return draw


def _narrowing(name: str, dtype: Any, is_single: bool) -> Any:
    if dtype_of(dtype) == np.float64:
        return _unchanged
    if dtype_of(dtype) != np.float32:
        raise errors.TypingError(f"dtype must be float64 or float32, got {dtype_of(dtype)}")
    convert = np.float32 if is_single else _as_float32
    if name != "random":
        return convert
    # The word's top 24 bits, so that it stays under 1.
    return register_jitable(lambda u: convert(np.floor(u * 2.0**24) * 2.0**-24))


_unchanged = register_jitable(lambda values: values)
_as_float32 = register_jitable(lambda values: values.astype(np.float32))


def defined(source: str, parameters: str, names: dict[str, Any], **fields: str) -> Any:
    """The function in `source`. Numba matches an overload's parameters by name and by default."""
    scope = {"np": np, "__name__": __name__, **names}
    exec(source.format(parameters=parameters, **fields), scope)
    return scope[source.split()[1].partition("(")[0]]


def overload_of(function: Any, name: str, names: dict[str, Any], rng: str) -> Callable[..., Any]:
    """Numba's typing function for the call `name`, with the parameters of Python's `function`.

    It draws from what the text `rng` gives, which may use `names`.
    """
    taken = inspect.signature(function).parameters
    defaults = {p.name: repr(p.default) for p in taken.values() if p.default is not p.empty}
    defaults["dtype"] = "np.float64"
    parameters = ", ".join(
        f"{each}={defaults[each]}" if each in defaults else each for each in taken
    )
    letters = signature_of(name).partition(">")[0]
    listed = [each for each in taken if each != "self"][: len(letters)]
    given = "".join(
        f"whole({each}, {each!r}), " if letter == "i" else f"np.float64({each}), "
        for each, letter in zip(listed, letters, strict=True)
    )

    def choose(**arguments: Any) -> Any:
        for each in listed:
            if not is_number(arguments[each]):
                raise errors.TypingError(f"{each} must be a number, got {arguments[each]}")
        if not is_absent(arguments.get("out")):
            raise errors.TypingError("compiled code takes no `out`; assign to a slice instead")
        is_single = is_absent(arguments["size"])
        own = {"whole": whole, "draw": single_draw(name), "fill": array_draw(name)}
        own["narrow"] = _narrowing(name, arguments.get("dtype", np.float64), is_single)
        return defined(_ONE if is_single else _MANY, parameters, names | own, rng=rng, given=given)

    typer = "def typer({parameters}): return choose(**locals())"
    return defined(typer, parameters, {"choose": choose})  # type: ignore[no-any-return]


for _name in set(call_names()) & set(dir(Generator)):
    PLAIN_CALLS[_name] = _name, inspect.signature(MethodType(getattr(Generator, _name), object()))
    if _name not in ("integers", "standard_exponential"):
        _typer = overload_of(getattr(Generator, _name), _name, {}, "self")
        overload_method(GeneratorType, _name, jit_options=OPTIONS)(_typer)


def _exponential_by(name: str) -> Any:
    def draw(self, size=None, dtype=np.float64, out=None): ...  # type: ignore[no-untyped-def]

    overload(draw, jit_options=OPTIONS)(overload_of(draw, name, {}, "self"))
    return draw


_by_ziggurat, _by_inversion = map(_exponential_by, ("standard_exponential", "inverted_exponential"))


@overload_method(GeneratorType, "standard_exponential", jit_options=OPTIONS)
def _standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):  # type: ignore[no-untyped-def]
    def usual(self, size=None, dtype=np.float64, method="zig", out=None):  # type: ignore[no-untyped-def]
        return _by_ziggurat(self, size, dtype, out)

    def chosen(self, size=None, dtype=np.float64, method="zig", out=None):  # type: ignore[no-untyped-def]
        if method == "zig":
            return _by_ziggurat(self, size, dtype, out)
        return _by_inversion(self, size, dtype, out)

    return usual if given_type(method) == "zig" else chosen


@overload_method(GeneratorType, "integers", jit_options=OPTIONS)
def _integers(self, low, high=None):  # type: ignore[no-untyped-def]
    draw = single_draw("integers")
    if is_absent(high):
        return lambda self, low, high=None: draw(self, (0, whole(low, "high")))
    return lambda self, low, high=None: draw(self, (whole(low, "low"), whole(high, "high")))
