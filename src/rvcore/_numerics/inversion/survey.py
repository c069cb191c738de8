"""A first look at a density: where its mass lies, and its peaks and poles."""

import math
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._numerics.inversion.breakdown import FAR, RESCALE, refuse_breakdown
from rvcore._numerics.inversion.roots import LARGEST
from rvcore._numerics.inversion.spot_checks import checks_for
from rvcore._numerics.special import portable
from rvcore._numerics.user_function import UserFunction

# A share of the mass that no uniform reaches.
NEGLIGIBLE = 2.0**-80

_OCTAVES = np.ldexp(1.0, np.arange(-1000, 1001))
_MOST_PEAKS = 512
_ZOOMS = 5
# Nearer than this to a pole, the floats are too few for quadrature.
_POLE_ULPS = 4096


class Pole(NamedTuple):
    """From `at` to `end`, the mass grows as the distance from `at` to a power."""

    at: float
    end: float
    power: float
    mass: float


class Survey(NamedTuple):
    """`witnesses` has a row of ascending points and a row of their heights, to test a fit with.

    Far out on the left and on the right, heights are known only to within `grains`.
    """

    edges: Reals
    poles: list[Pole]
    witnesses: Reals
    grains: Reals


def scan_points(low: float, high: float, anchors: Reals, per_octave: int) -> Reals:
    """Points at every distance from the anchors, and many at the usual ones."""
    steps = 1 + np.arange(per_octave) / per_octave
    distances = np.append(_OCTAVES, np.ldexp(steps, np.arange(-6, 20)[:, None]))
    x = _around(anchors, distances)
    if math.isfinite(high - low):
        x = np.append(x, low + (high - low) * (np.arange(16 * per_octave) / (16 * per_octave)))
    return np.unique(x[(x > low) & (x < high)])


def anchors_of(low: float, high: float, mode: float | None) -> Reals:
    """The points that a law's features are measured from."""
    found = np.array([low, high, 0.0, 0.0 if mode is None else mode])
    return np.unique(found[np.isfinite(found) & (found >= low) & (found <= high)])


def _around(anchors: Reals, distances: Reals) -> Reals:
    return (anchors[:, None] + np.append(-distances[::-1], distances)).ravel()


def heights(pdf: UserFunction, x: Reals) -> Reals:
    """The density, which may be NaN or infinite where its formula overflows."""
    y: Reals = pdf(x.ravel(), lenient=True)
    if (y < 0).any():
        where = np.flatnonzero(y < 0)
        worst = where[np.argmin(np.abs(np.abs(x.ravel()[where]) - 1))]
        raise ValueError(
            f"pdf must not be negative, got {y.item(worst)!r} at {x.item(worst)!r}; "
            "give a domain if the formula does not hold there"
        )
    return y.reshape(x.shape)


def _finite(y: Reals) -> Reals:
    return np.where(np.isfinite(y), y, 0)


def survey(
    pdf: UserFunction, low: float, high: float, anchors: Reals, hints: Reals, tolerance: float
) -> Survey:
    """First edges that leave out no mass that was seen. `hints` are more points to look at."""
    witnesses = _witnesses(pdf, low, high, anchors)
    for per_octave in (32, 2048):
        x = scan_points(low, high, anchors, per_octave)
        x = np.union1d(x, hints) if len(hints) else x
        y = heights(pdf, x)
        if _finite(y).any():
            break
    broken = np.append(np.array([x, y]), witnesses, axis=1)
    broken, witnesses = broken[:, ~np.isfinite(broken[1])], witnesses[:, np.isfinite(witnesses[1])]
    x, y = _with_strays(x, _finite(y), witnesses)
    if not y.any():
        raise ValueError(
            f"pdf is zero or not a number at all {len(x)} points tried; if its mass lies in a "
            f"narrow range, give its mode or a domain, or if it underflows, {RESCALE}"
        )
    _clear_far_revivals(x, y, max(FAR, 1e3 * np.abs(np.append(anchors, hints)).max()))
    x, y, peaks = with_peaks(lambda at: _finite(heights(pdf, at)), x, y)
    # About the mass of the octave around each point.
    weights = y * np.abs(x - anchors[:, None]).min(axis=0)
    below = np.append(0, np.cumsum(np.diff(x) * np.minimum(y[1:], y[:-1])))
    total = below.item(-1) or float(weights.max())
    poles = [
        pole
        for at in anchors.tolist()
        for side, room in ((-1, at - low), (1, high - at))
        if room > 0 and (pole := _pole(pdf, at, side, room, total, tolerance))
    ]
    points, order = np.unique(np.append(broken[0], x), return_index=True)
    refuse_breakdown(pdf, points, np.append(broken[1], y)[order], 0.1 * tolerance * total)
    grains = np.zeros(2)
    for side, (end, last) in enumerate(zip((low, high), np.flatnonzero(y)[[0, -1]], strict=True)):
        if x[last] * (2 * side - 1) > FAR:
            if weights[last] < 0.01 * tolerance * total:
                grains[side] = y[last]
            elif math.isinf(end):
                raise _unfinished_tail(x.item(last), y.item(last))
    if not total < LARGEST / 4:
        raise ValueError("the area under pdf must be finite as a float; scale pdf down")
    # Poles and NaN aside, the edges end one point beyond the last that matters.
    matters = np.flatnonzero(weights >= NEGLIGIBLE * total)
    inner = np.concatenate([[max(low, -LARGEST)], x, [min(high, LARGEST)]])
    first, last = inner[matters[0]], inner[matters[-1] + 2]
    octaves = _around(anchors, _OCTAVES)
    octaves = octaves[(octaves > first) & (octaves < last)]
    i = np.searchsorted(x, octaves)
    # Where the density is level and no tail is near, an anchor needs no small panels.
    level = np.abs(y[i] - y[i - 1]) < 1e-4 * y[i]
    idle = level & (16 * weights[i] < np.minimum(below[i], total - below[i]))
    seen = (weights[i] >= NEGLIGIBLE * total) & ~idle
    edges = np.concatenate([[first, last], anchors, octaves[seen], peaks, hints])
    edges = edges[(edges >= first) & (edges <= last)]
    for pole in poles:
        ends = sorted((pole.at, pole.end))
        edges = np.append(edges[(edges < ends[0]) | (edges > ends[1])], ends)
    return Survey(np.unique(edges), poles, witnesses, grains)


def _unfinished_tail(x: float, y: float) -> ValueError:
    if y < sys.float_info.min and abs(x) < 1e290:
        return ValueError(f"pdf underflows at {x:.3g}, where its tail still has mass; scale pdf up")
    return ValueError(
        f"pdf is not integrable, or its tail is too heavy for floats: it is still {y:.3g} at "
        f"{x:.3g}; give a finite domain"
    )


def _witnesses(pdf: UserFunction, low: float, high: float, anchors: Reals) -> Reals:
    """A closer scan of the usual distances, and of a finite domain."""
    count = checks_for(pdf)
    # The offsets keep these points off those of the first scan.
    steps = 1 + (np.arange(count // 256) + 0.382) / (count // 256)
    x = _around(anchors, np.ldexp(steps, np.arange(-6, 20)[:, None]).ravel())
    if math.isfinite(high - low):
        x = np.append(x, low + (high - low) * ((np.arange(count // 4) + 0.382) / (count // 4)))
    x = np.sort(x[(x > low) & (x < high)])
    y = pdf(x, lenient=True) if len(x) else x
    return np.array([x, y])


def _with_strays(x: Reals, y: Reals, witnesses: Reals) -> tuple[Reals, Reals]:
    """Adds the witnesses that stand far above the scan's points on either side of them."""
    beside = np.append(y, 0)
    np.maximum(beside[1:], y, out=beside[1:])
    strays = witnesses[:, witnesses[1] > 2 * beside[np.searchsorted(x, witnesses[0])]]
    if not strays.size:
        return x, y
    x, order = np.unique(np.append(x, strays[0]), return_index=True)
    return x, np.append(y, strays[1])[order]


def _clear_far_revivals(x: Reals, y: Reals, far: float) -> None:
    """A density that has died away and comes back far out has only overflowed."""
    if y[np.abs(x) < far].any():
        for outward in (y[np.searchsorted(x, far) :], y[: np.searchsorted(x, -far)][::-1]):
            outward[np.logical_or.accumulate(outward == 0)] = 0


def with_peaks(density: Callable[[Reals], Reals], x: Reals, y: Reals) -> tuple[Reals, Reals, Reals]:
    """Climbs each sharp peak, however faint: it may be the foot of a mode."""
    before, at, after = y[:-2], y[1:-1], y[2:]
    tops = np.flatnonzero(
        (at > before) & (at >= after) & (at > 1.000001 * np.minimum(before, after))
    )
    tops = tops[np.argsort(-at[tops], kind="stable")[:_MOST_PEAKS]]
    peaks, values = [x[tops + 1]], [at[tops]]
    sharp = tops[at[tops] > 2 * np.minimum(before, after)[tops]]
    left, right = x[sharp], x[sharp + 2]
    for _ in range(_ZOOMS):
        if not len(left):
            break
        grid = left[:, None] + (right - left)[:, None] * (np.arange(33) / 32)
        found = density(grid.ravel()).reshape(grid.shape)
        rows, best = np.arange(len(grid)), found[:, 1:-1].argmax(axis=1)
        peaks.append(grid[rows, best + 1])
        values.append(found[rows, best + 1])
        rough = values[-1] > 2 * np.minimum(found[rows, best], found[rows, best + 2])
        left, right = grid[rows, best][rough], grid[rows, best + 2][rough]
    if len(peaks) > 1:
        x, order = np.unique(np.concatenate([x, *peaks]), return_index=True)
        y = np.concatenate([y, *values])[order]
    return x, y, np.concatenate(peaks)


def _pole(
    pdf: UserFunction, at: float, side: int, room: float, total: float, tolerance: float
) -> Pole | None:
    """The power law that the density follows on one side of a point, if it is unbounded there."""
    distances = _OCTAVES[(_POLE_ULPS * math.ulp(at) <= _OCTAVES) & (room > _OCTAVES)]
    y = heights(pdf, at + side * distances[:3])
    if not np.isfinite(y).all():
        # Start from where the formula stops overflowing.
        y = heights(pdf, at + side * distances)
        skipped = np.argmax(np.isfinite(y))
        y, distances = y[skipped : skipped + 3], distances[skipped:]
    if len(y) < 3 or not math.inf > y[0] > 1.001 * y[1] > 1.001**2 * y[2] > 0:
        return None
    end = at + side * distances.item(0)
    weight = abs(end - at) * y.item(0)
    power, further = (1 + portable("log", y[1:] / y[:-1]) / portable("log", 2.0)).tolist()
    # A smooth slope doubles the exponent from one octave to the next.
    if weight < NEGLIGIBLE * total or abs(further - power) > 0.5 * (1 - power):
        return None
    if power < 1e-6:
        raise ValueError(
            f"pdf is not integrable: near {at!r} it grows as the distance to the power "
            f"{power - 1:.3g}"
        )
    mass = weight / power
    if (doubt := mass * abs(further - power) / power / (total + mass)) > tolerance:
        raise ValueError(
            f"inversion cannot reach a tolerance of {tolerance:g}: the mass at the pole of pdf at "
            f"{at!r} is known only to {doubt:.1e}; shift the pole to 0, or raise the tolerance"
        )
    return Pole(at, end, power, mass)
