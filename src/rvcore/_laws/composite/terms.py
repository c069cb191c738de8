"""What laws share that combine several others."""

from collections.abc import Sequence
from typing import Any

from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.univariate import Univariate

# A probability that no uniform resolves.
_NEGLIGIBLE = 2.0**-56


def all_integer(parts: Sequence[Univariate[Any]]) -> bool:
    return all(each._kernel.integer for each in parts)


def require_resolved(dist: Univariate[Any]) -> None:
    """A curve holds integers as floats, which must not round them to other or impossible ones."""
    low, high = dist.support()
    if low > -SPARSE_FLOATS and high < SPARSE_FLOATS:
        return
    beyond = dist.sf(SPARSE_FLOATS) + dist.cdf(-SPARSE_FLOATS)
    if beyond > (0.5 if dist._is_dense else _NEGLIGIBLE):
        raise ValueError(f"method 'inversion' needs integers within 2**53, got {dist!r}")
