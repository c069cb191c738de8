"""The functions of ``rvcore.random`` in compiled code, where each thread has a state of its own."""

from typing import Any

from numba.core import errors, types
from numba.core.typing import templates
from numba.extending import overload

from rvcore import random
from rvcore._driver.dispatch import call_names
from rvcore._drop_in.random_state import RandomState
from rvcore._numba import native
from rvcore._numba.calls import METHODS, Method, parameters_of
from rvcore._numba.generator_type import OWN_STATE, own_state, routine
from rvcore._numba.numbers import given_type
from rvcore._numba.requests import Argument

_seed_by_integer = routine("seed_by_integer")


@overload(random.seed)
def _seed(seed=None):  # type: ignore[no-untyped-def]
    if not isinstance(given_type(seed), types.Integer):
        raise errors.TypingError(f"seed must be an integer in compiled code, got {seed}")

    def set_seed(seed=None):  # type: ignore[no-untyped-def]
        if not 0 <= seed < 2**32:
            raise ValueError("seed must be from 0 to 2**32 - 1")
        _seed_by_integer(own_state(), (seed,))

    return set_seed


class Function(Method):
    """A method of RandomState, whose parameters are the first of those of Generator's `kind`."""

    is_legacy = True

    def __init__(self, name: str, kind: str) -> None:
        super().__init__(kind)
        self.__name__, self.parameters = name, parameters_of(getattr(RandomState, name))
        if f"legacy_{name}" in call_names():
            self.call = f"legacy_{name}"

    def generate(self, context: Any, builder: Any, sig: Any, args: Any) -> Any:
        source = native.constant_in_thread(context, builder, "own_source", native.POINTER)
        arguments = list(map(Argument, sig.args, args))
        return self.draw(context, builder, Argument(OWN_STATE, source), arguments, sig.return_type)


class ByLengths(Function):
    """`rand` and `randn`, whose arguments are the items of `size`."""

    def typed(self, receiver: Any, args: Any, kws: Any) -> Any:
        if kws or not all(isinstance(given_type(each), types.Integer) for each in args):
            raise errors.TypingError(f"the lengths of the axes must be integers, got {args}")
        size = types.UniTuple(types.int64, len(args)) if args else types.none
        return self.result_of([Argument(size, None)])(*[types.int64] * len(args))

    def generate(self, context: Any, builder: Any, sig: Any, args: Any) -> Any:
        if len(args) > 1:
            size = types.UniTuple(types.int64, len(args))
            sig, args = sig.return_type(size), [context.make_tuple(builder, size, args)]
        return super().generate(context, builder, sig, args)


FUNCTIONS = {name: Function(name, name) for name in METHODS.keys() & set(random.__all__)} | {
    "rand": ByLengths("random_sample", "random"),
    "randint": Function("randint", "integers"),
    "randn": ByLengths("standard_normal", "standard_normal"),
    "random_integers": Function("random_integers", "integers"),
    "random_sample": Function("random_sample", "random"),
}
# It is deprecated, and Python's method warns of that.
FUNCTIONS["random_integers"].attempt = "nothing"
for _name, _function in FUNCTIONS.items():
    templates.infer_global(getattr(random, _name), types.Function(_function.template()))


def _refuse(*args: Any, **keywords: Any) -> None:
    raise errors.TypingError(
        "in compiled code the state of rvcore.random can only be seeded; to save or choose one, "
        "pass a Generator"
    )


for _name in "get_state", "set_state", "get_bit_generator", "set_bit_generator":
    overload(getattr(random, _name))(_refuse)
