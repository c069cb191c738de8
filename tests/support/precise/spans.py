"""The ranges from which an `Accuracy` row draws its parameters."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Range:
    """`draw(rng, wide)` covers all of it if `wide`, and else the part where algorithms switch."""

    draw: Callable
    extremes: tuple = ()
    # Whether its size decides how many digits the reference needs.
    is_shape: bool = False


def _magnitude(rng, lowest, highest):
    return 10.0 ** float(rng.uniform(lowest, highest))


def _one_of(rng, choices):
    return choices[rng.integers(len(choices))]


def _positive(rng, wide, lowest=-3, highest=4):
    if wide:
        return _magnitude(rng, *_one_of(rng, [(-300, 300), (-20, 0), (4, 12), (4, 35)]))
    return _magnitude(rng, lowest, highest)


def _shape(rng, wide):
    shape = _positive(rng, wide)
    # Whole and half shapes often have formulas of their own.
    return math.ceil(2 * shape) / 2 if not wide and rng.random() < 0.2 else shape


def location(rng, wide):
    return _one_of(rng, (-1, 0, 1)) * _positive(rng, wide, -2, 2)


def _count(rng, wide):
    return int(_magnitude(rng, 4, 18) if wide else _magnitude(rng, 0, 4))


def _chance(rng, wide):
    small = _magnitude(rng, -15.9 if wide else -3, -0.3)
    return _one_of(rng, (small, 1 - small, float(rng.random())))


def options(*choices):
    return Range(lambda rng, wide: _one_of(rng, choices))


def widened(base, *extremes):
    return Range(base.draw, base.extremes + extremes, base.is_shape)


SHAPE = Range(_shape, (1e-300, 1e-17, 1.0, 1e17, 1e300), is_shape=True)
SCALE = Range(lambda rng, wide: _positive(rng, wide, -2, 2), (1e-300, 1.0, 1e300))
LOCATION = Range(location, (0.0, -1e300, 1e15))
COUNT = Range(_count, (1, 2**53 - 1, 10**18), is_shape=True)
ITEMS = widened(COUNT, 0)
INTEGER = Range(lambda rng, wide: _one_of(rng, (-1, 1)) * _count(rng, wide), (0, -(10**18)))
CHANCE = Range(_chance, (0.0, 1e-300, 1e-17, 0.5, 1 - 2**-53, 1.0), is_shape=True)
SHARE = Range(_chance, (0.0, 1e-17, 0.5, 1.0))
MEAN_COUNT = Range(
    lambda rng, wide: _magnitude(rng, 4, 18) if wide else _shape(rng, wide),
    (0.0, 1e-300, 1e-17, 1.0, 400.0, 1e15, 1e18),
    is_shape=True,
)
SIGNED = Range(
    lambda rng, wide: _one_of(rng, (-1, 1)) * _positive(rng, wide, -2, 1),
    (0.0, 1e-300, -1e-17, 1e-9, 1.0, -1.0, 1e17, -1e17),
    is_shape=True,
)
# The reference adds every mass.
TRIALS = Range(lambda rng, wide: int(_magnitude(rng, 0, 3.4)), (0, 1, 1500))
WAITS = options("trials", "failures")


def interval(low, width, share=None, **others):
    high = low + width
    mode = {} if share is None else {"mode": min(low + share * width, high)}
    return {"low": low, **mode, "high": high, **others} if low < high else None


PLACED = {"loc": LOCATION, "scale": SCALE}
SHAPED = {"shape": SHAPE, "scale": SCALE}
SPAN = {"low": LOCATION, "width": SCALE}
