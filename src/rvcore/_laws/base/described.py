"""The base of the classes that are described in C: see _c/frame/distribution.h."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rvcore._driver.prepared import Prepared
from rvcore._laws.base import description
from rvcore._laws.base.affine import placed
from rvcore._laws.base.distribution import Value
from rvcore._laws.base.univariate import Univariate
from rvcore._public import HOMES


class Described(Univariate[Value]):
    """A public subclass gets the description of its own name.

    Its constructor calls `_checked`, derives what else it needs, and calls `_set_up`. A method
    that has no kernel gets the one from `_tabled`.
    """

    _description: description.Description
    # The arguments of its curve and, unless `_row_for` says otherwise, of its kernels.
    _row: tuple[Any, ...]
    # The ends that real variates are kept within. Integers have None.
    _span: Any
    # The family in scipy.stats that `_from_scipy` stands for.
    _scipy_name = ""

    def __init_subclass__(cls, **keywords: Any) -> None:
        if HOMES.get(cls.__name__) == cls.__module__:
            cls._description = description.description_of(cls.__name__)
            cls.methods = tuple(cls._description.methods)
            cls._inverts_far_tails = cls._description.inverts_far_tails
        super().__init_subclass__(**keywords)

    _checked = description.checked
    _set_up = description.set_up
    _default_method = description.default_method
    _build = description.build
    _build_for_elements = description.build_for_elements

    def _row_for(self, method: str) -> tuple[Any, ...]:
        return self._row

    def _new_curve(self) -> Prepared:
        if (curve := self._description.curve) is None:
            name = type(self).__name__
            raise TypeError(
                f"this {name} has no known distribution function; it can only be sampled"
            )
        return self._confined(curve, *self._row)

    @classmethod
    def _from_scipy(cls: Any, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        """SciPy's shapes are its first parameters. An `Affine` adds a `loc` or `scale` it lacks."""
        names, moves = cls._description.parameters, {"loc": loc, "scale": scale}
        own = {name: moves.pop(name) for name in ("loc", "scale") if name in names}
        return placed(cls(**dict(zip(names, shapes, strict=False)), **own), **moves)
