"""The words of many keyed generators, joined into one sequence that can be tested as an engine."""

from typing import NamedTuple

import numba
import numpy as np

import rvcore as rv


class Walk(NamedTuple):
    """From each generator in turn, `taken` words after the first `skipped`.

    A count goes in each place that `along` names: "key", "first" or "second" of a pair, or "step".
    It is rotated left by `shift` bits, so that neighbours differ only above those.
    """

    along: str
    shift: int = 0
    skipped: int = 0
    taken: int = 1

    def words(self, luck, start, stop):
        """A row for each generator from `start` up to `stop`."""
        count = np.arange(start, stop, dtype=np.uint64)
        count = (count << self.shift | count >> -self.shift % 64).view(np.int64)
        key, first, second, step = (
            count * (place in self.along) for place in ("key", "first", "second", "step")
        )
        is_pair = "first" in self.along or "second" in self.along
        out = np.empty((len(count), self.taken), np.uint64)
        _fill(luck, key + first, second, is_pair, step, self.skipped, out)
        return out


WALKS = {
    "keys": Walk("key"),
    "high-keys": Walk("key", shift=40),
    "steps": Walk("step"),
    "high-steps": Walk("step", shift=40),
    "pairs": Walk("second"),
    "high-pairs": Walk("first", shift=40),
    "rows": Walk("key", taken=16),
    "later": Walk("key and step", skipped=100, taken=4),
}


class Joined:
    """Stands for an engine, and for a uniform law."""

    method = "Philox, xoshiro256++"

    def __init__(self, walk, seed):
        self.walk, self.luck, self.done = walk, rv.Streams(seed).keyed("long check"), 0

    def random_raw(self, size):
        """The rest of the last generator's words are dropped."""
        start, self.done = self.done, self.done - (-size // self.walk.taken)
        return self.walk.words(self.luck, start, self.done).ravel()[:size]

    def sample(self, *, rng, out):
        out[:] = uniforms(self.random_raw(len(out)))


def uniforms(words):
    return (words >> 11) * 2.0**-53


@numba.njit
def _fill(luck, first, second, is_pair, step, skipped, out):
    for i in range(len(out)):
        if is_pair:
            _read(luck.generator((first[i], second[i]), step[i]), skipped, out[i])
        else:
            _read(luck.generator(first[i], step[i]), skipped, out[i])


@numba.njit
def _read(rng, skipped, out):
    for _ in range(skipped):
        rng.random()
    for j in range(len(out)):
        # Over this range, Lemire's method only moves the word down.
        out[j] = np.uint64(rng.integers(-(2**63), 2**63 - 1)) + np.uint64(2**63 + 1)
