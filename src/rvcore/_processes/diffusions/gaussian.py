"""The diffusions that are Gaussian, or the exponential of one that is."""

from typing import Any, ClassVar

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._bits.quasi import is_qmc_engine, reader_of_points
from rvcore._bits.resolve import reader_of
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._numerics.blockwise import blocks_of
from rvcore._processes.diffusions import constructions
from rvcore._processes.diffusions.diffusion import Diffusion

INVERTING = ("inversion", "bridge", "pca")


def stream_for(paths: Reals, rng: Any) -> Reader:
    """A QMC engine gives a point for each path, or for each row of paths."""
    if not is_qmc_engine(rng):
        return reader_of(rng)
    n = paths.shape[-1]
    return reader_of_points(rng, paths.shape[:-1], n, "time", n)


class GaussianDiffusion(Diffusion):
    methods: ClassVar[tuple[str, ...]] = ("gaussian", *INVERTING)

    # The routine that steps paths by the other methods, and its arguments.
    _routine: str
    _constants: tuple[float, float, float, float]
    # The time at which the value is certain.
    _origin = 0.0

    def _means(self, times: Reals) -> Reals:
        raise NotImplementedError

    def _transition(self, before: Reals, after: Reals) -> tuple[Reals, Reals]:
        """As constructions.py describes it, for a `sigma` of 1."""
        return constructions.brownian_transition(before, after)

    def _finish(self, paths: Reals) -> None:
        """Turns the Gaussian paths into the process's own."""

    def _fill(self, paths: Reals, times: Reals, rng: Any) -> None:
        n, method = len(times), self.method
        count = paths.size // max(n, 1)
        if is_qmc_engine(rng):
            if method == "random-walk":
                raise ValueError(f"with a QMC engine, method must be one of {INVERTING}")
            method = method.replace("gaussian", "inversion")
        reader = stream_for(paths, rng)
        if not paths.size:
            return
        if method not in INVERTING:
            noise = (
                Prepared("random_sign", 1) if method == "random-walk" else Prepared("normal", 0, 1)
            )
            run(self._routine, noise, times, n, paths, count, *self._constants, reader=reader)
            return
        order = constructions.by_halving if method == "bridge" else constructions.in_turn
        with np.errstate(all="ignore"):
            plan, means = order(times, self._origin, self._transition), self._means(times)
            if method == "pca":
                factor = constructions.step_factor(times, self._transition, plan)
                rotation = constructions.principal_rotation(factor)
        Prepared("normal_inversion", 0, 1).sample(reader, None, None, paths)
        if method == "pca":
            for block in blocks_of(paths):
                block[...] = block @ rotation
        sigma = self._params["sigma"]
        run("gauss_markov_paths", paths, count, n, *plan, means, sigma, np.empty(n + 1))
        self._finish(paths)
