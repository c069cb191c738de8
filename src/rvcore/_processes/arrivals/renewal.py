"""The renewal process."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

from rvcore._arguments.checks import require
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._driver.reader import Reader
from rvcore._laws.base.composite import Composite, part
from rvcore._laws.base.univariate import Univariate
from rvcore._processes.arrivals.base import ArrivalProcess
from rvcore._processes.arrivals.gaps import first_times, require_room_for, times_until

# A run of this many equal times means that no gap moves the clock.
_LONGEST_TIE = 2**20


class RenewalProcess(ArrivalProcess):
    """Arrivals with independent gaps from one distribution. The first gap begins at ``start``.

    The default method, ``gaps``, draws them by the distribution's own method; ``inversion`` makes
    each from one uniform. `sample` takes ``until`` or ``count``, but not both.

    Parameters
    ----------
    interarrival : Distribution
        A distribution of numbers that are never negative, and not always zero.

    Examples
    --------
    >>> rv.RenewalProcess(rv.Constant(2)).sample(until=7, start=1)
    array([3., 5., 7.])
    """

    methods = ("gaps", "inversion")

    def __init__(self, interarrival: Univariate[Any] | ScipyLaw, *, method: str = "auto") -> None:
        law = part("interarrival", interarrival)
        low, high = law.support()
        # A composite's support may be wider than the true one, so its gaps are checked as drawn.
        holds = low >= 0 or isinstance(law, Composite)
        require(holds, "interarrival", law, "never negative (Truncated can cut it at 0)")
        require(high > 0, "interarrival", law, "sometimes positive, not always zero or negative")
        super().__init__({"interarrival": law}, method)
        inverts = self.method == "inversion"
        self._gaps = part("interarrival", law, with_cdf=True)._inverter if inverts else law._kernel

    @cached_property
    def _mean_gap(self) -> float:
        """NaN for a composite, whose mean may take a quadrature. Its pace is judged as drawn."""
        law = self._params["interarrival"]
        return math.nan if isinstance(law, Composite) else float(law.mean())

    def _times(self, start: float, until: float, count: int | None, reader: Reader) -> Reals:
        if count is None:
            if self._mean_gap > 0:
                require_room_for((until - start) / self._mean_gap)
            return times_until(self._gaps, start, until, 0, reader)
        if until < math.inf:
            raise ValueError(
                f"a RenewalProcess takes until or count, not both, got {until=} and {count=}"
            )
        times = first_times(self._gaps, count, start, reader)
        last, before = float(times[-1]), times[-2] if count > 1 else start
        if before == last < math.inf and not self._can_leave(last, reader):
            raise ValueError(f"times stop advancing at {last}: the gaps are zero or too small")
        return times

    def _can_leave(self, start: float, reader: Reader) -> bool:
        """Tells a chance run of zero gaps from a law that gives nothing else."""
        law = self._params["interarrival"]
        if law._has_cdf:
            return bool(law.sf(math.ulp(start) / 2) > 1 / _LONGEST_TIE)
        blocks = (first_times(self._gaps, 1024, start, reader) for _ in range(_LONGEST_TIE // 1024))
        return any(block[-1] > start for block in blocks)
