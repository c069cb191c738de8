"""Autoregressive series with any marginal law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import real, require
from rvcore._arguments.types import ScipyLaw
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._laws.base.composite import kind_of, part
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.reweighted import inner_arguments
from rvcore._processes.time_series.arma import ARMA
from rvcore._processes.time_series.series import Series


class ARTA(Series):
    """A stationary series with the given marginal law: "autoregressive to anything".

    ``X[t] = marginal.ppf(Phi(Z[t]))``, where Z is a standard normal AR(1): Cario and Nelson,
    "Autoregressive to anything: time-series input processes for simulation" (1996). With a
    `Pareto` it is the autoregressive Pareto. The method, ``inversion``, is as accurate as the
    marginal's of that name.

    Parameters
    ----------
    marginal : Distribution
        Any distribution of numbers that has a ``cdf``. A distribution on the integers gives
        integers.
    phi : float
        The lag-1 correlation of Z, not of X; between -1 and 1, by more than 1e-15. A continuous X
        has the rank correlation ``6 / pi * asin(phi**k / 2)`` at lag k.

    Examples
    --------
    >>> rv.ARTA(rv.Poisson(4), 0.8).sample(100, rng=1).dtype
    dtype('int64')
    """

    methods = ("inversion",)

    def __init__(
        self, marginal: Univariate[Any] | ScipyLaw, phi: float, *, method: str = "auto"
    ) -> None:
        marginal, phi = part("marginal", marginal, with_cdf=True), real("phi", phi)
        require(1 - abs(phi) > 1e-15, "phi", phi, "between -1 and 1, by more than 1e-15")
        super().__init__({"marginal": marginal, "phi": phi}, method)
        self._normals = ARMA([phi], sd=math.sqrt((1 - phi) * (1 + phi)))
        self._export = f"{kind_of(marginal)}_arta_paths"
        self._inner = inner_arguments(marginal._inverter, *marginal.support())
        self._dtype = np.int64 if marginal._kernel.integer else np.float64

    def _fill(self, out: NDArray[Any], steps: int, paths: int, reader: Reader) -> None:
        normals = self._normals._routine_arguments(steps, paths)
        run(self._export, *normals, out, *self._inner, reader=reader)
