"""The truncation of a law with atoms and a density, where a density only touches a bound.

A curve includes an atom at a bound by cutting one float further out, which also takes in a float's
worth of any density. Beside a slight atom that can be all there is. So such a law is taken apart
into laws of one kind, and each is truncated by itself.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from rvcore._laws.base.affine import Affine
from rvcore._laws.base.functions import LOGPMF, evaluated
from rvcore._laws.composite.clipped import Clipped
from rvcore._laws.composite.mixture import Mixture
from rvcore._laws.composite.restriction import Restriction, interval_of, restriction
from rvcore._laws.discrete.constant import Constant

# `Truncated`, which imports this.
Truncate = Callable[[Any, float, float], Any]
Strand = tuple[float, Any]

# How a density's mass on one float compares with that on the float before, and with 1.
_MOST_LOG_RISE, _MOST_LOG_SHARE = 5, -7


def _strands(dist: Any, truncate: Truncate) -> Iterator[Strand]:
    """The laws that it is a mixture of, with their weights."""
    if dist._density_name:
        yield 1.0, dist
    elif isinstance(dist, Mixture):
        for share, part in zip((dist._weights / dist._total).tolist(), dist._parts, strict=True):
            yield from ((share * weight, law) for weight, law in _strands(part, truncate))
    elif isinstance(dist, Affine):
        for weight, law in _strands(dist._dist, truncate):
            yield weight, Affine(law, dist._scale, dist._shift)
    elif isinstance(dist, Clipped):
        low, high = (float(dist._params[end]) for end in ("low", "high"))
        for weight, law in _strands(dist._dist, truncate):
            if law._density_name != "pdf":
                yield weight, Clipped(law, low, high)
                continue
            for end, share in (low, law.cdf(low)), (high, law.sf(high)):
                if share:
                    yield weight * share, Constant(end)
            yield from _kept([(weight, law)], low, high, truncate)
    elif hasattr(dist, "_given"):
        yield from dist._strands
    else:
        raise ValueError("it cannot be taken apart")


def truncated_strands(law: Any, truncate: Truncate) -> list[Strand]:
    low, high = law.support()
    kept = _kept(list(_strands(law._dist, truncate)), low, high, truncate)
    return [(weight / law._given.mass, strand) for weight, strand in kept]


def _kept(strands: list[Strand], low: float, high: float, truncate: Truncate) -> Iterator[Strand]:
    for weight, law in strands:
        if interval_of(law, low, high)[1] > -math.inf:
            cut = truncate(law, low, high)
            yield weight * cut._given.mass, cut


def _touches(law: Any, low: float, high: float) -> bool:
    """Whether a density stops at a bound, on its far side."""
    inside = interval_of(law, math.nextafter(low, math.inf), math.nextafter(high, -math.inf))[0]
    return (inside.first > math.nextafter(low, math.inf) and _ends_at(law, low)) or (
        inside.last < math.nextafter(high, -math.inf) and _starts_at(law, high)
    )


def _ends_at(law: Any, x: float) -> bool:
    return math.isfinite(x) and interval_of(law, -math.inf, x)[0].last == x


def _starts_at(law: Any, x: float) -> bool:
    return (
        math.isfinite(x) and interval_of(law, math.nextafter(x, -math.inf), math.inf)[0].first <= x
    )


def mixed_restriction(dist: Any, low: float, high: float, truncate: Truncate) -> Restriction | None:
    """As `restriction`, for a law that has neither a pdf nor a pmf."""
    whole = restriction(dist, low, high)
    try:
        strands = list(_strands(dist, truncate)) if whole else []
        if not any(law._density_name == "pdf" and _touches(law, low, high) for _, law in strands):
            return whole
        kept = list(_kept(strands, low, high, truncate))
        if not kept:
            return None
        weights, laws = zip(*kept, strict=True)
        # Halving and doubling turns integers into the reals that the whole law has.
        reals = [Affine(Affine(law, 0.5), 2) if law._kernel.integer else law for law in laws]
        law = Mixture(reals, weights, method="inversion")
    except (ValueError, ZeroDivisionError):
        # It is an order statistic, weights underflow or nesting is too deep.
        start = float(low_beyond_touching(dist, low, high, ()))
        return restriction(dist, start, high) if start <= high else None
    return Restriction(0, math.fsum(weights), 0, *law.support(), law) if all(weights) else whole


def low_beyond_touching(dist: Any, low: Any, high: Any, shape: tuple[int, ...]) -> Any:
    """Without taking the law apart: `low`, a float higher where it holds only a density's end."""
    low = np.broadcast_to(low, shape)
    with np.errstate(all="ignore"):
        beside = np.stack([np.nextafter(low, -math.inf), low, np.nextafter(low, math.inf)])
    rows = np.tile(np.arange(low.size, dtype=np.int64), 3)
    before, at, after = evaluated(dist._curve, LOGPMF, beside, rows)
    no_atom = (before > -math.inf) & (at < before + _MOST_LOG_RISE) & (at < _MOST_LOG_SHARE)
    return np.where(no_atom & ((after == -math.inf) | (low == high)), beside[2], low)
