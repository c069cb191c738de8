"""What a law of single numbers does when it has a parameter for each element.

Its elements are numbered in C order, and those numbers are its *rows*. A composite gives its parts
its own rows, unless they have scalar parameters.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from rvcore._arguments.labels import Axes, axes_of, common_axes
from rvcore._arguments.parameters import common_shape
from rvcore._arguments.types import Reals
from rvcore._driver.elements import ElementKernel, real_columns, with_columns
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import PPF
from rvcore._laws.base.huge_integers import rounded_variates

if TYPE_CHECKING:
    from rvcore._laws.base.univariate import Univariate

Shape = tuple[int, ...]
_EVERYWHERE = -math.inf, math.inf


def by_row(kernel: Prepared) -> Prepared:
    """A part's kernel, as an argument of one in _c/kernels/elements/."""
    return getattr(kernel, "by_row", kernel)


def terms_of(kernels: Sequence[Prepared]) -> tuple[Any, ...]:
    """An rv_terms of _c/kernels/parts/terms.h."""
    integer = all(each.integer for each in kernels)
    to_real = np.array([each.integer and not integer for each in kernels], np.int64)
    return [by_row(each) for each in kernels], to_real, len(kernels)


def export_for_elements(shape: Shape, export: str, arguments: Sequence[Any], ends: Any) -> Any:
    """The export's own draws, with real ones kept within `ends`."""
    kernel, integer = with_columns(export, arguments, shape)
    ends = ends or _EVERYWHERE
    if not integer and type(ends[0]) is type(ends[1]) is float:
        kernel.within(ends)
    elif not integer:
        columns = real_columns(ends, shape)
        kernel = Prepared("real_clipped", kernel, False, *columns).within(_EVERYWHERE)
    return ElementKernel(shape, kernel, integer, lambda: ends)


def inversion(law: Univariate[Any]) -> Any:
    """The quantiles of its present curve, with no table."""
    curve = law._curve
    if not curve.integer:
        return law._for_elements(False, "reals_of_curve_by_row", curve, PPF)
    rounding = NativeFunction(lambda x, _: rounded_variates(law, x), False, True)
    return law._for_elements(True, "integers_of_curve_by_row", curve, PPF, rounding)


def kernel_of(law: Univariate[Any], method: str) -> Any:
    if method == "inversion":
        if not law._has_cdf:
            lacking = f"this {type(law).__name__} has none"
            raise ValueError(f"method 'inversion' needs a distribution function, and {lacking}")
        if not law._is_live:
            return inversion(law)
        integer = law._curve.integer
        afresh = NativeFunction(lambda rows, to: inversion(law).draw(to, rows), True, integer)
        return law._for_elements(integer, "delegated_by_row", afresh)
    if method != (default := law._default_method()):
        raise ValueError(
            f"method must be {default!r} or 'inversion' with a parameter for each element, "
            f"got {method!r}"
        )
    return law._default_for_elements()


def support(law: Univariate[Any]) -> Any:
    return tuple(np.array(np.broadcast_to(end, law._batch_shape)) for end in law._ends())


def moment(law: Univariate[Any], formula: Callable[[], float]) -> float:
    """Arrays overflow as numbers do, without a warning, and give a new one of the batch shape."""
    if not law._batch_shape:
        return formula()
    with np.errstate(all="ignore"):
        return cast(float, np.array(np.broadcast_to(formula(), law._batch_shape), np.float64))


def evaluated(law: Univariate[Any], function: int, name: str, checked: Reals, given: object) -> Any:
    if law._axes:
        common_axes({"the law": law._axes, name: axes_of(given)})
    points = np.empty(common_shape({name: checked.shape, "the law": law._batch_shape}))
    points[...] = checked
    kernel: Any = law._for_elements(False, "reals_of_curve_by_row", law._curve, function)
    return kernel.at(points)


def broadcast(law: Univariate[Any], shape: Shape) -> Any:
    """The same law with a composite's rows."""
    if law._batch_shape in ((), shape):
        return law
    twin = type(law).__new__(type(law))
    arguments = law._arguments().items()
    twin.__setstate__({name: _spread(law, shape, name, each) for name, each in arguments})
    return twin._in_step() if law._is_in_step else twin


def _spread(law: Univariate[Any], shape: Shape, name: str, value: Any) -> Any:
    if hasattr(value, "_batch_shape"):
        return broadcast(value, shape)
    if isinstance(value, tuple):
        return tuple(_spread(law, shape, name, each) for each in value)
    if type(value) is not np.ndarray or name in law._shared:
        return value
    return np.broadcast_to(value, shape + value.shape[-1:] * (name in law._by_category))


def axes_of_parameters(law: Univariate[Any]) -> Axes:
    """Raises if their labels disagree."""
    named = {}
    for name, value in law._params.items():
        if hasattr(value, "_batch_shape"):
            named[name] = value._axes
        elif isinstance(value, tuple | list):
            named |= {f"{name}[{j}]": getattr(each, "_axes", ()) for j, each in enumerate(value)}
        elif name not in law._shared:
            named[name] = axes_of(value)[: -1 if name in law._by_category else None]
    return common_axes(named)
