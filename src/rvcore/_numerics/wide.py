"""Floats with an exponent of any size, for formulas that would overflow or underflow on the way."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._numerics.elementwise import greater, has_array, sqrt, where

# Beyond every exponent that a formula can bring back into the floats.
_FAR = 100_000


class Wide:
    """A number or an array. Where floats stay in range, each operation rounds just as theirs does.

    It goes on the left of an operator.
    """

    __slots__ = ("fraction", "power")

    def __init__(self, x: Any, power: Any = 0) -> None:
        self.fraction, more = np.frexp(x) if has_array(x) else math.frexp(x)
        self.power = power + more

    @staticmethod
    def exp(y: Any) -> Wide:
        with np.errstate(all="ignore"):
            twos = np.where(np.abs(y) > 700, np.clip(y / math.log(2), -_FAR, _FAR), 0).astype(int)
            rest = np.exp(y - twos * math.log(2))
        return Wide(rest, twos) if twos.ndim else Wide(float(rest), int(twos))

    def __mul__(self, other: Any) -> Wide:
        other = _widened(other)
        return Wide(self.fraction * other.fraction, self.power + other.power)

    def __truediv__(self, other: Any) -> Wide:
        other = _widened(other)
        return Wide(self.fraction / other.fraction, self.power - other.power)

    def __add__(self, other: Any) -> Wide:
        terms = self, _widened(other)
        power = greater(*(where(each.fraction != 0, each.power, -_FAR) for each in terms))
        first, second = (_scaled(each.fraction, each.power - power) for each in terms)
        return Wide(first + second, power)

    def sqrt(self) -> Wide:
        return Wide(sqrt(_scaled(self.fraction, self.power % 2)), self.power // 2)

    def rounded(self) -> Any:
        """To the nearest float, which may be 0 or infinite."""
        return _scaled(self.fraction, self.power)


def _widened(x: Any) -> Wide:
    return x if type(x) is Wide else Wide(x)


def _scaled(fraction: Any, power: Any) -> Any:
    if has_array(fraction, power):
        with np.errstate(all="ignore"):
            return np.ldexp(fraction, np.asarray(power, np.intc))
    try:
        return math.ldexp(fraction, power)
    except OverflowError:
        return fraction * math.inf
