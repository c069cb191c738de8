"""The law with one value."""

from __future__ import annotations

from typing import Any

import numpy as np

from rvcore._arguments.checks import require_each
from rvcore._arguments.parameters import finite, whole_or_real
from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.described import Described
from rvcore._laws.base.description import description_of
from rvcore._laws.base.named import NamedLaw
from rvcore._laws.estimation.family import LOCATION, Family, Params
from rvcore._numerics.elementwise import as_real

_OF_INTEGERS = description_of("IntegerConstant")


def _estimate(x: Reals) -> Params:
    value = x.item(0)
    require_each("data", x, x == value, f"equal to data[0] ({value!r}) to fit Constant")
    return {"value": int(value) if value.is_integer() and abs(value) < 2**53 else value}


class Constant(Described[Any], NamedLaw[Any]):
    """Probability 1 at `value`.

    The default method, ``fixed``, reads no uniform. ``inversion`` reads one a variate, as it does
    for any distribution, so a stream stays in step when a random input is made constant.

    Parameters
    ----------
    value : int or float
        An integer that fits in int64, which is drawn as an integer, or a finite float.

    Examples
    --------
    >>> rv.Constant(3).sample(), rv.Constant(3.0).sample()
    (3, 3.0)
    """

    _density_name = "pmf"
    _families = (Family({"value": LOCATION}, solve=_estimate),)

    def __init__(self, value: Parameter, *, method: str = "auto") -> None:
        value = whole_or_real("value", value, finite)
        if type(value) is int or np.asarray(value).dtype.kind == "i":
            self._description = _OF_INTEGERS
        (self._value,) = self._checked(value=value)
        self._row = self._value, self._value
        self._set_up(method)

    def _support_formula(self) -> tuple[Any, Any]:
        return self._value, self._value

    def _mean_formula(self) -> float:
        return as_real(self._value)

    def _var_formula(self) -> float:
        return 0.0
