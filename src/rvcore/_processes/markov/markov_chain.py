"""Markov chains in discrete time."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import integer, shown
from rvcore._arguments.mistakes import wrong_law
from rvcore._arguments.types import Integers, Rng, Size
from rvcore._bits.resolve import reader_of
from rvcore._driver.elements import require_fit
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.foreign import adopted
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.data.values import is_numeric
from rvcore._processes.markov.chain import Chain
from rvcore._processes.markov.observed import observed_chain
from rvcore._processes.markov.rows import Entries, require_row_sums, square_matrix
from rvcore._processes.process import empty_paths, paths_shape

_STEPS_AT_ONCE = 2**16
_STARTS = "a state, an array of states or a Discrete law of them"


class MarkovChain(Chain):
    """A chain that moves from state i to state j with probability ``transitions[i, j]``.

    A step takes one word and O(1) time, whatever the number of states.

    Parameters
    ----------
    transitions : square array or SciPy sparse matrix
        Each row must sum to 1 within 0.002, and is scaled to sum to exactly 1.
    states : sequence, optional
        Distinct, hashable labels for the rows; 0, 1, ... by default.
    method : {"auto", "alias", "inversion"}
        The default has an alias table (Walker 1977) for each row. ``inversion`` takes the first
        state whose cumulative probability reaches the uniform.

    Examples
    --------
    >>> weather = rv.MarkovChain([[0.7, 0.3], [0.4, 0.6]], ["sun", "rain"], method="inversion")
    >>> weather.sample(4, start="sun", rng=rv.Replay([0.62, 0.03, 0.77, 0.91])).tolist()
    ['sun', 'sun', 'sun', 'rain', 'rain']
    """

    def __init__(self, transitions: Any, states: Any = None, *, method: str = "auto") -> None:
        matrix, entries = square_matrix("transitions", transitions)
        usable = (entries.values >= 0) & (entries.values < math.inf)
        entries.require_each("transitions", usable, "a probability")
        require_row_sums("transitions", entries.row_sums(), 1, 1)
        super().__init__({"transitions": matrix}, entries, states, method)

    @classmethod
    def fit(cls, sequence: Any) -> Self:
        """The chain whose probabilities are the shares of the moves seen in one path.

        Its states are those seen, in ascending order if they can be sorted. A state seen only at
        the end has no known move, and is made absorbing with a warning.

        >>> rv.MarkovChain.fit(["up", "up", "down", "up"])
        MarkovChain(transitions=[[0.0, 1.0], [0.5, 0.5]], states=['down', 'up'])
        """
        return cls(*observed_chain(sequence))

    @cached_property
    def _moves(self) -> Entries:
        entries = square_matrix("transitions", self._params["transitions"])[1]
        scaled = entries.values / entries.row_sums()[entries.rows]
        return entries._replace(values=scaled).off_diagonal()

    def sample(
        self, steps: int, *, start: Any, size: Size | None = None, rng: Rng = None
    ) -> NDArray[Any]:
        """``steps + 1`` states, the starting one first, in each of `size` paths.

        `start` is a state, an array with a state for each path, or a ``Discrete`` distribution of
        states from which each path draws its own. Without `size`, there is a path for each entry of
        the array, or for each row of the distribution's weights.

        >>> rv.MarkovChain([[0, 1], [1, 0]], ["on", "off"]).sample(2, start=["on", "off"]).tolist()
        [['on', 'off', 'on'], ['off', 'on', 'off']]
        """
        count, start = integer("steps", steps), self._starts(start)
        own = start.shape if isinstance(start, np.ndarray) else start.batch_shape
        shape = own if size is None else paths_shape(size)
        if own:
            require_fit(own, shape, "size", "the shape of start")
        paths = math.prod(shape)
        self._require_room(f"a result for steps={count} and size={size}", paths * (count + 1))
        reader = reader_of(rng)
        if not isinstance(start, np.ndarray):
            start = self._each_index(start._kernel.sample(reader, shape or 1)).reshape(shape)
        if self._labels is None or is_numeric(self._labels):
            return self._labelled(self._walk(reader, shape, count, start))
        # Such labels cannot overwrite their indices, so those come a block at a time.
        found = empty_paths(shape, count + 1, self._labels.dtype)
        rows, together = found.reshape(paths, count + 1), max(1, _STEPS_AT_ONCE // (count + 1))
        firsts = np.broadcast_to(start, shape).reshape(paths)
        for row in range(0, paths, together):
            group, states = rows[row : row + together], firsts[row : row + together]
            for done in range(0, max(count, 1), _STEPS_AT_ONCE):
                block = self._walk(reader, len(group), min(_STEPS_AT_ONCE, count - done), states)
                group[:, done : done + block.shape[1]] = self._labels[block]
                states = block[:, -1].copy()
        return found

    def _starts(self, given: Any) -> Integers | Discrete:
        """The rows that paths start in, or a law that draws only states."""
        if isinstance(given, (int, str, np.generic)):
            return np.array(self._index(given))
        if isinstance(given, dict):
            raise TypeError(
                f"start must be {_STARTS}, got {shown(given)}; for weights write Discrete(start)"
            )
        start = adopted("start", given)
        if not isinstance(start, Distribution) or (
            not start._is_mutable and start in self._indices
        ):
            return self._each_index(start)
        if not isinstance(start, Discrete):
            raise wrong_law("start", given, _STARTS)
        values = start.params.get("values")
        if values is None:
            values = np.arange(start.params["weights"].shape[-1])
            if self._labels is not None and not all(i in self._indices for i in values.tolist()):
                raise ValueError(
                    f"start must draw the chain's states, got {start!r}, which draws 0, 1, ...; "
                    "write Discrete(weights, values=states)"
                )
        self._each_index(values, "start's values")
        return start._in_step() if self.method == "inversion" else start

    def _walk(self, reader: Reader, size: Size, steps: int, firsts: Integers) -> Integers:
        found = empty_paths(size, steps + 1, np.int64)
        found[..., 0] = firsts
        run("markov_paths", *self._tables, found, found.size // (steps + 1), steps, reader=reader)
        return found
