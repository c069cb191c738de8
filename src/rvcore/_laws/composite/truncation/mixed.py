"""The truncation of a law with atoms and a density.

A curve includes an atom at a bound by cutting one float further out, which also takes in a float's
worth of any density. Where a density only touches the bound, beside a slight atom, that can be all
there is. Such a law is taken apart into laws of one kind, and each is truncated by itself.
"""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from rvcore._laws.base.affine import Affine
from rvcore._laws.base.functions import LOGPMF, evaluated
from rvcore._laws.composite.clipped import Clipped
from rvcore._laws.composite.mixture import Mixture
from rvcore._laws.composite.truncation.generic import Truncation, interval_of
from rvcore._laws.composite.truncation.substitute import Substituted
from rvcore._laws.discrete.constant import Constant
from rvcore._public import load

# A weight, and a law that has a pdf or a pmf.
Component = tuple[float, Any]

# How a density's mass on one float compares with that on the float before, and with 1.
_MOST_LOG_RISE, _MOST_LOG_SHARE = 5, -7


def of_mixed(cut: Truncation) -> Truncation:
    dist, low, high = cut.checked().dist, cut.low, cut.high
    try:
        components = list(_components(dist))
        if not any(_touches(law, low, high) for _, law in components):
            return cut
        if kept := list(_kept(components, low, high)):
            weights, laws = zip(*kept, strict=True)
            # Halving and doubling turns integers into the reals that the whole law has.
            reals = [Affine(Affine(law, 0.5), 2) if law._kernel.integer else law for law in laws]
            mixture = Mixture(reals, weights, method="inversion")
            return Substituted(cut, mixture, math.fsum(weights)) if all(weights) else cut
    except (ValueError, ZeroDivisionError):
        # It is an order statistic, weights underflow or nesting is too deep.
        if (start := float(low_beyond_touching(dist, low, high, ()))) <= high:
            cut.interval = interval_of(dist, start, high)
            return cut.checked()
    raise cut.empty()


def _components(dist: Any) -> Iterator[Component]:
    """The laws that it is a mixture of."""
    if dist._density_name:
        yield 1.0, dist
    elif isinstance(dist, Mixture):
        for share, part in zip((dist._weights / dist._total).tolist(), dist._parts, strict=True):
            yield from ((share * weight, law) for weight, law in _components(part))
    elif isinstance(dist, Affine):
        for weight, law in _components(dist._dist):
            yield weight, Affine(law, dist._scale, dist._shift)
    elif isinstance(dist, Clipped):
        low, high = (float(dist._params[end]) for end in ("low", "high"))
        for weight, law in _components(dist._dist):
            if law._density_name != "pdf":
                yield weight, Clipped(law, low, high)
                continue
            for end, share in (low, law.cdf(low)), (high, law.sf(high)):
                if share:
                    yield weight * share, Constant(end)
            yield from _kept([(weight, law)], low, high)
    elif isinstance(dist, load("Truncated")):
        for weight, law in _kept(_components(dist._dist), *dist.support()):
            yield weight / dist._cut.interval.mass, law
    else:
        raise ValueError("it cannot be taken apart")


def _kept(components: Iterable[Component], low: float, high: float) -> Iterator[Component]:
    for weight, law in components:
        if interval_of(law, low, high).log_mass > -math.inf:
            truncated = load("Truncated")(law, low, high)
            yield weight * truncated._cut.interval.mass, truncated


def _touches(law: Any, low: float, high: float) -> bool:
    """Whether it is a density that stops at a bound, on its far side."""
    if law._density_name != "pdf":
        return False
    start, end = math.nextafter(low, math.inf), math.nextafter(high, -math.inf)
    inside = interval_of(law, start, end)
    if inside.first > start and -math.inf < low == interval_of(law, -math.inf, low).last:
        return True
    return inside.last < end and interval_of(law, end, math.inf).first <= high < math.inf


def low_beyond_touching(dist: Any, low: Any, high: Any, shape: tuple[int, ...]) -> Any:
    """Without taking the law apart: `low`, a float higher where it holds only a density's end."""
    low = np.broadcast_to(low, shape)
    with np.errstate(all="ignore"):
        beside = np.stack([np.nextafter(low, -math.inf), low, np.nextafter(low, math.inf)])
    rows = np.tile(np.arange(low.size, dtype=np.int64), 3)
    before, at, after = evaluated(dist._curve, LOGPMF, beside, rows)
    no_atom = (before > -math.inf) & (at < before + _MOST_LOG_RISE) & (at < _MOST_LOG_SHARE)
    return np.where(no_atom & ((after == -math.inf) | (low == high)), beside[2], low)
