"""Names for the types that recur in signatures."""

import random
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Seed: TypeAlias = (
    int | np.integer | Sequence[int] | NDArray[np.integer] | np.random.SeedSequence | None
)
# Of `random.Random`, only our own subclass. The modules are `rvcore.random` and `numpy.random`.
Rng: TypeAlias = (
    Seed
    | np.random.BitGenerator
    | np.random.Generator
    | np.random.RandomState
    | random.Random
    | ModuleType
)
Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Number: TypeAlias = float | np.floating[Any] | np.integer[Any]
Numbers: TypeAlias = NDArray[Any] | Sequence[Any]
# One number, or one for each element.
Parameter: TypeAlias = ArrayLike


class ScipyLaw(Protocol):
    """A frozen law or a random variable of ``scipy.stats``, which need not be imported for this."""

    @property
    def cdf(self) -> Callable[..., Any]: ...
    @property
    def support(self) -> Callable[..., Any]: ...


class QmcEngine(Protocol):
    """A ``scipy.stats.qmc.QMCEngine``, likewise."""

    @property
    def fast_forward(self) -> Callable[..., Any]: ...
