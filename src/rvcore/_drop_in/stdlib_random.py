"""The Random class, assembled from its groups of methods."""

from __future__ import annotations

import random
from typing import TYPE_CHECKING, Any

from rvcore._arguments.checks import shown
from rvcore._bits.forks import renew_at_fork
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._driver.reader import Reader
from rvcore._drop_in.stdlib_base import BaseMethods, serve
from rvcore._drop_in.stdlib_choices import SequenceMethods
from rvcore._drop_in.stdlib_variates import VariateMethods

# The standard library's methods call these, so a program may replace them to change the rest.
_CALLED = ("random", "getrandbits", "_randbelow", "randrange", "normalvariate", "gammavariate")
_twister_bits = random.Random.getrandbits


class Random(BaseMethods, SequenceMethods, VariateMethods, random.Random):
    """The standard library's ``random.Random`` on rvcore's engine and kernels.

    The methods, their arguments and their distributions are the library's. The seeded values
    differ. It also serves as ``rng=`` for rvcore's distributions.

    Parameters
    ----------
    seed : None, int, float, str, bytes or bytearray
        ``None`` takes fresh entropy, now and in each forked child. `x` is the library's name for
        it.

    Examples
    --------
    >>> random = rv.Random(42)
    >>> random.expovariate(1 / 3) > 0
    True
    >>> sorted(random.sample("abc", 3))
    ['a', 'b', 'c']
    """

    __module__ = "rvcore"
    __slots__ = ("_bit_generator", "_is_patched", "_reader")
    _bit_generator: Xoshiro256x8
    _reader: Reader
    # The format of getstate. The library's own count up from 1.
    VERSION = 101
    if not TYPE_CHECKING:
        # A group of methods comes first, and its own __new__ cannot make the base.
        __new__ = random.Random.__new__

    def __init__(self, seed: Any = None, *, x: Any = None) -> None:
        if seed is not None and x is not None:
            raise TypeError("give the seed once, as seed or as x")
        super().__init__(x if seed is None else seed)

    def seed(self, a: Any = None, version: int = 2) -> None:
        """Starts over, as ``Random(a)`` would."""
        # The library turns each kind of seed into the Mersenne Twister's state, which seeds ours.
        super().seed(a, version)
        self._start(_twister_bits(self, 128), is_seeded=a is not None)

    def getstate(self) -> tuple[Any, ...]:
        """The position, as a tuple for `setstate`."""
        self._open_reader()
        state = self._bit_generator.state["state"]
        words = [word for lane in state["lanes"] for word in lane]
        return self.VERSION, tuple(words), self.gauss_next

    def setstate(self, state: Any) -> None:
        """Returns to a position from `getstate`."""
        if state[0] != self.VERSION:
            raise ValueError(
                f"state must come from rvcore's Random and have version {self.VERSION}, "
                f"got version {shown(state[0])}"
            )
        _, words, spare_normal = state
        if len(words) != 32:
            raise ValueError(f"state is corrupt: state[1] must be 32 integers, got {len(words)}")
        self._open_reader()
        lanes = [words[first : first + 4] for first in range(0, 32, 4)]
        self._bit_generator.state = self._bit_generator.state | {"state": {"lanes": lanes}}
        self.gauss_next = spare_normal

    def _start(self, seed: int | None, *, is_seeded: bool) -> None:
        # In place, so that samplers bound to this follow.
        if hasattr(self, "_bit_generator"):
            Xoshiro256x8.__init__(self._bit_generator, seed)
        else:
            self._bit_generator = Xoshiro256x8(seed)
        self._reader = self._bit_generator._reader
        if not is_seeded:
            renew_at_fork(self._bit_generator)

    def _open_reader(self) -> Reader:
        """A subclass need not call __init__ or seed."""
        if not hasattr(self, "_reader"):
            self._start(None, is_seeded=False)
        return self._reader

    def _borrowed_stream(self) -> Reader:
        """One that follows from this object's methods, when they have been replaced."""
        return Xoshiro256x8([int(self.random() * 2**53) for _ in range(2)])._reader

    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__(name, value)
        if name in _CALLED:
            self._is_patched = True

    def __delattr__(self, name: str) -> None:
        super().__delattr__(name)
        self._is_patched = any(each in vars(self) for each in _CALLED)


serve(Random, _CALLED)
