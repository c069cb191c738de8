"""Markov chains in continuous time."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import non_negative
from rvcore._arguments.types import Integers, Reals, Rng
from rvcore._bits.resolve import reader_of
from rvcore._driver.routine import run
from rvcore._processes.arrivals.gaps import exponential_gaps
from rvcore._processes.markov.chain import Chain
from rvcore._processes.markov.rows import require_row_sums, square_matrix

_FIRST_ROOM = 1024
_MOST_SQUARED = 256
_LONG_PATH = 2**23


class ContinuousMarkovChain(Chain):
    """A chain that jumps from state i to state j at the rate ``rates[i, j]``.

    It alternates exponential stays with O(1) jumps (Gillespie 1977).

    Parameters
    ----------
    rates : square array or SciPy sparse matrix
        A generator matrix: each diagonal entry is minus the sum of the rest of its row, within
        0.2%. A row of zeros is an absorbing state.
    states : sequence, optional
        Distinct, hashable labels for the rows; 0, 1, ... by default.
    method : {"auto", "alias", "inversion"}
        The default has an alias table (Walker 1977) for each row. ``inversion`` reads one uniform
        for a stay, and then one for the jump that ends it.

    Examples
    --------
    >>> lamp = rv.ContinuousMarkovChain([[-2, 2], [0, 0]], ["on", "off"], method="inversion")
    >>> times, states = lamp.sample(10, start="on", rng=rv.Replay([0.5, 0.5]))
    >>> times.round(4).tolist(), states.tolist()
    ([0.0, 0.3466], ['on', 'off'])
    """

    def __init__(self, rates: Any, states: Any = None, *, method: str = "auto") -> None:
        matrix, entries = square_matrix("rates", rates)
        entries.require_each("rates", np.isfinite(entries.values), "finite")
        self._moves = moves = entries.off_diagonal()
        moves.require_each("rates", moves.values >= 0, "non-negative")
        self._exits = moves.row_sums()
        require_row_sums("rates", self._exits + matrix.diagonal(), 0, self._exits)
        with np.errstate(divide="ignore", over="ignore", under="ignore"):
            self._stays = 1 / self._exits
        self._fastest = float(self._exits.max())
        super().__init__({"rates": matrix}, moves, states, method)
        self._exponential = exponential_gaps(1.0, inverts=self.method == "inversion")

    def sample(self, until: float, *, start: Any, rng: Rng = None) -> tuple[Reals, NDArray[Any]]:
        """``(times, states)``: time 0 and `start`, then each jump up to `until`.

        An absorbing state ends the path. A path that would not fit in memory is refused.
        """
        end, first = non_negative("until", until), self._index(start)
        if self._fastest * end > _LONG_PATH:
            self._require_jumps(end, self._foreseen_jumps(first, end))
        reader = reader_of(rng)
        times, path = np.zeros(_FIRST_ROOM), np.full(_FIRST_ROOM, first, np.int64)
        chain, length = (*self._tables, self._exponential, self._stays, end), 1
        while True:
            length = run(
                "markov_continuous_path", *chain, times, path, length, len(path), reader=reader
            )
            finished, length = length > 0, abs(length)
            room = length if finished else self._more_room(times[:length], path[:length], end)
            times.resize(room, refcheck=False)
            path.resize(room, refcheck=False)
            if finished:
                return times, self._labelled(path)

    def _require_jumps(self, until: float, jumps: float) -> None:
        self._require_room(f"a path of some {jumps:.3g} jumps to until={until!r}", jumps, jumps)

    def _more_room(self, times: Reals, path: Integers, until: float) -> int:
        length, now = len(path), times.item(-1)
        at_this_pace = length * (until / now) if now else math.inf
        if length > _LONG_PATH and self._count > _MOST_SQUARED and self._never_stops[path[-1]]:
            self._require_jumps(until, at_this_pace)
        room = int(min(2 * length, 1.02 * at_this_pace)) + _FIRST_ROOM
        self._require_jumps(until, room)
        return room

    @cached_property
    def _never_stops(self) -> NDArray[np.bool]:
        """For each state, whether no absorbing state can be reached from it."""
        from scipy.sparse.csgraph import dijkstra

        absorbing = np.flatnonzero(self._exits == 0)
        if not absorbing.size:
            return np.ones(self._count, bool)
        backwards = self._moves.sparse().T
        distances = dijkstra(backwards, indices=absorbing, unweighted=True, min_only=True)
        return np.asarray(distances == math.inf)

    def _foreseen_jumps(self, first: int, until: float) -> float:
        """The mean number of jumps, or for a large chain a lower bound on it."""
        if self._count > _MOST_SQUARED:
            from scipy.sparse.csgraph import breadth_first_order

            reached = breadth_first_order(self._moves.sparse(), first, return_predecessors=False)
            return float(self._exits[reached].min()) * until
        # Double a time that is short enough for one jump at most, keeping the mean exit rate.
        doublings = math.ceil(math.log2(self._fastest) + math.log2(until)) + 1
        short = math.ldexp(until, -doublings)
        with np.errstate(under="ignore"):
            step = self._moves.dense() * short + np.diag(1 - self._exits * short)
            pace = self._exits
            for _ in range(doublings):
                pace = pace / 2 + step @ (pace / 2)
                step = step @ step
                step /= step.sum(axis=1, keepdims=True)
        return float(pace[first]) * until
