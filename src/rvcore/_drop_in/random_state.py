"""The RandomState class, on Generator's groups of methods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rvcore._arguments.checks import shown
from rvcore._arguments.subclasses import takes_one_argument
from rvcore._bits.forks import renew_at_fork
from rvcore._bits.lock import EngineLock
from rvcore._bits.resolve import lasting_reader_of
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._drop_in.call import offer_calls
from rvcore._drop_in.legacy import LegacyMethods
from rvcore._drop_in.reading import find_readers_directly
from rvcore._drop_in.vectors import VectorMethods

_ENGINE = Xoshiro256x8.__name__
_HALVES = 64


class RandomState(
    LegacyMethods,
    VectorMethods,
    np.random.RandomState,
):
    """NumPy's ``RandomState`` on rvcore's engine and kernels.

    Pass it where a package asks for ``random_state=``. The methods, signatures and distributions
    are NumPy's. The seeded values differ.

    Parameters
    ----------
    seed : None, int, 1-d array of ints or BitGenerator
        Each integer is from 0 to ``2**32 - 1``. ``None`` takes fresh entropy, now and in each
        forked child. A bit generator is shared and not copied.

    Examples
    --------
    >>> state = rv.RandomState(42)
    >>> state.randn(2, 3).shape
    (2, 3)
    """

    __module__ = "rvcore"
    __slots__ = ("__weakref__", "_reader", "_renews_at_fork")
    if not TYPE_CHECKING:
        # A group of methods comes first, and its own __new__ cannot make the base.
        __new__ = np.random.RandomState.__new__

    def __init__(self, seed: Any = None) -> None:
        if isinstance(seed, type) and issubclass(seed, np.random.BitGenerator):
            raise ValueError(f"seed must be an instance of {seed.__name__}, got the class")
        is_engine = isinstance(seed, np.random.BitGenerator)
        engine = seed if is_engine else Xoshiro256x8(_entropy_of(seed))
        super().__init__(engine)
        self._reader = lasting_reader_of(engine)
        self._note_seeding(seed is not None)

    def seed(self, seed: Any = None) -> None:
        """Starts over, as ``RandomState(seed)`` would."""
        if isinstance(self._bit_generator, Xoshiro256x8):
            Xoshiro256x8.__init__(self._bit_generator, _entropy_of(seed))
        else:
            super().seed(seed)
        self._note_seeding(seed is not None)

    def get_state(self, legacy: bool = True) -> Any:
        """The position, as a tuple of NumPy's five items or, without `legacy`, as a dict."""
        if not (legacy and isinstance(self._bit_generator, Xoshiro256x8)):
            return super().get_state(True) if legacy else super().get_state(False)
        state = self._bit_generator.state["state"]
        halves = np.array(state["lanes"], "<u8").ravel().view("<u4").astype(np.uint32)
        return _ENGINE, halves, int(state["antithetic"]), 0, 0.0

    def set_state(self, state: Any) -> None:
        """Returns to a position from `get_state`."""
        if isinstance(state, tuple | list) and state and state[0] == _ENGINE:
            state = _as_mapping(state)
        if isinstance(self._bit_generator, Xoshiro256x8):
            self._bit_generator.state = _as_mapping(state)
        else:
            super().set_state(state)
        self._note_seeding(True)

    def _note_seeding(self, is_seeded: bool) -> None:
        self._renews_at_fork = False
        if not is_seeded:
            # A sampler may outlive this and keep our engine. Others take no weak reference.
            engine = self._bit_generator
            renew_at_fork(engine if isinstance(engine, Xoshiro256x8) else self)

    def _renew(self) -> None:
        engine: Any = self._bit_generator
        engine.lock._at_fork_reinit()
        EngineLock(self._reader)._at_fork_reinit()
        engine.state = type(engine)().state

    def __getstate__(self) -> Any:
        return self.get_state(legacy=False)

    def __setstate__(self, state: Any) -> None:
        self.set_state(state)

    def __reduce__(self) -> Any:
        return type(self) if takes_one_argument(type(self)) else RandomState, (self._bit_generator,)


offer_calls(RandomState, is_legacy=True)
find_readers_directly(RandomState)


def _entropy_of(seed: Any) -> Any:
    if seed is None or (type(seed) is int and 0 <= seed < 2**32):
        return seed
    allowed = "seed must be None, or an integer from 0 to 2**32 - 1 or a 1-d array of them"
    words = np.asarray(seed.squeeze() if hasattr(seed, "squeeze") else seed)
    if words.size and words.dtype.kind not in "biu" and type(seed) is not int:
        raise TypeError(f"{allowed}, got {shown(seed)}")
    if not words.size or words.ndim > 1 or not 0 <= words.min() <= words.max() < 2**32:
        raise ValueError(f"{allowed}, got {shown(seed)}")
    # Without its length, a list would seed the same with and without zeros at its end.
    return [*map(int, words), len(words)] if words.ndim else int(words)


def _as_mapping(state: Any) -> Mapping[str, Any]:
    if isinstance(state, Mapping):
        return state
    if not isinstance(state, Sequence):
        raise TypeError(f"state must be a dict or a tuple, got {type(state).__name__}")
    if len(state) < 3:
        # NumPy's type for it.
        raise IndexError(f"state must have at least 3 items, got {len(state)}")
    if state[0] != _ENGINE:
        raise ValueError(
            f"state must come from this class's get_state and begin with {_ENGINE!r}, got "
            f"{shown(state[0])}; for NumPy's states, use RandomState(np.random.MT19937())"
        )
    halves = np.asarray(state[1])
    fits = halves.shape == (_HALVES,) and halves.dtype.kind in "iu"
    if not (fits and 0 <= halves.min() <= halves.max() < 2**32 and state[2] in (0, 1)):
        raise ValueError(
            f"state is corrupt: state[1] must be {_HALVES} integers from 0 to 2**32 - 1, "
            "and state[2] must be 0 or 1"
        )
    lanes = halves.astype("<u4").view("<u8").reshape(-1, 4).tolist()
    contents = {"lanes": lanes, "antithetic": bool(state[2])}
    return {"bit_generator": _ENGINE, "version": 1, "state": contents}
