"""The values at which a `Moments` row tries its parameters."""

import sys

LARGEST = sys.float_info.max


def _both_signs(*sizes):
    return (0.0, *sizes, *(-size for size in sizes))


SCALES = (5e-324, 1e-300, 1e-160, 1e-60, 0.7, 1e60, 3e154, 1e260, LARGEST)
SHAPES = (*SCALES, 1e-17, 0.004, 0.03, 1.0, 1 + 1e-9, 2.0, 2 + 1e-9, 3.7, 25.0, 1e4, 1e9, 1e17)
PLACES = _both_signs(1e-300, 3.0, 1e155, 8e307, LARGEST)
SIGNED = _both_signs(1e-300, 1e-17, 1e-6, 0.3, 0.5, 1.0, 7.0, 30.0, 200.0, 1e17, 1e200, LARGEST)
CHANCES = (0.0, 5e-324, 1e-300, 1e-160, 1e-17, 1e-9, 0.3, 1 - 1e-9, 1 - 2**-53, 1.0)
COUNTS = (0, 1, 2, 3, 1000, 2**32 + 1, 2**53 + 1, 10**17, 10**17 + 2, 2**62, 2**63 - 1)
INTEGERS = (*COUNTS, *(-count for count in COUNTS[1:]), -(2**63))
WAITS = ("trials", "failures")
PLACED, SHAPED = {"loc": PLACES, "scale": SCALES}, {"shape": SHAPES, "scale": SCALES}
PEAKED = {"low": PLACES, "mode": PLACES, "high": PLACES}
