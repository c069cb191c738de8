"""A law stretched and moved."""

from __future__ import annotations

from typing import Any

import numpy as np

from rvcore._arguments.checks import INT64_MAX, frozen, require
from rvcore._arguments.labels import Axes, axes_of, common_axes, remember
from rvcore._arguments.mistakes import is_from_scipy
from rvcore._arguments.parameters import batch_shape_of, finite, whole_or_real
from rvcore._arguments.types import Parameter, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, part, require_cdf
from rvcore._laws.base.functions import constant_curve
from rvcore._laws.base.univariate import Univariate
from rvcore._numerics.elementwise import (
    as_real,
    defined,
    every,
    greater,
    has_array,
    lesser,
    quiet,
    where,
)
from rvcore._numerics.spread import is_in_range, square


def _coefficient(name: str, value: Any) -> Any:
    """As integers, if it is whole and fits in int64."""
    number = whole_or_real(name, value, finite)
    if not has_array(number):
        fits = abs(number) <= INT64_MAX and float(number).is_integer()
        return int(number) if fits else float(number)
    is_whole = number.dtype.kind == "f" and number.size and every(number == np.floor(number))
    if is_whole and abs(number).max() < 2**63:
        return remember(frozen(number.astype(np.int64)), axes_of(number))
    return number


def _is_scipy_law(operand: Any) -> bool:
    return hasattr(operand, "cdf") and is_from_scipy(operand)


def _is_whole(number: Any) -> bool:
    return number.dtype.kind == "i" if has_array(number) else type(number) is int


class Affine(Composite):
    """``scale * X + shift``, which is what the operators of a distribution build.

    The default method, ``transform``, maps the variates of `dist`. ``inversion`` increases in its
    uniform whatever the sign of `scale`. A distribution on the integers stays one if both numbers
    are whole, and a value beyond int64 is then an error.

    Parameters
    ----------
    dist : distribution
        Any distribution of single numbers.
    scale : float
        Finite. At 0 the distribution is the constant `shift`.
    shift : float
        Finite.

    Examples
    --------
    >>> 2 * (10 - rv.Poisson(3))
    Affine(dist=Poisson(lam=3.0), scale=-2, shift=20)
    >>> (rv.Uniform() / 4 + 1).support()
    (1.0, 1.25)
    """

    methods = ("transform", "inversion")

    def __init__(
        self,
        dist: Univariate[Any] | ScipyLaw,
        scale: Parameter = 1,
        shift: Parameter = 0,
        *,
        method: str = "auto",
    ) -> None:
        dist = part("dist", dist, elementwise=True)
        times, plus = _coefficient("scale", scale), _coefficient("shift", shift)
        shapes = {"scale": getattr(times, "shape", ()), "shift": getattr(plus, "shape", ())}
        self._dist: Univariate[Any] = self._join({"dist": dist}, **shapes)[0]
        self._integer = dist._kernel.integer and _is_whole(times) and _is_whole(plus)
        self._scale, self._shift = (times, plus) if self._integer else map(as_real, (times, plus))
        self._is_dense = dist._is_dense and every(abs(times) == 1)
        self._may_overflow |= not self._is_dense or not every(plus <= 0)
        if dist._calls_out and not self._batch_shape:
            lower, upper = dist._deepest_octaves
            self._deepest_octaves = (lower, upper) if times > 0 else (upper, lower)
        self._inverts_far_tails = dist._inverts_far_tails and every(plus == 0)
        self._has_cdf = dist._has_cdf or not (self._batch_shape or times)
        if every(times) or dist._density_name == "pmf":
            self._density_name = dist._density_name
        elif every(times == 0):
            self._density_name = "pmf"
        super().__init__({"dist": dist, "scale": times, "shift": plus}, method)

    def _steady_words(self) -> int | None:
        return self._dist._words

    def _build(self, method: str) -> Prepared:
        inner = self._dist._kernel
        if method == "inversion":
            if not self._scale:
                name = "integer_constant_inversion" if self._integer else "real_constant_inversion"
                return Prepared(name, self._shift)
            require_cdf(self._dist)
            inner = self._dist._inverter
            if self._scale < 0:
                inner = Prepared("mirrored_inversion", inner, self._density_name != "pdf")
        export = "integer_affine" if self._integer else "real_affine"
        to_real = self._dist._kernel.integer and not self._integer
        return self._through_images(export, inner, to_real, self._scale, self._shift)

    def _image(self, x: Any) -> Any:
        x = as_real(x) if self._batch_shape else x
        return where(self._scale != 0, self._scale * x + self._shift, self._shift)

    def _new_curve(self) -> Prepared:
        if not (self._batch_shape or self._scale):
            return constant_curve(self._shift)
        export = "integer_affine_curve" if self._integer else "real_affine_curve"
        return self._confined(export, self._dist._curve, as_real(self._scale), as_real(self._shift))

    def _support_formula(self) -> tuple[float, float]:
        first, last = map(self._image, self._dist._ends())
        return lesser(first, last), greater(first, last)

    def _mean_formula(self) -> float:
        return as_real(
            defined(self._scale != 0, lambda: self._image(self._dist.mean()), self._shift)
        )

    def _var_formula(self) -> float:
        inner = defined(self._scale != 0, self._dist.var, 0.0)
        plain = self._scale * (self._scale * inner)
        return defined(np.logical_not(is_in_range(inner)), lambda: square(self.std()), plain)

    def _std_formula(self) -> float:
        return defined(self._scale != 0, lambda: abs(self._scale) * self._dist.std(), 0.0)


def _advice(plus: object, over: object) -> str:
    if hasattr(plus, "cdf"):
        return "for independent terms use rv.Sum(X, Y), or rv.Sum(X, -Y)"
    what, sign = ("quotient", "/") if hasattr(over, "cdf") else ("product", "*")
    return (
        f"for the {what} of independent laws use "
        f"rv.Compound(X, lambda x, rng: x {sign} Y.sample(len(x), rng=rng))"
    )


def affine_of(dist: Univariate[Any], times: Any = 1, plus: Any = 0, over: Any = 1) -> Affine:
    """``dist * times / over + plus``, as one `Affine` however many operators came before."""
    if any(
        isinstance(operand, Univariate) or _is_scipy_law(operand) for operand in (times, plus, over)
    ):
        raise TypeError(f"operators take one distribution and one number; {_advice(plus, over)}")
    method = "inversion" if dist._requested_method == "inversion" else "auto"
    if not isinstance(dist, Affine) and type(over) is int and over == 1:
        return Affine(dist, times, plus, method=method)
    times, plus = _coefficient("scale", times), _coefficient("shift", plus)
    over = _coefficient("divisor", over)
    require(over != 0, "divisor", over, "other than zero")
    scale, shift = times, plus
    axes: Axes = ()
    if isinstance(dist, Affine):
        inner, offset = dist._params["scale"], dist._params["shift"]
        batch_shape_of(scale=times, shift=plus, own_scale=inner, own_shift=offset)
        if has_array(times, plus, inner, offset):
            axes = common_axes(
                {"the law": dist._axes, "scale": axes_of(times), "shift": axes_of(plus)}
            )
            # A product of int64 could wrap around. An empty one must keep its type.
            if all(map(np.size, (times, plus, inner, offset))):
                times, plus = as_real(times), as_real(plus)
        with quiet(times, plus, inner, offset):
            scale, shift = times * inner, times * offset + plus
        dist = dist._params["dist"]
    if has_array(over) or over != 1:
        if has_array(over):
            axes = common_axes({"the law": axes, "divisor": axes_of(over)})
        scale, shift = scale / over, shift / over
    if axes:
        scale, shift = remember(scale, axes), remember(shift, axes)
    return Affine(dist, scale, shift, method=method)


def placed(law: Univariate[Any], loc: Any = 0, scale: Any = 1) -> Univariate[Any]:
    """``scale * law + loc``, or the law itself where that changes nothing."""
    if not (np.ndim(loc) or np.ndim(scale)) and loc == 0 and scale == 1:
        return law
    return affine_of(law, scale, loc)
