"""Reads a call's arguments in compiled code as Python reads them."""

from typing import Any

import numpy as np
from numba.core import errors, types
from numba.core.registry import cpu_target
from numba.extending import overload


def given_type(argument: Any) -> Any:
    """The type of an overload's argument, which may be a default or an optional one."""
    if isinstance(argument, types.Omitted):
        argument = argument.value
    if isinstance(argument, types.Optional):
        return argument.type
    if isinstance(argument, types.Type):
        return types.unliteral(argument)
    plain = {bool: types.boolean, int: types.int64, float: types.float64, type(None): types.none}
    return plain.get(type(argument), argument)


def is_number(argument: Any) -> bool:
    return isinstance(given_type(argument), types.Integer | types.Float | types.Boolean)


def is_absent(argument: Any) -> bool:
    return bool(given_type(argument) == types.none)


def array_type(argument: Any) -> Any:
    """Of the array that NumPy would make of it, or None unless it is one or holds only numbers."""
    kind = given_type(argument)
    if isinstance(kind, types.Buffer):
        return kind
    if is_number(kind):
        return types.Array(kind, 0, "C")
    if isinstance(kind, types.BaseTuple):
        items = list(kind) or [types.int64]
    elif isinstance(kind, types.List | types.ListType | types.RangeType):
        items = [kind.iterator_type.yield_type]
    else:
        return None
    parts: list[Any]
    parts = [None if isinstance(each, types.Buffer) else array_type(each) for each in items]
    if None in parts or len({part.ndim for part in parts}) > 1:
        return None
    # Numba copies no list of lists that is itself of its typed kind.
    if parts[0].ndim and types.ListType in map(type, (kind, *items)):
        return None
    dtypes = {part.dtype for part in parts}
    if len(dtypes) > 1 and all(isinstance(each, types.Integer) for each in dtypes):
        dtypes = {types.int64}
    return types.Array(cpu_target.typing_context.unify_types(*dtypes), parts[0].ndim + 1, "C")


def dtype_of(argument: Any) -> np.dtype[Any]:
    """Of an argument such as ``np.float32``, ``array.dtype`` or ``"f4"``."""
    if isinstance(argument, types.Omitted):
        argument = argument.value
    if isinstance(argument, types.DTypeSpec):
        return np.dtype(str(argument.dtype))
    if isinstance(argument, types.StringLiteral):
        argument = argument.literal_value
    try:
        found: np.dtype[Any] = np.dtype(getattr(argument, "typing_key", argument))
    except TypeError:
        raise errors.TypingError(f"dtype must be known when compiling, got {argument}") from None
    return found


def whole(number: Any, name: str) -> int:
    """The int64 of an integer, which raises if that cannot hold it."""
    raise NotImplementedError


# Numba wants the same signature in an overload as in its implementations, annotations included.
@overload(whole, prefer_literal=True)
def _whole(number, name):  # type: ignore[no-untyped-def]
    if not isinstance(name, types.StringLiteral):
        return None
    kind, too_large = given_type(number), f"{name.literal_value} must fit in an int64"

    def from_unsigned(number, name):  # type: ignore[no-untyped-def]
        if np.int64(number) < 0:
            raise OverflowError(too_large)
        return np.int64(number)

    return from_unsigned if kind == types.uint64 else lambda number, name: np.int64(number)
