"""The cases of a compiled loop that has new parameters at each draw, for C and Numba alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

# A loop cycles through this many rows: they stay in the cache, and a mask finds the next.
ROWS = 4096


@dataclass(frozen=True)
class Fresh:
    """A method of Generator, and a range for each parameter. Integer ends give integers."""

    method: str
    ranges: dict[str, tuple[float, float]]

    @property
    def name(self) -> str:
        parts = [
            f"{name} {low:g}" + (f" to {high:g}" if high != low else "")
            for name, (low, high) in self.ranges.items()
        ]
        return ", ".join([self.method, *parts])

    def columns(self) -> list[NDArray[Any]]:
        """ROWS values of each parameter, in the method's order, as int64 or float64."""
        rng = np.random.default_rng(0)
        return [
            rng.integers(low, int(high), ROWS, endpoint=True)
            if isinstance(low, int)
            else rng.uniform(low, high, ROWS)
            for low, high in self.ranges.values()
        ]


def _case(method: str, **ranges: tuple[float, float]) -> Fresh:
    return Fresh(method, ranges)


_PLACE, _SPREAD = (-1.0, 1.0), (0.5, 2.0)

# One case for each method that draws one number.
METHODS = (
    _case("random"),
    _case("uniform", low=_PLACE, high=(2.0, 3.0)),
    _case("integers", low=(0, 0), high=(10, 1000)),
    _case("standard_normal"),
    _case("normal", loc=_PLACE, scale=_SPREAD),
    _case("standard_exponential"),
    _case("exponential", scale=_SPREAD),
    _case("standard_gamma", shape=(1.0, 5.0)),
    _case("gamma", shape=(1.0, 5.0), scale=_SPREAD),
    _case("beta", a=(1.0, 5.0), b=(1.0, 5.0)),
    _case("chisquare", df=(2.0, 20.0)),
    _case("f", dfnum=(2.0, 10.0), dfden=(5.0, 30.0)),
    _case("gumbel", loc=_PLACE, scale=_SPREAD),
    _case("laplace", loc=_PLACE, scale=_SPREAD),
    _case("logistic", loc=_PLACE, scale=_SPREAD),
    _case("lognormal", mean=_PLACE, sigma=_SPREAD),
    _case("noncentral_chisquare", df=(2.0, 10.0), nonc=(0.5, 5.0)),
    _case("noncentral_f", dfnum=(2.0, 10.0), dfden=(5.0, 30.0), nonc=(0.5, 5.0)),
    _case("pareto", a=(1.0, 5.0)),
    _case("power", a=(1.0, 5.0)),
    _case("rayleigh", scale=_SPREAD),
    _case("standard_cauchy"),
    _case("standard_t", df=(2.0, 20.0)),
    _case("triangular", left=(-2.0, -1.0), mode=_PLACE, right=(1.0, 2.0)),
    _case("vonmises", mu=_PLACE, kappa=(0.5, 10.0)),
    _case("wald", mean=_SPREAD, scale=_SPREAD),
    _case("weibull", a=(0.5, 5.0)),
    _case("binomial", n=(10, 1000), p=(0.01, 0.5)),
    _case("geometric", p=(0.05, 0.9)),
    _case("hypergeometric", ngood=(50, 500), nbad=(50, 500), nsample=(10, 100)),
    _case("logseries", p=(0.1, 0.95)),
    _case("negative_binomial", n=(1.0, 20.0), p=(0.1, 0.9)),
    _case("poisson", lam=(0.0, 30.0)),
    _case("zipf", a=(1.5, 4.0)),
)

# The commonest methods, across their ranges.
SWEEP = (
    _case("uniform", low=(0.0, 0.0), high=(1e-6, 1e-3)),
    _case("uniform", low=(-1e9, 0.0), high=(1.0, 1e9)),
    _case("normal", loc=(0.0, 0.0), scale=(1e-6, 1e-3)),
    _case("normal", loc=(-1e9, 1e9), scale=(1.0, 1e6)),
    _case("exponential", scale=(1e-6, 1e-3)),
    _case("exponential", scale=(1.0, 1e9)),
    *(
        _case("gamma", shape=shape, scale=_SPREAD)
        for shape in [(0.01, 0.1), (0.1, 1.0), (1.0, 2.0), (5.0, 50.0), (1e3, 1e6)]
    ),
    *(
        _case("poisson", lam=lam)
        for lam in [(0.0, 0.1), (0.1, 1.0), (1.0, 10.0), (10.0, 100.0), (100.0, 1e3), (1e4, 1e6)]
    ),
    *(
        _case("binomial", n=n, p=p)
        for n, p in [
            ((1, 1), (0.0, 1.0)),
            ((2, 20), (0.0, 1.0)),
            ((100, 10_000), (0.0, 1e-4)),
            ((100, 1000), (0.001, 0.03)),
            ((100, 1000), (0.1, 0.9)),
            ((10_000, 1_000_000), (0.1, 0.9)),
        ]
    ),
)
