"""What every law of single numbers offers. Its curve does the computing."""

from __future__ import annotations

import contextlib
import functools
import math
from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import INT64_MAX
from rvcore._arguments.labels import Axes, axes_of, common_axes
from rvcore._arguments.parameters import common_shape
from rvcore._arguments.types import (
    Integers,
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
from rvcore._driver.kernel import Kernel
from rvcore._laws.base.distribution import Distribution, Value
from rvcore._laws.base.elements import (
    Draw,
    ElementKernel,
    blocks_of_rows,
    column_of,
    export_for_elements,
    open_uniforms,
)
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
    probabilities,
    quantiles,
    unwrapped,
)
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.picture import plotted
from rvcore._numerics.elementwise import sqrt

if TYPE_CHECKING:
    from rvcore._laws.base.affine import Affine

# From here on, floats skip integers.
SPARSE_FLOATS = 2.0**53


def _quiet_for_elements(formula: Callable[[Any], Any]) -> Any:
    """Lets array parameters overflow as numbers do, without a warning."""

    def quiet(law: Univariate[Any]) -> Any:
        if not law._batch_shape:
            return formula(law)
        with np.errstate(all="ignore"):
            return formula(law)

    return quiet


def _for_each_element(formula: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """With array parameters, its result becomes a new array of the whole batch shape."""

    @functools.wraps(formula)
    def broadcast(law: Univariate[Any]) -> Any:
        if not law._batch_shape:
            return formula(law)
        with np.errstate(all="ignore"):
            found = formula(law)
        if isinstance(found, tuple):
            return tuple(np.array(np.broadcast_to(end, law._batch_shape)) for end in found)
        return np.array(np.broadcast_to(found, law._batch_shape), np.float64)

    return broadcast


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
    # Whether it is or holds a sum of integers, whose curve is a table without the far tails.
    _holds_a_sum = False
    # Whether an integer beyond int64 is an error. Else it is drawn as the largest int64.
    _may_overflow = False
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
    # `support` as a subclass states it, whose ends are arrays only where they have to be.
    _ends: Callable[[], tuple[Any, Any]]

    def __init_subclass__(cls, **keywords: Any) -> None:
        if "support" in vars(cls):
            cls._ends = _quiet_for_elements(vars(cls)["support"])
        for name in {"support", "mean", "var", "std"} & vars(cls).keys():
            setattr(cls, name, _for_each_element(vars(cls)[name]))
        super().__init_subclass__(**keywords)

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape that its parameters broadcast to, or ``()`` when all are single numbers."""
        return self._batch_shape

    @abstractmethod
    def support(self) -> tuple[float, float]:
        """The lowest and the highest possible value."""

    @abstractmethod
    def mean(self) -> float:
        """The mean; ``inf`` where it diverges and ``nan`` where it is undefined."""

    @abstractmethod
    def var(self) -> float:
        """The variance; ``inf`` where it diverges and ``nan`` where it is undefined."""

    def std(self) -> float:
        """The standard deviation."""
        return sqrt(self.var())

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

    @overload
    def cdf(self, x: Number) -> float: ...
    @overload
    def cdf(self, x: Numbers) -> Reals: ...
    @overload
    def cdf(self, x: ArrayLike) -> float | Reals: ...
    def cdf(self, x: ArrayLike) -> Any:
        """P(X <= x)."""
        return self._evaluate(CDF, x)

    @overload
    def sf(self, x: Number) -> float: ...
    @overload
    def sf(self, x: Numbers) -> Reals: ...
    @overload
    def sf(self, x: ArrayLike) -> float | Reals: ...
    def sf(self, x: ArrayLike) -> Any:
        """P(X > x), accurate far into the upper tail."""
        return self._evaluate(SF, x)

    @overload
    def logcdf(self, x: Number) -> float: ...
    @overload
    def logcdf(self, x: Numbers) -> Reals: ...
    @overload
    def logcdf(self, x: ArrayLike) -> float | Reals: ...
    def logcdf(self, x: ArrayLike) -> Any:
        """The logarithm of `cdf`, which stays finite where that underflows."""
        return self._evaluate(LOGCDF, x)

    @overload
    def logsf(self, x: Number) -> float: ...
    @overload
    def logsf(self, x: Numbers) -> Reals: ...
    @overload
    def logsf(self, x: ArrayLike) -> float | Reals: ...
    def logsf(self, x: ArrayLike) -> Any:
        """The logarithm of `sf`, which stays finite where that underflows."""
        return self._evaluate(LOGSF, x)

    @overload
    def pdf(self, x: Number) -> float: ...
    @overload
    def pdf(self, x: Numbers) -> Reals: ...
    @overload
    def pdf(self, x: ArrayLike) -> float | Reals: ...
    @if_offered
    def pdf(self, x: ArrayLike) -> Any:
        """The density, if the law has one."""
        return self._evaluate(PDF, x)

    @overload
    def logpdf(self, x: Number) -> float: ...
    @overload
    def logpdf(self, x: Numbers) -> Reals: ...
    @overload
    def logpdf(self, x: ArrayLike) -> float | Reals: ...
    @if_offered
    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of `pdf`, which stays finite where that underflows."""
        return self._evaluate(LOGPDF, x)

    @overload
    def pmf(self, x: Number) -> float: ...
    @overload
    def pmf(self, x: Numbers) -> Reals: ...
    @overload
    def pmf(self, x: ArrayLike) -> float | Reals: ...
    @if_offered
    def pmf(self, x: ArrayLike) -> Any:
        """P(X = x), if the law is discrete."""
        return self._evaluate(PMF, x)

    @overload
    def logpmf(self, x: Number) -> float: ...
    @overload
    def logpmf(self, x: Numbers) -> Reals: ...
    @overload
    def logpmf(self, x: ArrayLike) -> float | Reals: ...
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

    @abstractmethod
    def _new_curve(self) -> Kernel:
        """Its distribution function and structure, compiled: see _c/curves/curve.h."""

    @lazy
    def _curve(self) -> Kernel:
        return self._new_curve()

    @lazy
    def _inverter(self) -> Kernel:
        if self._method == "inversion":
            return self._kernel
        return (self._build_for_elements if self._batch_shape else self._build)("inversion")

    @property
    def _can_invert(self) -> bool:
        return super()._can_invert and self._has_cdf

    def _for_points(self) -> tuple[Kernel, tuple[int, ...], int]:
        if not self._can_invert:
            raise self._takes_no_points()
        return self._build("inversion") if self._is_live else self._inverter, (), 1

    def _by_inversion(self) -> Any:
        return self._with_method("inversion", self._inverter)

    def _confined(self, *call: Any) -> Kernel:
        """A kernel whose values neither rounding nor overflow can take out of the support."""
        if not self._batch_shape:
            return Kernel(*call).within(self._ends())
        export, *arguments = call
        if not export.endswith("_curve"):
            return export_for_elements(self._batch_shape, export, arguments, self._ends())
        curve = Kernel(export, *(column_of(each, self._batch_shape) for each in arguments))
        return curve if self._density_name == "pdf" else curve.with_atoms()

    def _unconfined(self, *call: Any) -> Kernel:
        """For integers, which the kernel keeps in the support by itself."""
        if self._batch_shape:
            return export_for_elements(self._batch_shape, call[0], call[1:], None)
        return Kernel(*call)

    def _build_for_elements(self, method: str) -> Kernel:
        if method == "inversion":
            if not self._has_cdf:
                lacking = f"this {type(self).__name__} has none"
                raise ValueError(f"method 'inversion' needs a distribution function, and {lacking}")
            return self._for_elements(
                lambda stream, rows: self._invert_rows(open_uniforms(stream, len(rows)), rows),
                self._curve.integer,
            )
        default = self._default_method()
        if method != default:
            raise ValueError(
                f"method must be {default!r} or 'inversion' with a parameter for each element, "
                f"got {method!r}"
            )
        return self._default_for_elements()

    def _default_for_elements(self) -> Kernel:
        return self._build(self._default_method())

    def _for_elements(self, draw: Draw, integer: bool) -> Kernel:
        return ElementKernel(self._batch_shape, draw, integer, self._ends).as_kernel()

    def _invert_rows(self, levels: Reals, rows: Integers) -> NDArray[Any]:
        """The variates at a vector of levels inside (0, 1)."""
        if not self._batch_shape:
            found = np.asarray(self.ppf(levels))
            return self._exact_integers(found, levels) if self._kernel.integer else found
        found = evaluated(self._curve, PPF, levels, rows)
        if not self._curve.integer:
            return found
        if max(-found.min(), found.max()) <= SPARSE_FLOATS:
            return found.astype(np.int64)
        beyond = np.abs(found) >= 2.0**63
        if self._may_overflow and beyond.any():
            raise ValueError(f"a value of this {type(self).__name__} does not fit in int64")
        if not self._has_wide_tails:
            raise ValueError(
                "inversion with a parameter for each element needs integers within 2**53"
            )
        return np.where(beyond, INT64_MAX, np.where(beyond, 0, found).astype(np.int64))

    def _exact_integers(self, found: NDArray[Any], levels: Reals) -> NDArray[Any]:
        """Quantiles as variates. Where floats cannot hold them, they fail as `inversion` does."""
        if found.dtype.kind not in "if" or np.abs(found, dtype=float).max() <= SPARSE_FLOATS:
            return found.astype(np.int64) if found.dtype.kind == "f" else found
        inverter, beyond = self._inverter, np.abs(found, dtype=float) >= 2.0**63
        values = np.empty(len(levels), np.int64)
        values[~beyond] = self.ppf(levels[~beyond])
        values[beyond] = inverter.invert(levels[beyond], 1 - levels[beyond])
        return values

    @property
    def _has_wide_tails(self) -> bool:
        """Whether every huge integer is possible, so that rounding one to a float does no harm."""
        return self._is_dense and bool(
            np.all(self._ends()[1] == math.inf) and np.all(self._ends()[0] < SPARSE_FLOATS)
        )

    def _broadcast(self, shape: tuple[int, ...]) -> Self:
        """The same law with a composite's rows. One with scalar parameters needs none."""
        if self._batch_shape in ((), shape):
            return self

        def spread(name: str, value: Any) -> Any:
            if isinstance(value, Univariate):
                return value._broadcast(shape)
            if isinstance(value, tuple):
                return tuple(spread(name, each) for each in value)
            if type(value) is not np.ndarray or name in self._shared:
                return value
            return np.broadcast_to(value, shape + value.shape[-1:] * (name in self._by_category))

        twin = type(self).__new__(type(self))
        twin.__setstate__({name: spread(name, each) for name, each in self._arguments().items()})
        return twin._in_step() if self._is_in_step else twin

    def _axes_of_parameters(self) -> Axes:
        named = {}
        for name, value in self._params.items():
            if isinstance(value, Univariate):
                named[name] = value._axes
            elif isinstance(value, tuple | list):
                named |= {f"{name}[{j}]": getattr(law, "_axes", ()) for j, law in enumerate(value)}
            elif name not in self._shared:
                named[name] = axes_of(value)[: -1 if name in self._by_category else None]
        return common_axes(named)

    def _each_evaluated(self, function: int, name: str, checked: Reals, given: object) -> Reals:
        if self._axes:
            common_axes({"the law": self._axes, name: axes_of(given)})
        shape = common_shape({name: checked.shape, "the law": self._batch_shape})
        values = np.array(np.broadcast_to(checked, shape), order="C")
        flat = values.reshape(-1)
        for stretch, rows in blocks_of_rows(self._batch_shape, shape):
            flat[stretch] = evaluated(self._curve, function, flat[stretch], rows)
        return values

    def _lacks_density(self, name: str) -> str:
        instead = f"; use {self._density_name}" if self._density_name else ""
        return f"this {type(self).__name__} has no {name}{instead}"

    def _evaluate(self, function: int, x: ArrayLike) -> Any:
        if self._batch_shape:
            return self._each_evaluated(function, "x", points(x), x)
        if (isinstance(x, float) and x == x) or (type(x) is int and abs(x) < SPARSE_FLOATS):
            return self._curve.evaluate(function, x)
        return unwrapped(evaluated(self._curve, function, points(x)))

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        curve = self._curve
        if self._batch_shape:
            each = self._each_evaluated(function, "q", probabilities(q), q)
            fits = curve.integer and max(-each.min(initial=0), each.max(initial=0)) <= SPARSE_FLOATS
            return each.astype(np.int64) if fits else each
        if isinstance(q, float) and 0 < q < 1:
            x = curve.evaluate(function, q)
            if not curve.integer or abs(x) < SPARSE_FLOATS:
                return int(x) if curve.integer else x
        levels = probabilities(q)
        found = quantiles(curve, function, levels)
        if (
            curve.integer
            and self._depth
            and levels.size
            and not 0 < levels.min() <= levels.max() < 1
        ):
            # A curve that is a table stops where its probabilities underflow.
            ends = self.support()[:: 1 if function == PPF else -1]
            for level, end in enumerate(ends):
                found = np.where((levels == level) & math.isinf(end), end, found)
        return unwrapped(self._as_integers(found, function, levels) if curve.integer else found)

    def _as_integers(self, found: Reals, function: int, levels: Reals) -> NDArray[Any]:
        """Unless one does not fit. Curves work in floats, so huge ones get their low bits back."""
        if not found.size or max(-found.min(), found.max()) < SPARSE_FLOATS:
            return found.astype(np.int64)
        low, high = self.support()
        if found.min() < -(2.0**63) or found.max() >= (2.0**63 if high >= 2**63 else math.inf):
            return found
        low, high = int(max(low, -(2**63))), int(min(high, 2**63 - 1))
        whole = np.array(np.minimum(found, math.nextafter(2.0**63, 0)), np.int64)
        inner = (np.abs(found) >= SPARSE_FLOATS) & (levels > 0) & (levels < 1)
        sides = levels[inner], 1 - levels[inner]
        # A law that floats cannot resolve may refuse to invert.
        with contextlib.suppress(ValueError):
            closer = self._inverter.invert(*(sides if function == PPF else sides[::-1]))
            agrees = np.abs(closer - found[inner]) <= 2 * np.spacing(np.abs(found[inner]))
            whole[inner] = np.where(agrees, closer, whole[inner])
        whole[levels == (function == ISF)], whole[levels == (function == PPF)] = low, high
        return np.asarray(whole.clip(low, high))
