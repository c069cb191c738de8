"""P-values that allow for estimated parameters.

Each resample is drawn from the fitted law and fitted afresh, as in Stute, González Manteiga and
Presedo Quindimil, "Bootstrap based goodness-of-fit-tests" (1993).
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.estimation.likelihood import estimated
from rvcore._numerics.angles import wrapped

# A large sample is compared at its 2 * _EVERY_RANK extreme ranks, and ever more sparsely inwards.
_EVERY_RANK = 100


def compared_ranks(n: int) -> Any:
    """The steps grow as the rank's root, so each is a small part of that rank's own noise."""
    ranks = [0]
    while ranks[-1] < n // 2:
        ranks.append(
            ranks[-1] + max(1, math.isqrt(4 * ranks[-1]) * (ranks[-1] >= _EVERY_RANK) // 8)
        )
    lower = np.array(ranks)
    return np.union1d(lower, n - 1 - lower)


def distance(law: Any, ordered: Reals, ranks: Any) -> float:
    """Anderson and Darling's (1954): the squared gap between the distribution functions of the
    law and the sample, over its variance, and averaged over the law."""
    n = len(ordered)
    # A fitted end can lie on an observation, whose level of 0 or 1 would weigh infinitely.
    least = 1e-6 / n
    if law._density_name == "pmf":
        last = np.flatnonzero(np.diff(ordered, append=math.inf))
        points, seen = ordered[last], (last + 1) / n
        upto, mass = law.cdf(points), law.pmf(points)
        levels = np.column_stack([upto - mass, upto]).ravel().clip(least, 1 - least)
        # Between observed values the sample's function is flat. At one, the mass weighs the gap.
        middle = (upto - mass / 2).clip(least, 1 - least)
        at = np.sum((seen - upto) ** 2 * mass / (middle * (1 - middle)))
        return float(n * (at + _flat_stretches(levels, np.append(0, seen), 2)))
    levels = law.cdf(ordered[ranks]).clip(least, 1 - least)
    seen = np.r_[0, (ranks[:-1] + ranks[1:] + 1) / (2 * n), 1]
    return n * _flat_stretches(levels, seen, 1)


def _flat_stretches(levels: Reals, seen: Reals, step: int) -> float:
    """The integral of ``(seen - u)**2 / (u (1 - u))`` over every `step`-th gap of the levels."""
    edges = np.r_[0, levels, 1]
    logs, co_logs = np.log(levels), np.log1p(-levels)
    rise = np.diff(np.r_[logs[0], logs, 0])[::step]
    fall = -np.diff(np.r_[0, co_logs, co_logs[-1]])[::step]
    return float(np.sum(seen**2 * rise + (1 - seen) ** 2 * fall - np.diff(edges)[::step]))


def pvalue(law: Any, x: Reals, resamples: int, bits: Any, count: Callable[[], object]) -> float:
    """NaN if most resamples cannot be fitted. The others are what the data are compared with."""
    cls, ranks = type(law), compared_ranks(len(x))
    family = cls._families[0]
    observed, distances = distance(law, np.sort(x), ranks), []
    for _ in range(resamples):
        drawn = np.sort(np.asarray(law.sample(len(x), rng=bits), np.float64))
        # A draw that rounds onto an excluded end is moved to the nearest value inside.
        drawn = drawn.clip(family.values.low, family.values.high)
        try:
            if drawn[0] < drawn[-1]:
                refitted = cls(**estimated(cls, family, drawn, {}))
                if family.circular:
                    drawn = np.sort(wrapped(drawn, *refitted.support()))
                distances.append(distance(refitted, drawn, ranks))
        except ValueError:
            pass
        count()
    if 2 * len(distances) < resamples:
        return math.nan
    # Counts give ties, which rounding must not break.
    as_far = int(np.sum(np.array(distances) >= observed - 1e-9))
    return (1 + as_far) / (1 + len(distances))
