"""The Generator class, assembled from its groups of methods."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

import numpy as np

from rvcore._arguments.subclasses import takes_one_argument
from rvcore._arguments.types import Seed
from rvcore._bits.resolve import bit_generator_of, lasting_reader_of
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._drop_in.basic import BasicMethods
from rvcore._drop_in.call import offer_calls
from rvcore._drop_in.choice import ChoiceMethods
from rvcore._drop_in.count_vectors import CountVectorMethods
from rvcore._drop_in.integers import IntegerMethods
from rvcore._drop_in.joining import NumbaType, join_numba
from rvcore._drop_in.reading import find_readers_directly
from rvcore._drop_in.shuffle import ShuffleMethods
from rvcore._drop_in.vectors import VectorMethods


class Generator(
    BasicMethods,
    CountVectorMethods,
    ShuffleMethods,
    VectorMethods,
    IntegerMethods,
    ChoiceMethods,
    np.random.Generator,
):
    """NumPy's ``Generator`` on rvcore's kernels.

    The methods, signatures, broadcasting, dtypes, exception types and distributions are NumPy's.
    The seeded values differ.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do. ``Xoshiro256x8`` is the fastest.

    Examples
    --------
    >>> rng = rv.Generator(np.random.PCG64(42))
    >>> rng.gamma(2.5, size=(2, 3)).shape
    (2, 3)
    """

    __module__ = "rvcore"
    __slots__ = ("_reader",)
    _numba_type_ = NumbaType()
    if not TYPE_CHECKING:
        # A group of methods comes first, and its own __new__ cannot make the base.
        __new__ = np.random.Generator.__new__

    def __init__(self, bit_generator: np.random.BitGenerator) -> None:
        if not isinstance(bit_generator, np.random.BitGenerator):
            # NumPy raises ValueError for a class in place of an instance.
            raise (ValueError if isinstance(bit_generator, type) else TypeError)(
                f"bit_generator must be a BitGenerator instance, got {bit_generator!r}; "
                "default_rng takes a seed"
            )
        super().__init__(bit_generator)
        self._reader = lasting_reader_of(bit_generator)
        join_numba()

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """New independent generators. Each call gives different ones, from any thread."""
        with self.bit_generator.lock:
            children = self.bit_generator.spawn(n_children)
        return [type(self)(child) for child in children]

    def __reduce__(self) -> Any:
        return type(self) if takes_one_argument(type(self)) else Generator, (self.bit_generator,)


offer_calls(Generator, is_legacy=False)
find_readers_directly(Generator)


def default_rng(
    seed: Seed | np.random.Generator | np.random.BitGenerator | np.random.RandomState = None,
) -> Generator:
    """A ``Generator`` on the default engine, ``Xoshiro256x8``.

    Parameters
    ----------
    seed : None, int, sequence of ints, SeedSequence, BitGenerator or Generator
        ``None`` takes fresh entropy. A bit generator, or that of a NumPy ``Generator``, is shared
        and not copied. An rvcore ``Generator`` is returned as it is.

    Examples
    --------
    >>> rv.default_rng(1).normal() == rv.default_rng(1).normal()
    True
    """
    if isinstance(seed, Generator):
        return seed
    if isinstance(seed, np.random.Generator | np.random.BitGenerator | np.random.RandomState):
        return Generator(bit_generator_of(seed))
    return Generator(Xoshiro256x8(seed))
