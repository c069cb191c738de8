"""Finds out whether a user's function of a block makes a draw that the whole block shares.

``rng.poisson(y) * (rng.random() < 0.7)`` gives one value for each y, but tosses one coin for all.
The words that each place in its code reads are counted, for a short block and for a long one.
"""

import sys
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from types import FrameType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._drop_in.generator import Generator

# More than an array can have axes: a block that is taken for a `size` fails, and allocates nothing.
PROBES = 65

Trial = Callable[[NDArray[Any], Generator], object]


def shares_a_draw(trial: Trial, block: NDArray[Any]) -> bool:
    def words(copies: int, seed: int) -> Counter[object]:
        return _words_by_place(trial, np.concatenate([block] * copies), seed)

    once, twice = words(1, 0), words(2, 0)
    suspects = [place for place, n in once.items() if n and (n < PROBES or twice[place] < 1.5 * n)]
    # A draw for a rare few of the block is sometimes empty.
    for seed in range(1, 5):
        again = words(1, seed) if suspects else once
        suspects = [place for place in suspects if again[place]]
    many = words(16, 0) if suspects else once
    return any(many[place] <= 4 * once[place] for place in suspects)


def _words_by_place(trial: Trial, block: NDArray[Any], seed: int) -> Counter[object]:
    engine, counts = np.random.SFC64(seed), Counter[object]()
    here = sys._getframe()
    marks: list[tuple[object, int]] = []

    def mark(frame: FrameType | None) -> None:
        place = []
        while frame is not None and frame is not here:
            place.append((frame.f_code, frame.f_lasti))
            frame = frame.f_back
        # The last word of its state counts the words that it has made.
        marks.append((tuple(place), int(engine.state["state"]["state"][-1])))

    rng = _Watched(engine)
    rng.on_draw = mark
    mark(None)
    trial(block, rng)
    mark(None)
    for (place, before), (_, after) in pairwise(marks):
        counts[place] += after - before
    return counts


class _Watched(Generator):
    on_draw: Callable[[FrameType], None] | None = None

    def __getattribute__(self, name: str) -> Any:
        if name in ("_reader", "bit_generator") and self.on_draw:
            self.on_draw(sys._getframe(1))
        return super().__getattribute__(name)
