"""Fast, exact and reproducible random variates.

>>> rng = rv.default_rng(42)
>>> rng.gamma(2.5, size=1000).shape
(1000,)
>>> draw = rv.Exponential(mean=3).bind(rng)
>>> draw() > 0
True
"""

import numpy as _np

from rvcore._bits.xoshiro import Xoshiro256x8

# It is imported now, so that a bad RVCORE_SIMD shows now.
from rvcore._driver import dispatch as _dispatch  # noqa: F401
from rvcore._drop_in.joining import join_numba as _join_numba
from rvcore._public import HOMES as _HOMES
from rvcore._public import SUBMODULES as _SUBMODULES
from rvcore._public import load as _load

__version__ = "0.2.0"

__all__ = sorted(_HOMES)

# PyMC and Mesa rebuild an engine by looking up the name in its state there.
_np.random.Xoshiro256x8 = Xoshiro256x8


def __getattr__(name: str) -> object:
    """A name is imported on first use, as a program needs few of the modules."""
    # Dask takes the package of an engine or of a RandomState for an array library.
    if name in ("arange", "array"):
        return getattr(_np, name)
    if name not in _HOMES and name not in _SUBMODULES:
        raise AttributeError(f"module 'rvcore' has no attribute {name!r}")
    found = globals()[name] = _load(name)
    if name == "default_rng":
        _join_numba()
    return found


def __dir__() -> list[str]:
    return [*__all__, *_SUBMODULES, "__version__"]
