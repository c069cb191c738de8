"""What every law of single numbers offers. Its curve does the computing."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.labels import Axes
from rvcore._arguments.types import (
    Number,
    Numbers,
    Parameter,
    QmcEngine,
    Reals,
    Rng,
    Size,
)
from rvcore._bits.quasi import is_qmc_engine
from rvcore._bits.resolve import bit_generator_of
from rvcore._driver.elements import ElementKernel, column_of
from rvcore._driver.prepared import Prepared
from rvcore._laws.base import elements, huge_integers
from rvcore._laws.base.distribution import Distribution, Value
from rvcore._laws.base.functions import (
    CDF,
    ISF,
    LOGCDF,
    LOGPDF,
    LOGPMF,
    LOGSF,
    PDF,
    PMF,
    PPF,
    SF,
    evaluated,
    if_offered,
    points,
    pointwise,
    probabilities,
    quantiles,
    unwrapped,
)
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.picture import plotted
from rvcore._numerics.elementwise import sqrt

if TYPE_CHECKING:
    from rvcore._laws.base.affine import Affine


class Univariate(Distribution[Value]):
    """The type of every distribution of single numbers, for annotations and ``isinstance``.

    Write ``Univariate[float]`` or ``Univariate[int]`` to say what it draws. Subclassing is not
    supported.

    Examples
    --------
    >>> def slowest_tenth(service: rv.Univariate[float]) -> float:
    ...     return service.ppf(0.9)
    >>> slowest_tenth(rv.Uniform(0, 10))
    9.0
    """

    _has_cdf = True
    # "pdf", "pmf" or None.
    _density_name: str | None = None
    # Whether its formulas call a user's function.
    _calls_out = False
    # Whether it takes every integer between its ends, or is a mixture of laws that do.
    _is_dense = False
    # Whether its inversion is a formula that keeps the digits of both tails.
    _inverts_far_tails = False
    _depth = 0
    # How many variates of other laws one variate may take.
    _draws = 1
    # How many halvings of the probability `ppf` and `isf` are followed for, to find a moment.
    _deepest_octaves = (990, 990)

    # The parameters whose last axis lists categories, and those that every element shares.
    _by_category: tuple[str, ...] = ("weights",)
    _shared: tuple[str, ...] = ("values",)

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape that its parameters broadcast to, or ``()`` when all are single numbers."""
        return self._batch_shape

    def support(self) -> tuple[float, float]:
        """The lowest and the highest possible value."""
        return elements.support(self) if self._batch_shape else self._support_formula()

    def mean(self) -> float:
        """The mean; ``inf`` where it diverges and ``nan`` where it is undefined.

        A moment that has no formula gives a warning if it cannot be found to about 1e-8.
        """
        return elements.moment(self, self._mean_formula)

    def var(self) -> float:
        """The variance; ``inf`` where it diverges and ``nan`` where it is undefined."""
        return elements.moment(self, self._var_formula)

    def std(self) -> float:
        """The standard deviation."""
        return elements.moment(self, self._std_formula)

    @overload
    def rvs(self, size: None = None, random_state: Rng | QmcEngine = None) -> Value: ...
    @overload
    def rvs(self, size: Size, random_state: Rng | QmcEngine = None) -> NDArray[Any]: ...
    def rvs(self, size: Size | None = None, random_state: Any = None) -> Any:
        """`sample`, for code that expects a frozen SciPy distribution.

        `random_state` is anything that ``rng=`` takes. As in SciPy, ``None`` draws on the state
        that ``np.random.seed`` sets.
        """
        if not is_qmc_engine(random_state):
            given = np.random if random_state is None else random_state
            random_state = bit_generator_of(given, "random_state")
        is_single = isinstance(size, tuple) and not size
        return self.sample(None if is_single else size, rng=random_state)

    def plot(self, ax: Any = None) -> Any:
        """Draws the density or the probabilities on `ax` or a new figure, and returns the axes.

        A distribution that has neither shows its `cdf`, or failing that a histogram of draws. It
        needs Matplotlib.
        """
        return plotted(self, ax)

    def median(self) -> Value:
        """The lowest x with ``cdf(x) >= 0.5``."""
        return self.ppf(0.5)

    @overload
    def interval(self, confidence: Number) -> tuple[Value, Value]: ...
    @overload
    def interval(self, confidence: Numbers) -> tuple[NDArray[Any], NDArray[Any]]: ...
    def interval(self, confidence: ArrayLike) -> tuple[Any, Any]:
        """The quantiles that enclose that probability, and leave equal shares on either side."""
        outside = (1 - probabilities(confidence, "confidence")) / 2
        return self.ppf(outside), self.isf(outside)

    @pointwise
    def cdf(self, x: ArrayLike) -> Any:
        """P(X <= x)."""
        return self._evaluate(CDF, x)

    @pointwise
    def sf(self, x: ArrayLike) -> Any:
        """P(X > x), accurate far into the upper tail."""
        return self._evaluate(SF, x)

    @pointwise
    def logcdf(self, x: ArrayLike) -> Any:
        """The logarithm of `cdf`, which stays finite where that underflows."""
        return self._evaluate(LOGCDF, x)

    @pointwise
    def logsf(self, x: ArrayLike) -> Any:
        """The logarithm of `sf`, which stays finite where that underflows."""
        return self._evaluate(LOGSF, x)

    @if_offered
    def pdf(self, x: ArrayLike) -> Any:
        """The density, if the law has one."""
        return self._evaluate(PDF, x)

    @if_offered
    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of `pdf`, which stays finite where that underflows."""
        return self._evaluate(LOGPDF, x)

    @if_offered
    def pmf(self, x: ArrayLike) -> Any:
        """P(X = x), if the law is discrete."""
        return self._evaluate(PMF, x)

    @if_offered
    def logpmf(self, x: ArrayLike) -> Any:
        """The logarithm of `pmf`, which stays finite where that underflows."""
        return self._evaluate(LOGPMF, x)

    @overload
    def ppf(self, q: Number) -> Value: ...
    @overload
    def ppf(self, q: Numbers) -> NDArray[Any]: ...
    @overload
    def ppf(self, q: ArrayLike) -> Value | NDArray[Any]: ...
    def ppf(self, q: ArrayLike) -> Any:
        """The lowest x with ``cdf(x) >= q``: it turns uniforms into variates.

        At 0 and 1 it gives the ends of the support. A distribution on the integers gives integers,
        or floats if one of them is infinite or beyond int64.
        """
        return self._quantiles(PPF, q)

    @overload
    def isf(self, q: Number) -> Value: ...
    @overload
    def isf(self, q: Numbers) -> NDArray[Any]: ...
    @overload
    def isf(self, q: ArrayLike) -> Value | NDArray[Any]: ...
    def isf(self, q: ArrayLike) -> Any:
        """The lowest x with ``sf(x) <= q``, accurate for tiny `q`."""
        return self._quantiles(ISF, q)

    # NumPy's scalars then leave their operators to ours.
    __array_ufunc__ = None
    # So do a Series and a DataFrame.
    __pandas_priority__ = 5000

    # `affine_of`, which this package's __init__ puts here: Affine derives from this class.
    _mapped: Callable[..., Affine]

    def __mul__(self, scale: Parameter) -> Affine:
        return self._mapped(times=scale)

    def __truediv__(self, divisor: Parameter) -> Affine:
        return self._mapped(over=divisor)

    def __add__(self, shift: Parameter) -> Affine:
        return self._mapped(plus=shift)

    def __sub__(self, shift: Parameter) -> Affine:
        return -(-self + shift)

    def __rsub__(self, shift: Parameter) -> Affine:
        return self._mapped(times=-1, plus=shift)

    def __neg__(self) -> Affine:
        return self._mapped(times=-1)

    __rmul__ = __mul__
    __radd__ = __add__

    # A formula serves numbers and arrays alike, and gives an array only where it has to.
    @abstractmethod
    def _support_formula(self) -> tuple[float, float]: ...

    @abstractmethod
    def _mean_formula(self) -> float: ...

    @abstractmethod
    def _var_formula(self) -> float: ...

    def _std_formula(self) -> float:
        return sqrt(self.var())

    def _ends(self) -> tuple[Any, Any]:
        """The support, whose ends are not spread over the batch shape."""
        if not self._batch_shape:
            return self._support_formula()
        with np.errstate(all="ignore"):
            return self._support_formula()

    @abstractmethod
    def _new_curve(self) -> Prepared:
        """Its distribution function and structure, compiled: see _c/curves/curve.h."""

    @lazy
    def _curve(self) -> Prepared:
        return self._new_curve()

    @lazy
    def _inverter(self) -> Prepared:
        if self._method == "inversion":
            return self._kernel
        return (self._build_for_elements if self._batch_shape else self._build)("inversion")

    @property
    def _can_invert(self) -> bool:
        return super()._can_invert and self._has_cdf

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        if not self._can_invert:
            raise self._takes_no_points()
        return self._build("inversion") if self._is_live else self._inverter, (), 1

    def _by_inversion(self) -> Any:
        return self._with_method("inversion", self._inverter)

    def _confined(self, export: str, *arguments: Any) -> Prepared:
        """A kernel whose values neither rounding nor overflow can take out of the support.

        With a parameter for each element, it must be a curve.
        """
        if not self._batch_shape:
            return Prepared(export, *arguments).within(self._ends())
        curve = Prepared(export, *(column_of(each, self._batch_shape) for each in arguments))
        return curve if self._density_name == "pdf" else curve.with_atoms()

    def _axes_of_parameters(self) -> Axes:
        return elements.axes_of_parameters(self)

    def _build_for_elements(self, method: str) -> Prepared:
        return elements.kernel_of(self, method)

    def _default_for_elements(self) -> Prepared:
        return self._build(self._default_method())

    def _for_elements(self, integer: bool, *call: Any) -> Prepared:
        """From an export of _c/kernels/elements/."""
        return ElementKernel(self._batch_shape, Prepared(*call), integer, self._ends)

    def _invert_rows(self, levels: Reals, rows: object = None) -> NDArray[Any]:
        """The variates at levels inside (0, 1), which it may write over.

        They are a vector, or else have a shape that the batch shape broadcasts to.
        """
        if self._batch_shape:
            return elements.inversion(self).at(levels)
        found = np.asarray(self.ppf(levels))
        return huge_integers.exact_variates(self, found, levels) if self._kernel.integer else found

    def _lacks_density(self, name: str) -> str:
        instead = f"; use {self._density_name}" if self._density_name else ""
        return f"this {type(self).__name__} has no {name}{instead}"

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if self._batch_shape:
            return elements.evaluated(self, function, "x", points(x), x)
        if (isinstance(x, float) and x == x) or (type(x) is int and abs(x) < SPARSE_FLOATS):
            return self._curve.evaluate(function, x)
        return unwrapped(evaluated(self._curve, function, points(x)))

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        curve = self._curve
        if self._batch_shape:
            each = elements.evaluated(self, function, "q", probabilities(q), q)
            fits = curve.integer and huge_integers.greatest_size(each) <= SPARSE_FLOATS
            return each.astype(np.int64) if fits else each
        if isinstance(q, float) and 0 < q < 1:
            x = curve.evaluate(function, q)
            if not curve.integer or abs(x) < SPARSE_FLOATS:
                return int(x) if curve.integer else x
        levels = probabilities(q)
        found = quantiles(curve, function, levels)
        if curve.integer:
            found = huge_integers.as_integers(self, found, function, levels)
        return unwrapped(found)
