"""Fast, exact and reproducible random variates.

>>> rng = rv.default_rng(42)
>>> rng.gamma(2.5, size=1000).shape
(1000,)
>>> draw = rv.Exponential(mean=3).bind(rng)
>>> draw() > 0
True
"""

# ruff: noqa: F401
from rvcore._bits.replay import Replay
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._driver.dispatch import simd_level, simd_levels
from rvcore._driver.sampler import Sampler
from rvcore._generator.generator import Generator, default_rng
from rvcore._laws.closed_form import *  # noqa: F403
from rvcore._laws.counts import *  # noqa: F403
from rvcore._laws.discrete import *  # noqa: F403
from rvcore._laws.distribution import Distribution
from rvcore._laws.gamma_family import *  # noqa: F403
from rvcore._laws.normal_family import *  # noqa: F403
from rvcore._laws.tables.discrete import Discrete

__version__ = "0.1.0"

__all__ = [name for name in dir() if not name.startswith("_")]


def _publish() -> None:
    """Pickles then name `rvcore.Gamma`, and outlive any move of the private modules."""
    for name in __all__:
        if name != "Sampler":
            globals()[name].__module__ = __name__
    Distribution.bind.__module__ = __name__


_publish()
