"""What every distribution has: its parameters, its method, and sampling."""

import inspect
from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from rvcore._bits.resolve import bit_generator_of, stream_of
from rvcore._checks import one_of
from rvcore._driver.kernel import Kernel
from rvcore._driver.sampler import Sampler
from rvcore._types import Rng, Size

Value = TypeVar("Value")


class Distribution(ABC, Generic[Value]):
    """The base of every law. A distribution is immutable and holds no random state.

    It serves for ``isinstance`` and annotations. To define a law of your own, use the classes
    that build one from data or a formula: subclassing is not supported.
    """

    methods: ClassVar[tuple[str, ...]]
    """The names that ``method=`` accepts besides ``"auto"``."""
    _is_mutable = False

    def __init__(self, params: dict[str, Any], method: str) -> None:
        """A subclass calls this last, with its checked arguments under the names it was given."""
        self._params = params
        self._requested_method = one_of("method", method, ("auto", *self.methods))
        self._method = self._default_method() if method == "auto" else self._requested_method
        self._kernel = self._build(self._method)

    def _default_method(self) -> str:
        return self.methods[0]

    @abstractmethod
    def _build(self, method: str) -> Kernel:
        """The kernel of a listed method. Raises if the parameters are outside its range."""

    @property
    def params(self) -> dict[str, Any]:
        """The constructor's arguments, other than ``method``."""
        return dict(self._params)

    @property
    def method(self) -> str:
        """The algorithm in use. Pass it as ``method=`` to keep seeded values in later releases."""
        return self._method

    @overload
    def sample(
        self,
        size: None = None,
        *,
        rng: Rng = None,
        dtype: DTypeLike | None = None,
        out: None = None,
    ) -> Value: ...
    @overload
    def sample(
        self,
        size: Size | None = None,
        *,
        rng: Rng = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]: ...
    def sample(
        self,
        size: Size | None = None,
        *,
        rng: Rng = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> Any:
        """Draws one Python value, or an array of shape `size`.

        Parameters
        ----------
        size : int or tuple of ints, optional
        rng : Generator, BitGenerator or seed, optional
            A generator, NumPy's or rvcore's, is advanced. ``None`` uses a process-wide one that
            is reseeded after a fork.
        dtype : float64, float32 or, for a law on the integers, int64
        out : ndarray, optional
            A contiguous array to fill and return.
        """
        return self._kernel.sample(stream_of(rng), size, dtype, out)

    def bind(self, rng: Rng = None) -> Sampler[Value]:
        """A ``Sampler`` of this law on `rng`: the fastest way to draw one value at a time."""
        if not (rng is None or isinstance(rng, np.random.Generator)):
            rng = bit_generator_of(rng)
        return Sampler(self, self._kernel, rng, stream_of(rng))

    def _arguments(self) -> dict[str, Any]:
        """Keywords that build this law again."""
        if self._requested_method == "auto":
            return self.params
        return {**self.params, "method": self._requested_method}

    def __getstate__(self) -> dict[str, Any]:
        return self._arguments()

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        type(self).__init__(self, **arguments)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"cannot set {name}: {type(self).__name__} is immutable")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        order = list(inspect.signature(type(self).__init__).parameters)
        arguments = sorted(self._arguments().items(), key=lambda item: order.index(item[0]))
        listed = ", ".join(f"{name}={_shown(value)}" for name, value in arguments)
        return f"{type(self).__name__}({listed})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Distribution):
            return NotImplemented
        mine, theirs = self._arguments(), other._arguments()
        return (
            type(self) is type(other)
            and mine.keys() == theirs.keys()
            and all(_same(mine[name], theirs[name]) for name in mine)
        )

    def __hash__(self) -> int:
        numbers = frozenset(v for v in self._params.values() if isinstance(v, int | float))
        return hash((type(self), numbers))


_LONGEST_SHOWN = 100


def _shown(value: object) -> str:
    if not isinstance(value, np.ndarray):
        return repr(value)
    if value.size <= _LONGEST_SHOWN:
        return repr(value.tolist())
    return np.array2string(value, separator=", ", threshold=_LONGEST_SHOWN)


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    return bool(a is b or a == b)
