"""The base of the classes that are described in C: see _c/frame/distribution.h."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from rvcore._arguments.labels import Axes
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.affine import placed
from rvcore._laws.base.description import Description, description_of
from rvcore._laws.base.distribution import Value
from rvcore._laws.base.univariate import Univariate
from rvcore._public import HOMES


class Described(Univariate[Value]):
    """A public subclass gets the description of its own name.

    Its constructor calls `_checked`, derives what else it needs, and then calls this one.
    """

    _description: Description
    # The arguments of its curve and, unless `_row_for` says otherwise, of its kernels.
    _row: tuple[Any, ...]
    # The ends that real variates are kept within.
    _span: tuple[Any, Any] | None = None
    # The family in scipy.stats that `_from_scipy` stands for.
    _scipy_name = ""

    def __init_subclass__(cls, **keywords: Any) -> None:
        if HOMES.get(cls.__name__) == cls.__module__:
            cls._description = description_of(cls.__name__)
            cls.methods = tuple(cls._description.methods)
            cls._inverts_far_tails = cls._description.inverts_far_tails
        super().__init_subclass__(**keywords)

    def _checked(self, *more: Any, **params: Any) -> Iterable[Any]:
        """The clean values of `params`, which come in the description's order.

        `more` follows them in the row.
        """
        self._row, self._batch_shape, self._axes = self._description.checked(params, more)
        self._params = params
        return params.values()

    def __init__(self, method: str) -> None:
        self._find_span()
        super().__init__(self._params, method)

    def _find_span(self) -> None:
        """Integers need none, as their kernels keep them in the support."""

    def _axes_of_parameters(self) -> Axes:
        return self._axes

    def _default_method(self) -> str:
        if self._batch_shape:
            return self._description.for_elements.name
        return self._description.default(self._params, self._row)

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return self._row

    def _build(self, method: str) -> Kernel:
        found = self._description.method(method, self._params)
        if found.export == self._description.curve:
            return self._curve
        kernel = Kernel(*found.call(self._row_for(method)))
        return kernel.within(self._span) if self._span else kernel

    def _default_for_elements(self) -> Kernel:
        default = self._description.for_elements
        call = default.call(self._row_for(default.name))
        return self._confined(*call) if self._span else self._unconfined(*call)

    def _new_curve(self) -> Kernel:
        return self._confined(self._description.curve, *self._row)

    @classmethod
    def _from_scipy(cls: Any, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        """SciPy's shapes are its first parameters. An `Affine` adds a `loc` or `scale` it lacks."""
        names, moves = cls._description.parameters, {"loc": loc, "scale": scale}
        own = {name: moves.pop(name) for name in ("loc", "scale") if name in names}
        return placed(cls(**dict(zip(names, shapes, strict=False)), **own), **moves)
