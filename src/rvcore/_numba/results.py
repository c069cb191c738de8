"""The type of each method's result, from those of its arguments, or else why it cannot compile.

Only what the types rule out is refused here. Any other mistake raises as it does in Python.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core import types
from numba.core.errors import TypingError
from numba.np.numpy_support import from_dtype

from rvcore._numba.numbers import array_type, dtype_of, given_type, is_absent, is_number

_REAL = types.Integer, types.Float, types.Boolean


def _axes(name: str, kind: Any) -> int:
    array = array_type(kind)
    if array is None or not isinstance(array.dtype, _REAL):
        raise TypingError(
            f"{name} must be a real number, or an array, list or tuple of them, got {kind}"
        )
    return int(array.ndim)


def _items(name: str, kind: Any) -> Any:
    if (array := array_type(kind)) is None:
        raise TypingError(
            f"{name} must be an array, or a list or tuple of numbers, got {kind}; for other "
            f"items, draw their indices by passing len({name})"
        )
    return array


def _axes_of_size(size: Any, otherwise: int = 0) -> int:
    if is_absent(size):
        return otherwise
    lengths = size if isinstance(size, types.BaseTuple) else [size]
    if not all(isinstance(given_type(each), types.Integer) for each in lengths):
        raise TypingError(f"size must be an integer or a tuple of integers, got {size}")
    return len(lengths)


def _require_numbers(**arguments: Any) -> None:
    for name, kind in arguments.items():
        if not is_number(kind):
            raise TypingError(f"{name} must be one number, got {kind}")


def _require_texts(**arguments: Any) -> None:
    for name, kind in arguments.items():
        if not isinstance(given_type(kind), str | types.UnicodeType):
            raise TypingError(f"{name} must be a string, got {kind}")


def _array(item: Any, axes: int) -> Any:
    return types.Array(item, axes, "C")


def _drawn(item: Any, size: Any, axes: int) -> Any:
    """With no `size`, and parameters that have no axes, it is one item."""
    return item if is_absent(size) and not axes else _array(item, _axes_of_size(size, axes))


def _out(out: Any) -> Any:
    if not isinstance(out, types.Array):
        raise TypingError(f"out must be an array, got {out}")
    return out


def float_type(dtype: Any) -> Any:
    if dtype_of(dtype) not in (np.float64, np.float32):
        raise TypingError(f"dtype must be float64 or float32, got {dtype_of(dtype)}")
    return from_dtype(dtype_of(dtype))


def described(item: Any, size: Any, out: Any = None, method: Any = "zig", **given: Any) -> Any:
    item = float_type(given.pop("dtype")) if "dtype" in given else item
    _require_texts(method=method)
    drawn = _drawn(item, size, max((_axes(*each) for each in given.items()), default=0))
    return drawn if is_absent(out) else _out(out)


def _integers(low: Any, high: Any, size: Any, dtype: Any, endpoint: Any) -> Any:
    _require_numbers(endpoint=endpoint)
    if dtype_of(dtype).kind not in "biu" or not dtype_of(dtype).isnative:
        raise TypingError(f"dtype must be an integer type or bool, got {dtype_of(dtype)}")
    axes = max(_axes("low", low), 0 if is_absent(high) else _axes("high", high))
    return _drawn(from_dtype(dtype_of(dtype)), size, axes)


def _bytes(length: Any) -> Any:
    if not isinstance(length, types.Integer):
        raise TypingError(f"length must be an integer, got {length}")
    return types.Bytes(types.uint8, 1, "C", readonly=True)


def _choice(a: Any, size: Any, replace: Any, p: Any, axis: Any, shuffle: Any) -> Any:
    _require_numbers(replace=replace, axis=axis, shuffle=shuffle)
    if not is_absent(p):
        _axes("p", p)
    items = _items("a", a)
    if items.ndim > 1:
        return _array(items.dtype, items.ndim - 1 + _axes_of_size(size))
    return _drawn(items.dtype if items.ndim else types.int64, size, 0)


def _shuffle(x: Any, axis: Any) -> Any:
    _require_numbers(axis=axis)
    is_list = isinstance(x, types.List | types.ListType)
    if not (is_list or isinstance(given_type(x), types.Buffer)):
        raise TypingError(f"x must be an array or a list, got {x}")
    if is_list and not isinstance(axis, types.Omitted):
        raise TypingError("a list has no axis to choose: write shuffle(x)")
    return types.none


def _permutation(x: Any, axis: Any) -> Any:
    _require_numbers(axis=axis)
    items = _items("x", x)
    return _array(items.dtype, items.ndim) if items.ndim else _array(types.int64, 1)


def _permuted(x: Any, axis: Any, out: Any) -> Any:
    if not is_absent(axis):
        _require_numbers(axis=axis)
    items = _items("x", x)
    if is_absent(out):
        return _array(items.dtype, items.ndim)
    kinds = {_out(out).dtype, items.dtype}
    if len(kinds) > 1 and not all(isinstance(k, types.Number | types.Boolean) for k in kinds):
        raise TypingError(f"out must have the dtype of x, {items.dtype}, got {out.dtype}")
    return out


def _multinomial(n: Any, pvals: Any, size: Any) -> Any:
    rows = max(_axes("n", n), _axes("pvals", pvals) - 1)
    return _array(types.int64, _axes_of_size(size, rows) + 1)


def _dirichlet(alpha: Any, size: Any) -> Any:
    _axes("alpha", alpha)
    return _array(types.float64, _axes_of_size(size) + 1)


def _multivariate_normal(mean: Any, cov: Any, size: Any, tol: Any, **texts: Any) -> Any:
    _axes("mean", mean)
    _axes("cov", cov)
    _require_numbers(tol=tol)
    _require_texts(**texts)
    return _array(types.float64, _axes_of_size(size) + 1)


def _multivariate_hypergeometric(colors: Any, nsample: Any, size: Any, method: Any) -> Any:
    _axes("colors", colors)
    _require_numbers(nsample=nsample)
    _require_texts(method=method)
    return _array(types.int64, _axes_of_size(size) + 1)


# Of the methods that are written out in _drop_in/.
WRITTEN_OUT: dict[str, Callable[..., Any]] = {
    "bytes": _bytes,
    "choice": _choice,
    "dirichlet": _dirichlet,
    "integers": _integers,
    "multinomial": _multinomial,
    "multivariate_hypergeometric": _multivariate_hypergeometric,
    "multivariate_normal": _multivariate_normal,
    "permutation": _permutation,
    "permuted": _permuted,
    "shuffle": _shuffle,
}
