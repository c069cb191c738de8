"""Geometric Brownian motion with jumps."""

from __future__ import annotations

from typing import Any

from rvcore._arguments.checks import non_negative
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._bits.resolve import reader_of
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.composite import part
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.sum import MOST_DRAWS
from rvcore._processes.diffusions.diffusion import Diffusion
from rvcore._processes.diffusions.geometric_brownian_motion import GeometricBrownianMotion


class JumpDiffusion(Diffusion):
    """``GeometricBrownianMotion(start, drift, sigma)`` times ``exp`` of the sum of its jumps.

    Jumps arrive as a Poisson process of the non-negative `rate`, and each is a draw from the
    distribution `jump`. A normal one gives the model of Merton, "Option pricing when underlying
    stock returns are discontinuous" (1976). The drift is not compensated: the mean is
    ``start * exp((drift + rate * (E[exp(jump)] - 1)) * t)``. A value beyond the range of floats
    becomes the nearest positive, finite one.

    ``jump-times`` draws every jump, and is exact on any grid. Its cost is linear in the times and
    the jumps, of which a path may expect at most 10**9.

    >>> prices = rv.JumpDiffusion(100, 0.05, 0.2, rate=3, jump=rv.Normal(-0.1, 0.15))
    >>> prices.sample([0, 0.5, 1], size=2, rng=1)[:, 0]
    array([100., 100.])
    """

    methods = ("jump-times",)

    def __init__(
        self,
        start: float,
        drift: float,
        sigma: float,
        rate: float,
        jump: Univariate[Any] | ScipyLaw,
        *,
        method: str = "auto",
    ) -> None:
        self._smooth = GeometricBrownianMotion(start, drift, sigma)
        self._rate, self._jump = non_negative("rate", rate), part("jump", jump)
        super().__init__({**self._smooth.params, "rate": self._rate, "jump": self._jump}, method)

    def _reach(self, time: float) -> float:
        return self._smooth._reach(time)

    def _check_times(self, times: Reals) -> None:
        super()._check_times(times)
        last, most = times.item(-1), MOST_DRAWS / self._jump._draws
        if self._rate * last > most:
            raise ValueError(
                f"rate times the last of the times must be at most {most:.3g} jumps a path, "
                f"got {self._rate!r} * {last!r}"
            )

    def _fill(self, paths: Reals, times: Reals, rng: Any) -> None:
        reader, sizes = reader_of(rng), self._jump._kernel
        if not paths.size:
            return
        result = times, len(times), paths, paths.size // len(times)
        exponent = self._smooth._constants
        run("brownian_motion", Prepared("normal", 0, 1), *result, *exponent, reader=reader)
        jumps = Prepared("exponential", 1), sizes, sizes.integer
        run("jump_paths", *jumps, *result, self._rate, self._params["start"], reader=reader)
