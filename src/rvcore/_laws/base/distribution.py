"""What every distribution has: its parameters, its method, and sampling."""

from __future__ import annotations

import math
import operator
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, Generic, Self, overload

from numpy.typing import DTypeLike, NDArray

from rvcore._arguments.labels import Axes
from rvcore._arguments.types import QmcEngine, Rng, Size
from rvcore._bits.quasi import reader_of_points
from rvcore._bits.resolve import lasting_reader_of, reader_of, without_seed
from rvcore._driver.elements import require_fit
from rvcore._driver.output import shape_of
from rvcore._driver.prepared import Prepared
from rvcore._driver.sampler import Sampler
from rvcore._drop_in.joining import NumbaType
from rvcore._laws.base import sampling
from rvcore._laws.base.in_step import kernel_in_step
from rvcore._models.model import Model

if TYPE_CHECKING:
    # Its default lets a bare `Distribution` pass a strict check.
    from typing_extensions import TypeVar

    Value = TypeVar("Value", default=Any)
else:
    from typing import TypeVar

    Value = TypeVar("Value")


class Distribution(Model, ABC, Generic[Value]):
    """The base of every distribution. Each is immutable and holds no random state.

    It serves for ``isinstance`` and annotations. To define a distribution of your own, use the
    classes that build one from data or a formula: subclassing is not supported.
    """

    _numba_type_ = NumbaType()
    _is_mutable = False
    # Whether its formulas can change: it is mutable, or holds a `Rejection`.
    _is_live = False
    _batch_shape: tuple[int, ...] = ()
    # The labels of its elements or components, if pandas or xarray gave any.
    _axes: Axes = ()
    _twin_in_step: Self | None = None
    # Whether it is the twin in step of a law that does not invert.
    _is_in_step = False

    @property
    def _follows_a_density(self) -> bool:
        """Whether each draw reads a user's density, which an inversion table would freeze."""
        return False

    def __init__(self, params: dict[str, Any], method: str) -> None:
        # A subclass calls this last, with its checked arguments under the names it was given.
        Model.__init__(self, params, method)
        if self._batch_shape:
            self._axes = self._axes_of_parameters()
            self._kernel = self._build_for_elements(self._method)
        else:
            self._kernel = self._build(self._method)

    def _axes_of_parameters(self) -> Axes:
        """Raises if their labels disagree."""
        raise NotImplementedError

    def _build_for_elements(self, method: str) -> Prepared:
        """The same, for a law with a parameter for each element."""
        raise NotImplementedError

    @abstractmethod
    def _build(self, method: str) -> Prepared:
        """The kernel of a listed method. Raises if the parameters are outside its range."""

    if TYPE_CHECKING:

        @overload
        def sample(
            self,
            size: None = None,
            *,
            rng: Rng | QmcEngine = None,
            dtype: DTypeLike | None = None,
            out: None = None,
        ) -> Value: ...
        @overload
        def sample(
            self,
            size: Size | None = None,
            *,
            rng: Rng | QmcEngine = None,
            dtype: DTypeLike | None = None,
            out: NDArray[Any] | None = None,
        ) -> NDArray[Any]: ...
        def sample(
            self, size: Any = None, *, rng: Any = None, dtype: Any = None, out: Any = None
        ) -> Any: ...
    else:
        sample = sampling.sample

    def _sample_at_points(self, engine: Any, size: Size | None, dtype: Any, out: Any) -> Any:
        kernel, event, used = self._for_points()
        # Bad arguments must show before the engine moves.
        if out is None:
            shape = self._batch_shape if size is None else shape_of(size)
            require_fit(self._batch_shape, shape, "size")
            kernel.sample(reader_of(0), (0, *self._batch_shape), dtype)
        else:
            shape = kernel.sample(reader_of(0), size, dtype, out).shape[: out.ndim - len(event)]
        unit = "component" if event else "variate"
        reader = reader_of_points(engine, shape, math.prod(event), unit, used, self._batch_shape)
        return kernel.sample(reader, size, dtype, out)

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        """A kernel that inverts, a variate's shape, and how many uniforms one takes."""
        if not self._can_invert:
            raise self._takes_no_points()
        return self._build("inversion"), (), 1

    def _takes_no_points(self) -> TypeError:
        return TypeError(
            f"rng is a QMC engine, which needs a law that can be inverted, and this "
            f"{type(self).__name__} cannot; pass a generator or a seed"
        )

    def bind(self, rng: Rng = None) -> Sampler[Value]:
        """A ``Sampler`` of this law on `rng`: the fastest way to draw one value at a time."""
        rng = without_seed(rng)
        return Sampler(self, self._kernel, rng, lasting_reader_of(rng))

    @property
    def _can_invert(self) -> bool:
        return "inversion" in self.methods

    def _by_inversion(self) -> Self:
        return self._with_method("inversion", self._build("inversion"))

    def _with_method(self, method: str, kernel: Prepared) -> Self:
        twin = type(self).__new__(type(self))
        vars(twin).update(vars(self), _requested_method=method, _method=method, _kernel=kernel)
        return twin

    def _in_step(self) -> Self:
        """The version that keeps common and antithetic random numbers in step.

        It inverts, or else its parts do and every variate takes equally many words. A method that
        the user named is kept. Pickles name this method.
        """
        if self._requested_method != "auto" or self._method == "inversion" or self._is_in_step:
            return self
        # Every replication binds it, and they share its table.
        if self._twin_in_step is None:
            self._twin_in_step = self._inverting()
        return self._twin_in_step

    def _inverting(self) -> Self:
        if self._can_invert and not self._follows_a_density:
            return self._by_inversion()
        return self._with_parts_in_step()

    def _with_parts_in_step(self) -> Self:
        # As unpickling does, since a constructor may take some of its params by position only.
        rebuilt = type(self).__new__(type(self))
        rebuilt.__setstate__({name: _each_in_step(value) for name, value in self.params.items()})
        rebuilt._is_in_step = True
        rebuilt._fix_words()
        return rebuilt

    def _fix_words(self) -> None:
        """Its parts are in step, and this makes it so too."""
        if self._method != "inversion" and self._steady_words() is None:
            self._kernel = kernel_in_step(self._kernel)

    def _steady_words(self) -> int | None:
        """How many words a variate takes when its parts are in step, or None if that varies."""
        return None

    @property
    def _words(self) -> int:
        """How many it takes once it is in step itself."""
        if self._method == "inversion" and not hasattr(self, "_event_shape"):
            return 1
        return 1 if (words := self._steady_words()) is None else words

    def __reduce_ex__(self, protocol: Any) -> Any:
        if not self._is_in_step:
            return super().__reduce_ex__(protocol)
        # Its arguments do not say that it is in step.
        plain = type(self).__new__(type(self))
        vars(plain).update(vars(self), _is_in_step=False)
        return operator.methodcaller("_in_step"), (plain,)


def _each_in_step(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_each_in_step, value))
    return value._in_step() if isinstance(value, Distribution) else value


def words_of_mixture(components: Any) -> int | None:
    """One for the choice, and those of a component if all take as many."""
    counts = {each._words for each in components}
    return 1 + counts.pop() if len(counts) == 1 else None
