"""Finds where a density's formula breaks down, and refuses it if there is mass to lose.

A density may end in 0 or NaN because it is meant to, or because it has no mass left. It may not
turn into NaN in mid-course, nor drop to 0 because a step of its formula overflows or underflows.
"""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Integers, Reals
from rvcore._numerics.inversion.roots import lowest_floats
from rvcore._numerics.user_function import UserFunction

# From here out, a formula may be overflowing.
FAR = 1e20
RESCALE = "add up its logarithms, take off about their highest value, and return exp of that"

_MOST_EDGES = 32
# A tail that falls as a power holds up to this many times its height times its distance.
_LONGEST_TAIL = 20


def not_finite(name: str, x: float, y: float) -> ValueError:
    return ValueError(
        f"{name} must be finite where it has mass, got {y!r} at {x!r}; limit the domain if the "
        f"formula does not hold there, or if it overflows, {RESCALE}"
    )


def refuse_breakdown(density: UserFunction, x: Reals, y: Reals, negligible: float) -> None:
    """`y` has the heights at the ascending `x`. A mass under `negligible` may be lost."""
    alive = _is_alive(y)
    steps = np.flatnonzero(alive[1:] != alive[:-1])
    if not len(steps):
        return
    inner, outer = steps + alive[steps + 1], steps + alive[steps]
    heights = np.where(alive, y, 0)
    below = np.append(0, np.cumsum(np.diff(x) * np.minimum(heights[1:], heights[:-1])))
    low, centre, high = x[np.searchsorted(below, below[-1] * np.array([0.25, 0.5, 0.75]))]
    # The stretch without heights ends at the next point that has one.
    living = np.concatenate([[-math.inf], x[alive], [math.inf]])
    after = np.searchsorted(living, x[outer])
    room = np.minimum(living[after], x[-1]) - np.maximum(living[after - 1], x[0])
    distance = np.maximum(np.abs(x[outer] - centre), high - low)
    matter = np.flatnonzero(y[inner] * np.minimum(room, _LONGEST_TAIL * distance) > negligible)
    # Gaps in the midst of a density are mostly meant, so they come last.
    is_gap = (y[outer] == 0) & np.isfinite(living[after] - living[after - 1])
    matter = matter[np.argsort(is_gap[matter], kind="stable")[:_MOST_EDGES]]
    if len(matter):
        lasts, firsts = _edges(density, x[inner[matter]], x[outer[matter]])
        for edge in np.column_stack([lasts, firsts, distance[matter], room[matter]]).tolist():
            _judge(density, *edge, negligible=negligible)


def _is_alive(y: Reals) -> Any:
    return (y > 0) & (y < math.inf)


def _edges(density: UserFunction, alive: Reals, dead: Reals) -> tuple[Reals, Reals]:
    """Narrows each pair of points to neighbouring floats."""
    sides = np.sign(dead - alive)

    def is_dead(x: Reals, rows: Integers) -> Any:
        points = sides[rows, None] * x + 0.0
        return ~_is_alive(density(points.ravel(), lenient=True)).reshape(x.shape)

    firsts = sides * lowest_floats(is_dead, np.nextafter(sides * alive, math.inf), sides * dead)
    return np.nextafter(firsts, alive), firsts + 0.0


def _judge(
    density: UserFunction,
    last: float,
    first: float,
    distance: float,
    room: float,
    *,
    negligible: float,
) -> None:
    """The density has a height at the float `last`, and none at its neighbour `first`."""
    outward = math.copysign(distance, first - last)
    hair = math.copysign(max(1e-12 * distance, 64 * math.ulp(last)), outward)
    points = np.array([last - outward / 64, last - hair, last, first + hair])
    earlier, beside, height, beyond = density(points, lenient=True)
    # A zero or a pole is a formula's own end, as that of a square root is. A lone 0 / 0 is no end.
    if abs(beside - height) > 0.01 * height or 0 < beyond < math.inf:
        return
    power = float(np.log(earlier / height)) / math.log(64 / 63)
    if abs(last) > FAR and not power > 1.001:
        # No formula would make this tail integrable.
        return
    length = distance * min(1 / (power - 1), _LONGEST_TAIL) if power > 1 else distance
    if height * min(length, room) <= negligible:
        return
    if not math.isfinite(beyond):
        raise not_finite(density.name, points.item(-1), float(beyond))
    overflows = density.overflows_at(first) and not density.overflows_at(last)
    if beyond == 0 and (overflows or density.with_wider_floats(points.item(-1)) > height / 1000):
        raise ValueError(
            f"{density.name} drops from {height:.3g} to 0 at {first!r}, where it still has mass, "
            f"because its formula overflows or underflows; {RESCALE}"
        )
