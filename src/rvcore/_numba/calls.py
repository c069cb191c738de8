"""Generator's methods in compiled code.

Each is generated in the function that calls it. Behind an overload it would cost a compilation of
its own, and its way of raising would hide from Numba's pruning of reference counts.
"""

import inspect
from typing import Any

from numba.core import cgutils, errors, types
from numba.core.imputils import impl_ret_borrowed, lower_builtin
from numba.core.typing import templates

from rvcore._driver.dispatch import call_names
from rvcore._drop_in.generator import Generator
from rvcore._numba import native, results
from rvcore._numba.generator_type import GENERATOR, GeneratorType
from rvcore._numba.layout import signature_of
from rvcore._numba.numbers import is_absent
from rvcore._numba.requests import Argument, Request
from rvcore._numba.singles import KINDS, Draw, Single

# Nothing here may be loosened by a caller's `fastmath`, and each draw is inlined into its loop.
OPTIONS = {"fastmath": False, "forceinline": True}

_ORDER = types.Array(types.int64, 1, "C")
_POSITIONAL = inspect.Parameter.POSITIONAL_OR_KEYWORD


def parameters_of(method: Any) -> list[inspect.Parameter]:
    return list(inspect.signature(method).parameters.values())[1:]


class Method:
    """One of Generator's. Numba knows this object as a function of the generator and the rest."""

    is_legacy = False

    def __init__(self, name: str) -> None:
        self.__name__ = self.kind = self.attempt = name
        self.parameters = self.generators_parameters = parameters_of(getattr(Generator, name))
        self.call = None if name in results.WRITTEN_OUT else name
        if self.call and name not in ("random", "standard_exponential"):
            self.attempt = "described"

    def __repr__(self) -> str:
        return f"rvcore.{'random' if self.is_legacy else 'Generator'}.{self.__name__}"

    def template(self) -> Any:
        """Teaches Numba to generate the calls that this template types."""
        method = self

        class Template(templates.AbstractTemplate):
            key, prefer_literal = method, True

            def generic(self, args: Any, kws: Any) -> Any:
                return method.typed(getattr(self, "this", None), args, kws)

            def get_impl_key(self, sig: Any) -> Any:
                return method

        lower_builtin(self, types.VarArg(types.Any))(self.generate)
        return Template

    def typed(self, receiver: Any, args: Any, kws: Any) -> Any:
        """Numba's signature, which has a type for each parameter."""
        # direct.py passes the generator first.
        first = [] if receiver or self.is_legacy else [inspect.Parameter("self", _POSITIONAL)]
        try:
            bound = inspect.Signature(first + self.parameters).bind(*args, **kws).arguments
        except TypeError as error:
            raise errors.TypingError(f"{self.__name__}(): {error}") from None
        every = [each.replace(kind=_POSITIONAL) for each in first + self.parameters]
        kinds = [bound.get(each.name, types.Omitted(each.default)) for each in every]
        result = self.result_of([Argument(kind, None) for kind in kinds[len(first) :]])
        sig = templates.signature(result, *kinds, recvr=receiver)
        return sig.replace(pysig=inspect.Signature(every))

    def result_of(self, arguments: list[Argument]) -> Any:
        native.THIS_BUILD()
        kinds = {name: each.kind for name, each in self._by_name(arguments).items()}
        if self.call:
            return results.described(KINDS[signature_of(self.call)[-1]], **kinds)
        return results.WRITTEN_OUT[self.kind](**kinds)

    def generate(self, context: Any, builder: Any, sig: Any, args: Any) -> Any:
        rng, *arguments = map(Argument, sig.args, args)
        return self.draw(context, builder, rng, arguments, sig.return_type)

    def draw(
        self, context: Any, builder: Any, rng: Argument, arguments: list[Argument], result: Any
    ) -> Any:
        given = self._by_name(arguments)
        if self.kind == "shuffle" and isinstance(given["x"].kind, types.List | types.ListType):
            return _shuffle_list(context, builder, rng, given["x"])
        single = Single(context, builder, rng, result)
        draw = None if isinstance(result, types.Buffer) else self._single(single, given)
        if draw is None:
            return self._request(context, builder, rng, given, result)
        if not single.requirements:
            return draw()
        drawn = cgutils.alloca_once(builder, context.get_value_type(result))
        with builder.if_else(single.condition(), likely=True) as (usual, rare):
            with usual:
                builder.store(draw(), drawn)
            with rare:
                builder.store(self._request(context, builder, rng, given, result), drawn)
        return builder.load(drawn)

    def _by_name(self, arguments: list[Argument]) -> dict[str, Argument]:
        """By Generator's names, and with its defaults for the parameters that RandomState lacks."""
        return {
            each.name: arguments[i]
            if i < len(arguments)
            else Argument(types.Omitted(each.default), None)
            for i, each in enumerate(self.generators_parameters)
        }

    def _single(self, single: Single, given: dict[str, Argument]) -> Draw:
        if self.call and ("method" not in given or isinstance(given["method"].kind, types.Omitted)):
            return single.described(self.call, list(given.values()))
        ways = {"integers": single.integers, "choice": single.choice, "shuffle": single.shuffle}
        way: Any = ways.get(self.attempt)
        return way(**given) if way else None

    def _request(
        self, context: Any, builder: Any, rng: Argument, given: dict[str, Argument], result: Any
    ) -> Any:
        request = Request(context, builder)
        for name, argument in given.items():
            if name == "size" and isinstance(argument.kind, types.Optional):
                # It was typed as a number, so None raises.
                argument = Argument(types.int64, argument.cast(context, builder, types.int64))
            request.add(name, argument, is_written=name == "out" or self.kind == "shuffle")
        names = self.__name__, self.is_legacy, self.attempt, self.call
        if result == types.none:
            request.answer(rng, *names, types.int64, is_returned=False)
            return context.get_dummy_value()
        if "out" not in given or is_absent(given["out"].kind):
            return request.answer(rng, *names, result, is_returned=True)
        item = results.float_type(given["dtype"].kind) if self.call else result.dtype
        request.answer(rng, *names, item, is_returned=False)
        return impl_ret_borrowed(context, builder, *given["out"])


def _length(items: Any) -> int:
    return len(items)


def _reorder(items: Any, order: Any) -> None:
    before = items.copy()
    for i, place in enumerate(order):
        items[i] = before[place]


def _shuffle_list(context: Any, builder: Any, rng: Argument, items: Argument) -> Any:
    length = context.compile_internal(builder, _length, types.intp(items.kind), [items.value])
    order = METHODS["permutation"].draw(
        context, builder, rng, [Argument(types.intp, length)], _ORDER
    )
    context.compile_internal(
        builder, _reorder, types.none(items.kind, _ORDER), [items.value, order]
    )
    context.nrt.decref(builder, _ORDER, order)
    return context.get_dummy_value()


METHODS = {
    name: Method(name) for name in {*call_names(), *results.WRITTEN_OUT} & set(dir(Generator))
}
_TEMPLATES = {name: method.template() for name, method in METHODS.items()}
for _name, _method in METHODS.items():
    templates.infer_global(_method, types.Function(_TEMPLATES[_name]))


@templates.infer_getattr
class _Methods(templates.AttributeTemplate):
    key = GeneratorType

    def generic_resolve(self, kind: Any, name: str) -> Any:
        return types.BoundFunction(_TEMPLATES[name], GENERATOR) if name in METHODS else None
