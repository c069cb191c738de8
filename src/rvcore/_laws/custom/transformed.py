"""A function of a random variable."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import ScipyLaw
from rvcore._driver.elements import ElementKernel
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, part
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.elements import by_row
from rvcore._laws.custom.mapping import mapped, typical_values
from rvcore._laws.custom.sharpened import sharpened
from rvcore._numerics.user_function import UserFunction, array_images


class Transformed(Composite):
    """The distribution of ``function(X)``, for X from `dist`.

    It has no ``cdf``, since the function need not be monotone: for an increasing one, pass
    ``lambda u: function(dist.ppf(u))`` to ``InverseTransform``.

    Moments are found to about 1e-8 of the distribution's scale, or come with a ``RuntimeWarning``.
    They can miss a feature of the function that spans a probability under 5e-5, if it leaves the
    function as it was on both sides.

    Parameters
    ----------
    dist : Distribution
    function : callable
        It may take arrays, take only floats, or be compiled. It is tried at a few points at once.

    Examples
    --------
    >>> area = rv.Transformed(rv.Uniform(0, 3), lambda side: side**2)
    >>> round(area.mean(), 9)
    3.0
    """

    methods = ("transform",)
    _has_cdf = False
    _needs_probing = True

    def __init__(
        self, dist: Distribution[Any] | ScipyLaw, function: Any, *, method: str = "auto"
    ) -> None:
        self._dist = part("dist", dist, elementwise=True)
        self._join({"dist": self._dist})
        probes = typical_values(self._dist)
        self._function = UserFunction("function", function, probes, keeps_integers=True)
        self._function(probes, lenient=True)
        super().__init__({"dist": self._dist, "function": function}, method)

    def _steady_words(self) -> int | None:
        return self._dist._words

    def _build(self, method: str) -> Prepared:
        return mapped(self._dist._kernel, self._function.native(), self._function.integer)

    def _default_for_elements(self) -> Prepared:
        integer = self._function.integer
        kernel = mapped(by_row(self._dist._kernel), self._function.native(), integer)
        return ElementKernel(self._batch_shape, kernel, integer, self._ends)

    def _probed(self) -> tuple[Any, ...]:
        if self._batch_shape:
            raise self._lacks("moments with a parameter for each element")
        return sharpened(self._dist), self._real_images

    def _support_formula(self) -> tuple[float, float]:
        return -math.inf, math.inf

    def _real_images(self, x: Any) -> Any:
        images = self._function(x).astype(np.float64)
        if x.dtype.kind == "i" and self._function.takes_arrays and len(x):
            # Far out in a heavy tail, a power of an int64 wraps around.
            reals = array_images(self._params["function"], x.astype(np.float64))
            if reals is not None and reals.dtype.kind == "f":
                differs = np.abs(reals - images) > 1e-6 * np.abs(reals) + 2**20
                wraps = (np.abs(reals) >= 2.0**63) | (differs & (np.abs(x) > 2**15))
                return np.where(wraps, reals, images)
        return images
