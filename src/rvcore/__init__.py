"""Fast, exact and reproducible random variates.

>>> rng = rv.default_rng(42)
>>> rng.gamma(2.5, size=1000).shape
(1000,)
>>> draw = rv.Exponential(mean=3).bind(rng)
>>> draw() > 0
True
"""

from rvcore._bits.replay import Replay
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._driver.dispatch import simd_level, simd_levels
from rvcore._driver.sampler import Sampler
from rvcore._generator.generator import Generator, default_rng
from rvcore._laws.continuous.exponential import Exponential
from rvcore._laws.continuous.gamma import Gamma
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.continuous.uniform import Uniform
from rvcore._laws.discrete.poisson import Poisson
from rvcore._laws.distribution import Distribution
from rvcore._laws.tables.discrete import Discrete

__version__ = "0.1.0"

__all__ = [
    "Discrete",
    "Distribution",
    "Exponential",
    "Gamma",
    "Generator",
    "Normal",
    "Poisson",
    "Replay",
    "Sampler",
    "Uniform",
    "Xoshiro256x8",
    "default_rng",
    "simd_level",
    "simd_levels",
]


def _publish() -> None:
    """Pickles then name `rvcore.Gamma`, and outlive any move of the private modules."""
    for name in __all__:
        if name != "Sampler":
            globals()[name].__module__ = __name__
    Distribution.bind.__module__ = __name__


_publish()
