"""Fractional Brownian motion."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import non_negative, real, require
from rvcore._arguments.memory import require_room
from rvcore._arguments.types import Reals
from rvcore._bits.quasi import is_qmc_engine
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._numerics.blockwise import blocks_of
from rvcore._numerics.circulant import Circulant, aligned_zeros, order_for, packed_factor
from rvcore._numerics.covariance import LARGEST_PORTABLE_DIMENSION, factor_of
from rvcore._numerics.special import portable
from rvcore._numerics.vector_kernels import normal_vector_kernel
from rvcore._processes.diffusions.constructions import halving_rotation, principal_rotation
from rvcore._processes.diffusions.diffusion import MOST_DEVIATIONS, Diffusion, narrow_floats
from rvcore._processes.diffusions.gaussian import INVERTING, stream_for

# Even times may stray from their places by this share of a gap, and by a few roundings.
_MOST_STRAY = 1e-8
# However coarse their type, they stray by less than this share. Leaving one out makes it a half.
_MOST_ROUNDING = 0.25
_CORRELATION_ERROR = 1e-12
# A gap is then over 1e-147 of the last time, and the product of two such shares cannot underflow.
_EARLIEST = 1e-130


class FractionalBrownianMotion(Diffusion):
    """The Gaussian process from 0 whose change over a time t has the sd ``sigma * t**hurst``.

    `hurst` is between 0 and 1, and `sigma` is non-negative. Steps are positively correlated for a
    `hurst` above 1/2 and negatively below it. At 1/2 it is Brownian motion.

    The default, ``davies-harte``, is exact, and costs O(n log n) for a path at n evenly spaced
    times, wherever they begin (Davies and Harte, "Tests for Hurst effect", 1987). Times count as
    even if they are so to the rounding of their own dtype, or to 1e-8 of a gap. At other times, or
    at 32 or fewer, it does what ``cholesky`` does: it factors the covariance in O(n**3), and then
    takes O(n**2) a path.

    ``inversion``, ``bridge`` and ``pca`` cost as ``cholesky`` does. They take one uniform for each
    time, for quasi-Monte Carlo and for common or antithetic random numbers.

    >>> rv.FractionalBrownianMotion(0.7).sample(np.linspace(0, 1, 1001), size=3, rng=1)[:, 0]
    array([0., 0., 0.])
    """

    methods = ("davies-harte", "cholesky", *INVERTING)

    def __init__(self, hurst: float, sigma: float = 1, *, method: str = "auto") -> None:
        self._hurst = real("hurst", hurst)
        require(0 < self._hurst < 1, "hurst", hurst, "above 0 and below 1")
        self._sigma = non_negative("sigma", sigma)
        super().__init__({"hurst": self._hurst, "sigma": self._sigma}, method)

    def _sd(self, time: Any) -> Any:
        return self._sigma * portable("exp", self._hurst * portable("log", time))

    def _reach(self, time: float) -> float:
        return float(2 * MOST_DEVIATIONS * self._sd(time))

    def _check_times(self, times: Reals) -> None:
        super()._check_times(times)
        if times[-1]:
            j = int(np.searchsorted(times, 0, "right"))
            holds = times.item(j) / times.item(-1) >= _EARLIEST
            require(holds, f"times[{j}]", times.item(j), f"0, or at least {_EARLIEST} of the last")

    def _fill_as_given(self, paths: Reals, times: Reals, given: ArrayLike, rng: Any) -> None:
        reader, inverts = stream_for(paths, rng), self.method in INVERTING or is_qmc_engine(rng)
        if not paths.size:
            return
        zeros = int(np.searchsorted(times, 0, "right"))
        later = times[zeros:]
        is_new = np.append(True, later[1:] > later[:-1])[: len(later)]
        distinct = later if is_new.all() else later[is_new]
        # Both ways put the values at the distinct times in the last columns.
        if len(distinct) and (inverts or not self._fill_evenly(paths, distinct, given, reader)):
            self._fill_by_factor(paths, distinct, reader, inverts)
        if len(distinct) < len(later):
            columns = len(times) - len(distinct) - 1 + np.cumsum(is_new)
            for block in blocks_of(paths):
                block[:, zeros:] = block[:, columns]
        paths[..., :zeros] = 0

    def _correlations(self, times: Reals, rows: int) -> Reals:
        """The first rows of the upper triangle, for the steps from 0 through the times."""
        edges, found = np.append(0.0, times), np.zeros((rows, len(times)))
        run("fractional_correlations", self._hurst, edges, len(times), rows, found)
        return found

    def _factor(self, times: Reals) -> Reals:
        """From the steps' correlations, which are far better conditioned than the values'."""
        factor = factor_of(self._correlations(times, len(times)).T)
        factor *= self._sd(np.diff(times, prepend=0))
        factor = np.cumsum(factor, axis=1)
        if self.method == "bridge":
            return halving_rotation(_scaled(factor), times) @ factor
        return principal_rotation(_scaled(factor)) @ factor if self.method == "pca" else factor

    def _fill_by_factor(self, paths: Reals, times: Reals, reader: Reader, inverts: bool) -> None:
        n, length = len(times), paths.shape[-1]
        request = f"the covariance at {n} times, which 'davies-harte' spares if they are even,"
        require_room(request, (8 if inverts else 4) * n * length)
        rows = self._factor(times)
        factor = np.zeros((length if inverts else len(rows), length))
        factor[: len(rows), -n:] = rows
        normal_vector_kernel(np.zeros(length), factor, inverts).sample(reader, None, None, paths)

    def _fill_evenly(self, paths: Reals, times: Reals, given: ArrayLike, reader: Reader) -> bool:
        """Tells whether it could."""
        if self.method == "cholesky" or paths.shape[-1] <= LARGEST_PORTABLE_DIMENSION:
            return False
        n, first, last = len(times), times.item(0), times.item(-1)
        if is_offset := not _are_even(times, last / n, given):
            if not _are_even(times, first, given):
                return False
            if narrow_floats(given):
                # The regression below would magnify their rounding.
                times = np.linspace(first, last, n)
            n -= 1
        gap, m = (last - first if is_offset else last) / n, order_for(n)
        require_room(f"the transform for {len(times)} times", paths.size + (3 + 8 * is_offset) * m)
        room = aligned_zeros(m)
        lagged = room[: m // 2 + 1]
        run("fractional_autocorrelations", self._hurst, lagged, len(lagged))
        weights, rest = np.empty(0), 0.0
        if is_offset:
            # The step from 0 to the first time is unlike the others, so it is drawn given them.
            target = self._correlations(times, 1)[0, 1:]
            fitted = Circulant(lagged).regression(target, _CORRELATION_ERROR)
            if fitted is None:
                return False
            weights = self._sd(first) * fitted[0]
            rest = self._sd(first) * math.sqrt(max(1 - fitted[1], 0))
        noise = Prepared("normal", 0, 1), *packed_factor(lagged), room
        result = paths, paths.size // paths.shape[-1], paths.shape[-1]
        steps = n, self._sd(gap), is_offset, weights, rest
        run("circulant_paths", *noise, *result, *steps, reader=reader)
        return True


def _scaled(factor: Reals) -> Reals:
    """So that its squares stay in range."""
    found: Reals = factor / (np.abs(factor).max() or 1)
    return found


def _are_even(times: Reals, first: float, given: ArrayLike) -> bool:
    last = times.item(-1)
    strays = np.linspace(first, last, len(times))
    strays -= times
    gap, worst = (last - first) / len(times), max(strays.max(), -strays.min())
    if worst <= _MOST_STRAY * gap + 4 * math.ulp(last):
        return True
    if worst > _MOST_ROUNDING * gap or not (narrow := narrow_floats(given)):
        return False
    return bool(np.all(np.abs(strays) <= 2 * float(narrow.eps) * times))
