"""The Poisson process whose rate is a step function."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import flag, kept_vector, real_array, require, require_each
from rvcore._arguments.labels import warn_if_by_frequency
from rvcore._arguments.types import Reals
from rvcore._driver.routine import run
from rvcore._laws.base.functions import unwrapped
from rvcore._laws.base.picture import axes_for
from rvcore._processes.arrivals.base import UNIT_INVERSION, PoissonArrivals
from rvcore._processes.arrivals.observed import observed_rates, read_edges, read_log

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class ArrivalSchedule(PoissonArrivals):
    """Poisson arrivals at the rate ``rates[i]`` from ``edges[i]`` up to ``edges[i + 1]``.

    The cumulative rate is inverted, so nothing is thinned (Cinlar, "Introduction to stochastic
    processes", 1975). The default method draws from `Exponential`'s ziggurat; ``inversion`` takes
    one uniform an arrival.

    Parameters
    ----------
    edges : array_like
        Increasing times, one more than `rates`. Without `repeat`, the last may be ``inf``.
    rates : array_like
        Arrivals per unit of time: non-negative and finite.
    repeat : bool
        Whether the schedule begins again at its last edge. Otherwise the rate is zero from there
        on, as it always is before the first edge.

    Examples
    --------
    >>> shop = rv.ArrivalSchedule([0, 9, 17, 24], [0, 5, 0], repeat=True)
    >>> 33 <= shop.next_arrival(18, rng=1) < 41
    True
    """

    def __init__(
        self, edges: ArrayLike, rates: ArrayLike, repeat: bool = False, *, method: str = "auto"
    ) -> None:
        self._edges = edges = kept_vector("edges", edges)
        warn_if_by_frequency("rates", rates)
        self._rates = rates = kept_vector("rates", rates)
        repeat, wanted = flag("repeat", repeat), len(rates) + 1
        require(len(edges) == wanted, "len(edges)", len(edges), f"{wanted}, one more than rates")
        bounded = edges if repeat else edges[:-1]
        require_each("edges", bounded, np.isfinite(bounded), "finite")
        require_each("edges", edges, np.r_[True, edges[1:] > edges[:-1]], "above the edge before")
        require_each("rates", rates, (rates >= 0) & (rates < math.inf), "non-negative and finite")
        self._period = float(edges[-1]) - float(edges[0])
        self._cycle_area = self._area_in_cycle(edges[0], edges[-1]) if repeat else 0.0
        require(self._cycle_area < math.inf, "a cycle's mean count", self._cycle_area, "finite")
        super().__init__({"edges": edges, "rates": rates, "repeat": repeat}, method)
        self._table = (edges, rates, len(rates), self._cycle_area)
        self._step = ("schedule_next_arrival", UNIT_INVERSION, *self._table)

    @classmethod
    def fit(
        cls,
        times: Any,
        edges: Any,
        *,
        start: Any,
        until: Any,
        repeat: bool = False,
        unit: str | None = None,
    ) -> Self:
        """The rates of maximum likelihood: each step's arrivals over the time that it was watched.

        Time 0 of the result is `start`. Without `repeat` it counts elapsed time. With `repeat`,
        timestamps in a time zone are placed by the wall clock in the zone of `start`, so a rush at
        9:00 stays there when the clocks change; a repeated hour is watched twice, and a skipped one
        not at all. To count elapsed time instead, give `start` in UTC. Timestamps without a zone
        are taken as written.

        Parameters
        ----------
        times : sequence of numbers, timestamps or durations
            Every arrival from `start` to `until`, in any order. Timestamps are read to 1 us.
        edges : array_like
            Increasing, and counted from `start`. Each step must have been watched.
        start, until : of the same kind as `times`
            When the watch began and ended. It may end in the middle of a step or a cycle.
        repeat : bool
            Whether the edges span one cycle, whose repeats are pooled.
        unit : {"W", "D", "h", "m", "s", "ms", "us"}, optional
            That of the edges and the rates, unless the times are numbers. ``"m"`` is a minute.

        Examples
        --------
        >>> times = [1, 2, 13, 25]
        >>> day = rv.ArrivalSchedule.fit(times, [0, 12, 24], start=0, until=36, repeat=True)
        >>> day.rate(6)
        0.125
        """
        repeat = flag("repeat", repeat)
        log, bounds = read_log(times, start, until, unit, repeat), read_edges(edges, unit)
        require(len(bounds) > 1, "len(edges)", len(bounds), "at least 2")
        checked = cls(bounds, np.zeros(len(bounds) - 1), repeat)._edges
        return cls(checked, observed_rates(log, checked, repeat), repeat)

    def rate(self, t: ArrayLike) -> Any:
        """The rate at a time, or at each of an array of them. An edge begins the next step."""
        at, first = real_array("t", t), self._edges[0]
        require_each("t", at, np.isfinite(at), "finite")
        if self._params["repeat"]:
            phases = (at - first) % self._period
            steps = np.searchsorted(self._edges[1:-1] - first, phases, side="right")
            return unwrapped(np.where(at >= first, self._rates[steps], 0.0))
        return unwrapped(np.r_[0.0, self._rates, 0.0][np.searchsorted(self._edges, at, "right")])

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the rate against time, for one cycle if it repeats, and returns the axes."""
        axes: Axes = axes_for(ax)
        edges = self._edges.copy()
        if edges[-1] == math.inf:
            edges[-1] = edges[-2] + ((edges[-2] - edges[0]) / 4 or max(abs(edges[0]), 1))
        axes.plot(edges, np.append(self._rates, self._rates[-1]), drawstyle="steps-post")
        axes.update_datalim([(edges[0], 0)])
        axes.autoscale_view()
        axes.set_xlabel("time in the cycle" if self._params["repeat"] else "time")
        axes.set_ylabel("arrivals per unit of time")
        return axes

    def _area_in_cycle(self, start: float, until: float) -> float:
        with np.errstate(over="ignore", invalid="ignore"):
            areas = np.diff(np.clip(self._edges, start, until)) * self._rates
            # A running sum has one order of additions on every CPU.
            return float(np.cumsum(np.where(self._rates > 0, areas, 0))[-1])

    def _area(self, start: float, until: float) -> float:
        if not self._cycle_area:
            return self._area_in_cycle(start, until)
        first, last = float(self._edges[0]), float(self._edges[-1])
        cycle, begin = divmod(max(start - first, 0), self._period)
        last_cycle, end = divmod(max(until - first, 0), self._period)
        if cycle == last_cycle:
            return self._area_in_cycle(first + begin, first + end)
        ends = self._area_in_cycle(first + begin, last) + self._area_in_cycle(first, first + end)
        return ends + (last_cycle - cycle - 1) * self._cycle_area

    def _reach(self, areas: Reals, start: float, until: float) -> None:
        run("schedule_times", areas, len(areas), start, *self._table)
