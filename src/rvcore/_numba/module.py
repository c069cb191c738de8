"""The functions of ``rvcore.random`` in compiled code, where each thread has a state of its own."""

import inspect
from typing import Any

from numba.core import errors, types
from numba.extending import overload

from rvcore import random
from rvcore._driver.dispatch import call_names
from rvcore._numba.calls import OPTIONS, PLAIN_CALLS, overload_of
from rvcore._numba.generator_type import own_state, routine
from rvcore._numba.numbers import given_type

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


def _offer(function: Any, name: str) -> None:
    described = f"legacy_{name}" if f"legacy_{name}" in call_names() else name
    typer = overload_of(function, described, {"own_state": own_state}, "own_state()")
    overload(function, jit_options=OPTIONS)(typer)
    PLAIN_CALLS[function] = described, inspect.signature(function)


for _name in set(call_names()) & set(random.__all__):
    _offer(getattr(random, _name), _name)
_offer(random.random_sample, "random")
