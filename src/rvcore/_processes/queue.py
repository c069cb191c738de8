"""Waits in a queue."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from rvcore._arguments.checks import integer, require
from rvcore._arguments.memory import require_room
from rvcore._arguments.types import Reals, Rng, ScipyLaw, Size
from rvcore._bits.resolve import reader_of
from rvcore._driver.routine import run
from rvcore._laws.base.composite import Composite, part
from rvcore._laws.base.univariate import Univariate
from rvcore._processes.process import Process, empty_paths, paths_shape


class QueueTimes(NamedTuple):
    """Each customer's time before service, and whole time in the system."""

    wait: Reals
    sojourn: Reals


QueueTimes.__module__ = "rvcore"


class Queue(Process):
    """The G/G/c queue: first come, first served, and empty at first.

    One server follows the recursion of Lindley (1952), and several that of Kiefer and Wolfowitz
    (1955), at O(log servers) a customer. The queue need not be stable.

    Parameters
    ----------
    interarrival, service : Distribution
        Distributions of times from 0 to 1e290.
    servers : int
    method : {"auto", "recursion"}

    Examples
    --------
    >>> rv.Queue(rv.Constant(2), rv.Constant(3)).sample(4, rng=1)
    QueueTimes(wait=array([0., 1., 2., 3.]), sojourn=array([3., 4., 5., 6.]))
    """

    methods = ("recursion",)

    def __init__(
        self,
        interarrival: Univariate[Any] | ScipyLaw,
        service: Univariate[Any] | ScipyLaw,
        servers: int = 1,
        *,
        method: str = "auto",
    ) -> None:
        given = {"interarrival": interarrival, "service": service}
        laws = {name: _law_of_times(name, law) for name, law in given.items()}
        self._kernels = [law._kernel for law in laws.values()]
        self._to_real = np.array([kernel.integer for kernel in self._kernels], np.int64)
        self._servers = integer("servers", servers, 1)
        super().__init__({**laws, "servers": self._servers}, method)

    def sample(self, customers: int, *, size: Size | None = None, rng: Rng = None) -> QueueTimes:
        """The `wait` and `sojourn` of the first `customers`, in each of `size` runs."""
        count, runs = integer("customers", customers), math.prod(paths_shape(size))
        require_room(f"a result for customers={count} and size={size}", 2 * runs * count)
        times = QueueTimes(empty_paths(size, count), empty_paths(size, count))
        reader = reader_of(rng)
        if times.wait.size:
            servers = min(self._servers, count)
            laws = (self._kernels, self._to_real, 2)
            run(
                "queue_paths", *laws, servers, np.empty(servers), *times, runs, count, reader=reader
            )
        return times


def _law_of_times(name: str, given: object) -> Univariate[Any]:
    """A composite without a cdf may not know its support, so its values are checked as drawn."""
    law = part(name, given)
    if law.support()[0] < 0 and (law._has_cdf or not isinstance(law, Composite)):
        allowed = "a law of non-negative values (Truncated can make one)"
        require(law._has_cdf and law.cdf(-math.ulp(0)) == 0, name, law, allowed)
    return law
