"""The Poisson process whose rate is a user's function of time."""

from __future__ import annotations

import math
from typing import Any, Self

from rvcore._arguments.checks import positive, require
from rvcore._arguments.types import Reals
from rvcore._driver.reader import Reader
from rvcore._processes.arrivals.base import PoissonArrivals
from rvcore._processes.arrivals.cumulative import CumulativeRate
from rvcore._processes.arrivals.thinning import Thinning


class NonhomogeneousPoissonProcess(PoissonArrivals):
    """Poisson arrivals at the rate ``rate(t)``.

    Candidates come at `max_rate`, and each is kept with probability ``rate(t) / max_rate``: Lewis
    and Shedler, "Simulation of nonhomogeneous Poisson processes by thinning" (1979). The method
    says how exponential gaps are drawn: by ``ziggurat``, the default, or by ``inversion``.

    Thinning cannot see ahead. If 2**22 candidates in a row are dropped, and the rate is zero or
    falling, it assumes that no arrival is left: `next_arrival` returns ``inf``, and a ``count`` is
    refused.

    Parameters
    ----------
    rate : callable
        Takes arrays or floats, or is compiled. A value outside [0, `max_rate`] raises.
    max_rate : float
        Positive and finite.
    cumulative, inverse : callable, optional
        In place of the other two: see `from_cumulative`.

    Examples
    --------
    >>> process = rv.NonhomogeneousPoissonProcess(lambda t: t**2, max_rate=4)
    >>> process.sample(start=1, until=2, count=4, rng=1).shape
    (4,)
    """

    def __init__(
        self,
        rate: Any = None,
        max_rate: float | None = None,
        *,
        cumulative: Any = None,
        inverse: Any = None,
        method: str = "auto",
    ) -> None:
        self._thinning = None
        if cumulative is None and inverse is None:
            bound = positive("max_rate", max_rate)
            require(1 / bound < math.inf, "max_rate", bound, "large enough to have a reciprocal")
            super().__init__({"rate": rate, "max_rate": bound}, method)
            self._thinning = Thinning(rate, bound, inverts=self.method == "inversion")
            self._step = self._thinning.step
        elif rate is None and max_rate is None:
            super().__init__({"cumulative": cumulative, "inverse": inverse}, method)
            self._cumulative = CumulativeRate(cumulative, inverse)
            self._step = self._cumulative.step
        else:
            raise TypeError("give rate and max_rate, or cumulative and its inverse, not both")

    @classmethod
    def from_cumulative(cls, cumulative: Any, inverse: Any = None, *, method: str = "auto") -> Self:
        """The process that expects ``cumulative(b) - cumulative(a)`` arrivals from a to b.

        `cumulative` is continuous and never decreases. Arrivals at rate 1 are passed through
        `inverse` or, without it, through bisection to the last bit (Cinlar, "Introduction to
        stochastic processes", 1975).

        >>> process = rv.NonhomogeneousPoissonProcess.from_cumulative(lambda t: min(t, 5))
        >>> process.next_arrival(5, rng=1)
        inf
        """
        if cumulative is None:
            raise TypeError("cumulative must be a function, got None")
        return cls(cumulative=cumulative, inverse=inverse, method=method)

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        if self._thinning:
            return self._thinning.times(start, until, count, reader)
        return super()._times(start, until, count, reader)

    def _area(self, start: float, until: float) -> float:
        return self._cumulative.area(start, until)

    def _reach(self, areas: Reals, start: float, until: float) -> None:
        self._cumulative.reach(areas, start, until)
